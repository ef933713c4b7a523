package org.ellipsa.study.internal.report;

import java.util.List;
import java.util.Locale;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Quality.ImageMotion;

/** A bar for each image's displacement, marked where slices of the image were left out. */
final class DisplacementBars {
  private static final int HEIGHT = 100;

  /** In mm. On a smaller scale a still head would look restless. */
  private static final double LEAST_SCALE = 2;

  private DisplacementBars() {}

  /** Nothing if motion was not measured. */
  static String of(List<ImageMotion> images) {
    if (images.isEmpty()) {
      return "";
    }
    double largest = images.stream().mapToDouble(ImageMotion::displacement).max().orElseThrow();
    double top = Math.max(LEAST_SCALE, Math.ceil(largest));
    StringBuilder html =
        new StringBuilder(
            "<figure class=\"motion\"><figcaption>Displacement of each image, up to ");
    html.append(Metric.LARGEST_DISPLACEMENT_MM.show(top));
    if (images.stream().anyMatch(image -> image.slicesLeftOut() > 0)) {
      html.append("; <b>slices left out</b>");
    }
    html.append("</figcaption><svg preserveAspectRatio=\"none\" viewBox=\"0 0 ");
    html.append(images.size()).append(' ').append(HEIGHT).append("\">");
    for (int i = 0; i < images.size(); i++) {
      ImageMotion image = images.get(i);
      long height =
          Math.max(
              image.slicesLeftOut() > 0 ? 8 : 2, Math.round(HEIGHT * image.displacement() / top));
      html.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%d.1\" y=\"%d\" width=\".8\" height=\"%d\"%s/>",
              i,
              HEIGHT - height,
              height,
              image.slicesLeftOut() > 0 ? " class=\"dropout\"" : ""));
    }
    return html.append("</svg></figure>").toString();
  }
}
