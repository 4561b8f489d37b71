package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a loop last said of itself, with all that needs a person. */
final class Voice {
  private final LoopParts parts;
  private final Decider decider;
  private final Clocks clocks;
  private long changedNanos;
  private volatile boolean doubtsReadings;
  private volatile Standing standing =
      new Standing(Mode.SHADOW, Standing.State.WAITING, "The loop is starting.", List.of());

  Voice(LoopParts parts, Decider decider, Clocks clocks) {
    this.clocks = clocks;
    this.parts = parts;
    this.decider = decider;
  }

  /** From any thread. A drop shows at once, though a put-back may keep the loop busy. */
  Standing standing() {
    Standing said = standing;
    Optional<String> drop = parts.modes.dropReason();
    return said.mode() == Mode.AUTO && drop.isPresent()
        ? new Standing(Mode.ADVISORY, said.state(), said.reason(), List.of(drop.get()))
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

  void say(Standing.State state, String reason) {
    publish(state, reason, null);
  }

  void hold(Hold hold) {
    publish(Standing.State.HELD, hold.sentence(), hold.needsPerson() ? hold.sentence() : null);
  }

  private void publish(Standing.State state, String reason, @Nullable String alarm) {
    List<String> alarms =
        state == Standing.State.IDLE
            ? List.of()
            : Stream.concat(
                    Stream.of(
                            Optional.ofNullable(alarm),
                            parts.modes.dropReason(),
                            decider.concern(),
                            parts.custody.alarm(),
                            parts.desk.fault())
                        .flatMap(Optional::stream),
                    parts.solver.tracker().alarms().stream())
                .toList();
    Standing next = new Standing(parts.modes.mode(), state, reason, alarms);
    if (!next.equals(standing)) {
      standing = next;
      changedNanos = clocks.nanos();
    }
  }
}
