package org.ellipsa.viewer.internal.feature;

import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;

/**
 * What the window offers a feature. Features are installed before the first picture, so one builds
 * no view and starts no work until the user asks for it.
 */
public interface FeatureHost {
  ViewerModel model();

  /** Adds a group of items to a menu, and their keys to the shortcut sheet. */
  void addToMenu(MenuName menu, WindowAction... group);

  /** Adds a small button to the toolbar, which has room for very few. */
  void addToToolbar(Node button);

  /** Adds a small button to the toolbar, next to those of the planes. */
  void addBesidePlanes(Node button);

  /**
   * Adds a page to the sidebar. It has no tab until it is shown.
   *
   * @param content called once, when the page is first shown
   */
  SidebarPage addPage(String title, String help, Supplier<Node> content);

  /** Adds a page that always has a tab, before the Scan page. */
  SidebarPage addFixedPage(String title, String help, Supplier<Node> content);

  /**
   * Puts a drawer under the panes while a condition holds.
   *
   * @param view called once, when it is first shown; it gets its preferred height
   */
  void addUnderPanes(ObservableValue<Boolean> shown, Supplier<Node> view);

  /** Adds a small control under the settings of the Filter page. */
  void addToFilterPage(Node control);

  /** Adds a small control under the switch for corrections on the Scan page. */
  void addToScanPage(Supplier<Node> control);

  /**
   * Puts a view in the place of the panes and their legend while a condition holds.
   *
   * @param view called once, when it is first shown
   */
  void coverPanes(ObservableValue<Boolean> shown, Supplier<Node> view);

  /** Adds a stylesheet that lies beside a class. */
  void addStylesheet(Class<?> owner, String name);
}
