package io.plantagent.agent.guard;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.Write;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.yaml.Words;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Sends a group of writes once, and finds out by reading what became of each. */
final class Courier {
  static final Duration READ_BACK = Duration.ofSeconds(3);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(20);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  private final PlantLink link;
  private final Senses senses;
  private final Clocks clocks;

  Courier(PlantLink link, Senses senses, Clocks clocks) {
    this.link = link;
    this.senses = senses;
    this.clocks = clocks;
  }

  /** The writes with their statuses, and the last look at the plant. */
  record Receipt(List<Write> writes, Snapshot after) {
    boolean any(Write.Status status) {
      return writes.stream().anyMatch(write -> write.status() == status);
    }

    boolean all(Write.Status... statuses) {
      return writes.stream().map(Write::status).allMatch(List.of(statuses)::contains);
    }
  }

  Receipt deliver(List<Write> writes) {
    List<WriteResult> results =
        link.write(
            writes.stream()
                .map(write -> TagWrite.number(TagAddress.parse(write.node()), write.tagValue()))
                .toList());
    long sent = clocks.nanos();
    Duration pause = FIRST_PAUSE;
    while (true) {
      boolean last = clocks.passed(sent, READ_BACK);
      Snapshot after = senses.lookAfresh();
      List<Write> judged =
          IntStream.range(0, writes.size())
              .mapToObj(i -> judge(writes.get(i), results.get(i), after, last))
              .toList();
      if (last || judged.stream().noneMatch(write -> write.status().mayLand())) {
        return new Receipt(judged, after);
      }
      clocks.pause(pause);
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  private static Write judge(Write write, WriteResult result, Snapshot after, boolean last) {
    Setpoint now = after.setpoints().get(write.output());
    if (result.fate() == WriteResult.Fate.NOT_SENT) {
      return write.with(Write.Status.UNSENT, result.status());
    }
    if (now != null && now.confirms(write.from(), write.tagValue())) {
      return write.with(
          Write.Status.CONFIRMED, now.holds(write.tagValue()) ? result.status() : readsAs(now));
    }
    if (result.fate() == WriteResult.Fate.REFUSED) {
      return write.with(Write.Status.REFUSED, result.status());
    }
    if (result.fate() == WriteResult.Fate.ACCEPTED && now != null) {
      if (last && now.isNear(write.to())) {
        return write.with(Write.Status.UNCHANGED, readsAs(now));
      }
      return write.with(
          now.isNear(write.from()) ? Write.Status.REVERTED : Write.Status.ALTERED, readsAs(now));
    }
    return write.with(
        Write.Status.UNKNOWN,
        result.fate() == WriteResult.Fate.ACCEPTED ? "it could not be read back" : result.status());
  }

  private static String readsAs(Setpoint now) {
    return "it reads back as " + Words.number(now.value());
  }
}
