package io.plantagent.solvers.cobalt.dynamic;

import static io.plantagent.solvers.cobalt.dynamic.StateEstimate.DRIFT;
import static io.plantagent.solvers.cobalt.dynamic.StateEstimate.FIRST_CELL;
import static io.plantagent.solvers.cobalt.dynamic.StateEstimate.INLET;
import static io.plantagent.solvers.cobalt.dynamic.StateEstimate.LEVEL;
import static io.plantagent.solvers.cobalt.dynamic.StateEstimate.TREND;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Kinetics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An extended Kalman filter over the train. Each deviation here is of a logarithm. */
public final class ExtendedKalmanFilter {
  /** The work of a step grows with the cube of this. */
  public static final int MAX_REACTORS = 32;

  private static final double INLET_PER_ROOT_HOUR = 0.035;
  private static final double FIRST_INLET = 0.05;
  private static final double LEVEL_PER_ROOT_HOUR = 0.001;
  private static final double DRIFT_DEVIATION = 0.06;
  private static final double DRIFT_MEMORY_HOURS = 96;
  private static final double TREND_PER_HOUR = 0.0045;
  private static final double TREND_MEMORY_HOURS = 8;

  /** All that the model leaves out of a reactor; more while nobody was watching it. */
  private static final double CELL_PER_ROOT_HOUR = 0.003;

  private static final double UNSEEN_CELL_PER_ROOT_HOUR = 0.05;

  /**
   * How far the rates may have been from those of the guessed conditions: about 6 mV of every ORP.
   */
  private static final double UNSEEN_RATE = 0.25;

  private static final int UNSEEN_STEPS = 48;

  private final CobaltModel model;
  private final int size;

  public ExtendedKalmanFilter(CobaltModel model) {
    if (model.reactors().size() > MAX_REACTORS) {
      throw new IllegalArgumentException(
          "there are " + model.reactors().size() + " reactors: give at most " + MAX_REACTORS);
    }
    this.model = model;
    this.size = FIRST_CELL + StirredCellModel.count(model);
  }

  /**
   * A train that has long been under these conditions, as far as anyone knows.
   *
   * @param modelError how far the model's rates may be from the plant's lasting ones
   */
  public StateEstimate settled(OperatingConditions conditions, double inlet, double modelError) {
    double[] mean = new double[size];
    double[][] covariance = new double[size][size];
    mean[INLET] = Math.log(Math.max(inlet, StirredCellModel.TRACE_MG_PER_L));
    StirredCellModel cellModel = new StirredCellModel(model, conditions, 1);
    double[] cobalt = cellModel.settled(inlet);
    double[][] causes = new double[size][size];
    for (int i = 0; i < FIRST_CELL; i++) {
      causes[i][i] = 1;
    }
    double slope = 0;
    for (int cell = 0; cell < cobalt.length; cell++) {
      int i = FIRST_CELL + cell;
      mean[i] = Math.log(cobalt[cell]);
      slope -=
          cellModel.elasticity[cell]
              * cellModel.reactionPerHour[cell]
              / cellModel.lossPerHour(cell);
      causes[i][INLET] = 1;
      causes[i][LEVEL] = slope;
      causes[i][DRIFT] = slope;
      causes[i][i] = 1;
      covariance[i][i] = square(UNSEEN_CELL_PER_ROOT_HOUR);
    }
    covariance[INLET][INLET] = square(FIRST_INLET);
    covariance[LEVEL][LEVEL] = square(modelError);
    covariance[DRIFT][DRIFT] =
        square(DRIFT_DEVIATION) + square(TREND_PER_HOUR) * TREND_MEMORY_HOURS * DRIFT_MEMORY_HOURS;
    covariance[TREND][TREND] = square(TREND_PER_HOUR);
    return new StateEstimate(mean, carried(causes, covariance));
  }

  /**
   * The state estimate that gave these {@link StateEstimate#numbers}, unless they cannot be this
   * train's.
   */
  Optional<StateEstimate> restore(List<Double> numbers) {
    return numbers.size() == size * (size + 1) && numbers.stream().allMatch(Double::isFinite)
        ? Optional.of(StateEstimate.of(numbers, size))
        : Optional.empty();
  }

  /**
   * The state estimate a short time later. {@code seen} is false where the conditions are only a
   * guess.
   */
  public StateEstimate after(
      StateEstimate estimate, OperatingConditions conditions, double hours, boolean seen) {
    StirredCellModel cellModel = new StirredCellModel(model, conditions, estimate.activity());
    double[] before = estimate.cobalt();
    double[] next = cellModel.after(before, estimate.inlet(), hours);
    double driftKept = Math.exp(-hours / DRIFT_MEMORY_HOURS);
    double trendKept = Math.exp(-hours / TREND_MEMORY_HOURS);
    double[][] causes = cellCauses(cellModel, before, next, estimate.inlet(), hours);
    causes[INLET][INLET] = 1;
    causes[LEVEL][LEVEL] = 1;
    causes[DRIFT][DRIFT] = driftKept;
    causes[DRIFT][TREND] = TREND_MEMORY_HOURS * (1 - trendKept);
    causes[TREND][TREND] = trendKept;

    double[] mean = estimate.mean.clone();
    mean[DRIFT] = driftKept * mean[DRIFT] + causes[DRIFT][TREND] * mean[TREND];
    mean[TREND] *= trendKept;
    double[][] covariance = carried(causes, estimate.covariance);
    covariance[INLET][INLET] += square(INLET_PER_ROOT_HOUR) * hours;
    covariance[LEVEL][LEVEL] += square(LEVEL_PER_ROOT_HOUR) * hours;
    covariance[DRIFT][DRIFT] += square(DRIFT_DEVIATION) * (1 - square(driftKept));
    covariance[TREND][TREND] += square(TREND_PER_HOUR) * (1 - square(trendKept));
    double stray = square(seen ? CELL_PER_ROOT_HOUR : UNSEEN_CELL_PER_ROOT_HOUR);
    for (int i = FIRST_CELL; i < size; i++) {
      mean[i] = Math.log(next[i - FIRST_CELL]);
      covariance[i][i] += stray * Math.min(hours, 1);
    }
    return new StateEstimate(mean, covariance);
  }

