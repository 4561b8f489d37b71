package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Journals what people enter for manual inputs, puts it in force, and withdraws advice that it
 * outdates.
 */
final class ManualEntryRecorder {
  private static final Logger LOG = LoggerFactory.getLogger(ManualEntryRecorder.class);

  /** For each input. Older ones stay in the journal, and can no longer be corrected. */
  private static final int MOST_KEPT = 100;

  private final LoopSettings loop;
  private final ProcessImage image;
  private final Journal journal;
  private final DecisionRecorder recorder;
  private final LoopTracker tracker;
  private final AdviceManager advice;
  private final TriggerQueue triggers;
  private final Clocks clocks;
  private final ManualEntryStore store;

  ManualEntryRecorder(
      LoopSettings loop,
      String endpoint,
      ProcessImage image,
      Journal journal,
      DecisionRecorder recorder,
      LoopTracker tracker,
      AdviceManager advice,
      TriggerQueue triggers,
      Clocks clocks) {
    this.loop = loop;
    this.image = image;
    this.journal = journal;
    this.recorder = recorder;
    this.tracker = tracker;
    this.advice = advice;
    this.triggers = triggers;
    this.clocks = clocks;
    this.store = new ManualEntryStore(journal.memory(loop.name()), endpoint, clocks);
  }

  /**
   * An input that an edit left out keeps its entries. One that got a tag or a constant loses them.
   */
  void restore() {
    store.restore(
        input -> !loop.inputs().containsKey(input) || image.manualInputs().containsKey(input));
    image.setEntries(store.entries());
  }

  /** For a journal that was repaired under a running loop. */
  void rewrite() {
    store.rewrite();
  }

  void keepAges(boolean stopping) {
    if (store.keepAges(image.manualInputs().values(), stopping)) {
      image.setEntries(store.entries());
    }
  }

  /**
   * Puts an entry, a correction or a withdrawal on record, and then in force. A repeated request
   * changes nothing.
   *
   * @throws BadInputException if it cannot be taken
   * @throws JournalException if the journal is down, and then nothing changes
   */
  void enter(String name, EntryRequest request, String who) {
    ManualInput input = image.manualInputs().get(name);
    if (input == null) {
      throw refusal(Message.of("entry.notManual", name));
    }
    input
        .objection(request)
        .ifPresent(
            why -> {
              throw refusal(why);
            });
    if (isDone(input, request)) {
      return;
    }
    ManualEntry old = replaced(input, request);
    Double value = request.value();
    ManualEntry added = value == null ? null : entry(input, value, request.sampledAt(), old, who);
    List<ManualEntry> next = new ArrayList<>(input.entries());
    next.replaceAll(entry -> entry.equals(old) ? entry.asWithdrawn() : entry);
    if (added != null) {
      next.add(added);
    }
    if (next.size() > MOST_KEPT) {
      next.remove(oldestToDrop(next, old));
    }
    Message clause = clause(name, added, old, Signers.nameOf(who));
    LoopEvent event =
        new LoopEvent(
            0,
            loop.name(),
            LoopEvent.Type.ENTRY,
            name,
            recorder.word(clause),
            new Signature(who, clocks.now()),
            Json.write(new LoopEvent.EntryChange(detail(added), detail(old))));
    recorder.flush();
    store.put(name, next, note -> journal.addEvent(event, note));
    image.setEntries(store.entries());
    LOG.info("Loop {}: {}", loop.name(), event.words());
    followUp(name, clause, old != null);
  }

  /** Drift asks for a decision as it does for a tag, but it does not see a value that has gone. */
  private void followUp(String name, Message clause, boolean takesBack) {
    Double now = image.snapshot().inputs().get(name);
    boolean outdated =
        advice
            .open()
            .map(open -> open.decision().occasion().inputs())
            .filter(
                then ->
                    tracker.usesEachEntry(name)
                        || (now == null
                            ? then.containsKey(name)
                            : triggers.drift(then, Map.of(name, now)).isPresent()))
            .isPresent();
    if (outdated) {
      advice.withdraw(clause);
      triggers.requestCatchUp(Cause.ADVICE_OUTDATED, clause);
    } else if (takesBack && now == null) {
      triggers.request(new DecisionRequest(Cause.INPUT_DRIFTED, clause));
    }
  }

