package io.plantagent.solvers.caster;

/** One machine of one stage, both counted from 0. */
public record Machine(int stage, int index) {}
