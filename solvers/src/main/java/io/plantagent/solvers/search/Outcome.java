package io.plantagent.solvers.search;

import java.util.List;

/**
 * What a run found.
 *
 * @param best the best feasible point seen, or failing that the least infeasible
 * @param front with two objectives, feasible points that none of the others beats on both, by
 *     rising first objective; otherwise empty
 * @param optima each distinct best point, from an algorithm that looks for several; otherwise empty
 * @param curve at most 200 points
 */
public record Outcome(
    Candidate best,
    List<Candidate> front,
    List<Candidate> optima,
    List<Improvement> curve,
    long evaluations) {}
