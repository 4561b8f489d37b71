package io.plantagent.agent.kind;

import io.plantagent.config.yaml.Range;

/**
 * The values that one step can give an output, in our units.
 *
 * @param nearest the one that is nearest to the planned step
 * @param reach from the lowest to the highest. An end is off the grid where the output may stay at
 *     such a value
 * @param origin one point of the grid
 * @param size the distance between points; 0 for a tag that holds any value
 */
public record OutputGrid(double nearest, Range reach, double origin, double size) {}
