/** The workspace's file: its model, its JSON, and the inputs that it names. */
@NullMarked
package org.ellipsa.workspace.internal.file;

import org.jspecify.annotations.NullMarked;
