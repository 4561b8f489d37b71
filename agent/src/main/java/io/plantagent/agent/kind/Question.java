package io.plantagent.agent.kind;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Range;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * One problem for a unit.
 *
 * @param limits ranges that narrow the model's own, by output
 * @param stop turns true when the deadline passes or the answer is no longer wanted
 */
public record Question(
    Map<String, Double> inputs,
    Map<String, Range> limits,
    SolverSettings solver,
    BooleanSupplier stop) {

  /** A question whose time limit, if it has one, starts now. */
  public static Question starting(
      Map<String, Double> inputs,
      Map<String, Range> limits,
      SolverSettings solver,
      Clocks clocks,
      BooleanSupplier cancelled) {
    long start = clocks.nanos();
    Duration limit = solver.timeLimit();
    return new Question(
        inputs,
        limits,
        solver,
        () -> cancelled.getAsBoolean() || (limit != null && clocks.passed(start, limit)));
  }

  /** A needed input. */
  public double input(String name) {
    return requireNonNull(inputs.get(name), name);
  }

  /** The part of the model's range for an output that its limits leave. */
  public Range narrow(String output, Range modelRange) {
    return modelRange.overlap(limits.getOrDefault(output, modelRange)).orElseThrow();
  }
}
