package org.ellipsa.viewer.internal.controls;

import org.ellipsa.filter.Parameter;

/** How a slider's position, from 0 to 1, maps to a value. */
public record SliderScale(double low, double high, Spacing spacing) {
  /** How values are spread along the track. */
  public enum Spacing {
    LINEAR,
    LOGARITHMIC,
    WHOLE
  }

  private static final int KEY_STEPS = 50;

  public static SliderScale linear(double low, double high) {
    return new SliderScale(low, high, Spacing.LINEAR);
  }

  /** The scale for a parameter that is a number. */
  public static SliderScale of(Parameter parameter) {
    Spacing spacing =
        switch (parameter.kind()) {
          case COUNT, CHOICE -> Spacing.WHOLE;
          case NUMBER -> Spacing.LINEAR;
          case SCALE -> Spacing.LOGARITHMIC;
        };
    return new SliderScale(parameter.useful().min(), parameter.useful().max(), spacing);
  }

  /** The value at a position, rounded to what the window shows, so that it can be typed again. */
  double valueAt(double position) {
    double value =
        switch (spacing) {
          case LINEAR -> Math.rint(perUnit() * (low + position * (high - low))) / perUnit();
          case LOGARITHMIC -> Numbers.rounded(low * Math.pow(high / low, position));
          case WHOLE -> Math.rint(low + position * (high - low));
        };
    return Numbers.clamp(value, low, high);
  }

  double positionOf(double value) {
    double position =
        spacing == Spacing.LOGARITHMIC
            ? Math.log(value / low) / Math.log(high / low)
            : (value - low) / (high - low);
    return Double.isNaN(position) ? 0 : Numbers.clamp(position, 0, 1);
  }

  /** How far an arrow key moves the slider. */
  double keyStep() {
    return spacing == Spacing.WHOLE ? 1 / Math.max(1, high - low) : 1.0 / KEY_STEPS;
  }

  /** A power of ten that cuts the track into 100 to 1,000 round values. */
  private double perUnit() {
    return Math.pow(10, Math.ceil(Math.log10(100 / (high - low))));
  }
}
