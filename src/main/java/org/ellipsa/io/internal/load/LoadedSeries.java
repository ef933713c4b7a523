package org.ellipsa.io.internal.load;

import java.util.List;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.notice.Notice;

/**
 * Raw images, with a table that has not yet been held against them.
 *
 * @param frame the axes that the table's form implies
 */
public record LoadedSeries(
    Origin origin,
    VoxelData images,
    ListedTable table,
    Frame frame,
    Protocol protocol,
    List<Notice> notices)
    implements LoadedFile {}
