package io.plantagent.agent.loop.safety;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Sends a group of writes once, and finds out by reading what became of each. */
final class SetpointWriter {
  static final Duration READ_BACK = Duration.ofSeconds(3);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(20);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  private final PlantLink link;
  private final ProcessImage image;
  private final Clocks clocks;

  SetpointWriter(PlantLink link, ProcessImage image, Clocks clocks) {
    this.link = link;
    this.image = image;
    this.clocks = clocks;
  }

  /** The writes with their statuses, and the last look at the plant. */
  record Receipt(List<Write> writes, TagSnapshot after) {
    boolean any(Write.Status status) {
      return writes.stream().anyMatch(write -> write.status() == status);
    }

    boolean all(Write.Status... statuses) {
      return writes.stream().map(Write::status).allMatch(List.of(statuses)::contains);
    }
  }

  Receipt write(List<Write> writes) {
    List<WriteResult> results =
        link.write(
            writes.stream()
                .map(write -> TagWrite.number(TagAddress.parse(write.node()), write.tagValue()))
                .toList());
    long sent = clocks.nanos();
    Duration pause = FIRST_PAUSE;
    while (true) {
      boolean last = clocks.passed(sent, READ_BACK);
      TagSnapshot after = image.readFresh();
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

  private static Write judge(Write write, WriteResult result, TagSnapshot after, boolean last) {
    SetpointReading now = after.setpoints().get(write.output());
    if (result.delivery() == WriteResult.Delivery.NOT_SENT) {
      return write.with(Write.Status.UNSENT, result.statusMessage());
    }
    if (now != null && now.confirms(write.from(), write.tagValue())) {
      return write.with(
          Write.Status.CONFIRMED,
          now.holds(write.tagValue()) ? result.statusMessage() : readsAs(now));
    }
    if (result.delivery() == WriteResult.Delivery.REFUSED) {
      return write.with(Write.Status.REFUSED, result.statusMessage());
    }
    if (result.delivery() == WriteResult.Delivery.ACCEPTED && now != null) {
      if (last && now.isNear(write.to())) {
        return write.with(Write.Status.UNCHANGED, readsAs(now));
      }
      return write.with(
          now.isNear(write.from()) ? Write.Status.REVERTED : Write.Status.ALTERED, readsAs(now));
    }
    return write.with(
        Write.Status.UNKNOWN,
        result.delivery() == WriteResult.Delivery.ACCEPTED
            ? Message.of("write.noReadBack")
            : result.statusMessage());
  }

  private static Message readsAs(SetpointReading now) {
    return Message.of("write.readsBack", TextFormat.number(now.value()));
  }
}
