package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.runtime.PlantFileSummary.LoopIdentity;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the plant file that is in force in the journal, so that a start treats an edit as carefully
 * as a running agent does. Every method throws while the journal is down.
 */
final class ActivePlantFileStore {
  private static final Logger LOG = LoggerFactory.getLogger(ActivePlantFileStore.class);

  /** No loop can have this name. */
  private static final String WHOLE_PLANT = "";

  private static final int MOST_DEPARTED = 1000;

  /**
   * What the journal stores.
   *
   * @param departed loops that have left the file, and whose setpoints no loop has taken over yet
   * @param handOvers those that are still to be finished
   */
  record Saved(
      PlantFileSummary file, Map<String, LoopIdentity> departed, List<HandOver> handOvers) {}

  /** One loop takes over setpoints from another. */
  record HandOver(String from, LoopIdentity was, String to, boolean renames) {}

  private final Journal journal;
  private final Clocks clocks;
  private final PersistentValue<Saved> persistentValue;
  private final PlantFile first;
  private PlantFileSummary summary;
  private boolean startRecorded;
  private volatile boolean lost;

  ActivePlantFileStore(PlantFile first, Journal journal, Clocks clocks) {
    this.journal = journal;
    this.clocks = clocks;
    this.persistentValue = new PersistentValue<>(journal.memory(WHOLE_PLANT), "file", Saved.class);
    this.first = first;
    this.summary = PlantFileSummary.of(first);
  }

  /** No loop may read its mode or its notes before this has run to its end. */
  synchronized void settle() {
    if (lost) {
      persistentValue.rewrite();
      lost = false;
    }
    recordStart();
    Saved saved = persistentValue.get().orElseThrow();
    if (saved.handOvers().isEmpty()) {
      return;
    }
    // The old loops have ended by now, and may have dropped or learned something meanwhile.
    passModes(saved, new Signature("the agent", clocks.now()));
    saved.handOvers().stream()
        .filter(HandOver::renames)
        .forEach(
            one -> TagHandover.passNotes(journal.memory(one.from()), journal.memory(one.to())));
    persistentValue.set(new Saved(saved.file(), saved.departed(), List.of()));
  }

  /** The journal was repaired, and may have an older file on record. Never waits. */
  void recordsLost() {
    lost = true;
  }

  /** How a later reading differs. */
  synchronized PlantFileChanges changesTo(PlantFile file, PlantFileSummary next) {
    return PlantFileChanges.between(summary, next, loop -> modeOf(file, loop) == Mode.AUTO);
  }

  /** Records an edit that a running agent takes up. */
  synchronized void takeUp(PlantFile file, PlantFileSummary next, PlantFileEdit edit) {
    settle();
    Saved saved = following(persistentValue.get().orElseThrow(), next);
    passModes(saved, edit.by());
    journal.takeUp(file, edit);
    persistentValue.set(saved);
    summary = next;
  }

  /** With no file on record, as after an upgrade, this one is taken as it stands. */
  private void recordStart() {
    if (startRecorded) {
      return;
    }
    Optional<Saved> last = persistentValue.get();
    if (last.isEmpty()) {
      persistentValue.set(new Saved(summary, Map.of(), List.of()));
    } else {
      Signature by = new Signature("a start of the agent", clocks.now());
      Saved saved = following(last.get(), summary);
      passModes(saved, by);
      PlantFileChanges changes =
          PlantFileChanges.between(
              last.get().file(), summary, loop -> modeOf(first, loop) == Mode.AUTO);
      if (!changes.lines().isEmpty()) {
        first.loops().values().forEach(loop -> holdBack(loop, last.get().file(), changes));
        PlantFileEdit edit =
            new PlantFileEdit(changes.lines().stream().map(Message::text).toList(), by);
        journal.takeUp(first, edit);
        LOG.info(
            "The plant file has changed since the last run. {}", Message.sentences(edit.summary()));
      }
      persistentValue.set(saved);
    }
    startRecorded = true;
  }

  /** An edit that would have waited for a person drops the loop, so that a person looks at it. */
  private void holdBack(LoopSettings loop, PlantFileSummary old, PlantFileChanges changes) {
    Mode mode = modeOf(first, loop.name());
    Optional<PlantFileChanges.Risk> worst =
        risksOf(loop, old, changes)
            .max(Comparator.comparing(PlantFileChanges.Risk::writesElsewhere));
    if (mode == Mode.SHADOW || worst.isEmpty()) {
      return;
    }
    Mode next = worst.get().writesElsewhere() ? Mode.SHADOW : Mode.ADVISORY;
    String reason =
        (mode == next ? "Kept in " : "Dropped to ")
            + next
            + ": the plant file has an edit that no reload took up. It "
            + worst.get().clause()
            + ". Check the file, then set the mode again.";
    LOG.warn("Loop {}: {}", loop.name(), reason);
    journal.changeMode(
        new ModeChange(
            loop.name(),
            next,
            loop.mode(),
            true,
            Message.text(reason),
            new Signature("the agent", clocks.now())));
  }

  private Stream<PlantFileChanges.Risk> risksOf(
      LoopSettings loop, PlantFileSummary old, PlantFileChanges changes) {
    String name = loop.name();
    List<String> clauses = new ArrayList<>();
    if (old.timeScale() != summary.timeScale()) {
      clauses.add("changes timeScale");
    }
    if (old.reload() == PlantFile.Reload.ON_COMMAND) {
      if (changes.loops().containsKey(name)) {
        clauses.add((old.loops().containsKey(name) ? "changes loop " : "adds loop ") + name);
      }
      if (!Objects.equals(old.servers().get(loop.server()), summary.servers().get(loop.server()))) {
        clauses.add("changes server " + loop.server());
      }
      if (summary.reload() != old.reload()) {
        clauses.add("ends reload: onCommand");
      }
    }
    return Stream.concat(
        changes.risks().stream().filter(risk -> risk.loop().equals(name)),
        clauses.stream().map(clause -> new PlantFileChanges.Risk(name, clause, false)));
  }

  private static Saved following(Saved last, PlantFileSummary next) {
    Map<String, LoopIdentity> known = new LinkedHashMap<>(last.departed());
    known.putAll(last.file().claims());
    Map<String, LoopIdentity> claims = next.claims();
    TagHandover tagHandover = new TagHandover(known, claims);
    Map<String, String> oldNames = tagHandover.oldNames();
    List<HandOver> handOvers = new ArrayList<>(last.handOvers());
    tagHandover
        .donors()
        .forEach(
            (heir, donors) ->
                donors.forEach(
                    donor ->
                        handOvers.add(
                            new HandOver(
                                donor,
                                requireNonNull(known.get(donor)),
                                heir,
                                oldNames.containsKey(heir)))));
    handOvers.forEach(one -> known.remove(one.from()));
    known.keySet().removeAll(claims.keySet());
    while (known.size() > MOST_DEPARTED) {
      known.remove(known.keySet().iterator().next());
    }
    return new Saved(next, known, handOvers);
  }

  private void passModes(Saved saved, Signature by) {
    for (HandOver one : saved.handOvers()) {
      PlantFileSummary.OfLoop heir = saved.file().loops().get(one.to());
      if (heir != null) {
        TagHandover.passMode(one.from(), one.was(), one.to(), heir.claim(), journal, by);
      }
    }
  }

  private Mode modeOf(PlantFile file, String name) {
    LoopSettings loop = requireNonNull(file.loops().get(name));
    return journal.latestModeChange(name).map(change -> change.under(loop)).orElse(loop.mode());
  }
}
