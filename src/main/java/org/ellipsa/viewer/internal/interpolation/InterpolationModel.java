package org.ellipsa.viewer.internal.interpolation;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.ellipsa.render.SliceView;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** The two voxels that the user picked, and how far the slider is from the first to the second. */
final class InterpolationModel {
  private final ObjectProperty<@Nullable TensorPair> pair = new SimpleObjectProperty<>();
  private final BooleanProperty picksSecond = new SimpleBooleanProperty();
  private final DoubleProperty position = new SimpleDoubleProperty(0.5);

  /** Null while nothing is shown. */
  ReadOnlyObjectProperty<@Nullable TensorPair> pair() {
    return pair;
  }

  /** Whether the next click moves the second voxel. */
  ReadOnlyBooleanProperty picksSecond() {
    return picksSecond;
  }

  /** From 0 to 1. */
  DoubleProperty position() {
    return position;
  }

  /** Begins with an example from the slice in view, and says whether that slice has one. */
  boolean start(TensorField field, SliceView view) {
    pair.set(TensorPair.example(field, view).orElse(null));
    picksSecond.set(false);
    position.set(0.5);
    return pair.get() != null;
  }

  void stop() {
    pair.set(null);
  }

  /** Moves the first voxel and the second in turn. Says whether the voxel has a tensor. */
  boolean pick(int voxel, SliceView view) {
    TensorPair now = pair.get();
    if (now == null || !now.field().foreground().contains(voxel)) {
      return false;
    }
    boolean second = picksSecond.get();
    int a = second ? now.first() : voxel;
    int b = second ? voxel : now.second();
    pair.set(new TensorPair(now.field(), a, b, TensorPair.axes(view)));
    picksSecond.set(!second);
    return true;
  }

  /** Keeps the voxels when the scan is read or corrected anew, if they still have tensors. */
  void follow(TensorField field) {
    TensorPair now = pair.get();
    boolean kept =
        now != null
            && field.grid().matches(now.field().grid())
            && field.foreground().contains(now.first())
            && field.foreground().contains(now.second());
    pair.set(
        now != null && kept ? new TensorPair(field, now.first(), now.second(), now.slice()) : null);
  }
}
