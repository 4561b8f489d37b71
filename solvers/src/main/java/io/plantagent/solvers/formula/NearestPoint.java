package io.plantagent.solvers.formula;

import io.plantagent.solvers.auto.AutoAlgorithm;
import io.plantagent.solvers.search.*;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.*;
import java.util.stream.*;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the points on the way to a goal that keep a problem's constraints. Nearness counts the
 * integer variables first, and then the others in shares of the model's own ranges.
 */
public final class NearestPoint {
  private static final int EVALUATIONS = 4000;
  private static final int EVALUATIONS_A_VARIABLE = 1000;

  /** A step that changes an integer variable, between two points that keep the constraints. */
  public record SwitchingStep(Map<String, Double> from, Map<String, Double> to) {}

  private final FormulaModel model;
  private final double[] goal;

  /** {@code goal} has a value for each variable. */
  public NearestPoint(FormulaModel model, Map<String, Double> goal) {
    this.model = model;
    this.goal =
        model.variables().stream()
            .mapToDouble(variable -> Formula.given(variable.name(), goal))
            .toArray();
  }

  /**
   * The nearest point in a problem's ranges, with each constraint allowed to be broken by so much.
   */
  public Optional<Map<String, Double>> within(FormulaProblem problem, double[] allowances) {
    return solve(distanceIn(problem, allowances))
        .map(found -> FormulaSearchEncoding.outputs(problem.model(), found.point()));
  }

  /**
   * The nearest step from a point of {@code before} to a point of {@code after} with other
   * integers.
   *
   * @param steps how far each variable may move in that step; infinite for any distance
   */
  public Optional<SwitchingStep> switching(
      FormulaProblem before, FormulaProblem after, double[] steps) {
    double[] none = new double[model.constraints().size()];
    Problem first = distanceIn(before, none);
    Problem second = distanceIn(after, none);
    int n = goal.length;
    Box box =
        Box.of(Stream.concat(before.ranges().stream(), after.ranges().stream()).toList())
            .withIntegers(i -> (i < n ? first : second).box().isInteger(i % n));
    List<Constraint> constraints = new ArrayList<>(first.constraints());
    constraints.addAll(second.constraints());
    Problem both =
        new Problem(
            box,
            1,
            constraints,
            sideBySide(first, second),
            point -> {
              for (int half = 0; half < 2; half++) {
                double[] part = Arrays.copyOfRange(point, half * n, half * n + n);
                (half == 0 ? first : second).repair().accept(part);
                System.arraycopy(part, 0, point, half * n, n);
              }
            });
    for (int i : IntStream.range(0, n).filter(i -> Double.isFinite(steps[i])).toArray()) {
      both =
          both.subjectTo(
                  Constraint.atMostZero("a step up"), point -> point[n + i] - point[i] - steps[i])
              .subjectTo(
                  Constraint.atMostZero("a step down"),
                  point -> point[i] - point[n + i] - steps[i]);
    }
    return solve(both)
        .filter(
            found ->
                IntStream.range(0, n)
                    .anyMatch(
                        i ->
                            box.isInteger(i) && Math.rint(found.x(i)) != Math.rint(found.x(n + i))))
        .map(
            found ->
                new SwitchingStep(
                    FormulaSearchEncoding.outputs(before.model(), found.point()),
                    FormulaSearchEncoding.outputs(
                        after.model(), Arrays.copyOfRange(found.point(), n, 2 * n))));
  }

  private static Problem.Model sideBySide(Problem first, Problem second) {
    int n = first.box().dimension();
    double[] later = new double[1 + second.constraints().size()];
    return (point, values) -> {
      first.model().evaluate(Arrays.copyOf(point, n), values);
      second.model().evaluate(Arrays.copyOfRange(point, n, 2 * n), later);
      values[0] += later[0];
      System.arraycopy(later, 1, values, 1 + first.constraints().size(), later.length - 1);
    };
  }

  /** The problem with the distance to the goal as its objective, wherever its own is defined. */
  private Problem distanceIn(FormulaProblem problem, double[] allowances) {
    Problem own = FormulaSearchEncoding.of(problem, allowances);
    double[] widths =
        model.variables().stream().mapToDouble(variable -> variable.range().width()).toArray();
    double[] all = new double[own.objectives() + own.constraints().size()];
    Problem.Model distance =
        (point, values) -> {
          own.model().evaluate(point, all);
          System.arraycopy(all, own.objectives(), values, 1, own.constraints().size());
          values[0] =
              Double.isFinite(all[0]) && Double.isFinite(all[own.objectives() - 1])
                  ? 0
                  : Double.NaN;
          for (int i = 0; i < goal.length; i++) {
            double value = own.box().isInteger(i) ? FormulaOperation.round(point[i]) : point[i];
            if (model.variables().get(i).integer()) {
              values[0] += 2 * goal.length * Math.abs(value - goal[i]);
            } else if (widths[i] > 0) {
              values[0] += Math.pow((value - goal[i]) / widths[i], 2);
            }
          }
        };
    return new Problem(own.box(), 1, own.constraints(), distance, own.repair());
  }

  private Optional<Candidate> solve(Problem problem) {
    int size = problem.box().dimension();
    List<Double> start = IntStream.range(0, size).mapToObj(i -> goal[i % goal.length]).toList();
    return Optional.of(
            AutoAlgorithm.ALGORITHM
                .with("evaluations", EVALUATIONS + EVALUATIONS_A_VARIABLE * size)
                .solve(problem, SearchOptions.seeded(1).withWarmStart(start))
                .best())
        .filter(Candidate::feasible);
  }
}
