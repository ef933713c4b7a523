package org.ellipsa.io.internal.dicom;

import java.util.Locale;
import java.util.stream.Stream;

/** The makers whose private attributes are read. */
enum Manufacturer {
  SIEMENS,
  GE,
  PHILIPS,
  UIH,
  OTHER;

  static Manufacturer of(DataSet data) {
    String name = data.text(Tag.MANUFACTURER).toUpperCase(Locale.ROOT);
    return Stream.of(values())
        .filter(each -> name.startsWith(each.name()))
        .findFirst()
        .orElse(OTHER);
  }
}
