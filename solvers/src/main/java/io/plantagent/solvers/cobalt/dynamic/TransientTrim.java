package io.plantagent.solvers.cobalt.dynamic;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Reactor;
import io.plantagent.solvers.search.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best steady setting takes no account of what the reactors hold now. This finds the small
 * departure from it, held for a while, that keeps the outlet nearest to its aim on the way there.
 */
public final class TransientTrim {
  /** A trim changes no reactor's rate by more than about this logarithm. */
  private static final double MOST = 0.35;

  /** What a trim costs, against the outlet's mean squared error. Both are in logarithms. */
  private static final double RELUCTANCE = 0.01;

  /** As shares of the time that the solution spends in the train. */
  private static final double SHORTEST_HOLD = 0.15;

  private static final double AFTERWARDS = 0.75;

  private static final int HELD_STEPS = 6;
  private static final int STEPS = 18;
  private static final int ROUNDS = 2;
  private static final int SWEEPS = 60;
  private static final double NUDGE = 1e-4;

  /**
   * Where the train stands.
   *
   * @param cells as {@link StateEstimate#cells} gives them
   * @param orpMv on the setpoints' scale: the measured ORP less its offset
   * @param lagHours how slowly the ORP follows its setpoint
   * @param holdHours how long a setting may stand before the next one replaces it
   */
  public record Start(List<Double> cells, List<Double> orpMv, double lagHours, double holdHours) {}

  private final CobaltModel model;
  private final Conditions conditions;
  private final Start start;
  private final double[] steadyMv;
  private final double heldHours;
  private final double laterHours;

  private TransientTrim(CobaltProblem problem, List<Double> steadyMv, Start start) {
    this.model = problem.model();
    this.conditions = problem.conditions();
    this.start = start;
    this.steadyMv = steadyMv.stream().mapToDouble(Math::abs).toArray();
    double residence =
        model.reactors().stream().mapToDouble(Reactor::volumeM3).sum() / conditions.flowM3PerHour();
    this.heldHours = Math.max(start.holdHours, SHORTEST_HOLD * residence);
    this.laterHours = AFTERWARDS * residence;
  }

  /** No trim is longer than this. */
  public static double mostMv(CobaltModel model) {
    return MOST / model.orpSensitivityPerMv();
  }

  /** The setting for now, within the problem's ranges and signed as they are. */
  public static List<Double> of(CobaltProblem problem, List<Double> steadyMv, Start start) {
    TransientTrim trim = new TransientTrim(problem, steadyMv, start);
    double sensitivity = problem.model().orpSensitivityPerMv();
    int count = steadyMv.size();
    double[] low = new double[count];
    double[] high = new double[count];
    for (int i = 0; i < count; i++) {
      Interval range = problem.orpMv().get(i);
      double weakest = Math.min(Math.abs(range.low()), Math.abs(range.high()));
      low[i] = Math.max(-MOST, (weakest - trim.steadyMv[i]) * sensitivity);
      high[i] = Math.min(MOST, (weakest + range.width() - trim.steadyMv[i]) * sensitivity);
    }
    double[] best = new double[count];
    for (int round = 0; round < ROUNDS; round++) {
      trim.improve(best, low, high);
    }
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Interval range = problem.orpMv().get(i);
              double mv = trim.steadyMv[i] + best[i] / sensitivity;
              return Math.max(range.low(), Math.min(range.high(), range.low() < 0 ? -mv : mv));
            })
        .toList();
  }

  /** One Gauss-Newton step within the box, by coordinate descent. */
  private void improve(double[] trim, double[] low, double[] high) {
    double[] errors = errors(trim);
    double[][] slopes = new double[trim.length][];
    for (int i = 0; i < trim.length; i++) {
      double[] nudged = trim.clone();
      nudged[i] += NUDGE;
      double[] slope = errors(nudged);
      Arrays.setAll(slope, step -> (slope[step] - errors[step]) / NUDGE);
      slopes[i] = slope;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < trim.length; i++) {
        double gradient = RELUCTANCE * trim[i];
        double curvature = RELUCTANCE;
        for (int step = 0; step < STEPS; step++) {
          gradient += slopes[i][step] * errors[step];
          curvature += slopes[i][step] * slopes[i][step];
        }
        double moved = Math.max(low[i], Math.min(high[i], trim[i] - gradient / curvature));
        for (int step = 0; step < STEPS; step++) {
          errors[step] += slopes[i][step] * (moved - trim[i]);
        }
        trim[i] = moved;
      }
    }
  }

  /** The logarithm of the outlet over its aim at each step ahead, weighted by the step's length. */
  private double[] errors(double[] trim) {
    double[] cobalt = start.cells.stream().mapToDouble(c -> c).toArray();
    double[] orp = start.orpMv.stream().mapToDouble(mv -> mv).toArray();
    double[] errors = new double[STEPS];
    Double[] mean = new Double[orp.length];
    for (int step = 0; step < STEPS; step++) {
      boolean held = step < HELD_STEPS;
      double hours = held ? heldHours / HELD_STEPS : laterHours / (STEPS - HELD_STEPS);
      FirstOrderLag lag = FirstOrderLag.over(hours, start.lagHours);
      for (int i = 0; i < orp.length; i++) {
        double setpoint = steadyMv[i] + (held ? trim[i] / model.orpSensitivityPerMv() : 0);
        mean[i] = lag.mean(orp[i], setpoint);
        orp[i] = lag.end(orp[i], setpoint);
      }
      OperatingConditions operating =
          new OperatingConditions(
              conditions.flowM3PerHour(), conditions.temperatureC(), List.of(mean));
      cobalt =
          new StirredCellModel(model, operating, 1).after(cobalt, conditions.inletMgPerL(), hours);
      errors[step] =
          Math.log(cobalt[cobalt.length - 1] / conditions.targetMgPerL())
              * Math.sqrt(hours / laterHours);
    }
    return errors;
  }
}
