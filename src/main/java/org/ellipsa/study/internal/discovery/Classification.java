package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * What becomes of a file, which may hang on its neighbours: a b = 0 series beside a scan is
 * harmless, but on its own it is all that is left of a subject.
 *
 * @param usual what it is if its folder has a scan that it can belong to
 * @param owner which scans it can belong to
 * @param alone what it is otherwise
 */
record Classification(Candidate usual, Predicate<Path> owner, Candidate alone) {
  static Classification always(Candidate candidate) {
    return new Classification(candidate, scan -> true, candidate);
  }

  /** The classifications on the files of one folder, settled. */
  static List<Candidate> settle(List<Classification> folder) {
    List<Path> scans =
        folder.stream()
            .map(Classification::usual)
            .filter(Candidate::isScan)
            .map(Candidate::file)
            .toList();
    return folder.stream()
        .map(found -> scans.stream().anyMatch(found.owner) ? found.usual : found.alone)
        .toList();
  }

  /**
   * A file that the user named is tried, unless it is a by-product of a scan that was named too.
   */
  Classification named() {
    Candidate tried = Candidate.taken(usual.file(), Candidate.Kind.DIFFUSION_IMAGES);
    if (usual.isScan()) {
      return this;
    }
    return SkipReason.BY_PRODUCTS.stream().anyMatch(usual::is)
        ? new Classification(usual, owner, tried)
        : always(tried);
  }
}
