package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.BindingLimit;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds the ORP setting that meets the target with the least zinc dust. */
public final class CobaltSolver {
  private static final String EXACT = "exact";

  /** An answer within this share of the bound is proved. */
  private static final double PROOF_GAP = 1e-7;

  /** The bound is lowered by this share, which is far more than its rounding. */
  private static final double BOUND_MARGIN = 1e-11;

  private final CobaltProblem problem;
  private final ReactorTrain train;
  private final String solver;

  private CobaltSolver(CobaltProblem problem, String solver) {
    this.problem = problem;
    this.train = new ReactorTrain(problem);
    this.solver = solver;
  }

  /**
   * The exact method, which is {@code auto} for cobalt. It needs no seed and no warm start. Cut
   * short, it gives the best setting so far as feasible, with a bound that still holds.
   */
  public static CobaltSolution exact(CobaltProblem problem, SearchOptions options) {
    CobaltSolver solver = new CobaltSolver(problem, EXACT);
    return solver.withoutAnswer().orElseGet(() -> solver.prove(options));
  }

  /**
   * A named algorithm's answer, with the exact one as its bound. The warm start is in mV, of either
   * sign. The bound takes no part of the budget and ignores the deadline: its own work is bounded.
   */
  public static CobaltSolution search(
      CobaltProblem problem, Algorithm algorithm, SearchOptions options) {
    if (!algorithm.objectives().contains(1)) {
      throw new IllegalArgumentException(
          algorithm.name() + " needs two objectives, and cobalt has one: choose auto or cafoabm");
    }
    CobaltSolver solver = new CobaltSolver(problem, algorithm.name());
    return solver.withoutAnswer().orElseGet(() -> solver.run(algorithm, options));
  }

  private Optional<CobaltSolution> withoutAnswer() {
    List<Double> strongest = problem.strongest();
    Prediction prediction = problem.predict(strongest);
    if (!train.computable() || !Double.isFinite(prediction.zincKgPerM3() * flow())) {
      return Optional.of(
          noAnswer(
              Status.REFUSED,
              "The model overflows within the ORP ranges: check the units of the ORP,"
                  + " orpSensitivity and utilisationDecay."));
    }
    if (problem.meetsTarget(strongest)) {
      return Optional.empty();
    }
    return Optional.of(
        noAnswer(
            Status.INFEASIBLE,
            String.format(
                Locale.ROOT,
                "No allowed ORP meets the target of %.4g mg/L: the strongest setting leaves %.4g"
                    + " mg/L.",
                target(),
                prediction.outletMgPerL())));
  }

  private CobaltSolution prove(SearchOptions options) {
    OrpBranchAndBound exact = new OrpBranchAndBound(train, options);
    return answer(exact.bestMv(), exact.bound(), exact.sweeps(), List.of());
  }

  private CobaltSolution run(Algorithm algorithm, SearchOptions options) {
    List<Double> start = options.warmStart().stream().map(Math::abs).toList();
    OrpSearchEncoding encoding = new OrpSearchEncoding(train);
    Outcome outcome = algorithm.solve(encoding.problem(inlet()), options.withWarmStart(start));
    double bound = new OrpBranchAndBound(train, SearchOptions.seeded(0)).bound();
    return answer(
        encoding.setting(outcome.best().point()), bound, outcome.evaluations(), outcome.curve());
  }

  private CobaltSolution answer(
      double[] mv, double unitBound, long evaluations, List<Improvement> curve) {
    List<Double> orp = onTheSafeSide(mv);
    Prediction prediction = problem.predict(orp);
    double zinc = prediction.zincKgPerM3();
    double bound = Math.min(zinc, unitBound * inlet() * (1 - BOUND_MARGIN));
    boolean proved = solver.equals(EXACT) && zinc - bound <= PROOF_GAP * zinc;
    String verdict =
        proved
            ? "the least possible"
            : String.format(Locale.ROOT, "and no setting can use less than %.4g", bound);
    return new CobaltSolution(
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        orp,
        prediction,
        OptionalDouble.of(bound),
        binding(orp, prediction),
        String.format(
            Locale.ROOT,
            "The outlet is %.4g mg/L against a target of %.4g, with %.4g kg/m3 of zinc dust, %s.",
            prediction.outletMgPerL(),
            target(),
            zinc,
            verdict),
        solver,
        evaluations,
        curve);
  }

  private CobaltSolution noAnswer(Status status, String reason) {
    List<Double> orp = problem.strongest();
    Prediction prediction = problem.predict(orp);
    return new CobaltSolution(
        status,
        orp,
        prediction,
        OptionalDouble.empty(),
        binding(orp, prediction),
        reason,
        solver,
        1,
        List.of());
  }

  /**
   * Strengthens a setting by the hair that rounding may have cost it, until the plain formula
   * agrees that it meets the target. Reactors on their weakest limit stay there if they can.
   */
  private List<Double> onTheSafeSide(double[] mv) {
    for (double share = 0; share < 1; share = Math.max(0x1p-52, 2 * share)) {
      double[] moved = mv.clone();
      for (int i = 0; i < mv.length; i++) {
        ReactorResponse stage = train.stage(i);
        if (mv[i] > stage.weakestMv || share > 0x1p-40) {
          moved[i] += share * (stage.strongestMv - mv[i]);
        }
      }
      if (problem.meetsTarget(problem.signed(moved))) {
        return problem.signed(moved);
      }
    }
    return problem.strongest();
  }

  private List<BindingLimit> binding(List<Double> orp, Prediction prediction) {
    List<BindingLimit> limits = new ArrayList<>();
    for (int i = 0; i < orp.size(); i++) {
      BindingLimit.ofRange("orp." + (i + 1), problem.orpMv().get(i), orp.get(i))
          .ifPresent(limits::add);
    }
    if (prediction.outletMgPerL() >= target() * (1 - 1e-6)) {
      limits.add(new BindingLimit("target", BindingLimit.Kind.CONSTRAINT, target()));
    }
    return List.copyOf(limits);
  }

  private double flow() {
    return problem.conditions().flowM3PerHour();
  }

  private double inlet() {
    return problem.conditions().inletMgPerL();
  }

  private double target() {
    return problem.conditions().targetMgPerL();
  }
}
