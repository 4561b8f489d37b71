package io.plantagent.agent.loop.safety;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a step: journal first, fresh at the moment of writing, read back, and put back. */
public final class WriteGuard {

  /**
   * How a write went.
   *
   * @param hold what stopped it, if it was held
   */
  public record Result(Decision decision, @Nullable HoldReason hold) {}

  private final ProcessImage image;
  private final WriteInterlock interlock;
  private final SetpointWriter writer;
  private final DecisionRecorder recorder;
  private final SetpointOwnership ownership;
  private final Consumer<Message> drop;

  /** {@code drop} lowers the loop's mode, for the reason given. */
  public WriteGuard(
      PlantLink link,
      ProcessImage image,
      WriteInterlock interlock,
      DecisionRecorder recorder,
      SetpointOwnership ownership,
      Clocks clocks,
      Consumer<Message> drop) {
    this.drop = drop;
    this.image = image;
    this.interlock = interlock;
    this.writer = new SetpointWriter(link, image, clocks);
    this.recorder = recorder;
    this.ownership = ownership;
  }

  /**
   * Writes {@code step}, and records the intent and the outcome.
   *
   * @param decision its reason is the one to give if all goes well
   * @param outOfDate why accepted advice no longer suits the plant, asked last of all
   * @throws JournalException if the intent could not be recorded, and so nothing was sent
   */
  public Result write(
      Decision decision, StepPlan.Step step, Supplier<Optional<HoldReason>> outOfDate) {
    List<Write> writes =
        step.targets().stream().filter(StepPlan.Target::moves).map(WriteGuard::pending).toList();
    // A plan sends no setpoint, so it has no intent that could be left in doubt.
    Decision intent =
        writes.isEmpty()
            ? decision
            : recorder.commit(
                decision
                    .withWrites(writes)
                    .withOutcome(Outcome.UNKNOWN, Message.of("write.noAnswerYet")));
    TagSnapshot before = image.readFresh();
    Optional<HoldReason> hold =
        interlock
            .check(WriteInterlock.Purpose.SETPOINTS, before)
            .map(WriteInterlock.Refusal::hold)
            .or(() -> movedSince(step, before))
            .or(outOfDate);
    if (hold.isPresent()) {
      return end(
          intent.withWrites(List.of()).withOutcome(Outcome.HELD, hold.get().sentence()),
          hold.get());
    }
    if (writes.isEmpty()) {
      return new Result(
          recorder.commit(intent.withOutcome(Outcome.WRITTEN, decision.message())), null);
    }
    SetpointWriter.Receipt receipt = writer.write(writes);
    ownership.wrote(receipt.writes(), receipt.after());
    Decision sent = intent.withWrites(receipt.writes());
    if (receipt.all(Write.Status.UNCHANGED) && !step.shortened()) {
      return end(sent.withOutcome(Outcome.UNCHANGED, Message.of("write.roundedBack")), null);
    }
    if (receipt.any(Write.Status.CONFIRMED)
        && receipt.all(Write.Status.CONFIRMED, Write.Status.UNCHANGED)) {
      return end(sent.withOutcome(Outcome.WRITTEN, decision.message()), null);
    }
    Message trouble = trouble(receipt.writes());
    if (lostLinkFirst(receipt)) {
      HoldReason lost = new HoldReason("unsent", Message.of("write.unsent", trouble), true);
      return end(sent.withOutcome(Outcome.HELD, lost.sentence()), lost);
    }
    if (receipt.any(Write.Status.UNKNOWN)
        && !receipt.any(Write.Status.REFUSED)
        && !receipt.any(Write.Status.REVERTED)
        && !receipt.any(Write.Status.ALTERED)) {
      Message unsure = Message.of("write.unsure", trouble);
      ownership.raise(unsure);
      return end(sent.withOutcome(Outcome.UNKNOWN, unsure), null);
    }
    Message reason = Message.of("write.failed", trouble);
    // The drop goes on record first, so that no crash can leave a failed loop in auto.
    drop.accept(reason);
    Decision failed = putBack(sent.withOutcome(Outcome.FAILED, reason), step);
    Optional<Message> half = HalfAppliedStepCheck.of(step.moves(), image.readFresh());
    half.ifPresent(standing -> drop.accept(reason.then(standing)));
    return end(
        half.map(standing -> failed.withOutcome(Outcome.FAILED, failed.message().then(standing)))
            .orElse(failed),
        null);
  }

