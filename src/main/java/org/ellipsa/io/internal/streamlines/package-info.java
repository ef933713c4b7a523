/**
 * Streamline files, MRtrix's .tck and TrackVis's .trk, and the masks that seed and select
 * streamlines. Both formats state the count in their header, which is therefore written last.
 *
 * <p>May use {@code io}, {@code io.internal.image}, {@code io.internal.scalar}, {@code
 * io.internal.text} and {@code volume.internal.space}.
 */
@NullMarked
package org.ellipsa.io.internal.streamlines;

import org.jspecify.annotations.NullMarked;
