/**
 * The path of release 1.1.0, kept as adapters. New programs start at {@link org.ellipsa.scan.Scan}.
 */
@NullMarked
package org.ellipsa.pipeline;

import org.jspecify.annotations.NullMarked;
