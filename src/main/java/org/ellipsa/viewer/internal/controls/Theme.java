package org.ellipsa.viewer.internal.controls;

import static java.nio.charset.StandardCharsets.UTF_8;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.image.Image;
import javafx.scene.text.Font;

/** The colours of the window. Pictures are on black in both, as radiologists read them. */
public enum Theme {
  DARK,
  LIGHT;

  /** Preferred to the default of a bare system, which is a fifth wider. */
  private static final List<String> LINUX_FONTS = List.of("Inter", "Noto Sans", "Liberation Sans");

  /** Ellipsa's own rules, which build on either theme. */
  public static List<String> stylesheets() {
    List<String> sheets = new ArrayList<>(List.of(resource("viewer.css")));
    if (System.getProperty("os.name", "").startsWith("Linux")) {
      LINUX_FONTS.stream()
          .filter(Font.getFamilies()::contains)
          .findFirst()
          .map(family -> ".root { -fx-font-family: '" + family + "'; }")
          .ifPresent(
              rule ->
                  sheets.add(
                      "data:text/css;base64,"
                          + Base64.getEncoder().encodeToString(rule.getBytes(UTF_8))));
    }
    return sheets;
  }

  public static Image icon() {
    return new Image(resource("icon.png"));
  }

  public Theme other() {
    return this == DARK ? LIGHT : DARK;
  }

  public void apply() {
    // The precompiled form loads several times faster than the text.
    Application.setUserAgentStylesheet(
        (this == DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
  }

  private static String resource(String name) {
    return Objects.requireNonNull(Theme.class.getResource(name)).toExternalForm();
  }
}
