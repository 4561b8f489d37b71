package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.Setting;

/** Reads a train of cobalt reactors. */
public final class CobaltKind implements ProcessKind {
  static final String NAME = "cobalt";

  /** For {@link java.util.ServiceLoader}. */
  public CobaltKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    return new CobaltUnit(CobaltModelSettings.read(model));
  }
}
