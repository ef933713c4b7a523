package org.ellipsa.study;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.study.internal.discovery.Glob;
import org.jspecify.annotations.Nullable;

/** Which scans of a study to take, and what to do with each. Immutable. */
public final class Recipe {
  private final Settings settings;
  private final ReadOptions reading;
  private final WriteOptions writing;
  private final Glob scans;
  private final @Nullable Glob masks;

  /**
   * Takes every scan. What is automatic in the settings is worked out for each.
   *
   * @param writing if it forces, finished scans are done again and any file may be replaced
   */
  public Recipe(Settings settings, ReadOptions reading, WriteOptions writing) {
    this(settings, reading, writing, Glob.of("*"), null);
  }

  private Recipe(
      Settings settings,
      ReadOptions reading,
      WriteOptions writing,
      Glob scans,
      @Nullable Glob masks) {
    this.settings = settings;
    this.reading = reading;
    this.writing = writing;
    this.scans = scans;
    this.masks = masks;
  }

  /** Takes only the scans whose file name matches a glob, such as {@code *_tensor.nii.gz}. */
  public Recipe matching(String glob) {
    return new Recipe(settings, reading, writing, Glob.of(glob), masks);
  }

  /** Masks each scan with the image beside it whose name matches a glob. */
  public Recipe withMasks(String glob) {
    if (reading.mask() != null) {
      throw new IllegalArgumentException("Give one mask for all scans or a pattern, not both.");
    }
    return new Recipe(settings, reading, writing, scans, Glob.of(glob));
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
    return scans;
  }

  @Nullable Glob masks() {
    return masks;
  }

  boolean namesGradients() {
    return reading.bval() != null || reading.bvec() != null || reading.grad() != null;
  }

  /** All that decides a result, apart from the contents of files. */
  List<String> request() {
    List<String> words = new ArrayList<>(List.of(Installation.version(), settings.method().name()));
    settings.asMap().forEach((name, value) -> words.add("--" + name + " " + value));
    words.addAll(reading.words());
    if (writing.target() != null) {
      words.add("--to " + writing.target());
    }
    if (masks != null) {
      words.add("--masks " + masks.text());
    }
    return words;
  }
}
