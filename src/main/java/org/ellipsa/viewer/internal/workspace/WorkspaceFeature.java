package org.ellipsa.viewer.internal.workspace;

import org.ellipsa.viewer.internal.anatomy.AnatomyFeature;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.labels.LabelsFeature;
import org.ellipsa.viewer.internal.tracts.TractsFeature;

/** Adds the features whose state a workspace holds. */
public final class WorkspaceFeature {
  private WorkspaceFeature() {}

  public static void install(FeatureHost host) {
    AnatomyFeature.install(host);
    LabelsFeature.install(host);
    TractsFeature.install(host);
  }
}
