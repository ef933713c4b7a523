package org.ellipsa.viewer.internal.feature;

/** The menus, from left to right. */
public enum MenuName {
  FILE("_File"),
  EDIT("_Edit"),
  FILTER("Fi_lter"),
  VIEW("_View"),
  REGION("_Region"),
  HELP("_Help");

  private final String label;

  MenuName(String label) {
    this.label = label;
  }

  /** With an underscore before the letter that opens the menu. */
  public String label() {
    return label;
  }
}
