package io.plantagent.agent.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identifier;
import io.plantagent.solvers.furnace.Outlook;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A live furnace: it samples, watches its predictions, and identifies when that is due. */
final class FurnaceTracker implements Tracker {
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
  private record Parts(Logbook logbook, Sampler sampler, Learner learner) {}

  /** What a loop that writes power watches, with the alarms that it has kept. */
  private record Watches(Readings readings, Aftermath aftermath) {}

  private final HeaterUnit unit;
  private final Learning learning;
  private final Context context;
  private final Cadence cadence;
  private final @Nullable OutputSettings output;
  private Mode mode;
  private @Nullable Watches watches;
  private @Nullable TargetReach reach;
  private @Nullable Parts parts;
  private double savedAt = Double.NEGATIVE_INFINITY;
  private double checkedAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private double periodSeconds;
  private double seenSeconds;
  private @Nullable String drift;

  FurnaceTracker(HeaterUnit unit, Learning learning, Context context) {
    this.unit = unit;
    this.learning = learning;
    this.context = context;
    this.output = context.loop().outputs().get(FurnaceUnit.POWER);
    this.mode = Mode.SHADOW;
    this.cadence = new Cadence(context.loop().schedule(), context.scale());
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public void enter(Mode next) {
    if (watches != null) {
      watches.readings.changeMode(mode, next);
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
  public void forget(Loss loss) {
    eraseHistory();
    forgetAllButHistory(loss);
  }

  /** Another thermocouple leaves the powers true, and they say what heat is on its way. */
  @Override
  public void forgetInput(String name) {
    if (name.equals(FurnaceUnit.TEMPERATURE)) {
      new Logbook(context.memory()).keepPowersOnly();
      closeParts();
    } else {
      eraseHistory();
    }
    forgetAllButHistory(Loss.SOURCE_CHANGED);
  }

  private void forgetAllButHistory(Loss loss) {
    Memory memory = context.memory();
    if (loss != Loss.RECORDS_LOST) {
      Learner.erase(memory);
      memory.forget(SOURCE_NOTE);
    }
    Readings.erase(memory);
    memory.forget(TargetReach.NOTE);
    reach = null;
    if (watches != null) {
      watches.aftermath.rewrite();
    }
    recall();
  }

  @Override
  public Optional<String> observe(Observation now) {
    seenSeconds = now.plantSeconds();
    Parts open = open(now);
    Known known = open.learner.known();
    if (watches != null && findsFault(watches, open, now)) {
      return Optional.empty();
    }
    if (open.sampler.take(believed(now)) && known != null) {
      checkPrediction(open, known.model());
    }
    if (watches != null && known != null) {
      watches.readings.compare(
          known.model(), charge(watches, now), () -> outlook(open, known.model()).state());
    }
    saveNowAndThen(open);
    return Optional.ofNullable(drift);
  }

  @Override
  public Optional<String> fault() {
    return watches == null ? Optional.empty() : watches.readings.fault();
  }

  @Override
  public void interrupt() {
    if (watches != null) {
      watches.readings.interrupt();
    }
    if (parts != null) {
      parts.sampler.interrupt();
    }
    drift = null;
  }

  /** The heat that goes in during a hold arrives after it, so the power is still sampled. */
  @Override
  public void observeHeld(Observation now) {
    interrupt();
    sampleHeldPower(now);
  }

  private void sampleHeldPower(Observation now) {
    Double power = now.inputs().get(FurnaceUnit.POWER);
    Double setpoint = now.setpoints().get(FurnaceUnit.POWER);
    if (output == null || power == null || setpoint == null) {
      return;
    }
    if (watches != null && watches.readings.isPowerStuck()) {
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
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    Parts open = open(now);
    Observation believed = believed(now);
    open.sampler.take(believed);
    boolean adopted = false;
    if (drift != null || open.sampler.now() - triedAt >= pauseBetweenFits(open)) {
      drift = null;
      triedAt = open.sampler.now();
      adopted = open.learner.learn(window(open), stop);
    }
    save(open);
    Known known = open.learner.known();
    periodSeconds = cadence.periodAt(now, mode == Mode.ADVISORY);
    Situation situation =
        new Situation(
            known,
            known == null ? null : outlookFor(believed, open, known.model()),
            periodSeconds,
            watches == null ? 0 : watches.readings.shortfall(),
            open.sampler.gathered(),
            open.learner.latest(),
            adopted);
    Double target = now.inputs().get(FurnaceUnit.TARGET);
    // Advice that nobody accepts is never adopted, but still shows that the target is in reach.
    if (known != null
        && (target == null
            || HeaterUnit.reaches(situation, target, output == null ? null : Bounds.of(output)))) {
      requireNonNull(reach).clear();
    }
    return Question.stateOf(situation);
  }

  @Override
  public Supplier<List<Figure>> pictures(Question question, Answer answer) {
    Parts open = requireNonNull(parts);
    History window = window(open);
    Known known = open.learner.known();
    return () ->
        known == null ? FurnaceFigures.of(window) : FurnaceFigures.of(window, known.model());
  }

  @Override
  public Optional<String> outdates(Answer advice) {
    cadence.advising(advice, seenSeconds);
    return Optional.empty();
  }

  @Override
  public boolean keepsOpen(Answer advice) {
    return cadence.isBeingConsidered(advice, seenSeconds);
  }

  @Override
  public void beforeWrite(Answer answer) {
    cadence.writing(answer, seenSeconds);
    Double power = answer.outputs().get(FurnaceUnit.POWER);
    if (power != null && watches != null) {
      watches.aftermath.beforeWrite(power, HeaterUnit.steadyPower(answer), periodSeconds);
    }
  }

  @Override
  public void adopt(Answer answer) {
    if (HeaterUnit.isOutOfReach(answer)) {
      requireNonNull(reach).raise(answer.reason());
    }
    Double power = answer.outputs().get(FurnaceUnit.POWER);
    // A power that was only logged does not replace the one that stands.
    if (power != null && watches != null && mode != Mode.SHADOW) {
      watches.aftermath.adopt(power, HeaterUnit.steadyPower(answer), periodSeconds);
    }
  }

  @Override
  public List<String> alarms() {
    return Stream.of(
            Optional.ofNullable(reach).flatMap(TargetReach::alarm),
            Optional.ofNullable(watches).flatMap(kept -> kept.aftermath.alarm()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Checks the readings. With a fault, what was sampled since it may have begun is not used. */
  private boolean findsFault(Watches watching, Parts open, Observation now) {
    Known known = open.learner.known();
    Readings readings = watching.readings;
    watching.aftermath.observe(now);
    readings.observe(now, known == null ? null : known.model(), charge(watching, now));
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

  private Readings.Charge charge(Watches watching, Observation now) {
    if (!now.permitted() || mode == Mode.SHADOW) {
      return Readings.Charge.PLANT;
    }
    return mode == Mode.AUTO ? Readings.Charge.LOOP : watching.aftermath.advisoryCharge();
  }

  private Observation believed(Observation now) {
    return watches == null ? now : watches.readings.believed(now);
  }

  private History window(Parts open) {
    return open.sampler.window(
        Seconds.of(learning.window()), watches == null ? 0 : watches.readings.unconfirmedSeconds());
  }

  /** A power that was already far from its setpoint may have filled the history with falsehood. */
  private Outlook outlookFor(Observation believed, Parts open, FurnaceModel model) {
    return watches != null && watches.readings.wasFarAtTakeover()
        ? Outlook.atRest(
            requireNonNull(believed.inputs().get(FurnaceUnit.POWER)),
            requireNonNull(believed.inputs().get(FurnaceUnit.TEMPERATURE)))
        : outlook(open, model);
  }

  private void eraseHistory() {
    Logbook.erase(context.memory());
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
    Memory memory = context.memory();
    String noted = memory.recall(SOURCE_NOTE).get(SOURCE_NOTE);
    if (noted != null) {
      if (!noted.equals(source(FurnaceUnit.POWER) + ", " + source(FurnaceUnit.TEMPERATURE))) {
        Logbook.erase(memory);
        Learner.erase(memory);
      }
      memory.forget(SOURCE_NOTE);
    }
    if (output != null) {
      watches =
          new Watches(
              new Readings(memory, output.limits(), context.scale()),
              watches == null ? new Aftermath(output, context) : watches.aftermath);
    }
    reach = new TargetReach(memory);
  }

  private Parts open(Observation now) {
    recall();
    if (parts == null) {
      Memory memory = context.memory();
      Logbook logbook = new Logbook(memory);
      parts =
          new Parts(
              logbook,
              new Sampler(logbook, learning, context.scale(), now),
              new Learner(learning, context.loop().solver(), memory));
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
    double gathered = open.sampler.gathered() * Seconds.of(learning.sample());
    return Math.min(
        Seconds.of(learning.identifyEvery()), gathered / (open.learner.known() == null ? 16 : 4));
  }

  private void checkPrediction(Parts open, FurnaceModel model) {
    double now = open.sampler.now();
    double horizon = Outlook.horizon(model);
    if (now - checkedAt < horizon / 8 || now - triedAt < horizon) {
      return;
    }
    checkedAt = now;
    Outlook outlook = outlook(open, model);
    // With no noise to judge by, the effect of a power move too small to identify from.
    double least = Identifier.LEAST_MOVE * Math.abs(model.gain() * outlook.state()) / 2;
    double limit =
        Objects.requireNonNullElse(
            learning.maxError(), Math.max(DRIFT_IN_NOISES * outlook.noise(), least));
    if (Math.abs(outlook.surprise()) > limit) {
      drift =
          "the temperature is "
              + Words.number(Math.abs(outlook.surprise()), 3)
              + (outlook.surprise() > 0 ? " over" : " under")
              + " the model's prediction";
    }
  }

  private void saveNowAndThen(Parts open) {
    if (open.sampler.now() - savedAt >= SAVE_WALL_SECONDS * context.scale().factor()) {
      save(open);
    }
  }

  private void save(Parts open) {
    Known known = open.learner.known();
    savedAt = open.sampler.now();
    open.logbook.save(
        savedAt
            - Math.max(
                Seconds.of(learning.window()), known == null ? 0 : remembered(known.model())));
  }

  private static Outlook outlook(Parts open, FurnaceModel model) {
    return Outlook.of(model, open.sampler.recent(remembered(model)));
  }

  private static double remembered(FurnaceModel model) {
    return 2 * model.deadTime() + LAGS_REMEMBERED * model.slowLag();
  }
}
