package io.plantagent.agent.console.monitor;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts the loops' totals and the alarms on record every five minutes, for the shift report. */
public final class IntervalRecorder {
  private static final Duration LENGTH = Duration.ofMinutes(5);

  /**
   * A new alarm ends an interval early, since a crash may follow it, unless others wait for the
   * journal.
   */
  private static final Duration SHORTEST = Duration.ofSeconds(30);

  /** A day's, for a journal that is down. */
  private static final int MOST_UNSAVED = 288;

  private static final int BATCH = 100;

  private static final class Counter {
    LoopTotals totals = LoopTotals.NONE;
    final Map<String, Double> inHand = new TreeMap<>();
    final Map<Message, Double> binding = new LinkedHashMap<>();
    Map<String, Double> baseline = Map.of();

    IntervalTotals.OfLoop result() {
      return new IntervalTotals.OfLoop(
          totals,
          new TreeMap<>(inHand),
          binding.entrySet().stream()
              .map(limit -> new IntervalTotals.BindingTime(limit.getKey(), limit.getValue()))
              .toList(),
          baseline);
    }
  }

  private final Clocks clocks;

  /** Held while an interval moves to the journal, so that a reader finds it in one place only. */
  private final Object storing = new Object();

  private final Map<String, Counter> loops = new HashMap<>();
  private final Map<List<Object>, IntervalTotals.AlarmTime> alarms = new LinkedHashMap<>();
  private final Deque<IntervalTotals> unsaved = new ArrayDeque<>();

  /** By loop. An answer's binding limits are worked out once. */
  private final Map<String, Map.Entry<Answer, List<Message>>> lastBinding = new HashMap<>();

  private double seconds;
  private long startMillis;
  private long seenMillis;
  private boolean hasNewAlarm;

  IntervalRecorder(Clocks clocks) {
    this.clocks = clocks;
    this.startMillis = clocks.now().toEpochMilli();
    this.seenMillis = startMillis;
  }

  /** Counts the time of {@code totals}, in which the loop stood so. */
  synchronized void see(
      String loop, LoopSnapshot snapshot, LoopTotals totals, Map<String, Double> baseline) {
    Counter counter = loops.computeIfAbsent(loop, any -> new Counter());
    counter.totals = counter.totals.plus(totals);
    counter.baseline = totals.saved() == 0 ? counter.baseline : baseline;
    snapshot
        .choices()
        .forEach(
            (output, choice) -> {
              if (!choice.enabled() || snapshot.seen().isInHand(output)) {
                counter.inHand.merge(output, totals.seconds(), Double::sum);
              }
            });
    LoopSnapshot.LastAnswer last = snapshot.lastAnswer();
    if (last != null && snapshot.status().state() == LoopStatus.State.ACTIVE) {
      bindingOf(loop, last)
          .forEach(limit -> counter.binding.merge(limit, totals.seconds(), Double::sum));
    }
  }

  /** Ends one look at the plant, which came {@code passed} seconds after the one before. */
  synchronized void endSample(double passed, List<Alarm> standing) {
    seconds += passed;
    long now = clocks.now().toEpochMilli();
    for (Alarm alarm : standing) {
      long raised = alarm.raised().toEpochMilli();
      IntervalTotals.AlarmTime seen =
          new IntervalTotals.AlarmTime(
              alarm.loop(),
              alarm.reason(),
              raised,
              Math.max(raised, now - Math.round(passed * 1000)),
              now);
      hasNewAlarm |= raised >= seenMillis;
      alarms.merge(
          List.of(seen.cause(), raised),
          seen,
          (first, last) ->
              new IntervalTotals.AlarmTime(
                  first.loop(), first.reason(), raised, first.firstMillis(), now));
    }
    seenMillis = now;
    if (now / LENGTH.toMillis() != startMillis / LENGTH.toMillis()
        || (hasNewAlarm && unsaved.isEmpty() && seconds >= SHORTEST.toSeconds())) {
      endInterval();
    }
  }

  synchronized void endInterval() {
    if (seconds > 0) {
      unsaved.add(current());
    }
    if (unsaved.size() > MOST_UNSAVED) {
      unsaved.remove();
    }
    lastBinding.keySet().retainAll(loops.keySet());
    loops.clear();
    alarms.clear();
    seconds = 0;
    startMillis = seenMillis;
    hasNewAlarm = false;
  }

  /** Stores the intervals that have ended, or throws. */
  void save(Journal journal) {
    synchronized (storing) {
      for (IntervalTotals next = oldestUnsaved(); next != null; next = oldestUnsaved()) {
        Signature by =
            new Signature(Signers.AGENT.toString(), Instant.ofEpochMilli(next.endMillis()));
        journal.addEvent(
            new LoopEvent(
                0, "", LoopEvent.Type.INTERVAL, "", Message.EMPTY, by, Json.writeKeyed(next)),
            Map.of());
        synchronized (this) {
          unsaved.remove();
        }
      }
    }
  }

  /** Gives each interval that may reach into the period once, stored or not, the newest first. */
  public void forEach(
      Journal journal, Instant since, Instant until, Consumer<IntervalTotals> reader) {
    LoopEvent.Query query =
        new LoopEvent.Query(
            "", Set.of(LoopEvent.Type.INTERVAL), since, until.plus(LENGTH.multipliedBy(2)));
    List<IntervalTotals> recent;
    List<LoopEvent> batch;
    synchronized (storing) {
      synchronized (this) {
        recent = new ArrayList<>(unsaved);
        recent.add(current());
      }
      batch = journal.events(query, Long.MAX_VALUE, BATCH);
    }
    Collections.reverse(recent);
    recent.forEach(reader);
    while (!batch.isEmpty()) {
      batch.forEach(event -> reader.accept(event.detailAs(IntervalTotals.class)));
      batch = journal.events(query, batch.get(batch.size() - 1).id(), BATCH);
    }
  }

  private synchronized @Nullable IntervalTotals oldestUnsaved() {
    return unsaved.peek();
  }

  private IntervalTotals current() {
    Map<String, IntervalTotals.OfLoop> results = new TreeMap<>();
    loops.forEach((loop, counter) -> results.put(loop, counter.result()));
    return new IntervalTotals(seenMillis, seconds, results, List.copyOf(alarms.values()));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two answers would cost more than it saves.
  private List<Message> bindingOf(String loop, LoopSnapshot.LastAnswer last) {
    Map.Entry<Answer, List<Message>> known = lastBinding.get(loop);
    if (known == null || known.getKey() != last.answer()) {
      known =
          Map.entry(last.answer(), ProcessKinds.bindingLimits(last.unit().kind(), last.answer()));
      lastBinding.put(loop, known);
    }
    return known.getValue();
  }
}
