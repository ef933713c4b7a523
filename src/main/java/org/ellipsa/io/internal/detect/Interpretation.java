package org.ellipsa.io.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/**
 * What was made of an input under some options.
 *
 * @param tissue the foreground without air, even where the options keep the air
 * @param companions the checksums of the mask and the gradient files, by their roles
 */
public record Interpretation(
    TensorField field,
    Mask tissue,
    Convention convention,
    Finding order,
    Finding frame,
    Finding unit,
    Map<String, String> companions,
    List<String> warnings,
    List<String> notices) {

  /**
   * The same findings for other tensors, some of which may have become background, and with some
   * warnings in the place of outdated ones.
   */
  public Interpretation with(TensorField others, List<String> outdated, List<String> current) {
    List<String> told = new ArrayList<>(warnings);
    told.removeIf(warning -> outdated.contains(warning) && !current.contains(warning));
    current.stream().filter(warning -> !outdated.contains(warning)).forEach(told::add);
    TensorField kept = others.within(field.foreground());
    return new Interpretation(
        kept,
        kept.within(tissue).foreground(),
        convention,
        order,
        frame,
        unit,
        companions,
        List.copyOf(told),
        notices);
  }
}
