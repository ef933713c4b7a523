package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.volume.Grid;

/**
 * What was found in a scan, and what was done about it. It holds no image. Images and slices count
 * from 0 here, and its sentences give each image's {@link #imageNumber}. Immutable.
 *
 * <p>A pose tells how the head lay in an image, compared with the first b = 0 image: turned about
 * its centre, then shifted, both on the scanner's axes (right, anterior, superior).
 */
public final class CorrectionReport {
  /** Of the head's root mean square radius, which is 60 mm in an adult. It is a usual voxel. */
  private static final double RESTLESS_SHARE = 1 / 30.0;

  private final Corrections requested;
  private final Set<Correction> applied = EnumSet.noneOf(Correction.class);
  private final List<Notice> otherFindings = new ArrayList<>();
  private final GradientTable table;
  private final int[] numbers;
  private final int[] examined;
  private final HeadFrame frame;
  private final Grid grid;
  private final OutlierShares shares;
  private final Outliers outliers;
  private final double[] drift;
  private final double baselineRatio;
  private final double[] gains;
  private final Movement movement;

  CorrectionReport(Corrections requested, Artefacts artefacts) {
    this.requested = requested;
    table = artefacts.head().scan().table();
    numbers = IntStream.range(0, table.size()).map(artefacts.head().scan()::number).toArray();
    examined = artefacts.head().images();
    frame = artefacts.frame();
    grid = artefacts.head().grid();
    shares = new OutlierShares(artefacts.head(), artefacts.outliers());
    outliers = shares.outliers();
    drift = artefacts.drift();
    baselineRatio = artefacts.baselineRatio();
    gains = artefacts.gains();
    movement = artefacts.movement();
    if (movement.undoesMotion()) {
      applied.add(Correction.MOTION);
    }
    if (movement.phaseAxis().isPresent()) {
      applied.add(Correction.EDDY);
    }
    if (outliers.dropout().count() > 0) {
      applied.add(Correction.SLICES);
    }
    if (Arrays.stream(gains).anyMatch(gain -> gain != 1)) {
      applied.add(Correction.GAIN);
    }
    if (Arrays.stream(drift).anyMatch(factor -> factor != 1)) {
      applied.add(Correction.DRIFT);
    }
    if (Arrays.stream(examined).anyMatch(image -> !outliers.toPredict(image).isEmpty())) {
      applied.add(Correction.OUTLIERS);
    }
  }

  /** The report on a scan that was also given corrections of which the artefacts do not tell. */
  CorrectionReport(
      Corrections requested,
      Artefacts artefacts,
      Set<Correction> alsoApplied,
      List<Notice> alsoFound) {
    this(requested, artefacts);
    applied.addAll(alsoApplied);
    otherFindings.addAll(alsoFound);
  }

  public Corrections requested() {
    return requested;
  }

  /** The corrections that changed the images. */
  public Set<Correction> applied() {
    return Collections.unmodifiableSet(applied);
  }

  public int imageCount() {
    return table.size();
  }

  /** An image's place in its file, counted from 1. Others may have been left out in reading. */
  public int imageNumber(int image) {
    return numbers[image];
  }

  /**
   * Whether the poses were measured, even if they then proved too small to undo. If not, every pose
   * and displacement is zero.
   */
  public boolean isMotionMeasured() {
    return movement.isMeasured();
  }

  /** The shift of the head's centre along x, y and z, in mm, without that by eddy currents. */
  public double[] translation(int image) {
    return movement.headMotion(image).column(3);
  }

  /** The right-handed turns about x, then y, then z, in degrees. */
  public double[] rotationDegrees(int image) {
    return Arrays.stream(movement.pose(image).angles()).map(Math::toDegrees).toArray();
  }

  /** How far the head's points moved, as a root mean square in mm. */
  public double displacement(int image) {
    return frame.displacement(movement.headMotion(image));
  }

  /** How far eddy currents displaced them further, likewise. */
  public double eddyDisplacement(int image) {
    return frame.distance(movement.pose(image).map(), movement.headMotion(image));
  }

  /** The largest {@link #eddyDisplacement} of any image. */
  public double largestEddyDisplacement() {
    return Arrays.stream(examined).mapToDouble(this::eddyDisplacement).max().orElse(0);
  }

