/**
 * What the window asks of the user and tells them, behind an interface, so that the models are
 * tested with scripted answers.
 */
@NullMarked
package org.ellipsa.viewer.internal.dialogs;

import org.jspecify.annotations.NullMarked;
