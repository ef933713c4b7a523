package org.ellipsa.io.internal.image;

import org.ellipsa.volume.Grid;

/** An image as it is stored, before anything is made of its numbers. */
public record RawImage(Header header, VoxelData samples) {
  public Grid grid() {
    return header.grid();
  }
}
