package io.plantagent.agent.kind;

import io.plantagent.config.text.Message;
import io.plantagent.solvers.algorithms.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stands in for a model whose mistakes leave nothing to check the rest of the file against. */
public record PlaceholderUnit(String kind) implements Unit {

  @Override
  public Map<String, Object> model() {
    return Map.of();
  }

  @Override
  public List<InputDefinition> inputs() {
    return List.of();
  }

  @Override
  public List<OutputDefinition> outputs() {
    return List.of();
  }

  @Override
  public OutputDefinition objective() {
    throw unusable();
  }

  @Override
  public SettingsRules settingsRules() {
    return new SettingsRules() {
      @Override
      public List<String> solvers() {
        return Catalogue.names();
      }
    };
  }

  @Override
  public Answer solve(Question question) {
    throw unusable();
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    throw unusable();
  }

  private static IllegalStateException unusable() {
    return new IllegalStateException("A model with mistakes is never solved");
  }
}
