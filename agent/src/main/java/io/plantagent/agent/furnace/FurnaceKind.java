package io.plantagent.agent.furnace;

import io.plantagent.agent.kind.Kind;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Setting;

/** Reserves the name of a kind that is not built yet. */
public final class FurnaceKind implements Kind {
  /** For {@link java.util.ServiceLoader}. */
  public FurnaceKind() {}

  @Override
  public String name() {
    return "furnace";
  }

  @Override
  public Unit read(Setting model) {
    throw new BadInputException("This version cannot solve a furnace problem.");
  }
}
