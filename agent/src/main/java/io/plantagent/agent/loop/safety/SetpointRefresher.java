package io.plantagent.agent.loop.safety;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;

/**
 * Rewrites standing setpoints, for blocks that shed their mode on a stale one. The loop's own
 * thread does that, so a refresh never crosses a step. Only during a solve may another thread stand
 * in.
 */
public final class SetpointRefresher {
  private static final Duration SOONEST = Duration.ofMillis(100);

  private final Map<String, Duration> periods = new LinkedHashMap<>();
  private final PlantLink link;
  private final ProcessImage image;
  private final WriteInterlock interlock;
  private final SetpointOwnership ownership;
  private final Clocks clocks;
  private final Map<String, Long> writtenNanos = new ConcurrentSkipListMap<>();
  private final Map<String, Message> refusals = new ConcurrentSkipListMap<>();
  private boolean solving;

  /** Those that are due but in hand. Nothing waits for them, since a giving back wakes the loop. */
  private volatile List<String> dueInHand = List.of();

  public SetpointRefresher(
      Map<String, OutputSettings> outputs,
      PlantLink link,
      ProcessImage image,
      WriteInterlock interlock,
      SetpointOwnership ownership,
      Clocks clocks) {
    outputs.forEach(
        (name, output) ->
            Optional.ofNullable(output.refresh()).ifPresent(period -> periods.put(name, period)));
    this.link = link;
    this.image = image;
    this.interlock = interlock;
    this.ownership = ownership;
    this.clocks = clocks;
  }

  /** Rewrites the setpoints that are due, if the rules allow. */
  public void refresh() {
    List<String> due = due();
    if (due.isEmpty()) {
      dueInHand = List.of();
      return;
    }
    TagSnapshot seen = image.snapshot();
    refusals.keySet().removeIf(seen::isInHand);
    dueInHand = due.stream().filter(seen::isInHand).toList();
    if (dueInHand.equals(due)
        || interlock.check(WriteInterlock.Purpose.REFRESH, seen).isPresent()) {
      return;
    }
    TagSnapshot fresh = image.readFresh();
    if (interlock.check(WriteInterlock.Purpose.REFRESH, fresh).isPresent()
        || !ownership.isUndisturbed(fresh)) {
      return;
    }
    List<String> outputs = new ArrayList<>();
    List<TagWrite> writes = new ArrayList<>();
    for (String output : due) {
      SetpointReading now = fresh.setpoint(output);
      ownership
          .valueToRefresh(now)
          .ifPresent(
              value -> {
                outputs.add(output);
                writes.add(TagWrite.number(now.rules().tag().node(), value));
              });
    }
    if (!writes.isEmpty()) {
      send(outputs, writes);
    }
  }

  /** Lets {@link #refreshIfSolving} stand in for as long as {@code solve} takes. */
  public <T> T during(Supplier<T> solve) {
    setSolving(true);
    try {
      return solve.get();
    } finally {
      setSolving(false);
    }
  }

  /** From the heartbeat's thread. */
  public synchronized void refreshIfSolving() {
    if (solving) {
      refresh();
    }
  }

  /** {@code rest}, or less if a refresh falls due before that. From any thread. */
  public Duration untilDue(Duration rest) {
    long nanos = rest.toNanos();
    if (!periods.isEmpty() && interlock.isInControl()) {
      long now = clocks.nanos();
      for (Map.Entry<String, Duration> period : periods.entrySet()) {
        if (!dueInHand.contains(period.getKey())) {
          nanos = Math.min(nanos, Math.max(SOONEST.toNanos(), left(period, now)));
        }
      }
    }
    return Duration.ofNanos(nanos);
  }

  /** Why a block may be about to shed, as a sentence. */
  public Optional<Message> alarm() {
    List<Message> refused = List.copyOf(refusals.values());
    return refused.isEmpty() || !interlock.isInControl()
        ? Optional.empty()
        : Optional.of(Message.of("readback.refreshRefused", Message.list(refused)));
  }

  /** Any write of an output puts its refresh off, unless a fail-over may have lost it. */
  void written(String output, long nanos) {
    if (!image.members().hasChangedInCycle()) {
      writtenNanos.put(output, nanos);
    }
  }

  /** Waits for a refresh that the other thread has begun. */
  private synchronized void setSolving(boolean isSolving) {
    solving = isSolving;
  }

  /** One that is on its way is due only just after a read has shown how it moves. */
  private List<String> due() {
    if (periods.isEmpty()) {
      return List.of();
    }
    long now = clocks.nanos();
    Map<String, SetpointProgress> moving =
        new HashMap<>(ownership.unconfirmedWrites().onTheirWay());
    moving.values().removeIf(SetpointProgress::takeJustSeen);
    return periods.entrySet().stream()
        .filter(period -> left(period, now) <= 0 && !moving.containsKey(period.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private long left(Map.Entry<String, Duration> period, long now) {
    Long written = writtenNanos.get(period.getKey());
    return written == null ? 0 : period.getValue().toNanos() - (now - written);
  }

  private void send(List<String> outputs, List<TagWrite> writes) {
    long sent = clocks.nanos();
    List<WriteResult> results = link.write(writes, image.members().ofCycle());
    for (int i = 0; i < outputs.size(); i++) {
      String output = outputs.get(i);
      WriteResult result = results.get(i);
      written(output, sent);
      if (result.delivery() == WriteResult.Delivery.REFUSED) {
        refusals.put(
            output,
            Message.of(
                "write.orderFault", SignalMention.output(output).name(), result.statusMessage()));
      } else if (result.delivery() == WriteResult.Delivery.ACCEPTED) {
        refusals.remove(output);
      }
    }
  }
}
