package io.plantagent.agent.control;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Scratchpad;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Edit;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.config.plant.PlantFile;
import java.util.List;
import java.util.Optional;

/** Stands in where no agent has run yet. It is empty, and what is added goes nowhere. */
final class NoJournal implements Journal {

  @Override
  public Decision add(Decision decision) {
    return decision;
  }

  @Override
  public void amend(Decision decision) {}

  @Override
  public void changeMode(ModeChange change) {}

  @Override
  public Optional<Decision> find(long id) {
    return Optional.empty();
  }

  @Override
  public List<Decision> list(Filter filter, long afterId, int most) {
    return List.of();
  }

  @Override
  public List<Decision> open(String loop) {
    return List.of();
  }

  @Override
  public List<ModeChange> modeChanges(String loop, int most) {
    return List.of();
  }

  @Override
  public void takeUp(PlantFile plant, Edit edit) {}

  @Override
  public List<Edit> edits(int most) {
    return List.of();
  }

  @Override
  public Memory memory(String loop) {
    return new Scratchpad();
  }

  @Override
  public Optional<String> trouble() {
    return Optional.empty();
  }
}
