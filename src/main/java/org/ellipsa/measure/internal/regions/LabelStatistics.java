package org.ellipsa.measure.internal.regions;

import org.ellipsa.measure.RegionStatistics;

/**
 * One label of one field.
 *
 * @param name empty unless a look-up table gives one
 */
public record LabelStatistics(int label, String name, RegionStatistics statistics) {}