  /** Not the entry in force, nor the one just corrected, of which the tracker has yet to hear. */
  private static ManualEntry oldestToDrop(
      List<ManualEntry> entries, @Nullable ManualEntry corrected) {
    ManualEntry inForce = ManualEntry.inForce(entries).orElse(null);
    return entries.stream()
        .filter(
            entry -> !entry.equals(inForce) && (corrected == null || entry.id() != corrected.id()))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isDone(ManualInput input, EntryRequest request) {
    Instant replaces = request.replaces();
    Double value = request.value();
    boolean isGone =
        input.sampledAt(replaces).isEmpty()
            && input.entries().stream().anyMatch(entry -> entry.sampledAt().equals(replaces));
    if (value == null) {
      return isGone;
    }
    Instant time = request.sampledAt() == null ? replaces : request.sampledAt();
    return (replaces == null || replaces.equals(time) || isGone)
        && input.sampledAt(time).filter(entry -> entry.value() == value).isPresent();
  }

  private @Nullable ManualEntry replaced(ManualInput input, EntryRequest request) {
    ManualEntry atSameTime = input.sampledAt(request.sampledAt()).orElse(null);
    if (request.replaces() == null) {
      return atSameTime;
    }
    ManualEntry named =
        input
            .sampledAt(request.replaces())
            .orElseThrow(
                () ->
                    refusal(
                        Message.of("entry.noSuchEntry", SignalMention.input(input.name()).name())));
    if (atSameTime != null && !atSameTime.equals(named)) {
      throw refusal(Message.of("entry.timeTaken", SignalMention.input(input.name()).name()));
    }
    return named;
  }

  private ManualEntry entry(
      ManualInput input,
      double value,
      @Nullable Instant given,
      @Nullable ManualEntry old,
      String who) {
    long nanos = clocks.nanos();
    Instant now = clocks.now().truncatedTo(ChronoUnit.MILLIS);
    // From the clock too, so that ids still rise after the journal has lost the entries.
    long id =
        store.entries().values().stream()
            .flatMap(List::stream)
            .mapToLong(entry -> entry.id() + 1)
            .reduce(now.toEpochMilli(), Math::max);
    if (old != null && (given == null || given.equals(old.sampledAt()))) {
      return new ManualEntry(id, value, old.sampledAt(), old.sampledNanos(), who, now, false);
    }
    Instant time = given == null ? now : given;
    while (given == null && input.sampledAt(time).isPresent()) {
      time = time.plusMillis(1);
    }
    long age = Math.max(0, Duration.between(time, now).toNanos());
    return new ManualEntry(id, value, time, nanos - age, who, now, false);
  }

  private static Message clause(
      String input, @Nullable ManualEntry added, @Nullable ManualEntry old, Message who) {
    if (added == null) {
      return Message.of(
          "entry.withdrew",
          who,
          SignalMention.input(input).name(),
          SignalMention.input(input).withUnit(TextFormat.number(requireNonNull(old).value())));
    }
    String value = TextFormat.number(added.value());
    if (old == null) {
      return Message.of(
          "entry.entered",
          who,
          SignalMention.input(input).name(),
          SignalMention.input(input).withUnit(value));
    }
    return old.value() == added.value()
        ? Message.of(
            "entry.correctedTime",
            who,
            SignalMention.input(input).name(),
            SignalMention.input(input).withUnit(value))
        : Message.of(
            "entry.corrected",
            who,
            SignalMention.input(input).name(),
            TextFormat.number(old.value()),
            SignalMention.input(input).withUnit(value));
  }

  private static LoopEvent.@Nullable EnteredValue detail(@Nullable ManualEntry entry) {
    return entry == null
        ? null
        : new LoopEvent.EnteredValue(entry.value(), entry.sampledAt().toString());
  }

  private BadInputException refusal(Message why) {
    return new BadInputException(List.of(recorder.word(why)));
  }
}
