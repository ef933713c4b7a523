/**
 * Finds a study's candidates and says what each is. {@code FolderWalk} gathers the files, {@code
 * DicomTree} groups those of a scanner, {@code ImageClassifier} judges each image, and {@code
 * Discovery} settles what hangs on its neighbours. {@code OutputPaths} gives each scan its result,
 * {@code Inventory} adds the series of DICOM folders, and {@code Companions} finds a scan's own
 * mask or labels.
 */
@NullMarked
package org.ellipsa.study.internal.discovery;

import org.jspecify.annotations.NullMarked;
