/**
 * Works out what six planes mean. The header is a prior and the data are the judge: positive
 * tensors tell the order, fibres that continue tell the frame, and the size of diffusivities tells
 * the unit. {@link org.ellipsa.scan.internal.detect.Interpreter} joins the verdicts.
 */
@NullMarked
package org.ellipsa.scan.internal.detect;

import org.jspecify.annotations.NullMarked;
