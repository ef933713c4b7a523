package org.ellipsa.render.internal.glyphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.space.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolidTest {
  private static final int SIZE = 120;
  private static final int GREY = 0xFFC0C0C0;

  @Test
  void edgesAreAntiAliasedSoThatTheCoverIsTheTrueArea() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      GlyphBody body = randomBody(random, 12);
      double area =
          Math.PI
              * Math.sqrt(body.moment(0, 0) * body.moment(1, 1) - Math.pow(body.moment(0, 1), 2));
      for (Solid solid :
          new Solid[] {new Ellipsoid(body, GREY), new Superquadric(body, 1, 1, GREY)}) {
        int[] alphas = Arrays.stream(paint(solid)).map(colour -> colour >>> 24).toArray();

        assertThat(Arrays.stream(alphas).sum() / 255.0).isCloseTo(area, withinPercentage(4));
        assertThat(Arrays.stream(alphas).distinct().count()).isGreaterThan(10);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,0.25", "0.5,0.25", "0.25,0.125"})
  void aSuperquadricMatchesAMarchThroughItsEquation(double section, double profile) {
    Random random = new Random(2);
    for (int trial = 0; trial < 4; trial++) {
      GlyphBody body = randomBody(random, 36);
      int[] pixels = paint(new Superquadric(body, section, profile, GREY));
      int hits = 0;
      int wrongCover = 0;
      double shadeError = 0;
      for (int at = 0; at < pixels.length; at += 13) {
        int row = at / SIZE;
        Vec3 point = new Vec3(at % SIZE + 0.5 - SIZE / 2.0, row + 0.5 - SIZE / 2.0, 60);
        while (point.z() > -60 && level(body, section, profile, point) > 1) {
          point = point.with(2, point.z() - 0.25);
        }
        boolean hit = point.z() > -60;
        int alpha = pixels[at] >>> 24;
        wrongCover += alpha == (hit ? 0 : 255) ? 1 : 0;
        if (hit && alpha == 255) {
          float[] normal = new float[3];
          for (int axis = 0; axis < 3; axis++) {
            Vec3 near = point.with(axis, point.get(axis) + 1e-3);
            normal[axis] =
                (float)
                    (level(body, section, profile, near) - level(body, section, profile, point));
          }
          int expected = Lighting.shade(GREY, normal[0], normal[1], normal[2]);
          shadeError += Math.abs((pixels[at] & 255) - (expected & 255));
          hits++;
        }
      }
      assertThat(hits).isGreaterThan(30);
      assertThat(wrongCover).isZero();
      assertThat(shadeError / hits).isLessThan(2);
    }
  }

  /** Barr's inside-outside function, which is 1 on the surface. */
  private static double level(GlyphBody body, double section, double profile, Vec3 point) {
    double a = Math.abs(body.a().dot(point)) / body.radiusA();
    double b = Math.abs(body.b().dot(point)) / body.radiusB();
    double c = Math.abs(body.c().dot(point)) / body.radiusC();
    if (a > 1.1 || b > 1.1 || c > 1.1) {
      return 2;
    }
    return Math.pow(Math.pow(b, 2 / section) + Math.pow(c, 2 / section), section / profile)
        + Math.pow(a, 2 / profile);
  }

  private static int[] paint(Solid solid) {
    int[] pixels = new int[SIZE * SIZE];
    solid.paint(Canvas.of(pixels, SIZE, SIZE), SIZE / 2.0, SIZE / 2.0, 1);
    return pixels;
  }

  private static GlyphBody randomBody(Random random, double length) {
    Vec3 a = Vec3.of(random.doubles(3, -1, 1).toArray()).unit();
    Vec3 b = a.cross(Vec3.of(random.doubles(3, -1, 1).toArray())).unit();
    return new GlyphBody(
            a, b, a.cross(b), 1, random.nextDouble(0.4, 1), random.nextDouble(0.25, 0.4))
        .scaled(length);
  }
}
