package org.ellipsa.viewer.internal.feature;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyBooleanProperty;

/** A page of controls in the sidebar. */
public interface SidebarPage {
  /** Gives the page a tab, if it has none, and brings it to the front. */
  void show();

  /** Takes the page's tab away, as its close button does. */
  void close();

  /** True from {@link #show} until the page is closed. */
  ReadOnlyBooleanProperty isOpen();

  BooleanExpression isInFront();
}
