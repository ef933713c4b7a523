package org.ellipsa.filter.internal.kernel;

import java.util.function.IntConsumer;

/** A way to run one formula. All engines give the same bits. */
interface Engine {
  /** Makes one thread's scratch space. The consumer then computes the tiles that it is given. */
  IntConsumer start(Sweep sweep, float[][] outputs);
}
