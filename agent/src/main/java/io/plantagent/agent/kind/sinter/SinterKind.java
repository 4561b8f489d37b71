package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.PlaceholderUnit;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.kind.TableDefinition;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the materials and limits of a sinter plant's raw mix. */
public final class SinterKind implements ProcessKind {
  static final String NAME = "sinter";

  /** For {@link java.util.ServiceLoader}. */
  public SinterKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    return unit(SinterModelReader.read(model), false);
  }

  @Override
  public Unit readForLoop(Setting model) {
    return unit(SinterModelReader.read(model), true);
  }

  @Override
  public Unit readRecorded(Setting model) {
    return unit(SinterModelReader.read(model, true), true);
  }

  @Override
  public Optional<TableDefinition> table() {
    return Optional.of(
        new TableDefinition(
            SinterModelReader.MATERIALS,
            "name",
            Set.of("group"),
            Set.of(AssayColumns.IGNORED, AssayColumns.NOT_AN_ANALYSIS),
            PlaceholderTable::of));
  }

  @Override
  public List<Message> bindingLimits(Answer answer) {
    return BlendDetails.of(answer).bindingLimits().stream()
        .map(ReportedLimit::translatableName)
        .toList();
  }

  private static Unit unit(Optional<SinterModel> model, boolean live) {
    return model
        .<Unit>map(sinterModel -> new SinterUnit(sinterModel, live))
        .orElse(new PlaceholderUnit(NAME));
  }

  @Override
  public Optional<SignalMeaning> meaningOf(String signal) {
    return Optional.ofNullable(SinterSignalNames.meaningOf(signal));
  }
}
