package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of each client write, and keeps the record. */
final class ClientWriteHandler {
  static final int LOG_LENGTH = 50_000;
  static final int MOST_PENDING = 10_000;

  private record Handling(Status status, boolean applied, Duration answerAfter) {
    static Handling atOnce(Status status, boolean applied) {
      return new Handling(status, applied, Duration.ZERO);
    }
  }

  private final TagTable tags;
  private final TimedEventQueue events;
  private final Deque<ReceivedWrite> log = new ArrayDeque<>();
  private final Set<SimulatedTag> reverting = new HashSet<>();
  private int pending;

  ClientWriteHandler(TagTable tags, TimedEventQueue events) {
    this.tags = tags;
    this.events = events;
  }

  ReceivedWrite receive(ClientWrite write, Faults faults, Duration wall) {
    boolean permit =
        tags.find(ControlSystem.permitOf(write.tag()))
            .filter(tag -> tag.value().equals(new TagValue.Flag(true)))
            .isPresent();
    Status verdict = verdict(write, faults);
    Handling handling =
        verdict.isBad()
            ? Handling.atOnce(verdict, false)
            : apply(tags.get(write.tag()), write.value(), faults, wall);
    Duration answerAfter =
        faults
            .find(Fault.LateAnswer.class, write.tag())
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
            answerAfter);
    if (log.size() == LOG_LENGTH) {
      log.removeFirst();
    }
    log.addLast(received);
    return received;
  }

  List<ReceivedWrite> log() {
    return List.copyOf(log);
  }

  private Status verdict(ClientWrite write, Faults faults) {
    if (write.refusal() != null) {
      return write.refusal();
    }
    SimulatedTag tag = tags.find(write.tag()).orElse(null);
    if (tag == null || faults.find(Fault.Missing.class, write.tag()).isPresent()) {
      return Status.BAD_NODE_ID_UNKNOWN;
    }
    TagSpec spec = tag.spec();
    if (spec.access() == Access.READ || spec.length() > 0) {
      return Status.BAD_NOT_WRITABLE;
    }
    if (spec.access() == Access.WRITE_DENIED) {
      return Status.BAD_USER_ACCESS_DENIED;
    }
    if (!write.bare() && faults.has(Fault.BareWritesOnly.class)) {
      return Status.BAD_WRITE_NOT_SUPPORTED;
    }
    if (!takes(spec.type(), write.type(), faults)) {
      return Status.BAD_TYPE_MISMATCH;
    }
    if (!tag.holds(write.value())) {
      return Status.BAD_OUT_OF_RANGE;
    }
    return faults
        .find(Fault.RefusedWrite.class, write.tag())
        .map(Fault.RefusedWrite::status)
        .orElse(pending < MOST_PENDING ? Status.GOOD : Status.BAD_TOO_MANY_OPERATIONS);
  }

  private static boolean takes(DataType declared, @Nullable DataType sent, Faults faults) {
    boolean anyNumber =
        declared == DataType.NUMBER || (declared.isNumeric() && faults.has(Fault.LooseTypes.class));
    return sent == declared.carrier() || (anyNumber && sent != null && sent.isNumeric());
  }

  private static TagValue kept(SimulatedTag tag, TagValue sent, Faults faults) {
    return sent instanceof TagValue.Numeric number
        ? faults
            .find(Fault.RoundedWrite.class, tag.spec().name())
            .flatMap(fault -> tag.valueOf(Math.rint(number.value() / fault.grid()) * fault.grid()))
            .orElse(sent)
        : sent;
  }

  private Handling apply(SimulatedTag tag, TagValue sent, Faults faults, Duration wall) {
    String name = tag.spec().name();
    TagValue value = kept(tag, sent, faults);
    Optional<Fault.AsyncWrite> async = faults.find(Fault.AsyncWrite.class, name);
    if (async.isPresent()) {
      later(wall.plus(async.get().after()), () -> tag.write(value));
      return Handling.atOnce(Status.GOOD_COMPLETES_ASYNCHRONOUSLY, true);
    }
    Optional<Fault.SlowWrite> slow = faults.find(Fault.SlowWrite.class, name);
    if (slow.isPresent()) {
      later(wall.plus(slow.get().after()), () -> tag.write(value));
      return new Handling(Status.GOOD, true, slow.get().after());
    }
    Optional<Fault.RevertedWrite> reverted = faults.find(Fault.RevertedWrite.class, name);
    if (reverted.isPresent() && reverted.get().after().isZero()) {
      return Handling.atOnce(Status.GOOD, false);
    }
    // A second write before the revert must not become the value that comes back.
    if (reverted.isPresent() && reverting.add(tag)) {
      TagValue before = tag.value();
      later(
          wall.plus(reverted.get().after()),
          () -> {
            reverting.remove(tag);
            tag.store(before);
          });
    }
    tag.write(value);
    return Handling.atOnce(Status.GOOD, true);
  }

  private void later(Duration due, Runnable action) {
    pending++;
    events.add(
        due,
        () -> {
          pending--;
          action.run();
        });
  }
}
