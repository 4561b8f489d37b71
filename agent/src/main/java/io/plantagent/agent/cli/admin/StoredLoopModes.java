package io.plantagent.agent.cli.admin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.util.Optional;
import java.util.Set;

/** The modes that the agent will take up when it next starts. */
record StoredLoopModes(PlantFile plant, Journal journal, Clocks clocks) implements LoopModes {

  @Override
  public Set<String> loops() {
    return plant.loops().keySet();
  }

  @Override
  public LoopStatus status(String loop) {
    LoopSettings settings = requireNonNull(plant.loops().get(loop));
    Optional<ModeChange> last = journal.latestModeChange(loop);
    return new LoopStatus(
        last.map(change -> change.under(settings)).orElse(settings.mode()),
        LoopStatus.State.WAITING,
        Message.of("runtime.notRunning"),
        last.filter(ModeChange::dropped).map(ModeChange::reason).stream().toList());
  }

  @Override
  public void forget(String loop, String who) {
    journal.memory(loop).keep(ForgetReason.DISCARDED.note(), who);
  }

  @Override
  public void set(String loop, Mode mode, String who) {
    journal.changeMode(
        ModeChange.chosen(
            requireNonNull(plant.loops().get(loop)), mode, new Signature(who, clocks.now())));
  }
}
