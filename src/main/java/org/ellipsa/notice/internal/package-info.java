/** Wording that notices share. */
@NullMarked
package org.ellipsa.notice.internal;

import org.jspecify.annotations.NullMarked;
