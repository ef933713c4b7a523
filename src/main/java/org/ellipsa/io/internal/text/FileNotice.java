package org.ellipsa.io.internal.text;

import org.ellipsa.notice.Notice;

/** What reading and writing files can tell. */
public enum FileNotice implements Notice.Kind {
  NO_ORIENTATION(Notice.Severity.WARNING),
  CONFLICTING_ORIENTATION(Notice.Severity.WARNING),
  /** The qform and the sform put the image in different places. */
  TWO_PLACEMENTS(Notice.Severity.DOUBT),
  DAMAGED_JSON(Notice.Severity.DOUBT),
  NOT_MAGNITUDE(Notice.Severity.SERIOUS),
  /** The table's lengths, unit or baselines had to be interpreted. */
  TABLE_INTERPRETED(Notice.Severity.DOUBT),
  UNUSED_ROTATED_DIRECTIONS(Notice.Severity.WARNING),
  OTHER_ROTATED_DIRECTIONS(Notice.Severity.NOTE),
  CONVENTION_CHANGED(Notice.Severity.NOTE),
  JSON_NOT_WRITTEN(Notice.Severity.DOUBT),
  /** A refusal: no gradient table, half of one, or two to choose from. */
  NO_TABLE(Notice.Severity.SERIOUS),
  /** A refusal: an output exists. */
  OUTPUT_EXISTS(Notice.Severity.SERIOUS);

  private final Notice.Severity severity;

  FileNotice(Notice.Severity severity) {
    this.severity = severity;
  }

  @Override
  public Notice.Severity severity() {
    return severity;
  }
}
