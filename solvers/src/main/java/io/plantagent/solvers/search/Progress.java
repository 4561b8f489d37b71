package io.plantagent.solvers.search;

import java.util.OptionalDouble;

/**
 * How far a run has come.
 *
 * @param planned about how many evaluations the run will take; never fewer than it has used
 * @param best the best feasible first objective so far
 */
public record Progress(long evaluations, long planned, OptionalDouble best) {}
