package io.plantagent.simulator.cobalt;

/**
 * What enters the first tank.
 *
 * @param flow m³/h
 * @param cobalt mg/L
 * @param temperature °C
 * @param activity the dust's reactivity against its nominal, which no tag shows
 */
record FeedConditions(double flow, double cobalt, double temperature, double activity) {}
