package org.ellipsa.io.internal.result;

import java.util.List;
import java.util.Map;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.internal.load.LoadedFile;

/**
 * The image that a result was made from, with what only a writer needs of it.
 *
 * @param options the words of its reading options, without those that name files
 * @param companions the checksums of its mask and gradient files, by their roles
 */
public record Source(
    TensorImage image, LoadedFile file, List<String> options, Map<String, String> companions) {}
