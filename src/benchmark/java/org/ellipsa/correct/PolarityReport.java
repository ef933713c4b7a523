package org.ellipsa.correct;

import java.util.List;
import java.util.Locale;
import org.ellipsa.correct.internal.susceptibility.Agreement;
import org.ellipsa.correct.internal.susceptibility.FieldSettings;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.correct.internal.susceptibility.PairFit;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;

/** Prints the figures by which two series are compared, from one b = 0 image each and no header. */
public final class PolarityReport {
  private static final Workers WORKERS = Workers.available();

  /** Two scans, and what they are. */
  private static final String[][] CASES = {
    {"pairs/canon/second", "scans/canon/dwi", "opposite, two sessions"},
    {"pairs/canon/first", "scans/canon/dwi", "alike, two sessions"},
    {"pairs/turned/first", "pairs/turned/second", "turned by 37°"},
    {"pairs/siemens/first", "pairs/canon/second", "two heads"},
    {"pairs/siemens/first", "scans/prisma/dwi", "two heads"},
    {"scans/philips-2mm/dwi", "scans/philips-32/dwi", "two heads"}
  };

  private PolarityReport() {}

  public static void main(String[] args) throws FileException {
    System.out.println("| Series | Truth | Detail: rigid, with a field | Left | Warp | Verdict |");
    System.out.println("|---|---|---|---|---|---|");
    for (RealPair pair : RealPair.ALL) {
      print("`" + pair.name() + "`", "opposite", pair.series(0), pair.series(1));
    }
    for (String[] row : CASES) {
      print("`" + row[0] + "`, `" + row[1] + "`", row[2], read(row[0]), read(row[1]));
    }
  }

  private static Series read(String name) throws FileException {
    return RealPair.series(ScanRequest.of(TestData.path(name + ".nii.gz")));
  }

  private static void print(String name, String truth, Series first, Series second) {
    ImagePair pair = new ImagePair(image(first), image(second), FieldSettings.STANDARD, WORKERS);
    PairFit rigid = PairFit.rigid(pair, Affine.IDENTITY);
    Agreement plain = rigid.agreement();
    Agreement unwarped = rigid.withField(1, -1).agreement();
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f, %.2f | %.2f | %.3f | %s |%n",
        name,
        truth,
        plain.detail(),
        unwarped.detail(),
        (1 - unwarped.detail()) / (1 - plain.detail()),
        unwarped.warp(),
        SeriesCorrector.compare(lone(first), lone(second), WORKERS));
  }

  private static List<ScalarImage> image(Series series) {
    return List.of(new ScalarImage(series.images().grid(), series.images().image(0)));
  }

  private static Series lone(Series series) {
    return new Series(series.name(), series.images().only(new int[1]), Protocol.UNKNOWN);
  }
}
