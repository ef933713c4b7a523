package org.ellipsa.io.internal.detect;

import java.util.List;
import java.util.Map;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.volume.TensorField;

/**
 * What was made of an input under some options.
 *
 * @param companions the checksums of the mask and the gradient files, by their roles
 */
public record Interpretation(
    TensorField field,
    Convention convention,
    Finding order,
    Finding frame,
    Finding unit,
    Map<String, String> companions,
    List<String> warnings,
    List<String> notices) {}
