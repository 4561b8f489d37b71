package io.plantagent.solvers.cobalt.dynamic;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.dynamic.Verdict.Fate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Follows the train between laboratory results, and judges each against its sampling time. */
public final class Observer {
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
  private final Filter filter;
  private final History history;
  private final double labError;

  /** Less cobalt invites a weaker setting, so it takes more to prove. */
  private final Doubts outletDoubts = new Doubts(2, 3);

  private final Doubts inletDoubts = new Doubts(2, 2);
  private Errors errors;

  /** All that is worth keeping, as plain values. */
  public record Saved(List<Double> belief, Errors errors) {}

  private Observer(CobaltModel model, Belief belief, Errors errors, Drive drive, double labError) {
    this.mixing = model.mixing();
    this.filter = new Filter(model);
    this.history = new History(filter, belief, drive, MEMORY_HOURS);
    this.errors = errors;
    this.labError = labError;
  }

  static Observer starting(CobaltModel model, Drive drive, double inlet, double labError) {
    Filter filter = new Filter(model);
    Belief settled = filter.settled(drive, inlet, MODEL_ERROR);
    // The drive may be only minutes old, and the first results must not blame the activity for
    // that.
    Belief first = settled.loosenedCells(filter.unseenDeviations(settled, drive, MEMORY_HOURS));
    return new Observer(model, first, Errors.CAUTIOUS, drive, labError);
  }

  static Optional<Observer> resuming(CobaltModel model, Saved saved, Drive drive, double labError) {
    return new Filter(model)
        .restore(saved.belief)
        .map(belief -> new Observer(model, belief, saved.errors, drive, labError));
  }

  Saved save() {
    return new Saved(belief().numbers(), errors);
  }

  public Mixing mixing() {
    return mixing;
  }

  public Belief belief() {
    return history.latest();
  }

  /** How far the true outlet may be from the estimate: one standard deviation of its logarithm. */
  public double outletDeviation() {
    return Math.sqrt(errors.trueVariance(belief().outletVariance(), labError));
  }

  void advance(Drive mean, double hours) {
    history.extend(mean, hours, true);
  }

  /** The guessed drive may have come only at the end, and any other may have stood before it. */
  void skip(Drive guess, double hours) {
    double[] before = belief().cobalt();
    history.extend(guess, hours, false);
    double[] moved = Cells.logRatios(belief().cobalt(), before);
    double[] unseen = filter.unseenDeviations(belief(), guess, hours);
    history.amend(history.now(), belief -> belief.loosenedCells(moved).loosenedCells(unseen));
    outletDoubts.clear();
  }

  /** How well an outlet result fits, but for a constant. A wild one counts as only just wild. */
  double logLikelihood(double result, double hoursAgo) {
    Forecast forecast = filter.outlet(history.at(history.now() - hoursAgo));
    double variance = forecast.variance(labError) * Math.max(1, errors.ratio());
    double deviations = Math.abs(forecast.surprise(result)) / Math.sqrt(variance);
    return -(Math.pow(Math.min(deviations, WILD_DEVIATIONS), 2) + Math.log(variance)) / 2;
  }

  Verdict outlet(double result, double hoursAgo) {
    double hour = history.now() - hoursAgo;
    Forecast forecast = filter.outlet(history.at(hour));
    if (!history.wasSeen(hour)) {
      return new Verdict(Fate.UNSEEN, result, forecast.value());
    }
    // No assay tells nothing from a little, and the logarithm of nothing would swamp the filter.
    if (!(result > 0)) {
      return new Verdict(Fate.REJECTED, result, forecast.value());
    }
    double surprise = forecast.surprise(result);
    double variance = forecast.variance(labError);
    double varianceNow = belief().outletVariance();
    Fate fate = Fate.ACCEPTED;
    if (isWild(surprise, variance * Math.max(1, errors.ratio()))) {
      List<Doubts.Sample> shift = outletDoubts.add(new Doubts.Sample(hour, result, surprise));
      believe(shift, Belief.LEVEL, SHIFT_LEAD_HOURS, filter::outlet);
      fate = shift.isEmpty() ? Fate.REJECTED : Fate.SHIFT;
    } else {
      outletDoubts.clear();
      history.amend(hour, belief -> filter.outlet(belief).given(result, labError));
    }
    if (fate != Fate.REJECTED) {
      errors = errors.with(surprise * surprise, variance, varianceNow);
    }
    return new Verdict(fate, result, forecast.value());
  }

  Verdict inlet(double result, double hoursAgo) {
    return inlet(result, hoursAgo, labError);
  }

  Verdict standingInlet(double value) {
    return inlet(value, 0, STANDING_ERRORS * labError);
  }

  /** The inlet to plan for. A wild rise may be real, so it is planned for until it is disproved. */
  public double inletToPlanFor(double reported) {
    Forecast forecast = filter.inlet(belief());
    double surprise = forecast.surprise(reported);
    return surprise > 0
            && isWild(surprise, Math.min(forecast.variance(labError), 4 * labError * labError))
        ? reported
        : forecast.value();
  }

  private Verdict inlet(double result, double hoursAgo, double error) {
    double hour = history.now() - hoursAgo;
    Forecast forecast = filter.inlet(history.at(hour));
    double surprise = forecast.surprise(result);
    if (isWild(surprise, forecast.variance(labError))) {
      List<Doubts.Sample> shift = inletDoubts.add(new Doubts.Sample(hour, result, surprise));
      believe(shift, Belief.INLET, 1, filter::inlet);
      return new Verdict(shift.isEmpty() ? Fate.REJECTED : Fate.SHIFT, result, forecast.value());
    }
    inletDoubts.clear();
    history.amend(hour, belief -> filter.inlet(belief).given(result, error));
    return new Verdict(Fate.ACCEPTED, result, forecast.value());
  }

  /** Lets {@code cause} jump shortly before the first sample, then takes them all. */
  private void believe(
      List<Doubts.Sample> shift, int cause, double leadHours, Function<Belief, Forecast> assay) {
    if (shift.isEmpty()) {
      return;
    }
    double size = Math.abs(shift.get(shift.size() - 1).surprise());
    double jump = cause == Belief.LEVEL ? Math.min(size, LARGEST_SHIFT) : size;
    history.amend(shift.get(0).hour() - leadHours, belief -> belief.loosened(cause, jump * jump));
    for (Doubts.Sample sample : shift) {
      history.amend(sample.hour(), belief -> assay.apply(belief).given(sample.result(), labError));
    }
  }

  private static boolean isWild(double surprise, double variance) {
    return surprise * surprise > WILD_DEVIATIONS * WILD_DEVIATIONS * variance;
  }
}
