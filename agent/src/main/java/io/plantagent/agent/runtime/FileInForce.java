package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.record.Edit;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.runtime.Outline.Claim;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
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
final class FileInForce {
  private static final Logger LOG = LoggerFactory.getLogger(FileInForce.class);

  /** No loop can have this name. */
  private static final String WHOLE_PLANT = "";

  private static final int MOST_DEPARTED = 1000;

  /**
   * What the journal stores.
   *
   * @param departed loops that have left the file, and whose setpoints no loop has taken over yet
   * @param handOvers those that are still to be finished
   */
  record Kept(Outline file, Map<String, Claim> departed, List<HandOver> handOvers) {}

  /** One loop takes over setpoints from another. */
  record HandOver(String from, Claim was, String to, boolean renames) {}

  private final Journal journal;
  private final Clocks clocks;
  private final Note<Kept> note;
  private final PlantFile first;
  private Outline outline;
  private boolean startRecorded;
  private volatile boolean lost;

  FileInForce(PlantFile first, Journal journal, Clocks clocks) {
    this.journal = journal;
    this.clocks = clocks;
    this.note = new Note<>(journal.memory(WHOLE_PLANT), "file", Kept.class);
    this.first = first;
    this.outline = Outline.of(first);
  }

  /** No loop may read its mode or its notes before this has run to its end. */
  synchronized void settle() {
    if (lost) {
      note.rewrite();
      lost = false;
    }
    recordStart();
    Kept kept = note.get().orElseThrow();
    if (kept.handOvers().isEmpty()) {
      return;
    }
    // The old loops have ended by now, and may have dropped or learned something meanwhile.
    passModes(kept, new Signature("the agent", clocks.now()));
    kept.handOvers().stream()
        .filter(HandOver::renames)
        .forEach(one -> Succession.passNotes(journal.memory(one.from()), journal.memory(one.to())));
    note.set(new Kept(kept.file(), kept.departed(), List.of()));
  }

  /** The journal was repaired, and may have an older file on record. Never waits. */
  void recordsLost() {
    lost = true;
  }

  /** How a later reading differs. */
  synchronized Changes changesTo(PlantFile file, Outline next) {
    return Changes.between(outline, next, loop -> modeOf(file, loop) == Mode.AUTO);
  }

  /** Records an edit that a running agent takes up. */
  synchronized void takeUp(PlantFile file, Outline next, Edit edit) {
    settle();
    Kept kept = following(note.get().orElseThrow(), next);
    passModes(kept, edit.by());
    journal.takeUp(file, edit);
    note.set(kept);
    outline = next;
  }

  /** With no file on record, as after an upgrade, this one is taken as it stands. */
  private void recordStart() {
    if (startRecorded) {
      return;
    }
    Optional<Kept> last = note.get();
    if (last.isEmpty()) {
      note.set(new Kept(outline, Map.of(), List.of()));
    } else {
      Signature by = new Signature("a start of the agent", clocks.now());
      Kept kept = following(last.get(), outline);
      passModes(kept, by);
      Changes changes =
          Changes.between(last.get().file(), outline, loop -> modeOf(first, loop) == Mode.AUTO);
      if (!changes.lines().isEmpty()) {
        first.loops().values().forEach(loop -> holdBack(loop, last.get().file(), changes));
        Edit edit = new Edit(changes.lines(), by);
        journal.takeUp(first, edit);
        LOG.info(
            "The plant file has changed since the last run. {}", String.join(" ", edit.summary()));
      }
      note.set(kept);
    }
    startRecorded = true;
  }

  /** An edit that would have waited for a person drops the loop, so that a person looks at it. */
  private void holdBack(LoopSettings loop, Outline old, Changes changes) {
    Mode mode = modeOf(first, loop.name());
    Optional<Changes.Risk> worst =
        risksOf(loop, old, changes).max(Comparator.comparing(Changes.Risk::writesElsewhere));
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
            reason,
            new Signature("the agent", clocks.now())));
  }

  private Stream<Changes.Risk> risksOf(LoopSettings loop, Outline old, Changes changes) {
    String name = loop.name();
    List<String> clauses = new ArrayList<>();
    if (old.timeScale() != outline.timeScale()) {
      clauses.add("changes timeScale");
    }
    if (old.reload() == PlantFile.Reload.ON_COMMAND) {
      if (changes.loops().containsKey(name)) {
        clauses.add((old.loops().containsKey(name) ? "changes loop " : "adds loop ") + name);
      }
      if (!Objects.equals(old.servers().get(loop.server()), outline.servers().get(loop.server()))) {
        clauses.add("changes server " + loop.server());
      }
      if (outline.reload() != old.reload()) {
        clauses.add("ends reload: onCommand");
      }
    }
    return Stream.concat(
        changes.risks().stream().filter(risk -> risk.loop().equals(name)),
        clauses.stream().map(clause -> new Changes.Risk(name, clause, false)));
  }

  private static Kept following(Kept last, Outline next) {
    Map<String, Claim> known = new LinkedHashMap<>(last.departed());
    known.putAll(last.file().claims());
    Map<String, Claim> claims = next.claims();
    Succession succession = new Succession(known, claims);
    Map<String, String> oldNames = succession.oldNames();
    List<HandOver> handOvers = new ArrayList<>(last.handOvers());
    succession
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
    return new Kept(next, known, handOvers);
  }

  private void passModes(Kept kept, Signature by) {
    for (HandOver one : kept.handOvers()) {
      Outline.OfLoop heir = kept.file().loops().get(one.to());
      if (heir != null) {
        Succession.passMode(one.from(), one.was(), one.to(), heir.claim(), journal, by);
      }
    }
  }

  private Mode modeOf(PlantFile file, String name) {
    LoopSettings loop = requireNonNull(file.loops().get(name));
    return journal.latestModeChange(name).map(change -> change.under(loop)).orElse(loop.mode());
  }
}
