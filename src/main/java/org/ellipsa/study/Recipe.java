package org.ellipsa.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Settings;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.Glob;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Request;
import org.jspecify.annotations.Nullable;

/** Which scans of a study to take, and what to do with each. Immutable. */
public final class Recipe {
  private final Settings settings;
  private final ReadOptions reading;
  private final WriteOptions writing;
  private final Choices choices;

  /** What a recipe can do without. Only a fresh copy is ever changed. */
  private static final class Choices {
    Glob scans = Glob.of("*");
    @Nullable Companions masks;
    @Nullable Corrections corrections;
    @Nullable Labels labels;
    LabelAlignment alignment = LabelAlignment.NONE;
    InputFiles alsoRead = InputFiles.none();
    boolean bidsNames;
    boolean gain;
    boolean join;
    boolean maps;
    boolean brain;
    boolean allTissue;

    Choices copy() {
      Choices copy = new Choices();
      copy.scans = scans;
      copy.masks = masks;
      copy.corrections = corrections;
      copy.labels = labels;
      copy.alsoRead = alsoRead;
      copy.bidsNames = bidsNames;
      copy.gain = gain;
      copy.join = join;
      copy.alignment = alignment;
      copy.maps = maps;
      copy.brain = brain;
      copy.allTissue = allTissue;
      return copy;
    }
  }

  /**
   * Takes every scan. What is automatic in the settings is worked out for each.
   *
   * @param writing if it forces, finished scans are done again and any file but an input may be
   *     replaced
   */
  public Recipe(Settings settings, ReadOptions reading, WriteOptions writing) {
    this(settings, reading, writing, new Choices());
  }

  private Recipe(Settings settings, ReadOptions reading, WriteOptions writing, Choices choices) {
    this.settings = settings;
    this.reading = reading;
    this.writing = writing;
    this.choices = choices;
  }

  /** Takes only the scans whose file name matches a glob, such as {@code *_tensor.nii.gz}. */
  public Recipe matching(String glob) {
    return with(next -> next.scans = Glob.of(glob));
  }

  /** Masks each scan with the image beside it whose name matches a glob. */
  public Recipe withMasks(String glob) {
    if (reading.mask() != null) {
      throw new IllegalArgumentException("Give one mask for all scans or a pattern, not both.");
    }
    return with(next -> next.masks = new Companions(Glob.of(glob), "mask", "--masks", true));
  }

  /**
   * Sets the corrections of raw scans. Otherwise they are automatic, or those of the earlier
   * release whose results the study goes on from.
   */
  public Recipe withCorrections(Corrections corrections) {
    return with(next -> next.corrections = corrections);
  }

  /** Names the results of BIDS scans as derivatives, as in {@code sub-01_desc-denoised_tensor}. */
  public Recipe withBidsNames() {
    return with(next -> next.bidsNames = true);
  }

  /** Measures the held-out gain of each raw scan, which takes several more runs of the filter. */
  public Recipe withGain() {
    return with(next -> next.gain = true);
  }

  /** Fits the series of one visit together, for one result. */
  public Recipe joining() {
    return with(next -> next.join = true);
  }

  /** Also writes each scan's maps, such as FA, and its brain mask. The maps are of the brain. */
  public Recipe withMaps() {
    return with(next -> next.maps = true);
  }

  /** Writes zeros outside the brain into the tensors. */
  public Recipe withinBrain() {
    return with(next -> next.brain = true);
  }

  /** Takes the report's figures and pictures, and the maps, from all tissue and not the brain. */
  public Recipe overAllTissue() {
    return with(next -> next.allTissue = true);
  }

  /**
   * Gathers a table of the regions of one label image, in every scan.
   *
   * @param names a FreeSurfer or BIDS look-up table
   */
  public Recipe withLabels(Path image, @Nullable Path names) {
    return with(next -> next.labels = new Labels(image, null, names));
  }

  /**
   * As {@link #withLabels}, with the image beside each scan whose name matches a glob. In BIDS it
   * may lie among the subject's anatomy instead, and is then placed by registering the subject's
   * T1.
   */
  public Recipe withOwnLabels(String glob, @Nullable Path names) {
    Companions own = new Companions(Glob.of(glob), "label image", "--own-labels", true);
    return with(next -> next.labels = new Labels(null, own, names));
  }

