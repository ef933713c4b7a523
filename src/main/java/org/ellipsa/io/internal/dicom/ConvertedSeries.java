package org.ellipsa.io.internal.dicom;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** A series as dcm2niix wrote it, or one that could not be converted. */
public final class ConvertedSeries {
  /** What a series can serve as. */
  public enum Kind {
    /** It has, or should have, diffusion-weighted images with their gradient table. */
    DIFFUSION,
    /** Spin-echo echo-planar images without weighting, as are taken to measure distortion. */
    UNWEIGHTED,
    /** Anatomy, fMRI, a phase, or a map that the scanner computed. */
    OTHER
  }

  private final CheckedSeries checked;
  private final Path image;
  private final DicomSeries series;
  private final Kind kind;
  private final @Nullable String damage;
  private final List<Notice> notices;

  ConvertedSeries(
      CheckedSeries checked,
      Path image,
      DicomSeries series,
      Kind kind,
      @Nullable String damage,
      List<Notice> notices) {
    this.checked = checked;
    this.image = image;
    this.series = series;
    this.kind = kind;
    this.damage = damage;
    this.notices = List.copyOf(notices);
  }

  /** A NIfTI file, with the series' .bval and .bvec beside it if it has them. */
  public Path image() {
    return image;
  }

  /** dcm2niix's JSON. Its descriptions and comments may name the patient: take only known keys. */
  public Path json() {
    return image.resolveSibling(series.id() + ".json");
  }

  public DicomSeries series() {
    return series;
  }

  public Kind kind() {
    return kind;
  }

  /** An opaque token of the patient, to compare within this process and never to store. */
  public String patient() {
    return checked.first().identity().patient();
  }

  /** The same for the patient's study, which is one visit. */
  public String study() {
    return checked.first().study();
  }

  /** One of its files, from which a report can take its patient and study. */
  public Path source() {
    return checked.first().file();
  }

  /** Its own files, in the order of their paths. */
  public List<Path> files() {
    return DicomFiles.withPixels(checked.all().stream().map(DicomHeader::file).toList());
  }

  /** What is wrong with its files, or was mended. */
  public List<Notice> notices() {
    String name = "In DICOM series " + series.id() + ", ";
    return notices.stream()
        .map(each -> new Notice(each.code(), each.severity(), name + each.finding(), each.remedy()))
        .toList();
  }

  /** A sentence on why there is no {@link #image}; null if there is one. */
  @Nullable String damage() {
    return damage;
  }

  /** Whether the scanner marks it as computed from another series. */
  boolean isDerived() {
    return checked.first().imageType().contains("DERIVED");
  }

  /** Whether it could be a diffusion series whose gradients an anonymiser has removed. */
  boolean lacksTable() {
    return kind == Kind.OTHER
        && damage == null
        && checked.images() > TensorField.COMPONENTS
        && !Files.exists(image.resolveSibling(series.id() + ".bval"));
  }

  CheckedSeries checked() {
    return checked;
  }
}
