package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.TemperatureForecast;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps a loop's history, and the model that it fits to that history when a fit is due. */
final class OnlineIdentifier {
  private static final double SAVE_WALL_SECONDS = 30;

  /** After so many of its slow lags, the model has forgotten how its simulation began. */
  private static final double LAGS_REMEMBERED = 10;

  private final double windowSeconds;
  private final double saveEverySeconds;
  private final SampleStore store;
  private final FurnaceSampler sampler;
  private final ModelUpdater updater;
  private final RefitTrigger trigger;
  private double savedAt = Double.NEGATIVE_INFINITY;

  /** Reads its notes, so the journal must be up. */
  OnlineIdentifier(
      FurnaceLoopSettings settings, LoopTracker.Context context, UnitObservation first) {
    windowSeconds = SecondsConversion.of(settings.window());
    saveEverySeconds = SAVE_WALL_SECONDS * context.scale().factor();
    store = new SampleStore(context.memory());
    sampler = new FurnaceSampler(store, settings, context.scale(), first);
    updater = new ModelUpdater(settings, context.loop().solver(), context.memory());
    trigger = new RefitTrigger(settings);
  }

  @Nullable IdentifiedModel inForce() {
    return updater.inForce();
  }

  @Nullable FurnaceModel model() {
    IdentifiedModel inForce = updater.inForce();
    return inForce == null ? null : inForce.model();
  }

  int samples() {
    return sampler.gathered();
  }

  /** What came of the latest attempt to identify, as a sentence. */
  Message latestAttempt() {
    return updater.latest();
  }

  /** How the temperature has left the model's prediction, until the next fit or gap. */
  Optional<Message> predictionMiss() {
    return trigger.predictionMiss();
  }

  void observe(UnitObservation believed) {
    FurnaceModel model = model();
    if (sampler.take(believed) && model != null) {
      trigger.checkPrediction(sampler.now(), model, () -> forecast(model));
    }
  }

  /** Notes the power alone, within a gap. */
  void observePower(UnitObservation now, double power) {
    sampler.takePower(now, power);
    saveNowAndThen();
  }

  void interrupt() {
    sampler.interrupt();
    trigger.clearPredictionMiss();
  }

  /**
   * Begins a gap, and drops the temperatures of the last {@code falseSeconds} in the journal too.
   */
  void interruptForFault(double falseSeconds) {
    trigger.clearPredictionMiss();
    if (sampler.interrupt(falseSeconds)) {
      save();
    }
  }

  /** Brings the history up to a decision. Returns whether it adopted a new model. */
  boolean refitIfDue(UnitObservation believed, double unconfirmedSeconds, BooleanSupplier stop) {
    sampler.take(believed);
    boolean adopted = false;
    if (trigger.isDue(sampler.now(), sampler.gathered(), model() != null)) {
      trigger.noteAttempt(sampler.now());
      adopted = updater.learn(window(unconfirmedSeconds), stop);
    }
    save();
    return adopted;
  }

  /** The history to identify from, less the time in which the power may have been false. */
  History window(double unconfirmedSeconds) {
    return sampler.window(windowSeconds, unconfirmedSeconds);
  }

  TemperatureForecast forecast(FurnaceModel model) {
    return TemperatureForecast.of(model, sampler.recent(rememberedSeconds(model)));
  }

  void saveNowAndThen() {
    if (sampler.now() - savedAt >= saveEverySeconds) {
      save();
    }
  }

  private void save() {
    FurnaceModel model = model();
    savedAt = sampler.now();
    store.save(savedAt - Math.max(windowSeconds, model == null ? 0 : rememberedSeconds(model)));
  }

  private static double rememberedSeconds(FurnaceModel model) {
    return 2 * model.deadTime() + LAGS_REMEMBERED * model.slowLag();
  }
}
