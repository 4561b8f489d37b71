package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.loop.RestrictionMonitor;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.agent.runtime.PlantFileSummary.LoopIdentity;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
   * @param lastOwners by node, the loop that last had a setpoint which an edit removed. It keeps
   *     the operator's choices for it until another loop takes them over. Null if an earlier build
   *     saved this
   */
  record Saved(
      PlantFileSummary file,
      Map<String, LoopIdentity> departed,
      List<HandOver> handOvers,
      @Nullable Map<String, String> lastOwners) {
    Map<String, String> lastOwnersByNode() {
      return new LinkedHashMap<>(lastOwners == null ? Map.of() : lastOwners);
    }
  }

  /** One loop takes over setpoints from another. */
  record HandOver(String from, LoopIdentity was, String to, boolean renames) {}

  private final Journal journal;
  private final Clocks clocks;
  private final PersistentValue<Saved> stored;
  private final PlantFile first;
  private PlantFileSummary summary;
  private boolean startRecorded;
  private volatile boolean lost;

  ActivePlantFileStore(PlantFile first, Journal journal, Clocks clocks) {
    this.journal = journal;
    this.clocks = clocks;
    this.stored = new PersistentValue<>(journal.memory(WHOLE_PLANT), "file", Saved.class);
    this.first = first;
    this.summary = PlantFileSummary.of(first);
  }

  /** No loop may read its mode or its notes before this has run to its end. */
  synchronized void settle() {
    if (lost) {
      stored.rewrite();
      lost = false;
    }
    recordStart();
    finishHandOvers(stored.get().orElseThrow());
    passChoices(stored.get().orElseThrow());
  }

  /** For the setpoints that are back in the file. */
  private void passChoices(Saved saved) {
    Map<String, String> left = saved.lastOwnersByNode();
    if (left.isEmpty()) {
      return;
    }
    saved
        .file()
        .identities()
        .forEach(
            (loop, identity) -> {
              for (String node : identity.setpoints()) {
                String from = left.remove(node);
                if (from != null && !from.equals(loop)) {
                  RestrictionMonitor.handOver(
                      journal.memory(from), journal.memory(loop), List.of(node));
                }
              }
            });
    stored.set(new Saved(saved.file(), saved.departed(), saved.handOvers(), left));
  }

  private void finishHandOvers(Saved saved) {
    if (saved.handOvers().isEmpty()) {
      return;
    }
    // The old loops have ended by now, and may have dropped or learned something meanwhile.
    passModes(saved, new Signature(Signers.AGENT.toString(), clocks.now()));
    for (HandOver one : saved.handOvers()) {
      LoopMemory from = journal.memory(one.from());
      LoopMemory to = journal.memory(one.to());
      if (one.renames()) {
        TagHandover.passNotes(from, to);
      } else {
        RestrictionMonitor.handOver(from, to, one.was().setpoints());
      }
    }
    stored.set(new Saved(saved.file(), saved.departed(), List.of(), saved.lastOwners()));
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
    Saved saved = following(stored.get().orElseThrow(), next);
    passModes(saved, edit.by());
    journal.takeUp(file, edit);
    stored.set(saved);
    summary = next;
  }

  /** With no file on record, as after an upgrade, this one is taken as it stands. */
  private void recordStart() {
    if (startRecorded) {
      return;
    }
    Optional<Saved> last = stored.get();
    if (last.isEmpty()) {
      stored.set(new Saved(summary, Map.of(), List.of(), Map.of()));
    } else {
      Signature by = new Signature(Signers.AGENT_START.toString(), clocks.now());
      Saved saved = following(last.get(), summary);
      passModes(saved, by);
      PlantFileChanges changes =
          PlantFileChanges.between(
              last.get().file(), summary, loop -> modeOf(first, loop) == Mode.AUTO);
      if (!changes.lines().isEmpty()) {
        OfflineEditCheck check = new OfflineEditCheck(last.get().file(), summary, changes);
        for (LoopSettings loop : first.loops().values()) {
          check.dropFor(loop, modeOf(first, loop.name()), clocks.now()).ifPresent(this::drop);
        }
        PlantFileEdit edit = new PlantFileEdit(changes.lines(), by);
        journal.takeUp(first, edit);
        LOG.info(
            "The plant file has changed since the last run. {}", Message.sentences(edit.summary()));
      }
      stored.set(saved);
    }
    startRecorded = true;
  }

  private void drop(ModeChange drop) {
    LOG.warn("Loop {}: {}", drop.loop(), drop.reason());
    journal.changeMode(drop);
  }

  private static Saved following(Saved last, PlantFileSummary next) {
    Map<String, LoopIdentity> known = new LinkedHashMap<>(last.departed());
    known.putAll(last.file().identities());
    Map<String, LoopIdentity> identities = next.identities();
    TagHandover handover = new TagHandover(known, identities);
    Map<String, String> oldNames = handover.oldNames();
    List<HandOver> handOvers = new ArrayList<>(last.handOvers());
    handover
        .previousOwners()
        .forEach(
            (newOwner, oldOwners) ->
                oldOwners.forEach(
                    oldOwner ->
                        handOvers.add(
                            new HandOver(
                                oldOwner,
                                requireNonNull(known.get(oldOwner)),
                                newOwner,
                                oldNames.containsKey(newOwner)))));
    handOvers.forEach(one -> known.remove(one.from()));
    known.keySet().removeAll(identities.keySet());
    while (known.size() > MOST_DEPARTED) {
      known.remove(known.keySet().iterator().next());
    }
    return new Saved(next, known, handOvers, lastOwners(last, identities.values()));
  }

  private static Map<String, String> lastOwners(Saved last, Collection<LoopIdentity> next) {
    Set<String> inFile =
        next.stream().flatMap(loop -> loop.setpoints().stream()).collect(Collectors.toSet());
    Map<String, String> removed = new LinkedHashMap<>();
    // Twin units on two servers have the same ids, and neither may get the other's choices.
    Set<String> shared = new HashSet<>();
    last.file()
        .identities()
        .forEach(
            (loop, identity) -> {
              for (String node : identity.setpoints()) {
                if (!inFile.contains(node) && removed.put(node, loop) != null) {
                  shared.add(node);
                }
              }
            });
    removed.keySet().removeAll(shared);
    Map<String, String> owners = last.lastOwnersByNode();
    owners.putAll(removed);
    while (owners.size() > MOST_DEPARTED) {
      owners.remove(owners.keySet().iterator().next());
    }
    return owners;
  }

  private void passModes(Saved saved, Signature by) {
    for (HandOver one : saved.handOvers()) {
      PlantFileSummary.OfLoop newOwner = saved.file().loops().get(one.to());
      if (newOwner != null) {
        TagHandover.passMode(one.from(), one.was(), one.to(), newOwner.claim(), journal, by);
      }
    }
  }

  private Mode modeOf(PlantFile file, String name) {
    LoopSettings loop = requireNonNull(file.loops().get(name));
    return journal.latestModeChange(name).map(change -> change.under(loop)).orElse(loop.mode());
  }
}
