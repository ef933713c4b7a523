package org.ellipsa.workspace.internal.structures;

import org.ellipsa.space.Roi;

/** Voxels that were outlined, mirrored or read from a mask. They are the same in every pane. */
public record DrawnRegion(Roi roi) implements Definition {}
