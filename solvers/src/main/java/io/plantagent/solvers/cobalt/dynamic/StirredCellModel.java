package io.plantagent.solvers.cobalt.dynamic;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Kinetics;
import io.plantagent.solvers.cobalt.Mixing;
import java.util.Arrays;

/**
 * The train as stirred cells in series, under one set of operating conditions. A stirred reactor is
 * one cell. A plug-flow reactor is a few, each reacting just so fast that the steady state is the
 * model's exactly.
 */
final class StirredCellModel {
  private static final int MOST_IN_PLUG_FLOW = 3;
  private static final int MOST_WORTH_SPLITTING = 24;

  /** Keeps every logarithm finite. */
  static final double TRACE_MG_PER_L = 1e-12;

  private static final double LARGEST_EXTENT = 25;

  /** Flow over volume. */
  final double[] washPerHour;

  /** The share of a cell's cobalt that is cemented in an hour. */
  final double[] reactionPerHour;

  /** How the logarithm of that grows with the logarithm of the activity. */
  final double[] elasticity;

  StirredCellModel(CobaltModel model, OperatingConditions conditions, double activity) {
    int each = perReactor(model);
    washPerHour = new double[count(model)];
    reactionPerHour = new double[washPerHour.length];
    elasticity = new double[washPerHour.length];
    boolean plug = model.mixing() == Mixing.PLUG;
    for (int i = 0; i < model.reactors().size(); i++) {
      double wash = each * conditions.flowM3PerHour() / model.reactors().get(i).volumeM3();
      double rate =
          activity
              * Kinetics.ratePerHour(
                  model, i, conditions.orpMv().get(i), conditions.temperatureC());
      double extent =
          Math.max(
              Double.MIN_NORMAL, Math.min(rate / wash, plug ? LARGEST_EXTENT : 1 / TRACE_MG_PER_L));
      for (int cell = i * each; cell < (i + 1) * each; cell++) {
        washPerHour[cell] = wash;
        reactionPerHour[cell] = wash * (plug ? Math.expm1(extent) : extent);
        elasticity[cell] = plug ? extent / -Math.expm1(-extent) : 1;
      }
    }
  }

  static int perReactor(CobaltModel model) {
    return model.mixing() == Mixing.STIRRED
        ? 1
        : Math.max(1, Math.min(MOST_IN_PLUG_FLOW, MOST_WORTH_SPLITTING / model.reactors().size()));
  }

  static int count(CobaltModel model) {
    return perReactor(model) * model.reactors().size();
  }

  static double[] logRatios(double[] cobalt, double[] other) {
    double[] ratios = new double[cobalt.length];
    Arrays.setAll(ratios, cell -> Math.log(cobalt[cell] / other[cell]));
    return ratios;
  }

  double[] settled(double inlet) {
    double[] cobalt = new double[washPerHour.length];
    for (int cell = 0; cell < cobalt.length; cell++) {
      double entering = cell == 0 ? inlet : cobalt[cell - 1];
      cobalt[cell] = Math.max(TRACE_MG_PER_L, entering * washPerHour[cell] / lossPerHour(cell));
    }
    return cobalt;
  }

  /** Exact for each cell given the mean of what enters it, so no step is unstable. */
  double[] after(double[] cobalt, double inlet, double hours) {
    double[] next = new double[cobalt.length];
    double entering = inlet;
    for (int cell = 0; cell < cobalt.length; cell++) {
      double settled = entering * washPerHour[cell] / lossPerHour(cell);
      next[cell] = Math.max(TRACE_MG_PER_L, settled + (cobalt[cell] - settled) * kept(cell, hours));
      entering = (cobalt[cell] + next[cell]) / 2;
    }
    return next;
  }

  double lossPerHour(int cell) {
    return washPerHour[cell] + reactionPerHour[cell];
  }

  /** The share of a cell's cobalt that is still there so much later. */
  double kept(int cell, double hours) {
    return Math.exp(-lossPerHour(cell) * hours);
  }
}
