package io.plantagent.agent.loop.safety;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Sends a group of writes once, and finds out by reading what became of each. */
final class SetpointWriter {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(20);
  static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  private final PlantLink link;
  private final ProcessImage image;
  private final SetpointRefresher refresher;
  private final Clocks clocks;

  SetpointWriter(PlantLink link, ProcessImage image, SetpointRefresher refresher, Clocks clocks) {
    this.link = link;
    this.image = image;
    this.refresher = refresher;
    this.clocks = clocks;
  }

  ReadBack send(List<Write> writes, TagSnapshot before) {
    List<WriteResult> results =
        link.write(
            writes.stream()
                .map(write -> TagWrite.number(TagAddress.parse(write.node()), write.tagValue()))
                .toList(),
            image.members().beforeSending(writes));
    long sent = clocks.nanos();
    writes.forEach(write -> refresher.written(write.output(), sent));
    return new ReadBack(writes, results, before, sent);
  }

  /** Reads until the read-back is over. A slow one is read once, and left to {@link #readIfDue}. */
  void await(ReadBack readBack, long takeBacks) {
    Duration pause = FIRST_PAUSE;
    while (true) {
      long now = clocks.nanos();
      readBack.see(image.readFresh(), now);
      if (readBack.isOver() || readBack.isSlow()) {
        return;
      }
      // A block that leaves remote drops a value on its way, and that is no failure of the write.
      if (readBack.wasAccepted()
          && (readBack.after().isTakenBack() || image.takeBacks() != takeBacks)) {
        readBack.stopWaiting();
        return;
      }
      if (!readBack.hasFailed()) {
        refresher.refresh();
      }
      clocks.pause(pause);
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  /** Returns false, and judges nothing, if the plant has taken the setpoints back. */
  boolean readIfDue(ReadBack readBack, long takeBacks) {
    long now = clocks.nanos();
    if (now - readBack.readNanos() < LONGEST_PAUSE.toNanos()) {
      return image.takeBacks() == takeBacks;
    }
    TagSnapshot fresh = image.readFresh();
    if (fresh.isTakenBack() || image.takeBacks() != takeBacks) {
      return false;
    }
    readBack.see(fresh, now);
    return true;
  }
}
