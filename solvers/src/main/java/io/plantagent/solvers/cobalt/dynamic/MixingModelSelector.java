package io.plantagent.solvers.cobalt.dynamic;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Kinetics;
import java.util.Optional;
import java.util.function.Function;

/**
 * Two observers of one train: one with the model's mixing, and one with the other. An activity can
 * make the wrong mixing meet the target, but it shares the work badly among the reactors. The
 * model's leads until the results clearly favour its rival.
 */
public final class MixingModelSelector {
  /** Logarithms of the odds for the rival. The cap lets a verdict be overturned within days. */
  private static final double CONVINCING = 8;

  private static final double MOST_EVIDENCE = 20;

  /** All that is worth keeping, as plain values. */
  public record Saved(
      TrainObserver.Saved stated, TrainObserver.Saved rival, double evidence, boolean overruled) {}

  private final TrainObserver stated;
  private final TrainObserver rival;
  private double evidence;
  private boolean overruled;

  private MixingModelSelector(
      TrainObserver stated, TrainObserver rival, double evidence, boolean overruled) {
    this.stated = stated;
    this.rival = rival;
    this.evidence = evidence;
    this.overruled = overruled;
  }

  /** Knows nothing but the model. */
  public static MixingModelSelector starting(
      CobaltModel model, OperatingConditions conditions, double inlet, double labError) {
    return new MixingModelSelector(
        TrainObserver.starting(model, conditions, inlet, labError),
        TrainObserver.starting(Kinetics.otherwiseMixed(model), conditions, inlet, labError),
        0,
        false);
  }

  /** Goes on from what was saved, unless that cannot be this train's. */
  public static Optional<MixingModelSelector> resuming(
      CobaltModel model, Saved saved, OperatingConditions conditions, double labError) {
    return TrainObserver.resuming(model, saved.stated, conditions, labError)
        .flatMap(
            stated ->
                TrainObserver.resuming(
                        Kinetics.otherwiseMixed(model), saved.rival, conditions, labError)
                    .map(
                        rival ->
                            new MixingModelSelector(
                                stated, rival, saved.evidence, saved.overruled)));
  }

  public Saved save() {
    return new Saved(stated.save(), rival.save(), evidence, overruled);
  }

  /** False once absurd readings have overflowed the arithmetic; only a new start mends that. */
  public boolean isSound() {
    return stated.belief().isSound() && rival.belief().isSound() && Double.isFinite(evidence);
  }

  public TrainObserver leader() {
    return overruled ? rival : stated;
  }

  public void advance(OperatingConditions mean, double hours) {
    stated.advance(mean, hours);
    rival.advance(mean, hours);
  }

  /** Passes over a time in which the train was not seen. */
  public void skip(OperatingConditions guess, double hours) {
    stated.skip(guess, hours);
    rival.skip(guess, hours);
  }

  public LabResultVerdict inlet(double result, double hoursAgo) {
    return updateBoth(observer -> observer.inlet(result, hoursAgo));
  }

  /** Hears that the inlet's value still stands, as a constant does. */
  public LabResultVerdict standingInlet(double value) {
    return updateBoth(observer -> observer.standingInlet(value));
  }

  public LabResultVerdict outlet(double result, double hoursAgo) {
    double odds = rival.logLikelihood(result, hoursAgo) - stated.logLikelihood(result, hoursAgo);
    LabResultVerdict verdict = updateBoth(observer -> observer.outlet(result, hoursAgo));
    if (verdict.isBelieved()) {
      evidence = Math.max(-MOST_EVIDENCE, Math.min(MOST_EVIDENCE, evidence + odds));
      overruled = evidence > (overruled ? 0 : CONVINCING);
    }
    return verdict;
  }

  private LabResultVerdict updateBoth(Function<TrainObserver, LabResultVerdict> update) {
    LabResultVerdict first = update.apply(stated);
    LabResultVerdict second = update.apply(rival);
    return overruled ? second : first;
  }
}
