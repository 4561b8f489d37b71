package io.plantagent.agent.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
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
  private static final String SOURCE_NOTE = "source";
  private static final double SAVE_WALL_SECONDS = 30;

  /** After so many of its slow lags, the model has forgotten how its simulation began. */
  private static final double LAGS_REMEMBERED = 10;

  private static final double DRIFT_IN_NOISES = 4;

  /** What exists only once the journal can be read. */
  private record Parts(Logbook logbook, Sampler sampler, Learner learner) {}

  private final HeaterUnit unit;
  private final Learning learning;
  private final Context context;
  private final Cadence cadence;
  private final Aftermath aftermath;
  private @Nullable Parts parts;
  private double savedAt = Double.NEGATIVE_INFINITY;
  private double checkedAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private double periodSeconds;
  private @Nullable String drift;
  private Optional<String> outOfReach = Optional.empty();

  FurnaceTracker(HeaterUnit unit, Learning learning, Context context) {
    this.unit = unit;
    this.learning = learning;
    this.context = context;
    this.aftermath = new Aftermath(context.loop().outputs().get(FurnaceUnit.POWER));
    this.cadence = new Cadence(context.loop().schedule(), context.scale());
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public Optional<String> observe(Observation now) {
    Parts open = open(now);
    double before = open.sampler.now();
    boolean sampled = open.sampler.take(now);
    Known known = open.learner.known();
    if (known != null) {
      double seconds = Math.max(0, open.sampler.now() - before);
      aftermath.observe(
          now, open.sampler.now(), Math.min(0.1, seconds / Outlook.horizon(known.model())));
      if (sampled) {
        checkPrediction(open, known.model());
      }
    }
    if (open.sampler.now() - savedAt >= SAVE_WALL_SECONDS * context.scale().factor()) {
      save(open);
    }
    return Optional.ofNullable(drift);
  }

  @Override
  public void interrupt() {
    if (parts != null) {
      parts.sampler.interrupt();
    }
    drift = null;
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    Parts open = open(now);
    open.sampler.take(now);
    boolean adopted = false;
    if (drift != null || open.sampler.now() - triedAt >= pauseBetweenFits(open)) {
      drift = null;
      triedAt = open.sampler.now();
      adopted = open.learner.learn(open.sampler.window(Seconds.of(learning.window())), stop);
    }
    save(open);
    Known known = open.learner.known();
    periodSeconds = cadence.periodAt(now);
    return Question.stateOf(
        new Situation(
            known,
            known == null ? null : outlook(open, known.model()),
            periodSeconds,
            aftermath.shortfall(),
            open.sampler.size(),
            open.learner.latest(),
            adopted));
  }

  @Override
  public Supplier<List<Figure>> pictures(Question question, Answer answer) {
    Parts open = requireNonNull(parts);
    History window = open.sampler.window(Seconds.of(learning.window()));
    Known known = open.learner.known();
    return () ->
        known == null ? FurnaceFigures.of(window) : FurnaceFigures.of(window, known.model());
  }

  @Override
  public void adopt(Answer answer) {
    Double power = answer.outputs().get(FurnaceUnit.POWER);
    outOfReach = Optional.of(answer.reason()).filter(any -> HeaterUnit.isOutOfReach(answer));
    if (power != null) {
      aftermath.adopt(
          power,
          HeaterUnit.steadyPower(answer),
          requireNonNull(parts).sampler.now(),
          periodSeconds);
    }
  }

  @Override
  public List<String> alarms() {
    return Stream.concat(outOfReach.stream(), aftermath.alarm().stream()).toList();
  }

  private Parts open(Observation now) {
    if (parts == null) {
      Memory memory = context.memory();
      String source = source(FurnaceUnit.POWER) + ", " + source(FurnaceUnit.TEMPERATURE);
      // What was learned from other tags, or in other units, says nothing of these.
      if (!source.equals(memory.recall(SOURCE_NOTE).get(SOURCE_NOTE))) {
        Logbook.erase(memory);
        Learner.erase(memory);
        memory.keep(SOURCE_NOTE, source);
      }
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
    double gathered = open.sampler.size() * Seconds.of(learning.sample());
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
