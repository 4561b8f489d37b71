package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.loop.input.OutputChoice;
import io.plantagent.agent.loop.input.OutputRestriction;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OperatorTags;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Journals what operators take in hand or narrow, keeps the console's choices across restarts, and
 * asks for the decision that must follow each change.
 */
public final class RestrictionMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(RestrictionMonitor.class);

  /**
   * One output as the journal has it.
   *
   * @param node by which the output is known again under another name
   * @param faulted whether its tags or limits could not be used
   */
  record Recorded(String node, OutputChoice byConsole, OutputChoice byTags, boolean faulted) {}

  /** By output. */
  record Saved(Map<String, Recorded> outputs) {}

  private final LoopSettings loop;
  private final ProcessImage image;
  private final Journal journal;
  private final DecisionRecorder recorder;
  private final AdviceManager advice;
  private final TriggerQueue triggers;
  private final Clocks clocks;
  private final PersistentValue<Saved> saved;
  private final BurstLimiter changesOfTags;
  private Map<String, Recorded> recorded = Map.of();
  private List<Message> alarms = List.of();

  RestrictionMonitor(
      LoopSettings loop,
      ProcessImage image,
      Journal journal,
      DecisionRecorder recorder,
      AdviceManager advice,
      TriggerQueue triggers,
      Clocks clocks) {
    this.loop = loop;
    this.image = image;
    this.journal = journal;
    this.recorder = recorder;
    this.advice = advice;
    this.triggers = triggers;
    this.clocks = clocks;
    this.saved = savedIn(journal.memory(loop.name()));
    this.changesOfTags = new BurstLimiter(clocks);
  }

  /**
   * Call it before the loop takes up its mode. An output that an edit left out keeps its choice.
   */
  void restore() {
    Map<String, Recorded> stored = new TreeMap<>(saved.get().map(Saved::outputs).orElse(Map.of()));
    Map<String, Recorded> next = new TreeMap<>();
    // The node comes first, since it is the plant's setpoint that the operator took.
    for (String output : loop.outputs().keySet()) {
      if (stored.containsKey(output)) {
        // An output that returns to its node brings newer choices than those that it left there.
        stored.remove(formerNodeKey(output, nodeOf(output)));
      }
      stored.entrySet().stream()
          .filter(old -> old.getValue().node.equals(nodeOf(output)))
          .map(Map.Entry::getKey)
          .findFirst()
          .ifPresent(name -> next.put(output, requireNonNull(stored.remove(name))));
    }
    stored.forEach(
        (name, old) -> {
          Recorded ofNode = next.get(name);
          if (ofNode != null) {
            if (!old.byConsole.enabled()) {
              // What was chosen for its new node must not give an output back.
              OutputChoice inHand = old.byConsole.withLimits(ofNode.byConsole.limits());
              next.put(name, new Recorded(ofNode.node, inHand, ofNode.byTags, ofNode.faulted));
            }
            next.put(old.node, old);
          } else if (loop.outputs().containsKey(name)) {
            next.put(name, new Recorded(nodeOf(name), old.byConsole, old.byTags, old.faulted));
            // The old node keeps the choice too, for a later edit that gives it to another output.
            if (!old.byConsole.enabled()) {
              next.put(old.node, old);
            } else if (old.byConsole.limits() != null) {
              next.put(formerNodeKey(name, old.node), old);
            }
          } else {
            next.put(name, old);
          }
        });
    // The next edit must find each under its present name and node.
    saved.set(next.isEmpty() ? null : new Saved(next));
    recorded = next;
    loop.outputs()
        .keySet()
        .forEach(output -> image.restrictions().choose(output, recordOf(output).byConsole));
  }

  private static String formerNodeKey(String output, String node) {
    return output + " was " + node;
  }

  private static PersistentValue<Saved> savedIn(LoopMemory memory) {
    return new PersistentValue<>(memory, "loop.restrictions", Saved.class);
  }

  /** Lets the choices for those nodes follow them to another loop, before that loop starts. */
  public static void handOver(LoopMemory from, LoopMemory to, List<String> nodes) {
    PersistentValue<Saved> target = savedIn(to);
    Map<String, Recorded> all = new TreeMap<>(target.get().map(Saved::outputs).orElse(Map.of()));
    all.values().removeIf(old -> nodes.contains(old.node));
    savedIn(from).get().stream()
        .flatMap(note -> note.outputs.values().stream())
        .filter(one -> nodes.contains(one.node))
        .forEach(one -> all.put(one.node, one));
    target.set(all.isEmpty() ? null : new Saved(all));
  }

  /** For a journal that was repaired under a running loop. */
  void rewrite() {
    saved.rewrite();
  }

  /** A sentence for each output that is in hand because of a fault. */
  List<Message> alarms() {
    return alarms;
  }

  /** Follows the tags. A write obeys them whether or not their change is on record yet. */
  void watch(TagSnapshot seen) {
    alarms = seen.restrictionFaults();
    List<SetpointReading> changed =
        seen.setpoints().values().stream().filter(this::hasChanged).toList();
    if (changed.isEmpty() || journal.trouble().isPresent()) {
      return;
    }
    if (advice.open().filter(open -> !open.step().suitsOperators(seen)).isPresent()) {
      // The change may be over before it is on record, and then nothing else asks for new advice.
      Message clause = clauseOnTags(changed.get(0));
      advice.withdraw(clause);
      triggers.requestCatchUp(Cause.ADVICE_OUTDATED, clause);
    }
    if (changesOfTags.take()) {
      // A lost link spoils tags one by one, and that is no operator's doing.
      TagSnapshot fresh = image.readFresh();
      for (SetpointReading heard : changed) {
        SetpointReading now = fresh.setpoints().get(heard.output());
        if (now != null && hasChanged(now)) {
          OutputRestriction restriction = now.restriction();
          record(
              now.output(),
              new Recorded(
                  nodeOf(now.output()),
                  restriction.byConsole(),
                  restriction.byTags(),
                  restriction.fault() != null),
              clauseOnTags(now),
              signerOfTags(now).toString());
        }
      }
    }
  }

  /**
   * Puts a person's choice on record, and then in force.
   *
   * @throws JournalException if the journal is down, and then nothing changes
   */
  void choose(String output, UnaryOperator<OutputChoice> change, String who) {
    if (!loop.outputs().containsKey(output)) {
      throw new BadInputException(List.of(Message.of("hand.noSuchOutput", output)));
    }
    Recorded before = recordOf(output);
    OutputChoice next = change.apply(before.byConsole);
    if (!next.equals(before.byConsole)) {
      record(
          output,
          new Recorded(nodeOf(output), next, before.byTags, before.faulted),
          clause(output, before.byConsole, next, Signers.nameOf(who)),
          who);
      image.restrictions().choose(output, next);
    }
  }

  private void record(String output, Recorded next, Message clause, String who) {
    Range file = requireNonNull(loop.outputs().get(output)).limits();
    LoopEvent.OutputState state =
        new LoopEvent.OutputState(
            next.faulted || !next.byConsole.enabled() || !next.byTags.enabled(),
            requireNonNullElse(next.byConsole.limits(), file)
                .overlap(requireNonNullElse(next.byTags.limits(), file))
                .filter(both -> !both.equals(file))
                .orElse(null));
    LoopEvent event =
        new LoopEvent(
            0,
            loop.name(),
            LoopEvent.Type.OUTPUT,
            output,
            recorder.word(clause),
            new Signature(who, clocks.now()),
            Json.write(state));
    Map<String, Recorded> all = new TreeMap<>(recorded);
    all.put(output, next);
    recorder.flush();
    saved.setThrough(new Saved(all), note -> journal.addEvent(event, note));
    recorded = all;
    LOG.info("Loop {}: {}", loop.name(), event.words());
    advice.withdraw(clause);
    triggers.request(new DecisionRequest(Cause.OUTPUT_RESTRICTED, clause));
  }

  /** Limits that waver within the output's tolerance are the same limits. */
  private boolean hasChanged(SetpointReading now) {
    Recorded before = recordOf(now.output());
    OutputChoice tags = now.restriction().byTags();
    return before.faulted != (now.restriction().fault() != null)
        || before.byTags.enabled() != tags.enabled()
        || !isSameLimits(before.byTags, tags, now.rules());
  }

  private static boolean isSameLimits(OutputChoice one, OutputChoice other, OutputSettings rules) {
    Range first = requireNonNullElse(one.limits(), rules.limits());
    Range second = requireNonNullElse(other.limits(), rules.limits());
    return Math.abs(first.low() - second.low()) <= rules.tolerance()
        && Math.abs(first.high() - second.high()) <= rules.tolerance();
  }

  private Message clauseOnTags(SetpointReading now) {
    Recorded before = recordOf(now.output());
    Message fault = now.restriction().fault();
    if (fault != null) {
      return Message.of("hand.inHandForFault", SignalMention.output(now.output()).name(), fault);
    }
    OutputChoice tags = now.restriction().byTags();
    if (isSameLimits(before.byTags, tags, now.rules())) {
      tags = tags.withLimits(before.byTags.limits());
    }
    return Message.list(
        List.of(
            before.faulted
                ? Message.of("hand.faultEnded", SignalMention.output(now.output()).name())
                : Message.EMPTY,
            clause(now.output(), before.byTags, tags, signerOfTags(now))));
  }

  private static Message signerOfTags(SetpointReading now) {
    OperatorTags tags = now.rules().operator();
    return tags.enable().isEmpty() && tags.low() == null && tags.high() == null
        ? Signers.PLANT_FILE
        : Signers.CONTROL_SYSTEM;
  }

  private static Message clause(
      String output, OutputChoice before, OutputChoice next, Message who) {
    List<Message> parts = new ArrayList<>();
    if (before.enabled() != next.enabled()) {
      parts.add(
          next.enabled()
              ? Message.of("hand.gaveBack", who, SignalMention.output(output).name())
              : Message.of("hand.took", who, SignalMention.output(output).name()));
    }
    if (!Objects.equals(before.limits(), next.limits())) {
      parts.add(
          next.limits() == null
              ? Message.of("hand.limitsRemoved", who, SignalMention.output(output).name())
              : Message.of(
                  "hand.limited",
                  who,
                  SignalMention.output(output).name(),
                  SignalMention.output(output).withUnit(next.limits())));
    }
    return Message.list(parts);
  }

  private Recorded recordOf(String output) {
    Recorded known = recorded.get(output);
    return known != null
        ? known
        : new Recorded(nodeOf(output), OutputChoice.FREE, OutputChoice.FREE, false);
  }

  private String nodeOf(String output) {
    return requireNonNull(loop.outputs().get(output)).tag().node().toString();
  }
}
