package io.plantagent.agent.cobalt;

import io.plantagent.agent.kind.Kind;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.Setting;

/** Reads a train of cobalt reactors. */
public final class CobaltKind implements Kind {
  static final String NAME = "cobalt";

  /** For {@link java.util.ServiceLoader}. */
  public CobaltKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    return new CobaltUnit(TrainSettings.read(model));
  }
}
