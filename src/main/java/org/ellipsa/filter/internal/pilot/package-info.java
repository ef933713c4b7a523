/**
 * The first stage of the guided filter. It sorts patches into classes, learns each class's noise
 * and principal components, shrinks the patches on those, and averages them.
 */
@NullMarked
package org.ellipsa.filter.internal.pilot;

import org.jspecify.annotations.NullMarked;
