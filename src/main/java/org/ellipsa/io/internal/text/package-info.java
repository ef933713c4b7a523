/**
 * Small text files, their names and checksums, and the sentences that say what is wrong with a
 * file. Text is read as editors and spreadsheets save it, whatever its encoding, separators and
 * comments.
 */
@NullMarked
package org.ellipsa.io.internal.text;

import org.jspecify.annotations.NullMarked;
