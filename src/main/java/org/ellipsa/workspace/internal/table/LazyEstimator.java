package org.ellipsa.workspace.internal.table;

import java.util.Optional;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.jspecify.annotations.Nullable;

/** A scan's estimator, made when it is first needed. Any thread may use it. */
public final class LazyEstimator {
  private final Result fit;
  private volatile @Nullable Notice obstacle;
  private @Nullable RegionEstimator estimator;

  /** Any result of the scan serves: no filter plays a part. */
  public LazyEstimator(Result result) {
    fit = result.original();
  }

  public boolean isFor(Result result) {
    return fit.equals(result.original());
  }

  /** Empty if the scan can have no estimates. */
  public synchronized Optional<RegionEstimator> get() {
    if (obstacle == null && estimator == null) {
      obstacle = RegionEstimator.whyNot(fit).orElse(null);
      estimator = obstacle == null ? RegionEstimator.of(fit) : null;
    }
    return Optional.ofNullable(estimator);
  }

  /** Why there are no estimates; empty if there are, or until {@link #get} has been called. */
  public Optional<Notice> whyNot() {
    return Optional.ofNullable(obstacle);
  }
}
