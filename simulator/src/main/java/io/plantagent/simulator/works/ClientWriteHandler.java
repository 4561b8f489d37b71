package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagForm;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.works.WriteEffects.Handling;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of each client write, and keeps the record. */
final class ClientWriteHandler {
  static final int LOG_LENGTH = 50_000;

  private final TagTable tags;
  private final WriteEffects effects;
  private final RemoteSetpoints remotes;
  private final ModeShedding shedding;
  private final Deque<ReceivedWrite> log = new ArrayDeque<>();

  ClientWriteHandler(
      TagTable tags, WriteEffects effects, RemoteSetpoints remotes, ModeShedding shedding) {
    this.tags = tags;
    this.effects = effects;
    this.remotes = remotes;
    this.shedding = shedding;
  }

  ReceivedWrite receive(ClientWrite write, Faults faults, Duration wall) {
    String target = target(write);
    String working = remotes.workingTag(target);
    boolean permit =
        tags.find(tags.permitOf(working))
            .filter(tag -> tag.value().equals(new TagValue.Flag(true)))
            .isPresent();
    Status verdict = verdict(write, target, faults);
    Handling handling = Handling.atOnce(verdict, false);
    if (!verdict.isBad()) {
      SimulatedTag tag = tags.get(target);
      handling = effects.apply(tag, write.tag(), valueFor(tag, write).orElseThrow(), faults, wall);
      shedding.written(write.tag(), wall);
      shedding.written(target, wall);
      shedding.written(working, wall);
    }
    Duration answerAfter =
        faults
            .find(Fault.LateAnswer.class, write.tag(), target)
            .map(Fault.LateAnswer::after)
            .orElse(handling.answerAfter());
    ReceivedWrite received =
        new ReceivedWrite(
            write.tag(),
            write.value(),
            handling.status(),
            handling.applied(),
            permit,
            wall,
            answerAfter,
            working,
            write.member());
    if (log.size() == LOG_LENGTH) {
      log.removeFirst();
    }
    log.addLast(received);
    return received;
  }

  List<ReceivedWrite> log() {
    return List.copyOf(log);
  }

  /** The tag that an array's element shows, or else the tag that is written. */
  private String target(ClientWrite write) {
    Integer index = write.index();
    TagForm form = tags.find(write.tag()).map(tag -> tag.spec().form()).orElse(null);
    return index != null
            && form instanceof TagForm.Elements elements
            && index >= 0
            && index < elements.tags().size()
        ? elements.tags().get(index)
        : write.tag();
  }

  /** The value in the target's own type; empty if that cannot hold it. */
  private static Optional<TagValue> valueFor(SimulatedTag target, ClientWrite write) {
    if (target.holds(write.value())) {
      return Optional.of(write.value());
    }
    if (write.index() != null && write.value() instanceof TagValue.Numeric number) {
      return target.valueOf(number.value());
    }
    return write.index() != null && write.value() instanceof TagValue.Flag flag
        ? target.valueOf(flag.value() ? 1 : 0)
        : Optional.empty();
  }

  private Status verdict(ClientWrite write, String target, Faults faults) {
    if (write.refusal() != null) {
      return write.refusal();
    }
    SimulatedTag tag = tags.find(write.tag()).orElse(null);
    if (tag == null || faults.find(Fault.Missing.class, write.tag()).isPresent()) {
      return Status.BAD_NODE_ID_UNKNOWN;
    }
    TagSpec spec = tag.spec();
    Access behind = tags.get(target).spec().access();
    if (spec.access() == Access.READ || behind == Access.READ || spec.repeatsValue()) {
      return Status.BAD_NOT_WRITABLE;
    }
    if (spec.access() == Access.WRITE_DENIED || behind == Access.WRITE_DENIED) {
      return Status.BAD_USER_ACCESS_DENIED;
    }
    if ((write.index() != null) != (spec.length() > 0)) {
      return Status.BAD_WRITE_NOT_SUPPORTED;
    }
    if (write.index() != null && target.equals(write.tag())) {
      return Status.BAD_INDEX_RANGE_NO_DATA;
    }
    if (!write.bare() && faults.has(Fault.BareWritesOnly.class)) {
      return Status.BAD_WRITE_NOT_SUPPORTED;
    }
    if (!takes(spec.type(), write.type(), faults)) {
      return Status.BAD_TYPE_MISMATCH;
    }
    if (!tag.holds(write.value()) || valueFor(tags.get(target), write).isEmpty()) {
      return Status.BAD_OUT_OF_RANGE;
    }
    return faults
        .find(Fault.RefusedWrite.class, write.tag(), target)
        .map(Fault.RefusedWrite::status)
        .orElse(effects.isFull() ? Status.BAD_TOO_MANY_OPERATIONS : Status.GOOD);
  }

  private static boolean takes(DataType declared, @Nullable DataType sent, Faults faults) {
    boolean anyNumber =
        declared == DataType.NUMBER || (declared.isNumeric() && faults.has(Fault.LooseTypes.class));
    return sent == declared.carrier() || (anyNumber && sent != null && sent.isNumeric());
  }
}
