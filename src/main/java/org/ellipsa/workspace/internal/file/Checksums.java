package org.ellipsa.workspace.internal.file;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ellipsa.io.FileException;

/**
 * The checksums of the inputs of one open scan, each taken once. They so stay those of the files
 * that were read, and work can still be saved after a disc was taken out. Any thread may use it.
 */
public final class Checksums {
  private record Key(WorkspaceInput.Kind kind, Path path) {}

  private final Map<Key, WorkspaceInput> known = new ConcurrentHashMap<>();

  /** Takes inputs that were just found to be as they were stored. */
  public void trust(Collection<WorkspaceInput> inputs) {
    inputs.forEach(input -> known.put(new Key(input.kind(), input.path()), input));
  }

  /** For a file that is being read anew. */
  public void forget(Path path) {
    known.keySet().removeIf(key -> key.path().equals(path));
  }

  WorkspaceInput of(WorkspaceInput.Kind kind, Path path) throws FileException {
    Key key = new Key(kind, path);
    WorkspaceInput input = known.get(key);
    if (input == null) {
      input = WorkspaceInput.of(kind, path);
      known.put(key, input);
    }
    return input;
  }
}
