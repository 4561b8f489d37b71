package io.plantagent.agent.kind.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identifier;
import io.plantagent.solvers.furnace.TemperatureForecast;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A live furnace: it samples, watches its predictions, and identifies when that is due. */
final class FurnaceTracker implements LoopTracker {
  /** Release 0.1.0 noted its tags under this name. The loop itself now does that. */
  private static final String SOURCE_NOTE = "source";

  private static final double SAVE_WALL_SECONDS = 30;

  /** After so many of its slow lags, the model has forgotten how its simulation began. */
  private static final double LAGS_REMEMBERED = 10;

  private static final double DRIFT_IN_NOISES = 4;

  /**
   * During a hold, a power is believed within this share of the limits' width from its setpoint.
   */
  private static final double HELD_GAP_SHARE = 0.25;

  /** What exists only once the journal can be read. */
  private record Parts(SampleStore logbook, FurnaceSampler sampler, ModelUpdater modelUpdater) {}

  /** What a loop that writes power watches, with the alarms that it has kept. */
  private record Checks(TrustedReadings readings, LeftoverPushAlarm leftoverPush) {}

  private final FurnaceLoopUnit unit;
  private final FurnaceLoopSettings settings;
  private final Context context;
  private final WriteIntervalEstimator writeInterval;
  private final @Nullable OutputSettings output;
  private Mode mode;
  private @Nullable Checks checks;
  private @Nullable UnreachableTargetAlarm reach;
  private @Nullable Parts parts;
  private double savedAt = Double.NEGATIVE_INFINITY;
  private double checkedAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private double periodSeconds;
  private double seenSeconds;
  private @Nullable String drift;