  /** Nothing landed and the fault is the link's, so there is nothing for a person to look into. */
  private static boolean lostLinkFirst(SetpointWriter.Receipt receipt) {
    boolean noneLanded = receipt.all(Write.Status.UNSENT, Write.Status.REFUSED);
    return receipt.all(Write.Status.UNSENT)
        || (noneLanded && receipt.after().setpoints().isEmpty());
  }

  /**
   * Putting back is a write too: it needs the journal and the permit, and yields to an operator.
   */
  private Decision putBack(Decision failed, StepPlan.Step step) {
    List<Write> landed =
        failed.writes().stream().filter(write -> write.status() == Write.Status.CONFIRMED).toList();
    if (landed.isEmpty()) {
      return failed;
    }
    Map<String, SetpointReading> origins =
        step.targets().stream()
            .collect(Collectors.toMap(StepPlan.Target::output, StepPlan.Target::from));
    List<Write> undo =
        landed.stream()
            .map(write -> undo(write, requireNonNull(origins.get(write.output()))))
            .toList();

    try {
      recorder.commit(failed.withWrites(both(failed.writes(), undo)));
    } catch (JournalException e) {
      return notPutBack(failed, Message.of("write.journalDown"));
    }
    TagSnapshot now = image.readFresh();
    if (interlock.check(WriteInterlock.Purpose.PUT_BACK, now).isPresent()) {
      return notPutBack(failed, requireNonNull(now.permitFault()));
    }
    List<Write> back = new ArrayList<>();
    List<Message> left = new ArrayList<>();
    for (int i = 0; i < landed.size(); i++) {
      SetpointReading standing = now.setpoints().get(landed.get(i).output());
      if (standing != null && standing.confirms(landed.get(i).from(), landed.get(i).tagValue())) {
        back.add(undo.get(i));
      } else {
        left.add(Message.of("write.movedOrUnread", landed.get(i).output()));
      }
    }
    List<Write> sent = List.of();
    if (!back.isEmpty()) {
      SetpointWriter.Receipt receipt = writer.write(back);
      ownership.wrote(receipt.writes(), receipt.after());
      sent = receipt.writes();
      if (!receipt.all(Write.Status.CONFIRMED)) {
        left.add(trouble(sent));
      }
    }
    Message reason =
        left.isEmpty()
            ? Message.of("write.putBack")
            : Message.of("write.partlyPutBack", Message.list(left));
    return failed
        .withWrites(both(failed.writes(), sent))
        .withOutcome(Outcome.FAILED, failed.message().then(reason));
  }

  private static Decision notPutBack(Decision failed, Message why) {
    return failed.withOutcome(
        Outcome.FAILED, failed.message().then(Message.of("write.notPutBack", why)));
  }

  private static Optional<HoldReason> movedSince(StepPlan.Step step, TagSnapshot now) {
    return step.startsFrom(now)
        ? Optional.empty()
        : Optional.of(new HoldReason("moved", Message.of("hold.setpointMoved"), false));
  }

  private Result end(Decision decision, @Nullable HoldReason hold) {
    recorder.report(decision);
    ownership.unconfirmedWrites().watch(decision);
    return new Result(decision, hold);
  }

  private static Write pending(StepPlan.Target target) {
    SetpointReading from = target.from();
    return new Write(
        target.output(),
        from.value(),
        target.value(),
        Write.Status.PENDING,
        from.rules().tag().node().toString(),
        target.tagValue(),
        false,
        "");
  }

  private static Write undo(Write landed, SetpointReading origin) {
    return new Write(
        landed.output(),
        landed.to(),
        landed.from(),
        Write.Status.PENDING,
        landed.node(),
        origin.tagValue(),
        true,
        "");
  }

  private static List<Write> both(List<Write> first, List<Write> then) {
    return Stream.concat(first.stream(), then.stream()).toList();
  }

  private static Message trouble(List<Write> writes) {
    return Message.list(
        writes.stream()
            .filter(write -> write.status() != Write.Status.CONFIRMED)
            .map(
                write ->
                    Message.of(
                        "write.trouble",
                        write.output(),
                        Message.word(write.status()),
                        write.detailMessage()))
            .toList());
  }
}
