package io.plantagent.solvers.cobalt.dynamic;

import static io.plantagent.solvers.cobalt.dynamic.Belief.DRIFT;
import static io.plantagent.solvers.cobalt.dynamic.Belief.FIRST_CELL;
import static io.plantagent.solvers.cobalt.dynamic.Belief.INLET;
import static io.plantagent.solvers.cobalt.dynamic.Belief.LEVEL;
import static io.plantagent.solvers.cobalt.dynamic.Belief.TREND;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Kinetics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An extended Kalman filter over the train. Each deviation here is of a logarithm. */
public final class Filter {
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

  /** How far the rates may have been from a guessed drive's: about 6 mV of every ORP. */
  private static final double UNSEEN_RATE = 0.25;

  private static final int UNSEEN_STEPS = 48;

  private final CobaltModel model;
  private final int size;

  public Filter(CobaltModel model) {
    if (model.reactors().size() > MAX_REACTORS) {
      throw new IllegalArgumentException(
          "there are " + model.reactors().size() + " reactors: give at most " + MAX_REACTORS);
    }
    this.model = model;
    this.size = FIRST_CELL + Cells.count(model);
  }

  /**
   * A train that has long been under this drive, as far as anyone knows.
   *
   * @param modelError how far the model's rates may be from the plant's lasting ones
   */
  public Belief settled(Drive drive, double inlet, double modelError) {
    double[] mean = new double[size];
    double[][] covariance = new double[size][size];
    mean[INLET] = Math.log(Math.max(inlet, Cells.TRACE_MG_PER_L));
    Cells cells = new Cells(model, drive, 1);
    double[] cobalt = cells.settled(inlet);
    double[][] causes = new double[size][size];
    for (int i = 0; i < FIRST_CELL; i++) {
      causes[i][i] = 1;
    }
    double slope = 0;
    for (int cell = 0; cell < cobalt.length; cell++) {
      int i = FIRST_CELL + cell;
      mean[i] = Math.log(cobalt[cell]);
      slope -= cells.elasticity[cell] * cells.reactionPerHour[cell] / cells.lossPerHour(cell);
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
    return new Belief(mean, carried(causes, covariance));
  }

  /** The belief that gave these {@link Belief#numbers}, unless they cannot be this train's. */
  Optional<Belief> restore(List<Double> numbers) {
    return numbers.size() == size * (size + 1) && numbers.stream().allMatch(Double::isFinite)
        ? Optional.of(Belief.of(numbers, size))
        : Optional.empty();
  }

  /** The belief a short time later. {@code seen} is false where the drive is only a guess. */
  public Belief after(Belief belief, Drive drive, double hours, boolean seen) {
    Cells cells = new Cells(model, drive, belief.activity());
    double[] before = belief.cobalt();
    double[] next = cells.after(before, belief.inlet(), hours);
    double driftKept = Math.exp(-hours / DRIFT_MEMORY_HOURS);
    double trendKept = Math.exp(-hours / TREND_MEMORY_HOURS);
    double[][] causes = cellCauses(cells, before, next, belief.inlet(), hours);
    causes[INLET][INLET] = 1;
    causes[LEVEL][LEVEL] = 1;
    causes[DRIFT][DRIFT] = driftKept;
    causes[DRIFT][TREND] = TREND_MEMORY_HOURS * (1 - trendKept);
    causes[TREND][TREND] = trendKept;

    double[] mean = belief.mean.clone();
    mean[DRIFT] = driftKept * mean[DRIFT] + causes[DRIFT][TREND] * mean[TREND];
    mean[TREND] *= trendKept;
    double[][] covariance = carried(causes, belief.covariance);
    covariance[INLET][INLET] += square(INLET_PER_ROOT_HOUR) * hours;
    covariance[LEVEL][LEVEL] += square(LEVEL_PER_ROOT_HOUR) * hours;
    covariance[DRIFT][DRIFT] += square(DRIFT_DEVIATION) * (1 - square(driftKept));
    covariance[TREND][TREND] += square(TREND_PER_HOUR) * (1 - square(trendKept));
    double stray = square(seen ? CELL_PER_ROOT_HOUR : UNSEEN_CELL_PER_ROOT_HOUR);
    for (int i = FIRST_CELL; i < size; i++) {
      mean[i] = Math.log(next[i - FIRST_CELL]);
      covariance[i][i] += stray * Math.min(hours, 1);
    }
    return new Belief(mean, covariance);
  }

  /** How far each cell may be from this belief, if the drive was only a guess for so long. */
  double[] unseenDeviations(Belief belief, Drive guess, double hours) {
    Cells guessed = new Cells(model, guess, belief.activity());
    Cells faster = new Cells(model, guess, belief.activity() * Math.exp(UNSEEN_RATE));
    double[] expected = belief.cobalt();
    double[] possible = belief.cobalt();
    for (int step = 0; step < UNSEEN_STEPS; step++) {
      expected = guessed.after(expected, belief.inlet(), hours / UNSEEN_STEPS);
      possible = faster.after(possible, belief.inlet(), hours / UNSEEN_STEPS);
    }
    return Cells.logRatios(possible, expected);
  }

  public Forecast inlet(Belief belief) {
    return belief.forecast(INLET);
  }

  public Forecast outlet(Belief belief) {
    return belief.forecast(belief.outletIndex());
  }

  /** The dust that one reactor uses, in kg/h. */
  public Forecast zinc(Belief belief, Drive drive, int reactor) {
    Cells cells = new Cells(model, drive, belief.activity());
    int each = Cells.perReactor(model);
    double[] gradient = new double[size];
    double sum = 0;
    for (int cell = reactor * each; cell < (reactor + 1) * each; cell++) {
      gradient[FIRST_CELL + cell] = Math.exp(belief.mean[FIRST_CELL + cell]);
      sum += gradient[FIRST_CELL + cell];
    }
    double total = sum;
    Arrays.setAll(gradient, i -> gradient[i] / total);
    gradient[LEVEL] = cells.elasticity[reactor * each];
    gradient[DRIFT] = gradient[LEVEL];
    double gramsPerHour =
        total
            / each
            * cells.reactionPerHour[reactor * each]
            * model.reactors().get(reactor).volumeM3();
    double price = Kinetics.zincKgPerGram(model, reactor, drive.orpMv().get(reactor));
    return new Forecast(belief, Math.log(gramsPerHour * price), gradient);
  }

  /** The derivatives of {@link Cells#after}, from logarithms to logarithms. */
  private double[][] cellCauses(
      Cells cells, double[] before, double[] next, double inlet, double hours) {
    double[][] causes = new double[size][size];
    double entering = inlet;
    double[] enteringBy = new double[size];
    enteringBy[INLET] = inlet;
    for (int cell = 0; cell < next.length; cell++) {
      int i = FIRST_CELL + cell;
      double loss = cells.lossPerHour(cell);
      double kept = cells.kept(cell, hours);
      double passed = cells.washPerHour[cell] / loss;
      double byLoss =
          -hours * kept * (before[cell] - entering * passed)
              - entering * passed * (1 - kept) / loss;
      double byActivity = byLoss * cells.reactionPerHour[cell] * cells.elasticity[cell];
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
