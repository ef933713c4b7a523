package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ellipsa.cli.internal.figure.AnatomyOptions;
import org.ellipsa.cli.internal.figure.PictureOptions;
import org.ellipsa.cli.internal.tracts.TractPictureOptions;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Presets;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.figure.FigureSheet;
import org.ellipsa.render.internal.figure.Paper;
import org.ellipsa.render.internal.figure.Titled;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.scan.History;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The viewer's panes as a PNG file. */
@Command(
    name = "render",
    description = "Draws slices side by side as a figure for print, with no display.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RenderCommand implements Callable<Integer> {
  private static final int LONG_SIDE = 1500;
  private static final Pattern SIZE =
      Pattern.compile("(?i)\\s*(\\d{1,5})\\s*[x×]\\s*(\\d{1,5})\\s*");

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Tensors or diffusion-weighted images on one grid; each gets a pane.")
  private List<Path> files;

  @Option(names = "--out", required = true, paramLabel = "FIG.png", description = "The figure.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      description = "Add a pane with the first input denoised by this method, untuned.")
  private List<String> methods = List.of();

  @Option(
      names = "--preset",
      paramLabel = "FILE",
      description = "Add a pane with the first input denoised by this preset; may be repeated.")
  private List<Path> presets = List.of();

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The heading of a pane; repeat it for each, from the left.")
  private List<String> titles = List.of();

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description =
          "Each picture's pixels, from 200 to 4000; by default 1500 along the longer side.")
  private @Nullable String size;

  @Option(names = "--brain", description = "Draw only the brain, as the window does.")
  private boolean brainOnly;

  @Option(
      names = "--light",
      description = "Put dark lettering on white, around the black pictures.")
  private boolean light;

  @Option(names = "--force", description = "Replace an existing figure.")
  private boolean force;

  @Mixin private PictureOptions picture;
  @Mixin private AnatomyOptions anatomy;
  @Mixin private TractPictureOptions tracts;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  private final Workers workers = Workers.available();

  private record Size(int width, int height) {}

  private record Pane(String title, String subtitle, TensorField field, @Nullable Mask marked) {}

  @Override
  public Integer call() throws FileException {
    Style style = usage(picture::style);
    usage(anatomy::checked);
    List<Settings> filters = filters();
    int count = files.size() + filters.size();
    usage(() -> tracts.checked(count));
    require(titles.size() <= count, "There are more titles than panes; leave one out.");
    require(
        count > 1 || !style.background().isDifference(),
        "A difference needs two panes; add a second input or --method.");
    if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new FileException(out, "is not named as a PNG file; end it in .png.");
    }
    InputFiles inputs =
        InputFiles.ofAll(files.stream().map(file -> input.request(file, null).inputs()).toList());
    OutputPlan.sparing(tracts.addTo(anatomy.addTo(inputs.and(presets, "a preset"))), force)
        .file(out)
        .check();

    Corrections wanted = filters.isEmpty() ? corrections.stated() : corrections.with(presets);
    Result first =
        Console.open(input.request(files.get(0), wanted), workers, spec.commandLine().getErr());
    List<Pane> panes = read(first, wanted, style.markRepaired());
    Optional<Mask> brain = brainOnly ? first.brain() : Optional.empty();
    TensorField original = brain.map(first.field()::within).orElse(first.field());
    SliceView view = usage(() -> picture.view(original));
    Size pane = size(view);
    AnatomyOptions.Anatomy layers = anatomy.read(first, spec.commandLine().getErr());
    filters.forEach(settings -> panes.add(filtered(first, settings, style.markRepaired())));
    List<Titled<SliceScene>> scenes = new ArrayList<>();
    for (Pane each : panes) {
      TensorField field =
          each.field().equals(first.field())
              ? original
              : brain.map(each.field()::within).orElse(each.field());
      SliceScene scene =
          new SliceScene(field, original, each.marked(), layers.underlay(), layers.outlines());
      scenes.add(new Titled<>(title(scenes.size(), each.title()), each.subtitle(), scene));
    }
    FigureSheet figure =
        tracts.sheet(scenes, view, style, workers).on(light ? Paper.LIGHT : Paper.DARK);
    byte[] png = usage(() -> figure.png(pane.width(), pane.height(), workers));
    AtomicWriter.write(out, force, stream -> stream.write(png));
    return 0;
  }

  private List<Settings> filters() throws FileException {
    List<Settings> filters = new ArrayList<>();
    for (String name : methods) {
      filters.add(usage(() -> Settings.of(Methods.named(name))));
    }
    for (Path preset : presets) {
      filters.add(Presets.read(preset));
    }
    return filters;
  }

  /** A pane for each input, on the first one's grid. */
  private List<Pane> read(Result first, @Nullable Corrections wanted, boolean marking)
      throws FileException {
    Mask marked = marking ? first.denoiser().repaired() : null;
    List<Pane> panes = new ArrayList<>();
    panes.add(new Pane(name(files.get(0)), past(first), first.field(), marked));
    PrintWriter err = spec.commandLine().getErr();
    for (Path file : files.subList(1, files.size())) {
      // Flags that put the first input right must not be applied again to a result made from it.
      boolean recorded = Sidecar.of(file).isPresent();
      ReadOptions options =
          recorded ? ReadOptions.automatic().withMask(input.options().mask()) : input.options();
      Result scan =
          Console.open(
              ScanRequest.of(file).withOptions(options).withCorrections(recorded ? null : wanted),
              workers,
              err);
      TensorField field = scan.fieldOn(first.field().grid());
      panes.add(new Pane(name(file), past(scan), field, marked));
    }
    return panes;
  }

  private Pane filtered(Result scan, Settings settings, boolean marking) {
    FilterResult result = scan.denoiser().run(settings, Progress.NONE);
    Result filtered = scan.filtered(result);
    List<Notice> told =
        filtered.notices().stream()
            .filter(
                notice ->
                    !scan.notices().contains(notice) && !notice.is(FilterNotice.REPAIRED_TENSORS))
            .toList();
    Console.print(files.get(0), told, spec.commandLine().getErr());
    History.Label label = filtered.history().label();
    return new Pane(
        label.method(), label.settings(), result.field(), marking ? result.repaired() : null);
  }

  /** A reader must know whether "before" is the scan as it was. */
  private static String past(Result scan) {
    History.Label label = scan.history().label();
    String corrected =
        scan.scan()
            .correction()
            .map(CorrectionReport::applied)
            .filter(applied -> !applied.isEmpty())
            .map(
                applied ->
                    applied.stream()
                        .map(Correction::description)
                        .collect(Collectors.joining(", ", "; corrected for ", "")))
            .orElse("");
    return (scan.history().isFiltered() ? label.method() + ": " : "")
        + label.settings()
        + corrected;
  }

  /** A study's result has its input's name, so then the folders tell them apart. */
  private String name(Path file) {
    String stem = ImageNames.stem(file);
    boolean shared = files.stream().filter(each -> ImageNames.stem(each).equals(stem)).count() > 1;
    return shared ? file.toString() : stem;
  }

  private String title(int pane, String otherwise) {
    return pane < titles.size() ? titles.get(pane) : otherwise;
  }

  private Size size(SliceView view) {
    if (size == null) {
      double aspect = tracts.isThreeD() ? 1 : Math.max(0.6, Math.min(1.8, view.aspect()));
      return new Size(
          (int) (LONG_SIDE * Math.min(1, aspect)), (int) (LONG_SIDE * Math.min(1, 1 / aspect)));
    }
    Matcher sides = SIZE.matcher(size);
    require(sides.matches(), "--size takes a width and a height in pixels, as in 1200x1500.");
    return new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
  }

  private void require(boolean condition, String sentence) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), sentence);
    }
  }

  private <T> T usage(Supplier<T> step) {
    return Usage.checked(spec, step);
  }
}
