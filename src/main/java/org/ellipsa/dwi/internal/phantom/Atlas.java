package org.ellipsa.dwi.internal.phantom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ellipsa.space.Vec3;

/** The parts of the synthetic brain, read from {@code atlas.txt}, which explains its own form. */
final class Atlas {
  /** As in most people, the right hemisphere sits a little ahead of the left: mm per mm. */
  private static final double TORQUE = 0.04;

  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final List<Part> parts = new ArrayList<>();

  /** A heading's words, and the numbers of each line below it. */
  private record Part(List<String> heading, List<double[]> lines) {}

  /** A bundle of fibres; the coherence is the share of them that follow its curves. */
  record Tract(Sheet sheet, double coherence) {}

  /** A pair of ellipsoids, one in each hemisphere. */
  record Ellipsoid(Vec3 centre, Vec3 radii) {
    /** Exact at the surface, and close to the distance from it nearby. */
    double depth(Vec3 place) {
      Vec3 right = new Vec3(Math.abs(place.x()), place.y() - TORQUE * place.x(), place.z());
      Vec3 scaled = right.minus(centre).over(radii);
      double radius = scaled.length();
      return radius > 0 ? (1 - radius) * radius / scaled.over(radii).length() : radii.x();
    }
  }

  Atlas() {
    for (String line : text().lines().filter(l -> !l.isBlank() && !l.startsWith("#")).toList()) {
      int colon = line.indexOf(':');
      if (colon >= 0) {
        List<String> heading = BLANKS.splitAsStream(line.substring(0, colon)).toList();
        parts.add(new Part(heading, new ArrayList<>()));
      } else {
        double[] numbers =
            BLANKS.splitAsStream(line.replace('|', ' ')).mapToDouble(Double::parseDouble).toArray();
        parts.get(parts.size() - 1).lines().add(numbers);
      }
    }
  }

  List<Ellipsoid> ellipsoids(String kind) {
    return parts(kind).stream()
        .flatMap(part -> part.lines().stream())
        .map(n -> new Ellipsoid(new Vec3(n[0], n[1], n[2]), new Vec3(n[3], n[4], n[5])))
        .toList();
  }

  List<Sheet> sheets(String kind) {
    return parts(kind).stream().flatMap(part -> sides(part).stream()).toList();
  }

  List<Tract> tracts() {
    List<Tract> tracts = new ArrayList<>();
    for (Part part : parts("tract")) {
      double coherence = Double.parseDouble(part.heading().get(1));
      sides(part).forEach(sheet -> tracts.add(new Tract(sheet, coherence)));
    }
    return tracts;
  }

  private List<Part> parts(String kind) {
    return parts.stream().filter(part -> part.heading().get(0).equals(kind)).toList();
  }

  private static List<Sheet> sides(Part part) {
    List<Sheet> sheets = new ArrayList<>();
    if (!part.heading().contains("left")) {
      sheets.add(new Sheet(part.lines().stream().map(line -> curve(line, 1)).toList()));
    }
    if (!part.heading().contains("right")) {
      sheets.add(new Sheet(part.lines().stream().map(line -> curve(line, -1)).toList()));
    }
    return sheets;
  }

  private static List<Sheet.Ball> curve(double[] numbers, int side) {
    List<Sheet.Ball> balls = new ArrayList<>();
    for (int at = 0; at < numbers.length; at += 4) {
      double[] n = Arrays.copyOfRange(numbers, at, at + 4);
      double x = side * n[0];
      balls.add(new Sheet.Ball(new Vec3(x, n[1] + TORQUE * x, n[2]), n[3]));
    }
    return balls;
  }

  private static String text() {
    try (InputStream text = Atlas.class.getResourceAsStream("atlas.txt")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
