package org.ellipsa.dwi.internal.phantom;

import java.util.List;
import java.util.Random;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Where the synthetic brain has fluid, grey matter and fibres, in the atlas's coordinates. */
public final class Anatomy {
  /** Every scan is of the same brain; only its noise has a seed to choose. */
  private static final long SEED = 7;

  private static final double CORTEX_THICKNESS = 2.8;

  /** How far from a fissure, in mm, its distance still shapes the folds. */
  private static final double FISSURE_REACH = 16;

  private static final double FAR = -6;
  private static final Vec3 CEREBELLAR_CORE = new Vec3(0, -48, -31);

  private final AtlasLattice lattice;
  private final List<Atlas.Ellipsoid> lobes;
  private final List<Atlas.Ellipsoid> cerebellum;
  private final List<Atlas.Ellipsoid> stem;
  private final List<Atlas.Ellipsoid> nuclei;
  private final Fibres fibres;

  // Depths in mm: in the smooth outline of the brain, in tissue, and in white matter.
  private final float[] outline;
  private final float[] tissue;
  private final float[] white;

  /** Real tissue is never uniform: this is random from −1 to 1 over a few mm. */
  private final float[] texture;

  private final AtlasLattice grain = new AtlasLattice(5);

  public Anatomy(double step, Workers workers, Progress progress) {
    Atlas atlas = new Atlas();
    Random random = new Random(SEED);
    lattice = new AtlasLattice(step);
    lobes = atlas.ellipsoids("lobe");
    cerebellum = atlas.ellipsoids("cerebellum");
    stem = atlas.ellipsoids("stem");
    nuclei = atlas.ellipsoids("nucleus");
    fibres = new Fibres(lattice, atlas.tracts());
    outline = lattice.newField(FAR);
    tissue = lattice.newField(FAR);
    white = lattice.newField(FAR);
    texture = grain.newField(0);
    for (int node = 0; node < texture.length; node++) {
      texture[node] = 2 * random.nextFloat() - 1;
    }
    progress.report(0.3);
    Folds folds = new Folds(lattice, cerebrum(atlas, workers), random, workers);
    progress.report(0.6);
    float[] ventricles = lattice.newField(FAR / 2);
    atlas.sheets("ventricle").forEach(sheet -> sheet.addTo(ventricles, lattice, -FAR / 2));
    lattice.forEachNode(
        workers,
        (node, place) -> {
          if (outline[node] > FAR) {
            fill(node, place, folds);
            tissue[node] = Math.min(tissue[node], -ventricles[node]);
          }
        });
  }

  /** The depth in the brain's smooth outline, in mm. */
  public double depth(Vec3 place) {
    return lattice.at(outline, place);
  }

  /** The share of a sample of some width that is tissue, not fluid. */
  double tissueShare(Vec3 place, double width) {
    return SoftEdges.inside(lattice.at(tissue, place), width);
  }

  /** The share of a sample's tissue that is white matter. */
  double whiteShare(Vec3 place, double width) {
    return SoftEdges.inside(lattice.at(white, place), width);
  }

  Fibres fibres() {
    return fibres;
  }

  /** Draws the outline, and returns the depth in the hemispheres before they are folded. */
  private float[] cerebrum(Atlas atlas, Workers workers) {
    float[] fissures = lattice.newField(-FISSURE_REACH);
    atlas.sheets("fissure").forEach(sheet -> sheet.addTo(fissures, lattice, FISSURE_REACH));
    float[] cerebrum = lattice.newField(0);
    lattice.forEachNode(
        workers,
        (node, place) -> {
          double forebrain = depthIn(lobes, place, 5);
          double behind = depthIn(cerebellum, place, 4);
          double hindbrain = SoftEdges.union(behind, depthIn(stem, place, 2), 3);
          outline[node] = (float) SoftEdges.union(forebrain, hindbrain, 5);
          // Past its reach a fissure must cease to count, or it would cap every depth.
          double fissure = -fissures[node] + Math.max(0, -fissures[node] - 12) * 4;
          double cleft = Math.min(Math.abs(place.x()) - 0.5, Math.min(fissure, -behind - 1));
          cerebrum[node] = (float) SoftEdges.intersection(forebrain, cleft, 4);
        });
    return cerebrum;
  }

  private void fill(int node, Vec3 place, Folds folds) {
    double inStem = depthIn(stem, place, 2);
    double inCerebellum = depthIn(cerebellum, place, 4);
    double inNuclei = depthIn(nuclei, place, 1);
    double inTract = Math.min(fibres.tractDepth(node), outline[node] - 1);
    double inGyri = folds.depth(node, place);
    double deep = Math.max(inTract, inStem);
    double solid = Math.max(Math.max(inGyri, inCerebellum), Math.max(inNuclei, deep + 0.5));
    tissue[node] = (float) solid;
    double mottle = grain.at(texture, place);
    double scale = 0.9 + 0.1 * mottle;
    if (inCerebellum > Math.max(inStem, -1)) {
      fillCerebellum(node, place, inCerebellum, inTract, scale);
      return;
    }
    double blade = Math.min(inGyri - CORTEX_THICKNESS, -inNuclei);
    white[node] = (float) Math.max(blade, deep);
    if (inStem > 0) {
      fibres.finish(node, new Vec3(0, 0.35, 1).unit(), 0.4, scale);
    } else {
      double inThalamusOrGanglia = SoftEdges.inside(inNuclei, 3);
      fibres.finish(
          node, folds.direction(place), 0.52 + 0.18 * mottle + 0.3 * inThalamusOrGanglia, scale);
    }
  }

  /** Thin leaves of white matter fan out from the peduncles; fibres in the cortex run across. */
  private void fillCerebellum(int node, Vec3 place, double depth, double inTract, double scale) {
    Vec3 out = place.minus(CEREBELLAR_CORE);
    double angle = Math.atan2(out.z(), -out.y());
    double toLeaf = Math.abs(Math.sin(6 * angle)) * Math.hypot(out.y(), out.z()) / 6;
    double inLeaf = Math.min(depth - 3, 0.06 * depth - toLeaf);
    white[node] = (float) Math.max(inLeaf, inTract);
    Vec3 alongFolium = new Vec3(-out.y(), 0.6 * out.x(), 0);
    fibres.finish(
        node, (inLeaf > -0.3 ? out : alongFolium).unit(), inLeaf > -0.3 ? 0.55 : 0.8, scale);
  }

  private static double depthIn(List<Atlas.Ellipsoid> parts, Vec3 place, double rounding) {
    double depth = -100;
    for (int i = 0; i < parts.size(); i++) {
      depth = SoftEdges.union(depth, parts.get(i).depth(place), rounding);
    }
    return depth;
  }
}
