/** The frame round the panes: menus, toolbar, sidebar, status bar and keys. */
@NullMarked
package org.ellipsa.viewer.internal.window;

import org.jspecify.annotations.NullMarked;
