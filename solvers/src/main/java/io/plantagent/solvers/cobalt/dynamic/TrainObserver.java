package io.plantagent.solvers.cobalt.dynamic;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.dynamic.LabResultVerdict.Treatment;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Follows the train between laboratory results, and judges each against its sampling time. */
public final class TrainObserver {
  /** A result that was sampled longer ago than this cannot be placed. */
  public static final double MEMORY_HOURS = 48;

  private static final double MODEL_ERROR = 0.15;
  private static final double WILD_DEVIATIONS = 4;

  /** A change in the plant takes about this long to show at the outlet. */
  private static final double SHIFT_LEAD_HOURS = 4;

  private static final double LARGEST_SHIFT = 0.7;

  /** An inlet value that is only standing, not measured again, counts for this much less. */
  private static final double STANDING_ERRORS = 3;

  private final Mixing mixing;
  private final ExtendedKalmanFilter filter;
  private final EstimateHistory history;
  private final double labError;

  /** Less cobalt invites a weaker setting, so it takes more to prove. */
  private final OutlierRun outletOutliers = new OutlierRun(2, 3);

  private final OutlierRun inletOutliers = new OutlierRun(2, 2);
  private ResidualStatistics errors;

  /** All that is worth keeping, as plain values. */
  public record Saved(List<Double> belief, ResidualStatistics errors) {}

  private TrainObserver(
      CobaltModel model,
      StateEstimate estimate,
      ResidualStatistics errors,
      OperatingConditions conditions,
      double labError) {
    this.mixing = model.mixing();
    this.filter = new ExtendedKalmanFilter(model);
    this.history = new EstimateHistory(filter, estimate, conditions, MEMORY_HOURS);
    this.errors = errors;
    this.labError = labError;
  }

