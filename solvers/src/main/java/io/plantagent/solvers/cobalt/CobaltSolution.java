package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.BindingLimit;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Status;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A solver's answer. When it is optimal or feasible, the predicted outlet is at most the target.
 *
 * @param orpMv signed as the ranges are; the strongest setting when infeasible or refused
 * @param prediction the model's view of that setting; not all finite when refused
 * @param boundKgPerM3 no setting that meets the target uses less zinc than this
 * @param binding ranges named {@code orp.N}, and the constraint {@code target}
 * @param reason one sentence for an operator
 * @param solver {@code exact}, or the algorithm's name
 * @param curve a named algorithm's convergence; empty for the exact method
 */
public record CobaltSolution(
    Status status,
    List<Double> orpMv,
    Prediction prediction,
    OptionalDouble boundKgPerM3,
    List<BindingLimit> binding,
    String reason,
    String solver,
    long evaluations,
    List<Improvement> curve) {}
