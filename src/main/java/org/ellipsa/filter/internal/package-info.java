/** The kinds of notice that filters give. The packages below hold the filters' working parts. */
@NullMarked
package org.ellipsa.filter.internal;

import org.jspecify.annotations.NullMarked;
