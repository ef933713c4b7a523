package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.Claim;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.gradients.ScanOutline;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.load.EigenSet;
import org.ellipsa.io.internal.text.TextFile;
import org.ellipsa.study.internal.discovery.Candidate.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one image is a scan, a scan that cannot be used, or something else. A gradient
 * table of its own counts most, then its name. Its voxels are read only where these leave a doubt.
 */
final class ImageClassifier {
  /** Scanners give their b = 0 images up to this weighting, in s/mm². */
  private static final double LARGEST_BASELINE = 50;

  private final Path file;
  private final NameHints name;
  private @Nullable SampleStatistics statistics;

  private ImageClassifier(Path file) {
    this.file = file;
    this.name = new NameHints(file);
  }

  static Classification of(Path file, ReadOptions options) {
    ImageClassifier classifier = new ImageClassifier(file);
    if (EigenSet.of(file).isPresent()) {
      return classifier.take(Kind.EIGEN_SET);
    }
    if (classifier.name.eddyByProduct() || classifier.name.reference()) {
      return classifier.pass(classifier.name.reference() ? SkipReason.REFERENCE : SkipReason.EDDY);
    }
    try {
      return classifier.judge(ScanOutline.of(file, options));
    } catch (FileException e) {
      return classifier.unreadable(e);
    } catch (RuntimeException | OutOfMemoryError e) {
      return Classification.always(
          Candidate.unusable(file, Faults.report("looking at " + file, e)));
    }
  }

  private Classification judge(ScanOutline outline) throws FileException {
    Optional<Claim> claim = outline.table().map(GradientFiles::claim);
    boolean own = claim.filter(List.of(Claim.HEADER, Claim.OWN_NAME)::contains).isPresent();
    boolean inherited = claim.equals(Optional.of(Claim.INHERITED));
    boolean fits = outline.problem().isEmpty();
    if (!(own && fits) && holdsTensors(outline.volumes(), own || inherited)) {
      return take(Kind.TENSORS);
    }
    if (name.realOrImaginary() || name.phase()) {
      return own && fits && isMagnitudeDespiteItsName()
          ? takeUnlessPart(SkipReason.NOT_MAGNITUDE)
          : notMagnitude(own || inherited || name.diffusion());
    }
    if (own || (inherited && fits)) {
      return fits ? withGoodTable() : withBadTable(outline);
    }
    if (name.map() || name.otherModality()) {
      return pass(name.map() ? SkipReason.MAP : SkipReason.OTHER_MODALITY);
    }
    if (inherited || name.diffusion()) {
      return fits ? take(Kind.DIFFUSION_IMAGES) : namedLikeAScan(outline);
    }
    return claim.isPresent() ? besideGeneralTable(outline) : unnamed(outline);
  }

  private boolean holdsTensors(int volumes, boolean hasTable) throws FileException {
    if (!SampleStatistics.couldBeTensors(volumes)) {
      return false;
    }
    return (name.tensors() && !hasTable)
        || (statistics().tensorLayout()
            && (statistics().signed() || !(hasTable || statistics().bright())));
  }

  /** "PH" may be a subject's initials, and a phase does not fade with the weighting. */
  private boolean isMagnitudeDespiteItsName() throws FileException {
    return name.phase() && !name.surelyPhase() && statistics().fades();
  }

  private Classification notMagnitude(boolean ofDiffusion) {
    Candidate passed = Candidate.passedOver(file, SkipReason.NOT_MAGNITUDE);
    if (!ofDiffusion) {
      return Classification.always(passed);
    }
    // Siemens gives the phase a series, and so a name, of its own.
    Predicate<Path> magnitude =
        Bids.part(file).isEmpty()
            ? scan -> name.phase() || name.isPartOf(scan)
            : scan -> Bids.differOnlyInPart(file, scan);
    return new Classification(
        passed,
        magnitude,
        Candidate.unusable(
            file,
            "It is named like the phase, real or imaginary part of a scan, and no magnitude lies"
                + " beside it; compute the magnitude, or name this file as an input if it is one."));
  }

  /** Philips's copy of a scan, with an ADC map appended, may come with a table. */
  private Classification withGoodTable() {
    return name.map() ? takeUnlessPart(SkipReason.MAP) : take(Kind.DIFFUSION_IMAGES);
  }

  private Classification withBadTable(ScanOutline outline) throws FileException {
    List<Double> b = outline.bValues();
    if (name.surelyMap() || (name.map() && b.size() <= outline.volumes())) {
      return pass(SkipReason.MAP);
    }
    boolean unweighted =
        b.size() == outline.volumes() && b.stream().allMatch(value -> value <= LARGEST_BASELINE);
    if (unweighted) {
      return unweighted();
    }
    return isTrace(outline)
        ? passUnlessAlone(SkipReason.MAP, unusable(outline))
        : Classification.always(unusable(outline));
  }