  /**
   * The {@link #displacement} beyond which this head counts as restless: about 2 mm for an adult,
   * and in proportion for a smaller head. Its size is taken from its two longer sides, since a slab
   * cuts the third short.
   */
  public double motionLimit() {
    double thinnest =
        IntStream.range(0, 3)
            .mapToDouble(axis -> frame.spreadAlong(frame.direction(axis)))
            .min()
            .orElseThrow();
    double radius =
        Math.sqrt(1.5 * Math.max(0, frame.radius() * frame.radius() - thinnest * thinnest));
    return Math.max(radius, grid.spacing(0)) * RESTLESS_SHARE;
  }

  /** The mean {@link #displacement} of the images. */
  public double meanDisplacement() {
    return Arrays.stream(examined).mapToDouble(this::displacement).average().orElse(0);
  }

  /** The largest {@link #displacement} of any image. */
  public double largestDisplacement() {
    return Arrays.stream(examined).mapToDouble(this::displacement).max().orElse(0);
  }

  /** The voxel axis along which eddy currents were undone; empty if they were not. */
  public OptionalInt phaseEncodingAxis() {
    return movement.phaseAxis();
  }

  /** The voxel axis along which the slices are stacked. */
  public int sliceAxis() {
    return outliers.axis();
  }

  public int sliceCount() {
    return shares.sliceCount();
  }

  /** Whether a whole slice of a raw image was left out of the fit, for dropout or as an outlier. */
  public boolean isLeftOut(int image, int slice) {
    return outliers.isSlice(image, slice);
  }

  /** Whether one voxel of a raw image was left out. */
  public boolean isLeftOut(int image, int x, int y, int z) {
    return outliers.contains(image, grid.index(x, y, z));
  }

  /** Whether all of an image was left out. */
  public boolean isImageLeftOut(int image) {
    return outliers.isImage(image);
  }

  /** The number of whole slices left out, in all images. */
  public int slicesLeftOut() {
    return Arrays.stream(examined).map(outliers::sliceCount).sum();
  }

  /** The share, from 0 to 1, of all slices of all images that was left out whole. */
  public double shareLeftOut() {
    return (double) slicesLeftOut() / (imageCount() * sliceCount());
  }

  /** The share, from 0 to 1, of the head that was left out of one slice of a raw image. */
  public double shareLeftOut(int image, int slice) {
    return shares.of(image, slice);
  }

  /** The share, from 0 to 1, of the head's signals in all images that was left out. */
  public double shareOfSignalsLeftOut() {
    return Arrays.stream(examined).mapToDouble(shares::of).average().orElse(0);
  }

  /** The drift that was corrected: −0.1 if the signal had fallen by a tenth at the last image. */
  public double drift() {
    return drift[drift.length - 1] - 1;
  }

  /** The factor by which an image was divided for its drift. */
  public double drift(int image) {
    return drift[image];
  }

  /** The receiver gain of an image's run, over that of the first run. */
  public double gain(int image) {
    return gains[image];
  }

  /** Whether the scan moved too much to trust, even corrected. A warning then says why. */
  public boolean isTooRestless() {
    return findings().stream().anyMatch(notice -> notice.is(CorrectionNotice.EXCESSIVE_MOTION));
  }

  /** What was done, what could not be, and how far the scan is to be trusted. */
  public List<Notice> findings() {
    return Stream.of(MotionFindings.of(this), new SignalFindings(this).corrected(), otherFindings)
        .flatMap(List::stream)
        .toList();
  }

  /** What was done, a sentence for each correction. */
  public List<String> notices() {
    return Notice.notes(findings());
  }

  /** What could not be corrected, and whether the scan moved too much to trust. */
  public List<String> warnings() {
    return Notice.warnings(findings());
  }

  /**
   * The motion as tab-separated text with QSIPrep's column names, a row for each image.
   *
   * @param originalFile the scan's name, for the column of that name
   */
  public String motionTable(String originalFile) {
    return MotionTable.text(this, originalFile);
  }

  /** JSON that states the units and axes of each column of the {@link #motionTable}, as in BIDS. */
  public String motionTableLegend() {
    return MotionTable.legend(frame.centre());
  }

  double baselineRatio() {
    return baselineRatio;
  }

  Grid grid() {
    return grid;
  }

  GradientTable table() {
    return table;
  }

  OutlierShares shares() {
    return shares;
  }

  Movement movement() {
    return movement;
  }
}
