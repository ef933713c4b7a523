/**
 * A scanner's folder. Its headers are read to sort the files into series and to check that each is
 * whole, in order and of one patient; the program dcm2niix then converts each series into a
 * temporary folder. Names and IDs are kept only as salted hashes, so no result can name a patient.
 */
@NullMarked
package org.ellipsa.io.internal.dicom;

import org.jspecify.annotations.NullMarked;
