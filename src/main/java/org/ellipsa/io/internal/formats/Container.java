package org.ellipsa.io.internal.formats;

import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.mif.MifHeader;
import org.ellipsa.io.internal.nifti.NiftiHeader;
import org.ellipsa.io.internal.nrrd.NrrdHeader;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The containers that are written. Each is one file, since only one can be replaced at a stroke.
 */
public enum Container {
  NIFTI(Target.FSL),
  NRRD(Target.NRRD),
  MIF(Target.MRTRIX);

  private final Target usual;

  Container(Target usual) {
    this.usual = usual;
  }

  /** The container that a name asks for, which must be able to hold the target. */
  public static Container of(Path out, @Nullable Target target) throws FileException {
    Container container;
    if (ImagePaths.hasExtension(out, ".nii", ".nii.gz")) {
      container = NIFTI;
    } else if (ImagePaths.hasExtension(out, ".nrrd")) {
      container = NRRD;
    } else if (ImagePaths.hasExtension(out, ".mif", ".mif.gz")) {
      container = MIF;
    } else {
      throw new FileException(
          out,
          "has no extension that Ellipsa writes; end it in .nii.gz, .nii, .nrrd, .mif or .mif.gz.");
    }
    if (target != null
        && (container == NIFTI ? target == Target.NRRD : target != container.usual)) {
      throw new FileException(
          out,
          "cannot hold the convention "
              + target
              + "; end its name in "
              + (target == Target.NRRD ? ".nrrd." : ".nii.gz."));
    }
    return container;
  }

  public static Container of(Header header) {
    return header instanceof NiftiHeader ? NIFTI : header instanceof NrrdHeader ? NRRD : MIF;
  }

  /** The convention of tensors that come from another container, or from none. */
  public Target usual() {
    return usual;
  }

  public Header create(Grid grid, @Nullable Header source, Target target) {
    return switch (this) {
      case NIFTI -> NiftiHeader.create(grid, source, ValueLayout.SIX.count(), target);
      case NRRD -> NrrdHeader.create(grid);
      case MIF -> MifHeader.create(grid);
    };
  }
}
