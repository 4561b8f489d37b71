package io.plantagent.solvers.search;

/** A point of a convergence curve: the best feasible objective after so many evaluations. */
public record Improvement(long evaluations, double objective) {}
