/**
 * The one path from a file to filtered tensors: read, correct, fit, filter, evaluate. The commands,
 * studies and the window all take it, so they give the same result. Start at {@link
 * org.ellipsa.pipeline.Pipeline}.
 */
@NullMarked
package org.ellipsa.pipeline;

import org.jspecify.annotations.NullMarked;
