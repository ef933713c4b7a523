package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.internal.HeadFrame;

/**
 * What was found in a scan, and what was done about it. It holds no image. Images and slices count
 * from 0 here, and from 1 in its sentences. Immutable.
 *
 * <p>A pose tells how the head lay in an image, compared with the first b = 0 image: turned about
 * its centre, then shifted, both on the scanner's axes (right, anterior, superior).
 */
public final class CorrectionReport {
  private final Corrections requested;
  private final Set<Correction> applied = EnumSet.noneOf(Correction.class);
  private final List<Notice> otherFindings = new ArrayList<>();
  private final GradientTable table;
  private final int[] examined;
  private final HeadFrame frame;
  private final DarkSlices dropout;
  private final double[] gains;
  private final Movement movement;

  CorrectionReport(Corrections requested, Artefacts artefacts) {
    this.requested = requested;
    table = artefacts.head().scan().table();
    examined = artefacts.head().images();
    frame = artefacts.frame();
    dropout = artefacts.outliers().dropout();
    gains = artefacts.gains();
    movement = artefacts.movement();
    if (movement.undoesMotion()) {
      applied.add(Correction.MOTION);
    }
    if (movement.phaseAxis().isPresent()) {
      applied.add(Correction.EDDY);
    }
    if (dropout.count() > 0) {
      applied.add(Correction.SLICES);
    }
    if (Arrays.stream(gains).anyMatch(gain -> gain != 1)) {
      applied.add(Correction.GAIN);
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

  /**
   * Whether the poses were measured, even if they then proved too small to undo. If not, every pose
   * and displacement is zero.
   */
  public boolean isMotionMeasured() {
    return movement.isMeasured();
  }

  /** The shift of the head's centre along x, y and z, in mm, with that from eddy currents. */
  public double[] translation(int image) {
    return movement.pose(image).rigid().column(3);
  }

  /** The right-handed turns about x, then y, then z, in degrees. */
  public double[] rotationDegrees(int image) {
    return Arrays.stream(movement.pose(image).angles()).map(Math::toDegrees).toArray();
  }

  /** How far motion and eddy currents moved the head's points, as a root mean square in mm. */
  public double displacement(int image) {
    return frame.displacement(movement.pose(image).map());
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
    return dropout.axis();
  }

  public int sliceCount() {
    return dropout.sliceCount();
  }

  /** Whether a slice of a raw image had dropout, so that its values were not used. */
  public boolean isLeftOut(int image, int slice) {
    return dropout.isDark(image, slice);
  }

  /** The number of slices left out, in all images. */
  public int slicesLeftOut() {
    return dropout.count();
  }

  /** The share, from 0 to 1, of all slices of all images that was left out. */
  public double shareLeftOut() {
    return (double) dropout.count() / (imageCount() * sliceCount());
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
    return Stream.concat(CorrectionFindings.of(this).stream(), otherFindings.stream()).toList();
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

  GradientTable table() {
    return table;
  }

  DarkSlices dropout() {
    return dropout;
  }

  Movement movement() {
    return movement;
  }

  double[] gains() {
    return gains.clone();
  }
}
