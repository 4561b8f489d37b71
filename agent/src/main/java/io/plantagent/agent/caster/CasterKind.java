package io.plantagent.agent.caster;

import io.plantagent.agent.kind.Kind;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.Unread;
import io.plantagent.config.yaml.Setting;

/** A melt shop and its casters. */
public final class CasterKind implements Kind {
  static final String NAME = "caster";

  /** For {@link ServiceLoader}. */
  public CasterKind() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Unit read(Setting model) {
    return unit(model, false);
  }

  @Override
  public Unit readForLoop(Setting model) {
    return unit(model, true);
  }

  private static Unit unit(Setting model, boolean live) {
    return ShopModel.read(model)
        .<Unit>map(shop -> new CasterUnit(shop, live))
        .orElse(new Unread(NAME));
  }
}
