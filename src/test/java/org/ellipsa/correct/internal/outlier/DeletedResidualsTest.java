package org.ellipsa.correct.internal.outlier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ellipsa.dwi.GradientTable;
import org.junit.jupiter.api.Test;

class DeletedResidualsTest {
  private static final int COUNT = 14;

  private final Random random = new Random(3);
  private final GradientTable table = randomShell();
  private final DeletedResiduals fit =
      new DeletedResiduals(new ShellModel(table, IntStream.range(0, COUNT).toArray()));

  @Test
  void agreesWithALeastSquaresFitOfTheOtherImages() {
    float[] logs = tensorLogs(0.2);
    logs[2] = Float.NaN;
    fit.fit(logs, 0);
    fit.leaveOut(9);
    int[] others = IntStream.range(0, COUNT).filter(i -> i != 2 && i != 9 && i != 5).toArray();
    SimpleMatrix tensor =
        new SimpleMatrix(Arrays.stream(others).mapToObj(this::row).toArray(double[][]::new))
            .solve(new SimpleMatrix(Arrays.stream(others).mapToDouble(i -> logs[i]).toArray()));
    assertThat(fit.deleted(5))
        .isCloseTo(logs[5] - tensor.dot(new SimpleMatrix(row(5))), within(1e-9));
    assertThat(fit.freedom()).isEqualTo(COUNT - 6 - 2);
  }

  @Test
  void findsAnyTwoLossesAndNoneInATensor() {
    OutlierSearch search = new OutlierSearch(0.25, 5, 0.02, true);
    for (int first = 0; first < COUNT; first++) {
      float[] logs = tensorLogs(0.01);
      fit.fit(logs, 0);
      assertThat(search.find(fit)).isEmpty();
      int second = (first + 1 + random.nextInt(COUNT - 1)) % COUNT;
      logs[first] -= 0.9f;
      logs[second] -= 0.7f;
      fit.fit(logs, 0);
      int[] found = search.find(fit);
      assertThat(found).containsExactlyInAnyOrder(first, second);
      assertThat(Arrays.stream(OutlierSearch.changes(fit, found)).sum())
          .isCloseTo(-1.6, within(0.2));
    }
  }

  private float[] tensorLogs(double noise) {
    double[] tensor = random.doubles(6, -0.4, 0.4).toArray();
    float[] logs = new float[COUNT];
    for (int image = 0; image < COUNT; image++) {
      double log = new SimpleMatrix(tensor).dot(new SimpleMatrix(row(image)));
      logs[image] = (float) (log + noise * random.nextGaussian());
    }
    return logs;
  }

  private double[] row(int image) {
    double[] g = table.direction(image);
    return new double[] {
      g[0] * g[0], g[1] * g[1], g[2] * g[2], g[0] * g[1], g[0] * g[2], g[1] * g[2]
    };
  }

  private GradientTable randomShell() {
    double[] bValues = new double[COUNT];
    Arrays.fill(bValues, 1000);
    double[][] directions = new double[COUNT][];
    Arrays.setAll(directions, image -> random.doubles(3, -1, 1).toArray());
    return new GradientTable(bValues, directions);
  }
}
