package io.plantagent.solvers.caster;

/**
 * How a running shop's plan gives and takes, in minutes.
 *
 * @param tolerance a delay too short to count, which a caster bridges by slowing down
 * @param margin how early the heats of a cast not yet begun are to reach their caster
 * @param changeCost the makespan that moving one heat must save
 */
public record Leeway(double tolerance, double margin, double changeCost) {}
