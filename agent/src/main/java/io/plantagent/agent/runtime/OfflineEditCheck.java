package io.plantagent.agent.runtime;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.agent.runtime.PlantFileChanges.Risk;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Judges an edit that the agent finds when it starts. One that would have waited for a person drops
 * the loop, so that a person looks at it.
 */
record OfflineEditCheck(PlantFileSummary old, PlantFileSummary next, PlantFileChanges changes) {

  /** The drop of a loop that would otherwise start in {@code mode}, if the edit calls for one. */
  Optional<ModeChange> dropFor(LoopSettings loop, Mode mode, Instant now) {
    Optional<Risk> worst = risksOf(loop).max(Comparator.comparing(Risk::writesElsewhere));
    if (mode == Mode.SHADOW || worst.isEmpty()) {
      return Optional.empty();
    }
    Mode lower = worst.get().writesElsewhere() ? Mode.SHADOW : Mode.ADVISORY;
    Message why = Message.of("edit.notReloaded", worst.get().clause());
    Message reason =
        mode == lower
            ? Message.of("edit.modeKept", Message.word(lower), why)
            : Message.of("mode.dropped", Message.word(lower), why);
    return Optional.of(
        new ModeChange(
            loop.name(),
            lower,
            loop.mode(),
            true,
            reason,
            new Signature(Signers.AGENT.toString(), now)));
  }

  private Stream<Risk> risksOf(LoopSettings loop) {
    String name = loop.name();
    List<Message> clauses = new ArrayList<>();
    if (old.timeScale() != next.timeScale()) {
      clauses.add(Message.of("edit.changesTimeScale"));
    }
    if (old.reload() == PlantFile.Reload.ON_COMMAND) {
      if (changes.loops().containsKey(name)) {
        clauses.add(
            old.loops().containsKey(name)
                ? Message.of("edit.changesLoop", name)
                : Message.of("edit.addsLoop", name));
      }
      for (String server : loop.servers()) {
        if (!Objects.equals(old.servers().get(server), next.servers().get(server))) {
          clauses.add(Message.of("edit.changesServer", server));
        }
      }
      if (next.reload() != old.reload()) {
        clauses.add(Message.of("edit.endsOnCommand"));
      }
    }
    return Stream.concat(
        changes.risks().stream().filter(risk -> risk.loop().equals(name)),
        clauses.stream().map(clause -> new Risk(name, clause, false)));
  }
}
