package io.plantagent.solvers.caster;

/** A heat's time on one machine, in minutes; {@code end} is when it leaves. */
public record Stay(String cast, String heat, Machine machine, double start, double end) {}
