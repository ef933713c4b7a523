package org.ellipsa.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Presets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option of every command that can correct a raw scan. */
final class CorrectionOptions {
  @Option(
      names = "--corrections",
      paramLabel = "auto|none|LIST",
      converter = Parser.class,
      description =
          "What to undo in a raw scan before the fit: whatever it needs, nothing, or some of motion,eddy,slices,gain,susceptibility,gibbs,drift,outliers. With auto: before a list, those are undone only where needed. By default auto where a scan is filtered, and otherwise none.")
  private @Nullable Corrections corrections;

  /** For a command that does not filter; null for a plain fit. */
  @Nullable Corrections stated() {
    return corrections;
  }

  /** For a command that filters, and has no preset. */
  Corrections filtering() {
    return corrections == null ? Corrections.AUTO : corrections;
  }

  /** For a command that filters. */
  Corrections with(FilterOptions filter) throws FileException {
    return stated(filter).orElse(Corrections.AUTO);
  }

  /** For a command that filters one scan by several presets, which must then agree. */
  Corrections with(List<Path> presets) throws FileException {
    if (corrections != null || presets.isEmpty()) {
      return filtering();
    }
    Corrections shared = Presets.corrections(presets.get(0));
    for (Path preset : presets) {
      if (!Presets.corrections(preset).equals(shared)) {
        throw new FileException(
            preset, "asks for other corrections than the first preset; choose with --corrections.");
      }
    }
    return shared;
  }

  /** The flag's, or else the preset's. */
  Optional<Corrections> stated(FilterOptions filter) throws FileException {
    return corrections != null ? Optional.of(corrections) : filter.presetCorrections();
  }

  static final class Parser implements ITypeConverter<Corrections> {
    @Override
    public Corrections convert(String word) {
      try {
        return Corrections.parse(word);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