  FurnaceTracker(FurnaceLoopUnit unit, FurnaceLoopSettings settings, Context context) {
    this.unit = unit;
    this.settings = settings;
    this.context = context;
    this.output = context.loop().outputs().get(FurnaceUnit.POWER);
    this.mode = Mode.SHADOW;
    this.writeInterval = new WriteIntervalEstimator(context.loop().schedule(), context.scale());
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public void enter(Mode next) {
    if (checks != null) {
      checks.readings.changeMode(mode, next);
    }
    dropTo(next);
  }

  /** A drop is no part of a person's accepting a jump. */
  @Override
  public void dropTo(Mode next) {
    mode = next;
    recall();
  }

  @Override
  public boolean learnsFrom(String name) {
    return name.equals(FurnaceUnit.POWER) || name.equals(FurnaceUnit.TEMPERATURE);
  }

  /** A push stays on record through every loss: its alarm rises only while that power stands. */
  @Override
  public void forget(ForgetReason reason) {
    eraseHistory();
    forgetAllButHistory(reason);
  }

  /** Another thermocouple leaves the powers true, and they say what heat is on its way. */
  @Override
  public void forgetInput(String name) {
    if (name.equals(FurnaceUnit.TEMPERATURE)) {
      new SampleStore(context.memory()).keepPowersOnly();
      closeParts();
    } else {
      eraseHistory();
    }
    forgetAllButHistory(ForgetReason.SOURCE_CHANGED);
  }

  private void forgetAllButHistory(ForgetReason reason) {
    LoopMemory memory = context.memory();
    if (reason != ForgetReason.RECORDS_LOST) {
      ModelUpdater.erase(memory);
      memory.forget(SOURCE_NOTE);
    }
    TrustedReadings.erase(memory);
    memory.forget(UnreachableTargetAlarm.NOTE);
    reach = null;
    if (checks != null) {
      checks.leftoverPush.rewrite();
    }
    recall();
  }

  @Override
  public Optional<Message> observe(UnitObservation now) {
    return observeText(now).map(Message::text);
  }

  private Optional<String> observeText(UnitObservation now) {
    seenSeconds = now.plantSeconds();
    Parts open = open(now);
    IdentifiedModel identifiedModel = open.modelUpdater.known();
    if (checks != null && findsFault(checks, open, now)) {
      return Optional.empty();
    }
    if (open.sampler.take(believed(now)) && identifiedModel != null) {
      checkPrediction(open, identifiedModel.model());
    }
    if (checks != null && identifiedModel != null) {
      checks.readings.compare(
          identifiedModel.model(),
          setpointOwner(checks, now),
          () -> outlook(open, identifiedModel.model()).state());
    }
    saveNowAndThen(open);
    return Optional.ofNullable(drift);
  }

  @Override
  public Optional<Message> fault() {
    return faultText().map(Message::text);
  }

  private Optional<String> faultText() {
    return checks == null ? Optional.empty() : checks.readings.fault();
  }

  @Override
  public void interrupt() {
    if (checks != null) {
      checks.readings.interrupt();
    }
    if (parts != null) {
      parts.sampler.interrupt();
    }
    drift = null;
  }

  /** The heat that goes in during a hold arrives after it, so the power is still sampled. */
  @Override
  public void observeHeld(UnitObservation now) {
    interrupt();
    sampleHeldPower(now);
  }

  private void sampleHeldPower(UnitObservation now) {
    Double power = now.inputs().get(FurnaceUnit.POWER);
    Double setpoint = now.setpoints().get(FurnaceUnit.POWER);
    if (output == null || power == null || setpoint == null) {
      return;
    }
    if (checks != null && checks.readings.isPowerStuck()) {
      return;
    }
    // The usual checks are not running, and a PLC that restarts shows 0 for both.
    Range limits = output.limits();
    if (setpoint != 0
        && Math.abs(power - limits.clamp(setpoint))
            <= HELD_GAP_SHARE * (limits.high() - limits.low())) {
      Parts open = open(now);
      open.sampler.takePower(now, power);
      saveNowAndThen(open);
    }
  }

  @Override
  public Map<String, Object> prepare(
      UnitObservation now, boolean onSchedule, BooleanSupplier stop) {
    Parts open = open(now);
    UnitObservation believed = believed(now);
    open.sampler.take(believed);
    boolean adopted = false;
    if (drift != null || open.sampler.now() - triedAt >= pauseBetweenFits(open)) {
      drift = null;
      triedAt = open.sampler.now();
      adopted = open.modelUpdater.learn(window(open), stop);
    }
    save(open);
    IdentifiedModel identifiedModel = open.modelUpdater.known();
    periodSeconds = writeInterval.periodAt(now, mode == Mode.ADVISORY);
    FurnaceLoopState state =
        new FurnaceLoopState(
            identifiedModel,
            identifiedModel == null ? null : outlookFor(believed, open, identifiedModel.model()),
            periodSeconds,
            checks == null ? 0 : checks.readings.shortfall(),
            open.sampler.gathered(),
            open.modelUpdater.latest(),
            adopted);
    Double target = now.inputs().get(FurnaceUnit.TARGET);
    // Advice that nobody accepts is never adopted, but still shows that the target is in reach.
    if (identifiedModel != null
        && (target == null
            || FurnaceLoopUnit.reaches(state, target, output == null ? null : Bounds.of(output)))) {
      requireNonNull(reach).clear();
    }
    return Question.stateOf(state);
  }

  @Override
  public Supplier<List<ReportFigure>> pictures(Question question, Answer answer) {
    Parts open = requireNonNull(parts);
    History window = window(open);
    IdentifiedModel identifiedModel = open.modelUpdater.known();
    return () ->
        identifiedModel == null
            ? FurnaceFigures.of(window)
            : FurnaceFigures.of(window, identifiedModel.model());
  }

  @Override
  public Optional<Message> outdates(Answer advice) {
    return outdatesText(advice).map(Message::text);
  }

  private Optional<String> outdatesText(Answer advice) {
    writeInterval.advising(advice, seenSeconds);
    return Optional.empty();
  }

  @Override
  public boolean keepsOpen(Answer advice) {
    return writeInterval.isBeingConsidered(advice, seenSeconds);
  }

  @Override
  public void beforeWrite(Answer answer) {
    writeInterval.writing(answer, seenSeconds);
    Double power = answer.outputs().get(FurnaceUnit.POWER);
    if (power != null && checks != null) {
      checks.leftoverPush.beforeWrite(power, FurnaceLoopUnit.steadyPower(answer), periodSeconds);
    }
  }

  @Override
  public void adopt(Answer answer) {
    if (FurnaceLoopUnit.isOutOfReach(answer)) {
      requireNonNull(reach).raise(answer.reason());
    }
    Double power = answer.outputs().get(FurnaceUnit.POWER);
    // A power that was only logged does not replace the one that stands.
    if (power != null && checks != null && mode != Mode.SHADOW) {
      checks.leftoverPush.adopt(power, FurnaceLoopUnit.steadyPower(answer), periodSeconds);
    }
  }

  @Override
  public List<Message> alarms() {
    return alarmsText().stream().map(Message::text).toList();
  }

  private List<String> alarmsText() {
    return Stream.of(
            Optional.ofNullable(reach).flatMap(UnreachableTargetAlarm::alarm),
            Optional.ofNullable(checks).flatMap(kept -> kept.leftoverPush.alarm()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Checks the readings. With a fault, what was sampled since it may have begun is not used. */
  private boolean findsFault(Checks watching, Parts open, UnitObservation now) {
    IdentifiedModel identifiedModel = open.modelUpdater.known();
    TrustedReadings readings = watching.readings;
    watching.leftoverPush.observe(now);
    readings.observe(
        now,
        identifiedModel == null ? null : identifiedModel.model(),
        setpointOwner(watching, now));
    if (readings.fault().isEmpty()) {
      return false;
    }
    drift = null;
    if (readings.wasFarAtTakeover()) {
      eraseHistory();
    } else {
      if (open.sampler.interrupt(readings.unconfirmedSeconds())) {
        save(open);
      }
      sampleHeldPower(now);
    }
    return true;
  }

  private TrustedReadings.SetpointOwner setpointOwner(Checks watching, UnitObservation now) {
    if (!now.permitted() || mode == Mode.SHADOW) {
      return TrustedReadings.SetpointOwner.PLANT;
    }
    return mode == Mode.AUTO
        ? TrustedReadings.SetpointOwner.LOOP
        : watching.leftoverPush.advisoryCharge();
  }

  private UnitObservation believed(UnitObservation now) {
    return checks == null ? now : checks.readings.believed(now);
  }

  private History window(Parts open) {
    return open.sampler.window(
        SecondsConversion.of(settings.window()),
        checks == null ? 0 : checks.readings.unconfirmedSeconds());
  }

  /** A power that was already far from its setpoint may have filled the history with falsehood. */
  private TemperatureForecast outlookFor(UnitObservation believed, Parts open, FurnaceModel model) {
    return checks != null && checks.readings.wasFarAtTakeover()
        ? TemperatureForecast.atRest(
            requireNonNull(believed.inputs().get(FurnaceUnit.POWER)),
            requireNonNull(believed.inputs().get(FurnaceUnit.TEMPERATURE)))
        : outlook(open, model);
  }

  private void eraseHistory() {
    SampleStore.erase(context.memory());
    closeParts();
  }

  private void closeParts() {
    parts = null;
    drift = null;
    savedAt = Double.NEGATIVE_INFINITY;
    checkedAt = Double.NEGATIVE_INFINITY;
    triedAt = Double.NEGATIVE_INFINITY;
  }

  /** Takes up the alarms of the last run, so that they show before the first readings come. */
  private void recall() {
    if (reach != null) {
      return;
    }
    LoopMemory memory = context.memory();
    String noted = memory.recall(SOURCE_NOTE).get(SOURCE_NOTE);
    if (noted != null) {
      if (!noted.equals(source(FurnaceUnit.POWER) + ", " + source(FurnaceUnit.TEMPERATURE))) {
        SampleStore.erase(memory);
        ModelUpdater.erase(memory);
      }
      memory.forget(SOURCE_NOTE);
    }
    if (output != null) {
      checks =
          new Checks(
              new TrustedReadings(memory, output.limits(), context.scale()),
              checks == null ? new LeftoverPushAlarm(output, context) : checks.leftoverPush);
    }
    reach = new UnreachableTargetAlarm(memory);
  }

  private Parts open(UnitObservation now) {
    recall();
    if (parts == null) {
      LoopMemory memory = context.memory();
      SampleStore sampleStore = new SampleStore(memory);
      parts =
          new Parts(
              sampleStore,
              new FurnaceSampler(sampleStore, settings, context.scale(), now),
              new ModelUpdater(settings, context.loop().solver(), memory));
    }
    return parts;
  }

  private String source(String input) {
    return context.loop().inputs().get(input) instanceof InputSettings.Live live
        ? live.tag().node() + " " + live.tag().scale() + " " + live.tag().offset()
        : "";
  }

  /** A short history is cheap to fit and quick to change, so it is tried more often. */
  private double pauseBetweenFits(Parts open) {
    double gathered = open.sampler.gathered() * SecondsConversion.of(settings.sample());
    return Math.min(
        SecondsConversion.of(settings.identifyEvery()),
        gathered / (open.modelUpdater.known() == null ? 16 : 4));
  }

  private void checkPrediction(Parts open, FurnaceModel model) {
    double now = open.sampler.now();
    double horizon = TemperatureForecast.horizon(model);
    if (now - checkedAt < horizon / 8 || now - triedAt < horizon) {
      return;
    }
    checkedAt = now;
    TemperatureForecast forecast = outlook(open, model);
    // With no noise to judge by, the effect of a power move too small to identify from.
    double least = Identifier.LEAST_MOVE * Math.abs(model.gain() * forecast.state()) / 2;
    double limit =
        Objects.requireNonNullElse(
            settings.maxError(), Math.max(DRIFT_IN_NOISES * forecast.noise(), least));
    if (Math.abs(forecast.surprise()) > limit) {
      drift =
          "the temperature is "
              + TextFormat.number(Math.abs(forecast.surprise()), 3)
              + (forecast.surprise() > 0 ? " over" : " under")
              + " the model's prediction";
    }
  }

  private void saveNowAndThen(Parts open) {
    if (open.sampler.now() - savedAt >= SAVE_WALL_SECONDS * context.scale().factor()) {
      save(open);
    }
  }

  private void save(Parts open) {
    IdentifiedModel identifiedModel = open.modelUpdater.known();
    savedAt = open.sampler.now();
    open.logbook.save(
        savedAt
            - Math.max(
                SecondsConversion.of(settings.window()),
                identifiedModel == null ? 0 : remembered(identifiedModel.model())));
  }

  private static TemperatureForecast outlook(Parts open, FurnaceModel model) {
    return TemperatureForecast.of(model, open.sampler.recent(remembered(model)));
  }

  private static double remembered(FurnaceModel model) {
    return 2 * model.deadTime() + LAGS_REMEMBERED * model.slowLag();
  }
}