  /**
   * How far each cell may be from this state estimate, if the conditions were only a guess for so
   * long.
   */
  double[] unseenDeviations(StateEstimate estimate, OperatingConditions guess, double hours) {
    StirredCellModel guessed = new StirredCellModel(model, guess, estimate.activity());
    StirredCellModel faster =
        new StirredCellModel(model, guess, estimate.activity() * Math.exp(UNSEEN_RATE));
    double[] expected = estimate.cobalt();
    double[] possible = estimate.cobalt();
    for (int step = 0; step < UNSEEN_STEPS; step++) {
      expected = guessed.after(expected, estimate.inlet(), hours / UNSEEN_STEPS);
      possible = faster.after(possible, estimate.inlet(), hours / UNSEEN_STEPS);
    }
    return StirredCellModel.logRatios(possible, expected);
  }

  public MeasurementForecast inlet(StateEstimate estimate) {
    return estimate.forecast(INLET);
  }

  public MeasurementForecast outlet(StateEstimate estimate) {
    return estimate.forecast(estimate.outletIndex());
  }

  /** The dust that one reactor uses, in kg/h. */
  public MeasurementForecast zinc(
      StateEstimate estimate, OperatingConditions conditions, int reactor) {
    StirredCellModel cellModel = new StirredCellModel(model, conditions, estimate.activity());
    int each = StirredCellModel.perReactor(model);
    double[] gradient = new double[size];
    double sum = 0;
    for (int cell = reactor * each; cell < (reactor + 1) * each; cell++) {
      gradient[FIRST_CELL + cell] = Math.exp(estimate.mean[FIRST_CELL + cell]);
      sum += gradient[FIRST_CELL + cell];
    }
    double total = sum;
    Arrays.setAll(gradient, i -> gradient[i] / total);
    gradient[LEVEL] = cellModel.elasticity[reactor * each];
    gradient[DRIFT] = gradient[LEVEL];
    double gramsPerHour =
        total
            / each
            * cellModel.reactionPerHour[reactor * each]
            * model.reactors().get(reactor).volumeM3();
    double price = Kinetics.zincKgPerGram(model, reactor, conditions.orpMv().get(reactor));
    return new MeasurementForecast(estimate, Math.log(gramsPerHour * price), gradient);
  }

  /** The derivatives of {@link StirredCellModel#after}, from logarithms to logarithms. */
  private double[][] cellCauses(
      StirredCellModel cellModel, double[] before, double[] next, double inlet, double hours) {
    double[][] causes = new double[size][size];
    double entering = inlet;
    double[] enteringBy = new double[size];
    enteringBy[INLET] = inlet;
    for (int cell = 0; cell < next.length; cell++) {
      int i = FIRST_CELL + cell;
      double loss = cellModel.lossPerHour(cell);
      double kept = cellModel.kept(cell, hours);
      double passed = cellModel.washPerHour[cell] / loss;
      double byLoss =
          -hours * kept * (before[cell] - entering * passed)
              - entering * passed * (1 - kept) / loss;
      double byActivity = byLoss * cellModel.reactionPerHour[cell] * cellModel.elasticity[cell];
      double[] row = causes[i];
      for (int j = 0; j < i; j++) {
        row[j] = passed * (1 - kept) * enteringBy[j];
      }
      row[LEVEL] += byActivity;
      row[DRIFT] += byActivity;
      row[i] = kept * before[cell];
      for (int j = 0; j <= i; j++) {
        enteringBy[j] = row[j] / 2;
        row[j] /= next[cell];
      }
      enteringBy[i] += before[cell] / 2;
      entering = (before[cell] + next[cell]) / 2;
    }
    return causes;
  }

  /** F P Fᵀ. Nothing flows upstream, so most of F is zero. */
  private double[][] carried(double[][] causes, double[][] covariance) {
    double[][] result = new double[size][size];
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(row, 0);
      for (int k = 0; k < size; k++) {
        double cause = causes[i][k];
        for (int j = 0; cause != 0 && j < size; j++) {
          row[j] += cause * covariance[k][j];
        }
      }
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int k = 0; k <= Math.max(j, TREND); k++) {
          sum += row[k] * causes[j][k];
        }
        result[i][j] = sum;
        result[j][i] = sum;
      }
    }
    return result;
  }

  private static double square(double value) {
    return value * value;
  }
}
