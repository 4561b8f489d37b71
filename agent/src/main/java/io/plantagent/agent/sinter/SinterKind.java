package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Kind;
import io.plantagent.agent.kind.TableForm;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.Unread;
import io.plantagent.config.yaml.Setting;
import java.util.Optional;
import java.util.Set;

/** Reads the materials and limits of a sinter plant's raw mix. */
public final class SinterKind implements Kind {
  static final String NAME = "sinter";

  /** For {@link java.util.ServiceLoader}. */
  public SinterKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    return read(model, false);
  }

  @Override
  public Unit readForLoop(Setting model) {
    return read(model, true);
  }

  @Override
  public Optional<TableForm> table() {
    return Optional.of(
        new TableForm(
            RecipeReader.MATERIALS,
            "name",
            Set.of("group"),
            Set.of(AssayColumns.IGNORED),
            Placeholder::of));
  }

  private static Unit read(Setting model, boolean live) {
    return RecipeReader.read(model)
        .<Unit>map(recipe -> new SinterUnit(recipe, live))
        .orElse(new Unread(NAME));
  }
}
