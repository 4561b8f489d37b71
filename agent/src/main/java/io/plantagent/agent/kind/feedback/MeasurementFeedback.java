package io.plantagent.agent.kind.feedback;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntryReader;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Learns an offset for each modelled value that a loop maps as {@code measured.NAME}. A kind's
 * tracker passes its calls on, on the loop's thread.
 */
public final class MeasurementFeedback {
  public static final String PREFIX = "measured.";

  /** The input that says when the measured values were sampled, in a kind that has it. */
  public static final String SAMPLING_TIME = "measuredTime";

  private static final String NOTE = "feedback";
  private static final double SAVE_EVERY_SECONDS = 600;
  private static final double SAVE_MOVES_WALL_SECONDS = 1;

  /** A kind's model, with no offsets. */
  public interface SteadyModel {
    /**
     * The values that the plant would settle at, by name. It leaves out those that it cannot tell.
     */
    Map<String, Double> predict(Map<String, Double> inputs, Map<String, Double> setpoints);
  }

  /** A point with the model's values there, from which an edit of the model shows. */
  record ModelPoint(
      Map<String, Double> inputs, Map<String, Double> setpoints, Map<String, Double> values) {}

  /**
   * {@code seconds} is a plant time that goes on through restarts, and {@code epochMillis} the wall
   * time then.
   */
  record Saved(
      double seconds,
      long epochMillis,
      long lastEntry,
      @Nullable ModelPoint point,
      Map<String, MeasuredValue.Saved> values) {}

  /**
   * The readings of one moment. They wait a little, since the setpoint that caused one may arrive
   * after it.
   */
  private record Readings(double seconds, Map<String, Double> inputs) {}

  private final LoopTracker.Context context;
  private final Map<String, MeasurementSettings> settings;
  private final PersistentValue<Saved> note;
  private final ManualEntryReader entries;
  private final Map<String, MeasuredValue> values = new LinkedHashMap<>();
  private final Deque<Readings> waiting = new ArrayDeque<>();
  private final boolean hasTimeTag;
  private SteadyModel model;
  private @Nullable ModelPoint point;
  private @Nullable UnitObservation last;
  private Mode mode = Mode.SHADOW;
  private double seconds;
  private long epochMillis;
  private double savedSeconds;
  private boolean outOfSight = true;
  private boolean moved;
  private volatile Map<String, LearnedOffset> offsets = Map.of();

  /** {@code settings} has an entry for each measured value, by its name in the model. */
  public MeasurementFeedback(
      LoopTracker.Context context, Map<String, MeasurementSettings> settings, SteadyModel model) {
    this.context = context;
    this.settings = settings;
    this.model = model;
    this.hasTimeTag = context.loop().inputs().get(SAMPLING_TIME) instanceof InputSettings.Live;
    this.note = new PersistentValue<>(context.memory(), NOTE, Saved.class);
    this.entries =
        new ManualEntryReader(
            context, settings.keySet().stream().map(name -> PREFIX + name).toList());
  }

  /** Whether the loop has a tag or manual entries for this value. */
  public static boolean isMeasured(LoopSettings loop, String name) {
    InputSettings input = loop.inputs().get(PREFIX + name);
    return input != null && !(input instanceof InputSettings.Constant);
  }

  public void enter(Mode next) {
    mode = next;
    load();
  }

  /**
   * Takes up another model. An analyser's offset changes so that the corrected value stays as it
   * is. A product's only gives up what the edit explains.
   */
  public void useModel(SteadyModel next) {
    load();
    model = next;
    followModel();
  }

  /** While the unit runs. An input that is bad is missing. */
  public void observe(UnitObservation now) {
    load();
    Map<String, Double> predicted = predict(now);
    double passed = advanceTo(now);
    boolean inHandMoved = last != null && hasMovedInHand(last, now);
    moved |= last != null && !last.setpoints().equals(now.setpoints());
    boolean resumed = outOfSight;
    values.forEach(
        (name, value) -> {
          if (resumed) {
            value.resume(seconds - passed, predicted.get(name));
          }
          value.predict(seconds, resumed ? 0 : passed, predicted.get(name));
          if (inHandMoved) {
            value.excuse();
          }
        });
    last = now;
    outOfSight = false;
    takeEntries();
    waiting.add(new Readings(seconds, now.inputs()));
    takeReadings(seconds - LabReadings.arrivalSeconds(context.scale()));
    takeSamples(now);
    double unsaved = seconds - savedSeconds;
    if (values.values().stream().anyMatch(MeasuredValue::isWorthSaving)
        || unsaved >= SAVE_EVERY_SECONDS
        || (moved && unsaved >= SAVE_MOVES_WALL_SECONDS * context.scale().factor())) {
      save();
    }
    publish();
  }

