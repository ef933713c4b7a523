/**
 * What a study remembers between runs: each scan's outcome, measures and pictures, in a hidden
 * folder beside the results.
 */
@NullMarked
package org.ellipsa.study.internal.records;

import org.jspecify.annotations.NullMarked;