  /**
   * Registers the image that the labels were drawn on to each scan, and moves them with it.
   *
   * @param image a file, a glob for each scan's own, "T1w" for its BIDS subject's, or the number of
   *     a series in its DICOM folder
   */
  public Recipe withLabelsDrawnOn(String image) {
    LabelAlignment old = choices.alignment;
    LabelAlignment.check(image);
    return with(
        next ->
            next.alignment =
                new LabelAlignment(image, old.transform(), old.format(), old.inverse()));
  }

  /**
   * Places the labels by a transform that takes their image as moving and the scan as fixed.
   *
   * @param transform a file, or a glob for the one beside each scan
   * @param format "itk", "flirt" or "mrtrix"; null to detect it
   * @param inverse whether it was made the other way round
   */
  public Recipe withTransform(String transform, @Nullable String format, boolean inverse) {
    LabelAlignment.check(transform);
    TransformFormat named =
        format == null ? null : TransformFormat.valueOf(format.toUpperCase(Locale.ROOT));
    return with(
        next ->
            next.alignment =
                new LabelAlignment(next.alignment.drawnOn(), transform, named, inverse));
  }

  /** Names further files that no output may replace, such as the preset that gave the settings. */
  public Recipe protecting(InputFiles files) {
    return with(next -> next.alsoRead = InputFiles.ofAll(List.of(next.alsoRead, files)));
  }

  Settings settings() {
    return settings;
  }

  ReadOptions reading() {
    return reading;
  }

  WriteOptions writing() {
    return writing;
  }

  Glob scans() {
    return choices.scans;
  }

  Optional<Companions> masks() {
    return Optional.ofNullable(choices.masks);
  }

  Optional<Labels> labels() {
    return Optional.ofNullable(choices.labels);
  }

  boolean statesCorrections() {
    return choices.corrections != null;
  }

  Corrections corrections() {
    return choices.corrections == null ? Corrections.AUTO : choices.corrections;
  }

  InputFiles alsoRead() {
    return choices.alsoRead;
  }

  boolean bidsNames() {
    return choices.bidsNames;
  }

  boolean measuresGain() {
    return choices.gain;
  }

  LabelAlignment alignment() {
    return choices.alignment;
  }

  boolean joins() {
    return choices.join;
  }

  boolean writesMaps() {
    return choices.maps;
  }

  boolean keepsOnlyBrain() {
    return choices.brain;
  }

  boolean takesAllTissue() {
    return choices.allTissue;
  }

  /** Whether a file is named like the masks or label images. */
  boolean isCompanion(Path file) {
    return masks().filter(masks -> masks.pattern().matches(file)).isPresent()
        || labels().filter(labels -> labels.matches(file)).isPresent();
  }

  /** The options that bear on one scan, so that a study may mix DICOM, raw images and tensors. */
  ReadOptions reading(StudyInput scan) {
    return (scan.isRaw() ? reading : reading.withMaxB(null)).withSeries(scan.series());
  }

  /** How one scan is opened, but for a mask of its own. */
  ScanRequest opening(StudyInput scan) {
    return ScanRequest.of(scan.file())
        .withOptions(reading(scan))
        .withCorrections(scan.isRaw() ? corrections() : null)
        .withSeries(scan.joined());
  }

  /** All that decides a scan's result, apart from the contents of files. */
  Request request(StudyInput scan) {
    List<String> words = new ArrayList<>(settings.words());
    words.addAll(reading(scan).words());
    if (writing.target() != null) {
      words.addAll(List.of("--to", writing.target().toString()));
    }
    masks().ifPresent(masks -> words.addAll(List.of(masks.flag(), masks.pattern().text())));
    if (!scan.joined().isEmpty()) {
      words.add("--join");
    }
    if (choices.brain) {
      words.add("--brain");
    }
    return new Request(
        Release.version(),
        words,
        scan.isRaw() ? corrections().toString() : "",
        scan.isRaw() ? corrections().spelledOut() : "",
        "",
        List.of());
  }

  private Recipe with(Consumer<Choices> change) {
    Choices next = choices.copy();
    change.accept(next);
    return new Recipe(settings, reading, writing, next);
  }
}
