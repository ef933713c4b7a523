package org.ellipsa.viewer.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.jspecify.annotations.Nullable;

/** The sidebar's pages: which there are, which have a tab, and which is in front. */
final class Pages {
  private final List<Page> fixed = new ArrayList<>();
  private final ObservableList<Page> opened = FXCollections.observableArrayList();
  private final ReadOnlyObjectWrapper<@Nullable Page> front = new ReadOnlyObjectWrapper<>();

  /** A page whose content is built when first shown, which keeps it out of the window's start. */
  final class Page implements SidebarPage {
    private final String title;
    private final String help;
    private final Supplier<Node> content;
    private final ReadOnlyBooleanWrapper open = new ReadOnlyBooleanWrapper();
    private final BooleanExpression inFront = front.isEqualTo(this);

    private Page(String title, String help, Supplier<Node> content) {
      this.title = title;
      this.help = help;
      this.content = content;
    }

    String title() {
      return title;
    }

    String help() {
      return help;
    }

    Node build() {
      return content.get();
    }

    @Override
    public void show() {
      if (!open.get() && !fixed.contains(this)) {
        opened.add(this);
      }
      open.set(true);
      front.set(this);
    }

    @Override
    public void close() {
      if (inFront.get()) {
        fixed.get(0).show();
      }
      opened.remove(this);
      open.set(false);
    }

    @Override
    public ReadOnlyBooleanProperty isOpen() {
      return open.getReadOnlyProperty();
    }

    @Override
    public BooleanExpression isInFront() {
      return inFront;
    }
  }

  /** Adds a page that always has a tab. The first is in front at the start. */
  Page addFixed(String title, String help, Supplier<Node> content) {
    Page page = new Page(title, help, content);
    fixed.add(page);
    fixed.get(0).show();
    return page;
  }

  /** As {@link #addFixed}, but before the last. */
  Page insertFixed(String title, String help, Supplier<Node> content) {
    Page page = new Page(title, help, content);
    fixed.add(fixed.size() - 1, page);
    return page;
  }

  /** Adds a page that has a tab only from when it is shown until it is closed. */
  Page addOptional(String title, String help, Supplier<Node> content) {
    return new Page(title, help, content);
  }

  List<Page> fixed() {
    return List.copyOf(fixed);
  }

  /** The optional pages that have a tab, in the order of their opening. */
  ObservableList<Page> opened() {
    return opened;
  }

  ReadOnlyObjectProperty<@Nullable Page> front() {
    return front.getReadOnlyProperty();
  }
}
