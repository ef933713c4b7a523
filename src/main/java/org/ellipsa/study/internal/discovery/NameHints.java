package org.ellipsa.study.internal.discovery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;

/**
 * What an image's name, and the ImageType in dcm2niix's JSON beside it, suggest that it is. A
 * subject can be called anything, so these count for less than a gradient table or the voxels.
 */
final class NameHints {
  private static final Pattern DIFFUSION =
      Pattern.compile("(?<!ban)dwi|dti|dmri|hardi|(?<!phase)diff(?!erence)|eddy|^data$");
  private static final Pattern WHOLE_SCAN = Pattern.compile("(dwi|dti|dmri|^data)$");
  private static final Pattern TENSORS = word("tensors?|dt");
  private static final Pattern MASK = lastWord("(brain)?mask");
  private static final String SCANNER_MAPS =
      "[de]?adc(map)?|expadc|trace(w|weighted)?|(col|colou?r)_?fa|isotropic|isodwi|tensor_b0|calc_bval";
  private static final Pattern SCANNER_MAP = lastWord(SCANNER_MAPS + "|dwimap|dwiref");

  /** BIDS has converters put the kind of map in an entity, as in acq-ADC_dwi. */
  private static final Pattern MAP_ENTITY =
      Pattern.compile("_(acq|rec|desc)-[a-z0-9]*(" + SCANNER_MAPS + ")_|_(acq|rec|desc)-fa_");

  private static final Pattern SHORT_MAP =
      lastWord(
          "exp|(c|dec)?_?fa|colou?r|rgb|dec|iso|md|ad|rd|mo|s0|sse|[vl][123]|mean|noise(map)?"
              + "|res(iduals?)?|cnr");
  private static final Pattern EDDY =
      Pattern.compile("\\.eddy_|eddy_(residuals|outlier_free|cnr_maps|displacement|mbs_)");
  private static final Pattern REFERENCE = word("sbref");
  private static final Pattern PHASE = lastWord("ph|phase|phmag");
  private static final Pattern COMPLEX = lastWord("real|imag|imaginary");
  private static final Pattern DIRECTION = word("(dir|pe)?(ap|pa|lr|rl)");
  private static final Pattern BASELINES =
      word("b_?0+s?(?!\\d)|nodif|(rev|topup|blip|fmap|flip|oppos|pepolar).*");
  private static final Pattern OTHER_MODALITY =
      word("bold|(rs)?fmri|func|rest(ing)?|task|(p|pc|c)?asl|perf|t[12]w?|flair|mprage|swi|pet");

  private static final Set<String> MAP_TYPES =
      Set.of("ADC", "EADC", "EXP", "FA", "COLFA", "TENSOR_B0", "TRACEW", "CALC_BVALUE");

  private final Path file;
  private final String stem;
  private final List<String> imageType;

  NameHints(Path file) {
    this.file = file;
    this.stem = lowerStem(file);
    this.imageType = imageType(file.resolveSibling(ImageNames.stem(file) + ".json"));
  }

  boolean diffusion() {
    return DIFFUSION.matcher(stem).find() || imageType.contains("DIFFUSION");
  }

  boolean diffusionFolder() {
    return DIFFUSION.matcher(folderName()).find() && !folderName().equals("data");
  }

  /** Whether it ends as a scan's name does, with nothing that a later step has added. */
  boolean wholeScan() {
    return WHOLE_SCAN.matcher(stem).find();
  }

  boolean tensors() {
    return TENSORS.matcher(stem).find() && !map();
  }

  boolean mask() {
    return MASK.matcher(stem).find();
  }

  boolean map() {
    return surelyMap() || SHORT_MAP.matcher(stem).find();
  }

  /** Whether it is a map by a word that, unlike "AD" or "FA", is no subject's or group's name. */
  boolean surelyMap() {
    return SCANNER_MAP.matcher(stem).find()
        || MAP_ENTITY.matcher(stem).find()
        || imageType.stream().anyMatch(MAP_TYPES::contains);
  }

  boolean eddyByProduct() {
    return EDDY.matcher(stem).find();
  }

  boolean reference() {
    return REFERENCE.matcher(stem).find();
  }

  boolean phase() {
    return PHASE.matcher(stem).find() || surelyPhase();
  }

  boolean surelyPhase() {
    return Bids.part(file).equals("phase")
        || imageType.contains("PHASE")
        || imageType.contains("P");
  }

  boolean realOrImaginary() {
    return COMPLEX.matcher(stem).find() || Set.of("real", "imag").contains(Bids.part(file));
  }

  /** Whether it, or the folder of a series, is named for its phase encoding or for b = 0. */
  boolean reversed() {
    return DIRECTION.matcher(stem).find() || meantUnweighted();
  }

  /** A file's "AP" is not enough for this, since whole scans bear it too. */
  boolean meantUnweighted() {
    return BASELINES.matcher(stem).find()
        || BASELINES.matcher(folderName()).find()
        || DIRECTION.matcher(folderName()).find();
  }

  boolean otherModality() {
    return OTHER_MODALITY.matcher(stem).find() && !diffusion();
  }

  /**
   * Whether this is another image's name with one word added, as dcm2niix names a series' parts.
   */
  boolean isPartOf(Path scan) {
    return stem.replaceFirst("_[a-z]+$", "").equals(lowerStem(scan));
  }

  private String folderName() {
    return ImagePaths.name(file.resolveSibling("")).toLowerCase(Locale.ROOT);
  }

  private static String lowerStem(Path file) {
    return ImageNames.stem(file).toLowerCase(Locale.ROOT);
  }

  private static List<String> imageType(Path json) {
    try {
      return Files.isRegularFile(json)
          ? Json.texts(Json.read(json, "the scan's JSON"), "ImageType")
          : List.of();
    } catch (FileException warnedOfOnReading) {
      return List.of();
    }
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![a-z])(" + choices + ")(?![a-z])");
  }

  /** After it may come what dcm2niix adds: an "a" for a clash, a time, or the series' number. */
  private static Pattern lastWord(String choices) {
    return Pattern.compile("(^|[^a-z])(" + choices + ")a?([-_. ]\\d+a?)*$");
  }
}
