/**
 * Finds the scans among a study's files, each scan's own mask, and the place of its result.
 *
 * <p>May use {@code study.internal.records}.
 */
@NullMarked
package org.ellipsa.study.internal.discovery;

import org.jspecify.annotations.NullMarked;
