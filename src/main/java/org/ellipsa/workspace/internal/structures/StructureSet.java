package org.ellipsa.workspace.internal.structures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The named regions and bundles of one scan, in the order of their list. Immutable. */
public record StructureSet(List<Structure> all) {
  public static final StructureSet EMPTY = new StructureSet(List.of());

  /** Light enough to show over any map, and far enough apart to tell in a chart. */
  private static final List<Integer> COLOURS =
      List.of(
          0xFFFFD84D,
          0xFF4DC9FF,
          0xFFFF8A4D,
          0xFF6BE38F,
          0xFFE58CFF,
          0xFFFF7A9C,
          0xFF4DE8D5,
          0xFFB5E04D,
          0xFF9FA8FF,
          0xFFE0B48C);

  public StructureSet {
    all = List.copyOf(all);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public Optional<Structure> find(int id) {
    return all.stream().filter(each -> each.id() == id).findFirst();
  }

  /** A structure that is not yet in the set, with an id, a name and a colour of its own. */
  public Structure create(String name, Definition definition) {
    int id = 1 + all.stream().mapToInt(Structure::id).max().orElse(0);
    int colour =
        COLOURS.stream()
            .min(
                Comparator.comparingLong(
                    hue -> all.stream().filter(each -> each.colour() == hue).count()))
            .orElseThrow();
    return namedApart(new Structure(id, name, colour, true, definition));
  }

  /** The same, named "Region 1" or "Bundle 1" and so on. */
  public Structure create(Definition definition) {
    return create("", definition);
  }

  /**
   * Replaces the structure with the same id, or adds it at the end. A name that is taken gets a
   * number, since tables tell their rows apart by name.
   */
  public StructureSet with(Structure changed) {
    Structure named = namedApart(changed);
    return new StructureSet(
        find(changed.id()).isPresent()
            ? all.stream().map(each -> each.id() == changed.id() ? named : each).toList()
            : Stream.concat(all.stream(), Stream.of(named)).toList());
  }

  /** Adds a structure just after another. */
  public StructureSet withAfter(Structure earlier, Structure added) {
    List<Structure> more = new ArrayList<>(all);
    more.add(1 + more.indexOf(find(earlier.id()).orElseThrow()), namedApart(added));
    return new StructureSet(more);
  }

  public StructureSet without(int id) {
    return new StructureSet(all.stream().filter(each -> each.id() != id).toList());
  }

  /** As in "2 regions and 1 bundle"; empty if there are none. */
  public String describe() {
    long bundles = all.stream().filter(Structure::isBundle).count();
    return String.join(
        " and ",
        Stream.of(counted(all.size() - bundles, "region"), counted(bundles, "bundle"))
            .filter(text -> !text.isEmpty())
            .toList());
  }

  private Structure namedApart(Structure structure) {
    String name = structure.name();
    if (!name.isEmpty() && isFree(structure)) {
      return structure;
    }
    String kind = structure.isBundle() ? "Bundle" : "Region";
    // Short enough that the number is never cut off.
    String stem = name.isEmpty() ? kind : Structure.shortened(name, Structure.LONGEST_NAME - 10);
    return IntStream.iterate(name.isEmpty() ? 1 : 2, number -> number + 1)
        .mapToObj(number -> structure.withName(stem + " " + number))
        .filter(this::isFree)
        .findFirst()
        .orElseThrow();
  }

  private boolean isFree(Structure structure) {
    return all.stream()
        .noneMatch(
            each -> each.id() != structure.id() && each.name().equalsIgnoreCase(structure.name()));
  }

  private static String counted(long count, String noun) {
    return count == 0 ? "" : count + " " + noun + (count == 1 ? "" : "s");
  }
}
