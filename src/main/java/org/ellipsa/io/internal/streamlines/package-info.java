/**
 * Streamline files, MRtrix's .tck and TrackVis's .trk, and the masks that seed and select
 * streamlines. Both formats state the count in their header, which is therefore written last.
 */
@NullMarked
package org.ellipsa.io.internal.streamlines;

import org.jspecify.annotations.NullMarked;
