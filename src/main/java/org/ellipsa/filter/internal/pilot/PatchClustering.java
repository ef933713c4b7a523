package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.matrix.FloatEigenSolver;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TissueIndex;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Sorts patches into classes of like tissue by k-means. It starts from repeated halving along the
 * principal axis, which needs no random seed and turns with the tensors.
 */
final class PatchClustering {

  /** The centres need only be rough, so a few rounds on a sample are enough. */
  private static final int SAMPLE_PER_CLASS = 400;

  /** Under so many voxels, as in a brain at 2 mm, 64 classes cost more time than they gain. */
  private static final int LARGE_VOLUME = 249_600;

  private static final int ROUNDS = 3;
  private static final int BATCH = 1024;

  /** A class with fewer of the sample than this share of the average is given up. */
  private static final double SMALLEST = 0.15;

  private PatchClustering() {}

  /** The voxels of each class, ascending. No class is empty. */
  static List<int[]> of(Tissue tissue, float[][] features) {
    TissueIndex box = ScreenedTensors.of(tissue).box();
    Workers workers = tissue.workers();
    double size = tissue.tuned(Tuned.CLASS_SIZE);
    int wanted = 1;
    int most = box.count() < LARGE_VOLUME ? 32 : 64;
    while (wanted < most && 2 * wanted * size <= box.count()) {
      wanted *= 2;
    }
    float[][] sample = FloatMatrices.columns(features, box.sample(wanted * SAMPLE_PER_CLASS));
    List<float[]> centres = new ArrayList<>();
    halve(sample, wanted, centres, workers);
    for (int round = 0; round < ROUNDS; round++) {
      List<int[]> groups = nearest(sample, centres, workers);
      centres = new ArrayList<>();
      for (int[] group : groups) {
        if (group.length >= SMALLEST * sample[0].length / wanted) {
          centres.add(FloatMatrices.mean(FloatMatrices.columns(sample, group)));
        }
      }
    }
    return nearest(features, centres, workers);
  }

  private static void halve(float[][] points, int parts, List<float[]> centres, Workers workers) {
    int count = points[0].length;
    if (count == 0) {
      return;
    }
    float[] mean = FloatMatrices.mean(points);
    if (parts == 1) {
      centres.add(mean);
      return;
    }
    float[][] covariance = FloatMatrices.moments(points, count);
    for (int f = 0; f < COMPONENTS; f++) {
      for (int g = 0; g < COMPONENTS; g++) {
        covariance[f][g] = covariance[f][g] / count - mean[f] * mean[g];
      }
    }
    float[][] axis = new FloatEigenSolver(covariance).vectors(1);
    float[] along = FloatMatrices.product(axis, points, count)[0];
    double median = OrderStatistics.median(along.clone());
    int[][] halves = groups(sides(along, median), 3);
    if (halves[2].length > count / 10) {
      centres.add(FloatMatrices.mean(FloatMatrices.columns(points, halves[2])));
    }
    List<List<float[]>> found = List.of(new ArrayList<>(), new ArrayList<>());
    workers.forEach(
        2,
        h ->
            halve(
                FloatMatrices.columns(points, halves[h]), parts / 2, found.get(h), new Workers(1)));
    found.forEach(centres::addAll);
  }

  /** Points on the median join neither half, so the sign of the axis does not matter. */
  private static int[] sides(float[] along, double median) {
    int[] sides = new int[along.length];
    for (int i = 0; i < along.length; i++) {
      sides[i] = along[i] < median ? 0 : along[i] > median ? 1 : 2;
    }
    return sides;
  }

  private static List<int[]> nearest(float[][] points, List<float[]> centres, Workers workers) {
    // The nearest centre c has the largest x·c − c·c/2, so each point gets a last feature of 1.
    float[][] scoring = new float[centres.size()][];
    for (int k = 0; k < scoring.length; k++) {
      scoring[k] = Arrays.copyOf(centres.get(k), COMPONENTS + 1);
      for (float value : centres.get(k)) {
        scoring[k][COMPONENTS] -= value * value / 2;
      }
    }
    int[] labels = new int[points[0].length];
    workers.forEachWithScratch(
        (labels.length + BATCH - 1) / BATCH,
        () -> {
          float[][] batch = new float[COMPONENTS + 1][BATCH];
          float[][] scores = new float[scoring.length][BATCH];
          Arrays.fill(batch[COMPONENTS], 1);
          return task -> {
            int length = Math.min(BATCH, labels.length - task * BATCH);
            for (int f = 0; f < COMPONENTS; f++) {
              System.arraycopy(points[f], task * BATCH, batch[f], 0, length);
            }
            FloatMatrices.multiply(scoring, batch, scores, length);
            for (int t = 0; t < length; t++) {
              labels[task * BATCH + t] = best(scores, t);
            }
          };
        });
    List<int[]> groups = new ArrayList<>(Arrays.asList(groups(labels, scoring.length)));
    groups.removeIf(group -> group.length == 0);
    return groups;
  }

  private static int best(float[][] scores, int column) {
    int best = 0;
    float highest = scores[0][column];
    for (int k = 1; k < scores.length; k++) {
      if (scores[k][column] > highest) {
        highest = scores[k][column];
        best = k;
      }
    }
    return best;
  }

  /** For each label, the indices that bear it. */
  private static int[][] groups(int[] labels, int count) {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    int[][] groups = new int[count][];
    for (int k = 0; k < count; k++) {
      groups[k] = new int[sizes[k]];
    }
    for (int i = labels.length - 1; i >= 0; i--) {
      groups[labels[i]][--sizes[labels[i]]] = i;
    }
    return groups;
  }
}
