package io.plantagent.solvers.sinter;

/**
 * One feeder in a move, in t/h. It may go to any rate from {@code least} to {@code most}, or to
 * zero if it {@code mayStop}.
 */
public record FeederMove(double from, double goal, double least, double most, boolean mayStop) {}
