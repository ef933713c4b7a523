package org.ellipsa.scan.internal.history;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ellipsa.correct.Correction;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.notice.internal.Words;
import org.ellipsa.scan.History;
import org.ellipsa.scan.MethodsParagraph;

/** Words a history, with a sentence or two for each step that changed the tensors. */
public final class MethodsWriter {
  private final Set<Citation> cited = EnumSet.noneOf(Citation.class);

  private MethodsWriter() {}

  public static MethodsParagraph of(History history) {
    MethodsWriter writer = new MethodsWriter();
    Set<String> programs = new LinkedHashSet<>();
    history.steps().stream()
        .filter(step -> !step.operation().equals(History.READ))
        .map(History.Step::program)
        .filter(program -> !program.isEmpty())
        .forEach(programs::add);
    List<String> sentences = new ArrayList<>();
    if (!programs.isEmpty()) {
      sentences.add("The data were processed with " + Words.listed(List.copyOf(programs)) + ".");
    }
    for (int i = 0; i < history.steps().size(); i++) {
      History.Step step = history.steps().get(i);
      sentences.add(
          step.operation().equals(History.FIT)
              ? writer.corrections(history.all(History.CORRECT))
              : "");
      sentences.add(writer.sentences(step, i == 0));
    }
    sentences.removeIf(String::isEmpty);
    return new MethodsParagraph(
        String.join(" ", sentences),
        writer.cited.stream().map(citation -> citation.reference).toList());
  }

  private String sentences(History.Step step, boolean isFirst) {
    JsonObject settings = Json.of(step.settings());
    return switch (step.operation()) {
      case History.READ -> isFirst ? input(settings) : "";

      case History.FIT ->
          "Tensors were fitted by iterated weighted least squares " + cite(Citation.VERAART) + ".";
      case History.FILTER -> filter(step);
      case History.BRAIN -> "Voxels outside an automatic brain mask were set to zero.";
      case History.UNKNOWN -> "The steps before this were not recorded.";
      case History.RESAMPLE ->
          "The tensors were reoriented and resampled to another grid, by " + mean(settings) + ".";
      case History.MEAN ->
          Json.objects(settings, "inputs").size()
              + " tensor volumes, of which the above describes the first, were "
              + (Json.text(settings, "registered").equals("true") ? "rigidly registered and " : "")
              + "averaged, by "
              + mean(settings)
              + ".";
      default -> "";
    };
  }

  private static String input(JsonObject facts) {
    String voxels =
        "voxels of "
            + String.join(
                " × ",
                Json.texts(facts, "voxelMm").stream()
                    .map(size -> size.replaceFirst("\\.0$", ""))
                    .toList())
            + " mm";
    if (!facts.has("shells")) {
      return "The input was a volume of tensors that had been fitted elsewhere, with "
          + voxels
          + ".";
    }
    List<String> images = new ArrayList<>();
    images.add(
        Json.text(facts, "unweighted")
            + (Json.number(facts, "unweighted") == 1 ? " image" : " images")
            + " at b = 0");
    Json.objects(facts, "shells")
        .forEach(
            shell -> images.add(Json.text(shell, "images") + " at b = " + Json.text(shell, "b")));
    long joined =
        Json.objects(facts, "further").stream()
            .filter(series -> Json.text(series, "role").equals("with"))
            .count();
    return (joined == 0 ? "The scan had " : "The scan's " + (joined + 1) + " series had ")
        + Words.listed(images)
        + " s/mm², with "
        + voxels
        + ".";
  }

  private String corrections(List<History.Step> steps) {
    List<Correction> applied =
        steps.stream()
            .flatMap(step -> CorrectionRecord.applied(step.settings()).stream())
            .distinct()
            .toList();
    List<String> artefacts = applied.stream().map(this::artefact).toList();
    if (artefacts.isEmpty()) {
      return steps.stream().anyMatch(step -> CorrectionRecord.hadEffect(step.settings()))
          ? "The images were checked for motion, and needed no correction."
          : "The images were not corrected for motion or other artefacts.";
    }
    return "The images were corrected for "
        + Words.listed(artefacts)
        + "."
        + (applied.contains(Correction.SUSCEPTIBILITY)
            ? ""
            : " Susceptibility distortion was not corrected.");
  }

  private String artefact(Correction kind) {
    return switch (kind) {
      case MOTION -> "head motion (with rotated b-vectors; " + citation(Citation.LEEMANS) + ")";
      case EDDY -> "eddy currents";
      case SLICES -> "slice dropout (left out of the fit)";
      case GAIN -> "differences in gain between runs";
      case SUSCEPTIBILITY ->
          "susceptibility distortion (from images of opposite phase encoding; "
              + citation(Citation.CHANG)
              + ")";
      case GIBBS -> "Gibbs ringing " + cite(Citation.KELLNER);
      case DRIFT -> "signal drift " + cite(Citation.VOS);
      case OUTLIERS -> "outlying signals (left out of the fit)";
    };
  }

  private String filter(History.Step step) {
    String method = Json.text(Json.of(step.settings()), SettingsRecord.METHOD);
    String how =
        switch (method) {
          case "guided" ->
              "Ellipsa's guided filter, which extends the rank-preserving filter "
                  + cite(Citation.BONNABEL)
                  + " with a pilot estimate from similar patches";
          case "split" ->
              "Perona-Malik diffusion "
                  + cite(Citation.PERONA)
                  + " of their dominant direction and their flat ellipsoid apart, with the rank-preserving mean "
                  + cite(Citation.BONNABEL);
          default ->
              "Perona-Malik diffusion "
                  + cite(Citation.PERONA)
                  + " in the "
                  + metric(method)
                  + " metric"
                  + source(method);
        };
    return "The tensors were denoised by "
        + how
        + " ("
        + SettingsRecord.label(step.settings()).settings()
        + ").";
  }

  private String mean(JsonObject settings) {
    String method = Json.text(settings, SettingsRecord.METHOD);
    return "the " + metric(method) + " mean" + source(method);
  }

  private static String metric(String method) {
    return switch (method) {
      case "split" -> "rank-preserving";
      case "affine" -> "affine-invariant";
      default -> method.replace("euclidean", "Euclidean");
    };
  }

  private String source(String method) {
    return switch (method) {
      case "split" -> " " + cite(Citation.BONNABEL);
      case "affine" -> " " + cite(Citation.PENNEC);
      case "log-euclidean" -> " " + cite(Citation.ARSIGNY);
      default -> "";
    };
  }

  private String cite(Citation citation) {
    return "(" + citation(citation) + ")";
  }

  private String citation(Citation citation) {
    cited.add(citation);
    return citation.inText;
  }
}
