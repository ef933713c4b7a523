package org.ellipsa.viewer.internal.feature;

import javafx.beans.value.ObservableValue;

/** Ties a sidebar page to the one file that it is about. */
public final class SubjectPage {
  private SubjectPage() {}

  /**
   * Shows a page for each new subject and closes it on null; closing the page drops the subject.
   */
  public static void tie(SidebarPage page, ObservableValue<?> subject, Runnable drop) {
    subject.subscribe(
        (before, now) -> {
          if (now == null) {
            page.close();
          } else {
            page.show();
          }
        });
    page.isOpen()
        .subscribe(
            (before, open) -> {
              if (!open) {
                drop.run();
              }
            });
  }
}
