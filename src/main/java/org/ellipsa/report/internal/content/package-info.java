/** What a report says of a scan or a workspace. */
@NullMarked
package org.ellipsa.report.internal.content;

import org.jspecify.annotations.NullMarked;
