/**
 * A scanner's folder. The program dcm2niix converts it into a temporary folder, and its diffusion
 * series are told from the rest by their gradient tables. Of the headers, only geometry, gradients
 * and the phase-encoding axis go further, so that no result can name the patient.
 */
@NullMarked
package org.ellipsa.io.internal.dicom;

import org.jspecify.annotations.NullMarked;
