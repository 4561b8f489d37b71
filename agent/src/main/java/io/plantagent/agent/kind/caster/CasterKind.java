package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.PlaceholderUnit;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.kind.TableDefinition;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A melt shop and its casters. */
public final class CasterKind implements ProcessKind {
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

  @Override
  public Optional<TableDefinition> table() {
    return Optional.of(
        new TableDefinition(
            ShopModel.HEATS, OrderBook.HEAT, Set.of(), Set.of(), CasterKind::oneHeat));
  }

  private static List<List<String>> oneHeat(LoopSettings loop) {
    List<String> header = new ArrayList<>(List.of(OrderBook.CAST, OrderBook.HEAT));
    StageSettings.read(loop.model().get("stages"))
        .ifPresent(route -> route.stages().forEach(stage -> header.add(stage.name())));
    return List.of(header, Collections.nCopies(header.size(), "1"));
  }

  private static Unit unit(Setting model, boolean live) {
    return ShopModel.read(model, live)
        .<Unit>map(shop -> new CasterUnit(shop, live))
        .orElse(new PlaceholderUnit(NAME));
  }

  @Override
  public Optional<SignalMeaning> meaningOf(String signal) {
    return Optional.ofNullable(CasterSignalNames.meaningOf(signal));
  }
}
