/** What the user is told about a scan, in a form that programs can read. */
@NullMarked
package org.ellipsa.notice;

import org.jspecify.annotations.NullMarked;
