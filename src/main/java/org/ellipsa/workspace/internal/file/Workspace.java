package org.ellipsa.workspace.internal.file;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.jspecify.annotations.Nullable;

/**
 * All that a user has set up on one scan. It holds no result: those are worked out again.
 *
 * @param panes from left to right
 * @param view how the window looks at the scan, in the window's own keys; no number depends on it
 */
public record Workspace(
    ScanSetup scan,
    List<PaneSetup> panes,
    Map<String, String> view,
    StructureSet structures,
    @Nullable UnderlaySetup underlay,
    @Nullable LabelSetup labels) {

  public Workspace {
    panes = List.copyOf(panes);
    view = Collections.unmodifiableMap(new TreeMap<>(view));
  }

  public Workspace withStructures(StructureSet others) {
    return new Workspace(scan, panes, view, others, underlay, labels);
  }

  public Workspace withView(Map<String, String> other) {
    return new Workspace(scan, panes, other, structures, underlay, labels);
  }

  /** Reads the streamlines of the bundles that come from files. */
  public Workspace withBundlesRead() throws FileException {
    StructureSet read = structures;
    for (Structure structure : structures.all()) {
      if (structure.definition() instanceof ImportedBundle bundle) {
        Path file = bundle.file();
        read =
            read.with(
                structure.withDefinition(new ImportedBundle(file, StreamlineFile.read(file))));
      }
    }
    return withStructures(read);
  }
}
