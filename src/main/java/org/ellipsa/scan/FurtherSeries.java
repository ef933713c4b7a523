package org.ellipsa.scan;

/**
 * A series that a scan has beside its first.
 *
 * @param source its path, or its number in the DICOM folder, as a {@link ScanRequest} takes it
 * @param fitted whether its images join the fit; if not, they only measure distortion
 * @param name what results call it; it names no patient
 * @param checksum of its images, as for the first series
 */
public record FurtherSeries(String source, boolean fitted, String name, String checksum) {}
