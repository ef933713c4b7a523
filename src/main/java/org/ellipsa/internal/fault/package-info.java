/**
 * What every layer does with a failure that it did not expect: one sentence for the user, and the
 * stack trace in a log.
 */
@NullMarked
package org.ellipsa.internal.fault;

import org.jspecify.annotations.NullMarked;
