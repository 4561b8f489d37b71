package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.SearchOptions;
import java.util.Optional;

/**
 * Tries a new model against the one in force. The new one is fitted to the earlier part of a
 * record, and both then predict the later part.
 *
 * @param fitted the new model
 * @param newError how far its predictions missed, as a root mean square
 * @param oldError the same for the model in force
 */
public record ModelComparison(Identification.Fitted fitted, double newError, double oldError) {
  /**
   * The most that a gain's interval may span, as a share of it, for a heater to be steered by it.
   */
  private static final double WIDEST_GAIN = 0.3;

  /** A smaller lead than this could be luck. */
  private static final double LEAD = 0.8;

  private static final double SEEN_SHARE = 2.0 / 3;

  /** Whether a fit is sure enough to act on. */
  public static boolean isSound(Identification.Fitted fitted) {
    return fitted.flaw().isEmpty()
        && fitted.confidence().gain().width()
            <= WIDEST_GAIN * Math.abs(fitted.fit().model().gain());
  }

  /**
   * The first better model from the whole record, its newest half and its newest quarter, so that
   * old readings cannot hide a furnace that has changed. Failing that a rejected one, or empty if
   * no part gave a sound model.
   */
  public static Optional<ModelComparison> of(
      FurnaceModel inForce, History history, Identifier identifier, SearchOptions options) {
    double[] times = history.times();
    Optional<ModelComparison> rejected = Optional.empty();
    for (int part = 1;
        part <= 4 && times.length / part >= 2 * Identifier.FEWEST_READINGS;
        part *= 2) {
      History newest =
          history.between(times[times.length - times.length / part], Double.POSITIVE_INFINITY);
      Optional<ModelComparison> tried =
          newest.size() == 0 ? Optional.empty() : on(newest, inForce, identifier, options);
      if (tried.filter(ModelComparison::isWon).isPresent()) {
        return tried;
      }
      rejected = rejected.isPresent() ? rejected : tried;
    }
    return rejected;
  }

  public boolean isWon() {
    return newError < LEAD * oldError;
  }

  private static Optional<ModelComparison> on(
      History history, FurnaceModel inForce, Identifier identifier, SearchOptions options) {
    double split = split(history, inForce);
    // Feedback against a disturbance looks like a gain of the other sign.
    if (!(identifier.identify(history.between(Double.NEGATIVE_INFINITY, split), options)
            instanceof Identification.Fitted fitted)
        || !isSound(fitted)
        || fitted.fit().model().gain() * inForce.gain() < 0) {
      return Optional.empty();
    }
    double[] temperatures = history.temperatures();
    History clean = history.without(new SpikeDetector(temperatures).sudden(temperatures));
    FurnaceModel model = fitted.fit().model();
    double horizon =
        Math.min(TemperatureForecast.horizon(inForce), TemperatureForecast.horizon(model));
    double newError = error(model, clean, split, horizon);
    return Double.isNaN(newError)
        ? Optional.empty()
        : Optional.of(new ModelComparison(fitted, newError, error(inForce, clean, split, horizon)));
  }

  /** Splits by movement, not by time: a quiet spell neither teaches nor tests. */
  private static double split(History history, FurnaceModel model) {
    double[] travelled = new double[history.size()];
    double sum = 0;
    int place = 0;
    for (RecordSegment segment : history.segments) {
      double[] response = new double[segment.size()];
      UnitGainResponse.forced(
          new StateTransitionCache(model), segment.powerProfile, segment.times, response);
      for (int i = 0; i < response.length; i++) {
        double move = response[i] - response[Math.max(0, i - 1)];
        double seconds = segment.times[i] - segment.times[Math.max(0, i - 1)];
        sum += seconds > 0 ? move * move / seconds : 0;
        travelled[place++] = sum;
      }
    }
    return history.times()[ArraySums.countBelow(travelled, SEEN_SHARE * sum)];
  }

  /**
   * How far the residual moves in a horizon, which is what a loop that corrects its offset gets
   * wrong. NaN if the unseen part is too short to tell.
   */
  private static double error(FurnaceModel model, History history, double from, double horizon) {
    double[] residuals = Fit.residualsOf(model, history);
    double[] sums = new double[residuals.length + 1];
    for (int i = 0; i < residuals.length; i++) {
      sums[i + 1] = sums[i] + residuals[i];
    }
    double interval = history.interval();
    int ahead = (int) Math.max(1, Math.min(residuals.length, horizon / interval));
    int averaged = ahead / 4 + 1;
    double squares = 0;
    int count = 0;
    int offset = 0;
    for (RecordSegment segment : history.segments) {
      int first = Math.max(ArraySums.countBelow(segment.times, from), 2 * ahead);
      for (int i = offset + first; i + averaged <= offset + segment.size(); i++) {
        double miss =
            (sums[i + averaged] - sums[i] - sums[i - ahead + averaged] + sums[i - ahead])
                / averaged;
        squares += miss * miss;
        count++;
      }
      offset += segment.size();
    }
    return count < Math.max(Identifier.FEWEST_READINGS, 2 * ahead)
        ? Double.NaN
        : Math.sqrt(squares / count);
  }
}
