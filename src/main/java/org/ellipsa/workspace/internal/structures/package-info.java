/** Named regions and bundles, and their mirror images in the head's midsagittal plane. */
@NullMarked
package org.ellipsa.workspace.internal.structures;

import org.jspecify.annotations.NullMarked;
