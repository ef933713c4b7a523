package org.ellipsa.tract.internal.summary;

import java.util.List;
import java.util.Locale;
import org.ellipsa.tract.Streamline;

/** The count, mean length and mean FA of streamlines, gathered as they come. */
public final class BundleSummary {
  private int count;
  private long points;
  private double lengthSum;
  private double faSum;

  public static BundleSummary of(List<Streamline> streamlines) {
    BundleSummary summary = new BundleSummary();
    streamlines.forEach(summary::add);
    return summary;
  }

  public void add(Streamline streamline) {
    count++;
    points += streamline.size();
    lengthSum += streamline.length();
    faSum += streamline.meanFa() * streamline.size();
  }

  public int count() {
    return count;
  }

  /** In mm; NaN without streamlines. */
  public double meanLength() {
    return lengthSum / count;
  }

  /** Over all points, so a long streamline counts for more; NaN if it is unknown. */
  public double meanFa() {
    return faSum / points;
  }

  /** As in "812 streamlines, mean length 74.5 mm, mean FA 0.512". */
  public String describe(String separator) {
    if (count == 0) {
      return "no streamlines";
    }
    return (count + (count == 1 ? " streamline" : " streamlines"))
        + (separator + String.format(Locale.ROOT, "mean length %.1f mm", meanLength()))
        + (Double.isNaN(meanFa())
            ? ""
            : separator + String.format(Locale.ROOT, "mean FA %.3f", meanFa()));
  }
}
