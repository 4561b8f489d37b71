package io.plantagent.agent.guard;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Recorder;
import io.plantagent.agent.record.Write;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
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
public final class Guard {

  /**
   * How a write went.
   *
   * @param hold what stopped it, if it was held
   */
  public record Result(Decision decision, @Nullable Hold hold) {}

  private final Senses senses;
  private final Courier courier;
  private final Recorder recorder;
  private final Custody custody;
  private final Consumer<String> drop;

  /** {@code drop} lowers the loop's mode, for the reason given. */
  public Guard(
      PlantLink link,
      Senses senses,
      Recorder recorder,
      Custody custody,
      Clocks clocks,
      Consumer<String> drop) {
    this.drop = drop;
    this.senses = senses;
    this.courier = new Courier(link, senses, clocks);
    this.recorder = recorder;
    this.custody = custody;
  }

  /**
   * Writes {@code step}, and records the intent and the outcome.
   *
   * @param decision its reason is the one to give if all goes well
   * @param veto the loop's own last word, such as a mode just lowered
   * @throws JournalException if the intent could not be recorded, and so nothing was sent
   */
  public Result write(Decision decision, Plan.Step step, Supplier<Optional<Hold>> veto) {
    List<Write> writes =
        step.targets().stream().filter(Plan.Target::moves).map(Guard::pending).toList();
    // A plan sends no setpoint, so it has no intent that could be left in doubt.
    Decision intent =
        writes.isEmpty()
            ? decision
            : recorder.commit(
                decision
                    .withWrites(writes)
                    .withOutcome(Outcome.UNKNOWN, "The write has no answer yet."));
    Snapshot before = senses.lookAfresh();
    Optional<Hold> hold =
        Hold.forWriting(before)
            .or(
                () ->
                    step.startsFrom(before)
                        ? Optional.empty()
                        : Optional.of(
                            new Hold(
                                "moved",
                                "a setpoint has moved since the decision was made",
                                false)))
            .or(veto);
    if (hold.isPresent()) {
      return end(
          intent.withWrites(List.of()).withOutcome(Outcome.HELD, hold.get().sentence()),
          hold.get());
    }
    if (writes.isEmpty()) {
      return new Result(
          recorder.commit(intent.withOutcome(Outcome.WRITTEN, decision.reason())), null);
    }
    Courier.Receipt receipt = courier.deliver(writes);
    custody.wrote(receipt.writes(), receipt.after());
    Decision sent = intent.withWrites(receipt.writes());
    if (receipt.all(Write.Status.UNCHANGED) && !step.shortened()) {
      return end(
          sent.withOutcome(
              Outcome.UNCHANGED, "The server rounded the new setpoints back to the old ones."),
          null);
    }
    if (receipt.any(Write.Status.CONFIRMED)
        && receipt.all(Write.Status.CONFIRMED, Write.Status.UNCHANGED)) {
      return end(sent.withOutcome(Outcome.WRITTEN, decision.reason()), null);
    }
    String trouble = trouble(receipt.writes());
    if (lostLinkFirst(receipt)) {
      Hold lost = new Hold("unsent", "the write did not get through: " + trouble, true);
      return end(sent.withOutcome(Outcome.HELD, lost.sentence()), lost);
    }
    if (receipt.any(Write.Status.UNKNOWN)
        && !receipt.any(Write.Status.REFUSED)
        && !receipt.any(Write.Status.REVERTED)
        && !receipt.any(Write.Status.ALTERED)) {
      String unsure = "The write got no sure answer, and is never sent again: " + trouble + ".";
      custody.raise(unsure);
      return end(sent.withOutcome(Outcome.UNKNOWN, unsure), null);
    }
    String reason = "The write failed: " + trouble + ".";
    // The drop goes on record first, so that no crash can leave a failed loop in auto.
    drop.accept(reason);
    Decision failed = putBack(sent.withOutcome(Outcome.FAILED, reason), step);
    Optional<String> half = HalfApplied.of(step.moves(), senses.lookAfresh());
    half.ifPresent(standing -> drop.accept(reason + " " + standing));
    return end(
        half.map(standing -> failed.withOutcome(Outcome.FAILED, failed.reason() + " " + standing))
            .orElse(failed),
        null);
  }

  /** Nothing landed and the fault is the link's, so there is nothing for a person to look into. */
  private static boolean lostLinkFirst(Courier.Receipt receipt) {
    boolean noneLanded = receipt.all(Write.Status.UNSENT, Write.Status.REFUSED);
    return receipt.all(Write.Status.UNSENT)
        || (noneLanded && receipt.after().setpoints().isEmpty());
  }

  /**
   * Putting back is a write too: it needs the journal and the permit, and yields to an operator.
   */
  private Decision putBack(Decision failed, Plan.Step step) {
    List<Write> landed =
        failed.writes().stream().filter(write -> write.status() == Write.Status.CONFIRMED).toList();
    if (landed.isEmpty()) {
      return failed;
    }
    Map<String, Setpoint> origins =
        step.targets().stream().collect(Collectors.toMap(Plan.Target::output, Plan.Target::from));
    List<Write> undo =
        landed.stream()
            .map(write -> undo(write, requireNonNull(origins.get(write.output()))))
            .toList();
    String notBack = failed.reason() + " The rest could not be put back: ";
    try {
      recorder.commit(failed.withWrites(both(failed.writes(), undo)));
    } catch (JournalException e) {
      return failed.withOutcome(Outcome.FAILED, notBack + "the journal is down.");
    }
    Snapshot now = senses.lookAfresh();
    if (now.permitFault() != null) {
      return failed.withOutcome(Outcome.FAILED, notBack + now.permitFault() + ".");
    }
    List<Write> back = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (int i = 0; i < landed.size(); i++) {
      Setpoint standing = now.setpoints().get(landed.get(i).output());
      if (standing != null && standing.confirms(landed.get(i).from(), landed.get(i).tagValue())) {
        back.add(undo.get(i));
      } else {
        left.add(landed.get(i).output() + " has been moved, or cannot be read");
      }
    }
    List<Write> sent = List.of();
    if (!back.isEmpty()) {
      Courier.Receipt receipt = courier.deliver(back);
      custody.wrote(receipt.writes(), receipt.after());
      sent = receipt.writes();
      if (!receipt.all(Write.Status.CONFIRMED)) {
        left.add(trouble(sent));
      }
    }
    String reason =
        left.isEmpty()
            ? " The rest was put back."
            : " Not all of the rest could be put back: " + String.join(", ", left) + ".";
    return failed
        .withWrites(both(failed.writes(), sent))
        .withOutcome(Outcome.FAILED, failed.reason() + reason);
  }

  private Result end(Decision decision, @Nullable Hold hold) {
    recorder.report(decision);
    custody.doubts().watch(decision);
    return new Result(decision, hold);
  }

  private static Write pending(Plan.Target target) {
    Setpoint from = target.from();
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

  private static Write undo(Write landed, Setpoint origin) {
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

  private static String trouble(List<Write> writes) {
    return writes.stream()
        .filter(write -> write.status() != Write.Status.CONFIRMED)
        .map(write -> write.output() + " " + write.status() + " (" + write.detail() + ")")
        .collect(Collectors.joining(", "));
  }
}