  static TrainObserver starting(
      CobaltModel model, OperatingConditions conditions, double inlet, double labError) {
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model);
    StateEstimate settled = filter.settled(conditions, inlet, MODEL_ERROR);
    // The conditions may be only minutes old, and the first results must not blame the activity for
    // that.
    StateEstimate first =
        settled.loosenedCells(filter.unseenDeviations(settled, conditions, MEMORY_HOURS));
    return new TrainObserver(model, first, ResidualStatistics.CAUTIOUS, conditions, labError);
  }

  static Optional<TrainObserver> resuming(
      CobaltModel model, Saved saved, OperatingConditions conditions, double labError) {
    return new ExtendedKalmanFilter(model)
        .restore(saved.belief)
        .map(estimate -> new TrainObserver(model, estimate, saved.errors, conditions, labError));
  }

  Saved save() {
    return new Saved(belief().numbers(), errors);
  }

  public Mixing mixing() {
    return mixing;
  }

  public StateEstimate belief() {
    return history.latest();
  }

  /** How far the true outlet may be from the estimate: one standard deviation of its logarithm. */
  public double outletDeviation() {
    return Math.sqrt(errors.trueVariance(belief().outletVariance(), labError));
  }

  void advance(OperatingConditions mean, double hours) {
    history.extend(mean, hours, true);
  }

  /**
   * The guessed conditions may have come only at the end, and any others may have stood before it.
   */
  void skip(OperatingConditions guess, double hours) {
    double[] before = belief().cobalt();
    history.extend(guess, hours, false);
    double[] moved = StirredCellModel.logRatios(belief().cobalt(), before);
    double[] unseen = filter.unseenDeviations(belief(), guess, hours);
    history.amend(history.now(), estimate -> estimate.loosenedCells(moved).loosenedCells(unseen));
    outletOutliers.clear();
  }

  /** How well an outlet result fits, but for a constant. A wild one counts as only just wild. */
  double logLikelihood(double result, double hoursAgo) {
    MeasurementForecast forecast = filter.outlet(history.at(history.now() - hoursAgo));
    double variance = forecast.variance(labError) * Math.max(1, errors.ratio());
    double deviations = Math.abs(forecast.surprise(result)) / Math.sqrt(variance);
    return -(Math.pow(Math.min(deviations, WILD_DEVIATIONS), 2) + Math.log(variance)) / 2;
  }

  LabResultVerdict outlet(double result, double hoursAgo) {
    double hour = history.now() - hoursAgo;
    MeasurementForecast forecast = filter.outlet(history.at(hour));
    if (!history.wasSeen(hour)) {
      return new LabResultVerdict(Treatment.UNSEEN, result, forecast.value());
    }
    // No assay tells nothing from a little, and the logarithm of nothing would swamp the filter.
    if (!(result > 0)) {
      return new LabResultVerdict(Treatment.REJECTED, result, forecast.value());
    }
    double surprise = forecast.surprise(result);
    double variance = forecast.variance(labError);
    double varianceNow = belief().outletVariance();
    Treatment treatment = Treatment.ACCEPTED;
    if (isWild(surprise, variance * Math.max(1, errors.ratio()))) {
      List<OutlierRun.Sample> shift =
          outletOutliers.add(new OutlierRun.Sample(hour, result, surprise));
      believe(shift, StateEstimate.LEVEL, SHIFT_LEAD_HOURS, filter::outlet);
      treatment = shift.isEmpty() ? Treatment.REJECTED : Treatment.SHIFT;
    } else {
      outletOutliers.clear();
      history.amend(hour, estimate -> filter.outlet(estimate).given(result, labError));
    }
    if (treatment != Treatment.REJECTED) {
      errors = errors.with(surprise * surprise, variance, varianceNow);
    }
    return new LabResultVerdict(treatment, result, forecast.value());
  }

  LabResultVerdict inlet(double result, double hoursAgo) {
    return inlet(result, hoursAgo, labError);
  }

  LabResultVerdict standingInlet(double value) {
    return inlet(value, 0, STANDING_ERRORS * labError);
  }

  /** The inlet to plan for. A wild rise may be real, so it is planned for until it is disproved. */
  public double inletToPlanFor(double reported) {
    MeasurementForecast forecast = filter.inlet(belief());
    double surprise = forecast.surprise(reported);
    return surprise > 0
            && isWild(surprise, Math.min(forecast.variance(labError), 4 * labError * labError))
        ? reported
        : forecast.value();
  }

  private LabResultVerdict inlet(double result, double hoursAgo, double error) {
    double hour = history.now() - hoursAgo;
    MeasurementForecast forecast = filter.inlet(history.at(hour));
    double surprise = forecast.surprise(result);
    if (isWild(surprise, forecast.variance(labError))) {
      List<OutlierRun.Sample> shift =
          inletOutliers.add(new OutlierRun.Sample(hour, result, surprise));
      believe(shift, StateEstimate.INLET, 1, filter::inlet);
      return new LabResultVerdict(
          shift.isEmpty() ? Treatment.REJECTED : Treatment.SHIFT, result, forecast.value());
    }
    inletOutliers.clear();
    history.amend(hour, estimate -> filter.inlet(estimate).given(result, error));
    return new LabResultVerdict(Treatment.ACCEPTED, result, forecast.value());
  }

  /** Lets {@code cause} jump shortly before the first sample, then takes them all. */
  private void believe(
      List<OutlierRun.Sample> shift,
      int cause,
      double leadHours,
      Function<StateEstimate, MeasurementForecast> assay) {
    if (shift.isEmpty()) {
      return;
    }
    double size = Math.abs(shift.get(shift.size() - 1).surprise());
    double jump = cause == StateEstimate.LEVEL ? Math.min(size, LARGEST_SHIFT) : size;
    history.amend(
        shift.get(0).hour() - leadHours, estimate -> estimate.loosened(cause, jump * jump));
    for (OutlierRun.Sample sample : shift) {
      history.amend(
          sample.hour(), estimate -> assay.apply(estimate).given(sample.result(), labError));
    }
  }

  private static boolean isWild(double surprise, double variance) {
    return surprise * surprise > WILD_DEVIATIONS * WILD_DEVIATIONS * variance;
  }
}