  /** dcm2niix gives a trace-weighted series its b-values, and directions of zero. */
  private static boolean isTrace(ScanOutline outline) throws FileException {
    Path bvec = outline.table().map(GradientFiles::bvec).orElse(null);
    return bvec != null
        && outline.volumes() <= ValueLayout.SIX.count()
        && outline.bValues().size() == outline.volumes()
        && TextFile.read(bvec, "gradient directions").matches("[-+0.eE\\s]+");
  }

  /** dcm2niix writes no table for some b = 0 series, and an inherited one does not fit them. */
  private Classification namedLikeAScan(ScanOutline outline) throws FileException {
    boolean fades = outline.volumes() > 1 && statistics().fades();
    if (name.reversed() && !fades) {
      return unweighted();
    }
    // With no table, a few images that fade are a trace map as likely as an aborted scan.
    boolean weighted =
        fades && (outline.table().isPresent() || outline.volumes() > ValueLayout.SIX.count());
    return weighted || name.wholeScan() || outline.volumes() > ValueLayout.NINE.count()
        ? Classification.always(unusable(outline))
        : passUnlessAlone(SkipReason.TOO_FEW, unusable(outline));
  }

  /** A table called bvals, or given by a flag, lies beside other series too. */
  private Classification besideGeneralTable(ScanOutline outline) throws FileException {
    if (outline.volumes() == 1) {
      return pass(SkipReason.TOO_FEW);
    }
    Candidate scan =
        outline.problem().isEmpty()
            ? Candidate.taken(file, Kind.DIFFUSION_IMAGES)
            : unusable(outline);
    return statistics().fades()
        ? Classification.always(scan)
        : passUnlessAlone(SkipReason.FOREIGN_TABLE, scan);
  }

  private Classification unnamed(ScanOutline outline) throws FileException {
    if (outline.volumes() < ValueLayout.SIX.count()) {
      return pass(SkipReason.TOO_FEW);
    }
    return name.diffusionFolder() && statistics().fades()
        ? passUnlessAlone(SkipReason.NO_TABLE, unusable(outline))
        : pass(SkipReason.NO_TABLE);
  }

  /** Outside BIDS each series may have a folder of its own, so its name is reason enough. */
  private Classification unweighted() {
    if (name.meantUnweighted() && !Bids.isRaw(file)) {
      return pass(SkipReason.UNWEIGHTED);
    }
    return passUnlessAlone(
        SkipReason.UNWEIGHTED,
        Candidate.unusable(
            file,
            "It has no diffusion-weighted image, and no whole scan lies beside it; if the scan was"
                + " aborted, repeat or remove it."));
  }

  /** A damaged file may be anything, so it fails unless its name shows that it is no scan. */
  private Classification unreadable(FileException refusal) {
    if (ImageFiles.isColour(file)) {
      return pass(SkipReason.COLOUR);
    }
    if (name.surelyMap() || (name.otherModality() && !FolderWalk.hasTable(file))) {
      return pass(name.surelyMap() ? SkipReason.MAP : SkipReason.OTHER_MODALITY);
    }
    Kind kind = Bids.isRaw(file) ? Kind.DIFFUSION_IMAGES : Kind.TENSORS;
    return Classification.always(new Candidate(file, kind, String.valueOf(refusal.getMessage())));
  }

  private Candidate unusable(ScanOutline outline) {
    int volumes = outline.volumes();
    int listed = outline.bValues().size();
    String has = "It has " + (volumes == 1 ? "1 image" : volumes + " images");
    if (listed > volumes) {
      return Candidate.unusable(
          file,
          has
              + ", but its gradient table lists "
              + listed
              + "; the scan was aborted or cut short, so repeat it, or convert it again.");
    }
    return Candidate.unusable(file, outline.problem().map(Throwable::getMessage).orElseThrow());
  }

  private Classification take(Kind kind) {
    return Classification.always(Candidate.taken(file, kind));
  }

  private Classification pass(SkipReason reason) {
    return Classification.always(Candidate.passedOver(file, reason));
  }

  private Classification takeUnlessPart(SkipReason reason) {
    return new Classification(
        Candidate.passedOver(file, reason),
        name::isPartOf,
        Candidate.taken(file, Kind.DIFFUSION_IMAGES));
  }

  private Classification passUnlessAlone(SkipReason reason, Candidate alone) {
    return new Classification(
        Candidate.passedOver(file, reason), scan -> Bids.shareSession(file, scan), alone);
  }

  private SampleStatistics statistics() throws FileException {
    if (statistics == null) {
      statistics = SampleStatistics.at(file);
    }
    return statistics;
  }
}
