package org.ellipsa.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A method and the values chosen for it. Immutable. A parameter without a value is automatic:
 * {@link Denoiser#resolve} works it out from the volume.
 */
public final class Settings {
  private static final MathContext DIGITS = new MathContext(4);

  private final Method method;
  private final Map<Parameter, Object> values;

  private Settings(Method method, Map<Parameter, Object> values) {
    this.method = method;
    this.values = values;
  }

  /** A method with every parameter automatic. */
  public static Settings of(Method method) {
    return new Settings(method, Map.of());
  }

  public Method method() {
    return method;
  }

  /**
   * These settings with one value, given as a number or as text.
   *
   * @throws SettingsException if the method has no such parameter or the value does not suit it
   */
  public Settings with(String name, Object value) {
    Parameter parameter = parameter(name);
    Map<Parameter, Object> changed = new HashMap<>(values);
    changed.put(parameter, parameter.valueOf(value));
    return new Settings(method, changed);
  }

  /** As {@link #with(String, Object)}. */
  public Settings with(Parameter parameter, Object value) {
    return with(parameter.name(), value);
  }

  /** These settings with a parameter automatic again. */
  public Settings without(Parameter parameter) {
    Map<Parameter, Object> changed = new HashMap<>(values);
    changed.remove(parameter);
    return new Settings(method, changed);
  }

  /** The chosen value, of the type that {@link Parameter#kind} names; empty if automatic. */
  public Optional<Object> get(Parameter parameter) {
    return Optional.ofNullable(values.get(parameter));
  }

  /** The chosen values by name, in the method's order. */
  public Map<String, Object> asMap() {
    Map<String, Object> named = new LinkedHashMap<>();
    for (Parameter parameter : method.parameters()) {
      Object value = values.get(parameter);
      if (value != null) {
        named.put(parameter.name(), value);
      }
    }
    return Collections.unmodifiableMap(named);
  }

  /** The command line's options that give these settings, such as {@code --method split}. */
  public List<String> words() {
    List<String> words = new ArrayList<>(List.of("--method", method.name()));
    asMap().forEach((name, value) -> words.addAll(List.of("--" + name, Parameter.format(value))));
    return List.copyOf(words);
  }

  /**
   * The chosen values for people to read, to four digits, such as "iterations 3, kappa 0.46"; or
   * "Automatic settings".
   */
  public String summary() {
    return summary(Parameter::name);
  }

  /** As {@link #summary()}, with other names for the parameters, such as their labels. */
  public String summary(Function<Parameter, String> naming) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("Automatic settings");
    for (Parameter parameter : method.parameters()) {
      get(parameter).ifPresent(value -> text.add(naming.apply(parameter) + " " + brief(value)));
    }
    return text.toString();
  }

  /** The method and its {@link #summary()}, such as "guided (strength 1)", or the method alone. */
  public String describe() {
    return values.isEmpty() ? method.name() : method.name() + " (" + summary() + ")";
  }

  private static String brief(Object value) {
    return Parameter.format(
        value instanceof Double number ? new BigDecimal(number, DIGITS).doubleValue() : value);
  }

  /** Sets a parameter unless the user has. */
  Settings withDefault(Parameter parameter, Object value) {
    return values.containsKey(parameter) ? this : with(parameter, value);
  }

  /** A number of resolved settings. */
  double number(Parameter parameter) {
    return ((Number) get(parameter).orElseThrow()).doubleValue();
  }

  /** A choice, or its default. */
  String choice(Parameter parameter) {
    return get(parameter).orElse(parameter.choices().get(0)).toString();
  }

  private Parameter parameter(String name) {
    for (Parameter parameter : method.parameters()) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    String known =
        method.parameters().stream().map(Parameter::name).collect(Collectors.joining(", "));
    throw new SettingsException(
        "The method "
            + method
            + " has no setting '"
            + name
            + "': choose another method, or one of "
            + known
            + ".");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that
        && method.equals(that.method)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * method.hashCode() + values.hashCode();
  }

  @Override
  public String toString() {
    return method + " " + asMap();
  }
}
