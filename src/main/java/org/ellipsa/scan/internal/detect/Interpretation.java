package org.ellipsa.scan.internal.detect;

import java.util.List;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;

/**
 * What was made of an input under some options.
 *
 * @param foreground the voxels that are worked on
 * @param tissue the foreground without air, even where the options keep the air
 */
public record Interpretation(
    Convention convention,
    Finding order,
    Finding frame,
    Finding unit,
    Mask foreground,
    Mask tissue,
    List<Notice> notices) {}
