package io.plantagent.agent.console.monitor;

import com.fasterxml.jackson.core.type.TypeReference;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Each loop's totals, day by day, so that no page has to add up the journal. */
public final class DailyTotals {
  private static final int DAYS_KEPT = 400;
  private static final String DAY = "day ";
  private static final String BASELINES = "baselines";
  private static final TypeReference<Map<String, LoopTotals>> TOTALS = new TypeReference<>() {};
  private static final TypeReference<Map<String, SavingsBaseline>> BY_LOOP =
      new TypeReference<>() {};

  private final Clocks clocks;
  private volatile double timeScale;
  private final NavigableMap<LocalDate, Map<String, LoopTotals>> days = new TreeMap<>();
  private final Set<LocalDate> unsaved = new HashSet<>();
  private final Map<String, SavingsBaseline> baselines = new HashMap<>();

  private final Map<String, Long> lastAdvice = new HashMap<>();

  /** By loop and output, how far a server may keep a value from the one that was written. */
  private final Map<String, Map<String, Double>> tolerances = new HashMap<>();

  private boolean loaded;

  DailyTotals(Clocks clocks, double timeScale) {
    this.clocks = clocks;
    this.timeScale = timeScale;
  }

  /** Over that many calendar days, today included. */
  public synchronized LoopTotals over(int dayCount, String loop) {
    return days.tailMap(today().minusDays(dayCount), false).values().stream()
        .map(day -> day.getOrDefault(loop, LoopTotals.NONE))
        .reduce(LoopTotals.NONE, LoopTotals::plus);
  }

  /** The plant's own setpoints, against which the loop's savings now count. */
  public synchronized Map<String, Double> baseline(String loop) {
    return new TreeMap<>(baselines.getOrDefault(loop, SavingsBaseline.NONE).theirs());
  }

  synchronized void hear(Decision decision) {
    String loop = decision.occasion().loop();
    Outcome outcome = decision.outcome();
    // A slow write whose wait was cut short stays unknown, though it arrives.
    boolean arrived =
        outcome == Outcome.UNKNOWN
            && !decision.writes().isEmpty()
            && decision.writes().stream()
                .allMatch(write -> write.status() == Write.Status.CONFIRMED);
    if (outcome == Outcome.WRITTEN || arrived) {
      baselines.put(
          loop,
          baselines
              .getOrDefault(loop, SavingsBaseline.NONE)
              .after(decision.moves(), tolerances.getOrDefault(loop, Map.of())));
    }
    boolean ended = decision.handled() != null || outcome == Outcome.EXPIRED;
    // A write in doubt is heard again when it is settled.
    if (ended && decision.id() > lastAdvice.getOrDefault(loop, 0L)) {
      lastAdvice.put(loop, decision.id());
      add(today(), loop, LoopTotals.ofAdvice(outcome));
    }
  }

  /** Counts {@code seconds} of wall time in which the loop stood so, and returns what that adds. */
  LoopTotals see(String loop, LoopSnapshot snapshot, double seconds) {
    Map<String, Double> setpoints = snapshot.seen().setpointValues();
    Map<String, Double> without;
    synchronized (this) {
      Map<String, Double> near = tolerances.computeIfAbsent(loop, any -> new HashMap<>());
      snapshot
          .seen()
          .setpoints()
          .forEach((output, now) -> near.put(output, now.rules().tolerance()));
      without = baselines.getOrDefault(loop, SavingsBaseline.NONE).without(setpoints, near);
    }
    Optional<Consumption> consumption = snapshot.consumption(setpoints);
    double perHour =
        consumption
            .flatMap(
                ours ->
                    snapshot.consumption(without).map(theirs -> theirs.perHour() - ours.perHour()))
            .filter(Double::isFinite)
            .orElse(0.0);
    boolean inControl =
        snapshot.status().mode() == Mode.AUTO
            && snapshot.status().state() == LoopStatus.State.ACTIVE;
    LoopTotals more =
        new LoopTotals(
            seconds,
            inControl ? seconds : 0,
            0,
            0,
            0,
            perHour * seconds * timeScale / 3600,
            consumption.map(Consumption::unit).orElse(Message.EMPTY));
    add(today(), loop, more);
    return more;
  }

  /** Adds what earlier runs stored, unless that is done. */
  void load(LoopMemory memory) {
    if (loaded) {
      return;
    }
    Map<String, String> notes = memory.recall("");
    synchronized (this) {
      notes.forEach(
          (name, json) -> {
            if (name.startsWith(DAY)) {
              Json.read(json, TOTALS)
                  .forEach(
                      (loop, totals) ->
                          day(LocalDate.parse(name.substring(DAY.length())))
                              .merge(loop, totals, LoopTotals::plus));
            }
          });
      Json.read(notes.getOrDefault(BASELINES, "{}"), BY_LOOP)
          .forEach(
              (loop, stored) ->
                  baselines.merge(
                      loop,
                      stored,
                      (since, before) ->
                          before.after(since.asMoves(), tolerances.getOrDefault(loop, Map.of()))));
      loaded = true;
    }
  }

  /** Never holds the lock over the journal, since a loop's thread takes it to be heard. */
  void save(LoopMemory memory) {
    load(memory);
    Map<String, String> notes = new HashMap<>();
    List<LocalDate> old;
    List<LocalDate> saving;
    synchronized (this) {
      saving = List.copyOf(unsaved);
      saving.forEach(day -> notes.put(DAY + day, Json.writeKeyed(days.get(day))));
      notes.put(BASELINES, Json.write(baselines));
      // By count, not by date: a clock that is years ahead must not wipe the record.
      old = days.keySet().stream().limit(Math.max(0, days.size() - DAYS_KEPT)).toList();
    }
    notes.forEach(memory::keep);
    old.forEach(day -> memory.forget(DAY + day));
    synchronized (this) {
      saving.stream().filter(day -> !day.equals(today())).forEach(unsaved::remove);
      old.forEach(days::remove);
      old.forEach(unsaved::remove);
    }
  }

  private synchronized void add(LocalDate date, String loop, LoopTotals more) {
    day(date).merge(loop, more, LoopTotals::plus);
    unsaved.add(date);
  }

  private Map<String, LoopTotals> day(LocalDate date) {
    return days.computeIfAbsent(date, any -> new HashMap<>());
  }

  private LocalDate today() {
    return LocalDate.ofInstant(clocks.now(), ZoneId.systemDefault());
  }

  void setTimeScale(double next) {
    timeScale = next;
  }
}
