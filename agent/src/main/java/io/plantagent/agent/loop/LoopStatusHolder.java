package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a loop last said of itself, with all that needs a person. */
final class LoopStatusHolder {
  private final LoopParts parts;
  private final DecisionMaker decisionMaker;
  private final Clocks clocks;
  private long changedNanos;
  private volatile boolean doubtsReadings;
  private volatile LoopStatus status =
      new LoopStatus(Mode.SHADOW, LoopStatus.State.WAITING, "The loop is starting.", List.of());

  LoopStatusHolder(LoopParts parts, DecisionMaker decisionMaker, Clocks clocks) {
    this.clocks = clocks;
    this.parts = parts;
    this.decisionMaker = decisionMaker;
  }

  /** From any thread. A drop shows at once, though a put-back may keep the loop busy. */
  LoopStatus status() {
    LoopStatus said = status;
    Optional<String> drop = parts.modes.dropReason();
    return said.mode() == Mode.AUTO && drop.isPresent()
        ? new LoopStatus(Mode.ADVISORY, said.state(), said.reason(), List.of(drop.get()))
        : said;
  }

  void doubtReadings(boolean doubts) {
    doubtsReadings = doubts;
  }

  /** From any thread. */
  boolean doubtsReadings() {
    return doubtsReadings;
  }

  boolean hasStoodFor(Duration time) {
    return clocks.passed(changedNanos, time);
  }

  void say(LoopStatus.State state, String reason) {
    publish(state, reason, null);
  }

  void hold(HoldReason hold) {
    publish(LoopStatus.State.HELD, hold.sentence(), hold.needsPerson() ? hold.sentence() : null);
  }

  private void publish(LoopStatus.State state, String reason, @Nullable String alarm) {
    List<String> alarms =
        state == LoopStatus.State.IDLE
            ? List.of()
            : Stream.concat(
                    Stream.of(
                            Optional.ofNullable(alarm),
                            parts.modes.dropReason(),
                            decisionMaker.concern(),
                            parts.ownership.alarm(),
                            parts.adviceManager.fault())
                        .flatMap(Optional::stream),
                    parts.solver.tracker().alarms().stream())
                .toList();
    LoopStatus next = new LoopStatus(parts.modes.mode(), state, reason, alarms);
    if (!next.equals(status)) {
      status = next;
      changedNanos = clocks.nanos();
    }
  }
}