  /** The unit is not running, so what is sampled now says nothing of the model. */
  public void observeStopped() {
    load();
    waiting.clear();
    values.values().forEach(value -> value.stop(seconds));
    if (!outOfSight) {
      save();
    }
    outOfSight = true;
  }

  /** The loop cannot see the unit for now. It does not use the journal, which may be down. */
  public void interrupt() {
    waiting.clear();
    outOfSight = true;
  }

  /** The offsets for a decision, by name. They are on disk before it acts on them. */
  public Map<String, LearnedOffset> prepare() {
    load();
    takeEntries();
    takeReadings(seconds);
    save();
    publish();
    return offsets();
  }

  /** By name. From any thread. */
  public Map<String, LearnedOffset> offsets() {
    return offsets;
  }

  /** The model's values, with no offsets, at the last point that it could tell. */
  public Map<String, Double> modelled() {
    return point == null ? Map.of() : point.values;
  }

  /** How the misses of two of a product's assays go together, from -1 to 1. */
  public double correlation(String one, String other) {
    return requireNonNull(values.get(one)).correlation(requireNonNull(values.get(other)));
  }

  public boolean isAtCap() {
    return offsets.values().stream().anyMatch(LearnedOffset::atCap);
  }

  /** From any thread. */
  public List<Message> alarms() {
    return offsets.values().stream()
        .map(LearnedOffset::alarm)
        .filter(alarm -> !alarm.isEmpty())
        .toList();
  }

  /** After lost records, the offsets that were kept are still the best that is known. */
  public void forget(ForgetReason reason) {
    if (reason == ForgetReason.RECORDS_LOST) {
      load();
      note.rewrite();
    } else {
      forget(settings.keySet());
    }
  }

  /** Drops what it has learned of these values, with the entries made so far. */
  public void forget(Collection<String> names) {
    load();
    takeEntries();
    waiting.clear();
    names.stream()
        .filter(settings::containsKey)
        .forEach(name -> start(name, MeasuredValue.Saved.EMPTY));
    save();
    publish();
  }

  private void load() {
    if (!values.isEmpty()) {
      return;
    }
    Saved saved = note.get().orElse(new Saved(0, 0, 0, null, Map.of()));
    seconds = saved.seconds;
    savedSeconds = seconds;
    epochMillis = saved.epochMillis;
    point = saved.point;
    entries.resumeAfter(saved.lastEntry);

    settings
        .keySet()
        .forEach(name -> start(name, saved.values.getOrDefault(name, MeasuredValue.Saved.EMPTY)));
    followModel();
    publish();
  }

  private void start(String name, MeasuredValue.Saved saved) {
    MeasurementSettings own = requireNonNull(settings.get(name));
    boolean timed =
        hasTimeTag || context.loop().inputs().get(PREFIX + name) instanceof InputSettings.Manual;
    values.put(
        name,
        new MeasuredValue(PREFIX + name, own, ResponseTimes.of(own, context.loop()), timed, saved));
  }

  /** A value that the model cannot tell at the old point is learned anew. */
  private void followModel() {
    if (point == null) {
      return;
    }
    Map<String, Double> now = model.predict(point.inputs, point.setpoints);
    for (String name : settings.keySet()) {
      Double before = point.values.get(name);
      Double after = now.get(name);
      if (before != null && after == null) {
        start(name, MeasuredValue.Saved.EMPTY);
      } else if (before != null
          && after != null
          && Math.abs(after - before) > 1e-9 * Math.abs(before)) {
        requireNonNull(values.get(name)).followEdit(after - before, Math.abs(after), seconds);
      }
    }
    point = new ModelPoint(point.inputs, point.setpoints, now);
  }

