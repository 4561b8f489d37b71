package io.plantagent.solvers.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * One or two objectives to minimize over a box, under constraints.
 *
 * @param repair changes a point in place before it is evaluated, and must leave it in the box
 */
public record Problem(
    Box box, int objectives, List<Constraint> constraints, Model model, Consumer<double[]> repair) {

  /** Computes a problem's values. A value that is not finite makes the point infeasible. */
  @FunctionalInterface
  public interface Model {
    /**
     * Fills {@code values} with the objectives, then the constraints. Leaves the point as it is.
     */
    void evaluate(double[] point, double[] values);
  }

  public Problem {
    if (objectives < 1 || objectives > 2) {
      throw new IllegalArgumentException("a problem has one or two objectives, not " + objectives);
    }
    constraints = List.copyOf(constraints);
  }

  public Problem(Box box, int objectives, List<Constraint> constraints, Model model) {
    this(box, objectives, constraints, model, point -> {});
  }

  public static Problem minimize(Box box, ToDoubleFunction<double[]> objective) {
    return new Problem(box, 1, List.of(), (x, values) -> values[0] = objective.applyAsDouble(x));
  }

  public static Problem minimize(
      Box box, ToDoubleFunction<double[]> first, ToDoubleFunction<double[]> second) {
    return new Problem(
        box,
        2,
        List.of(),
        (x, values) -> {
          values[0] = first.applyAsDouble(x);
          values[1] = second.applyAsDouble(x);
        });
  }

  /** This problem with one more constraint, on the given value. */
  public Problem subjectTo(Constraint constraint, ToDoubleFunction<double[]> value) {
    int place = objectives + constraints.size();
    List<Constraint> all = new ArrayList<>(constraints);
    all.add(constraint);
    Model extended =
        (x, values) -> {
          model.evaluate(x, values);
          values[place] = value.applyAsDouble(x);
        };
    return new Problem(box, objectives, all, extended, repair);
  }

  public Problem repairedBy(Consumer<double[]> step) {
    return new Problem(box, objectives, constraints, model, step);
  }
}
