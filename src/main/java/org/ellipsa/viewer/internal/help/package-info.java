/** The manual, drawn from its own Markdown, so that it needs neither a network nor a browser. */
@NullMarked
package org.ellipsa.viewer.internal.help;

import org.jspecify.annotations.NullMarked;