  /**
   * Without the permit the plant may follow other setpoints, which only a read-back shows. In
   * shadow the loop has never moved them.
   */
  private Map<String, Double> predict(UnitObservation now) {
    if (!now.permitted()
        && mode != Mode.SHADOW
        && context.loop().outputs().values().stream()
            .anyMatch(output -> output.readback() == null)) {
      return Map.of();
    }
    Map<String, Double> inputs = new HashMap<>(now.inputs());
    inputs
        .keySet()
        .removeIf(name -> name.startsWith(PREFIX) || (hasTimeTag && name.equals(SAMPLING_TIME)));
    if (point != null && point.inputs.equals(inputs) && point.setpoints.equals(now.setpoints())) {
      return point.values;
    }
    Map<String, Double> predicted = model.predict(inputs, now.setpoints());
    if (point == null || predicted.keySet().containsAll(point.values.keySet())) {
      point = new ModelPoint(inputs, Map.copyOf(now.setpoints()), predicted);
    }
    return predicted;
  }

  /** Returns the plant time that has passed. Across a restart, only the wall clock can tell. */
  private double advanceTo(UnitObservation now) {
    long millis = now.time().toEpochMilli();
    double passed =
        Math.max(
            0,
            last != null
                ? now.plantSeconds() - last.plantSeconds()
                : epochMillis == 0 ? 0 : (millis - epochMillis) / 1e3 * context.scale().factor());
    seconds += passed;
    epochMillis = millis;
    return passed;
  }

  private static boolean hasMovedInHand(UnitObservation before, UnitObservation now) {
    return now.restricted().keySet().stream()
        .anyMatch(
            output ->
                now.isInHand(output)
                    && !Objects.equals(
                        before.setpoints().get(output), now.setpoints().get(output)));
  }

  private void takeEntries() {
    entries
        .poll()
        .ifPresent(
            news -> {
              values.values().forEach(value -> value.withdraw(news.withdrawn()));
              for (ManualEntryReader.NewEntry entry : news.added()) {
                requireNonNull(values.get(entry.input().substring(PREFIX.length())))
                    .addTimed(
                        entry.id(), entry.value(), seconds - 3600 * entry.hoursAgo(), seconds);
              }
            });
  }

  /** A result and its time do not change at one instant, so both must have stood for a moment. */
  private void takeSamples(UnitObservation now) {
    Readings gathered = null;
    while (hasTimeTag
        && !waiting.isEmpty()
        && waiting.element().seconds <= seconds - LabReadings.gatherSeconds(context.scale())) {
      gathered = waiting.remove();
    }
    if (gathered == null
        || !Objects.equals(gathered.inputs.get(SAMPLING_TIME), now.inputs().get(SAMPLING_TIME))) {
      return;
    }
    double time = now.inputs().getOrDefault(SAMPLING_TIME, 0.0);
    Double secondsAgo =
        LabReadings.hoursSince(time, now, context, PredictionHistory.MEMORY_SECONDS / 3600)
            .map(hours -> 3600 * hours)
            .orElse(null);
    for (Map.Entry<String, MeasuredValue> value : values.entrySet()) {
      String input = PREFIX + value.getKey();
      Double reading = now.inputs().get(input);
      if (reading != null
          && reading.equals(gathered.inputs.get(input))
          && !entries.isManual(input)) {
        value.getValue().readSample(reading, time, secondsAgo, seconds);
      }
    }
  }

  private void takeReadings(double until) {
    while (!hasTimeTag && !waiting.isEmpty() && waiting.element().seconds <= until) {
      Readings readings = waiting.remove();
      double at = Math.min(seconds, readings.seconds + LabReadings.arrivalSeconds(context.scale()));
      values.forEach(
          (name, value) -> {
            Double reading = readings.inputs.get(PREFIX + name);
            if (reading != null && !entries.isManual(PREFIX + name)) {
              value.read(reading, at);
            }
          });
    }
  }

  private void save() {
    Map<String, MeasuredValue.Saved> saved = new LinkedHashMap<>();
    values.forEach((name, value) -> saved.put(name, value.save()));
    note.set(new Saved(seconds, epochMillis, entries.lastId(), point, saved));

    savedSeconds = seconds;
    moved = false;
  }

  private void publish() {
    Map<String, LearnedOffset> next = new LinkedHashMap<>();
    values.forEach((name, value) -> next.put(name, value.learned()));
    offsets = Collections.unmodifiableMap(next);
  }
}
