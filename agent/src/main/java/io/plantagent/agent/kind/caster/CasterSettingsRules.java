package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.caster.Whales;
import io.plantagent.solvers.search.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a file may set for a melt shop. */
record CasterSettingsRules(ShopModel shopModel) implements SettingsRules {

  @Override
  public List<String> solvers() {
    return Whales.names();
  }

  @Override
  public List<Parameter> parameters(String solver) {
    return new Whales(solver, Map.of()).parameters();
  }

  /** Any machine that can stop has one place where people enter its return. */
  @Override
  public boolean takesEntriesUnmapped(LoopSettings loop, String input) {
    if (!input.startsWith(CasterSignalNames.BACK_IN)) {
      return false;
    }
    String machine = input.substring(CasterSignalNames.BACK_IN.length());
    return loop.inputs().containsKey(CasterSignalNames.AVAILABLE + machine)
        && !(loop.inputs().get(CasterSignalNames.BACK + machine) instanceof InputSettings.Manual);
  }

  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs.stream()
        .map(
            input ->
                input.occasional()
                        && loop.inputs().get(input.name()) instanceof InputSettings.Manual
                    ? input.narrowed(time -> time >= 0, Message.of("entry.giveReturn"))
                    : input)
        .toList();
  }

  @Override
  public void check(LoopSettings loop) {
    loop.outputs()
        .keySet()
        .forEach(
            name ->
                loop.source()
                    .get("outputs")
                    .get(name)
                    .complain("A schedule has no setpoints. Put this under reports."));
    loop.inputs()
        .forEach(
            (name, input) -> {
              if (name.startsWith(CasterSignalNames.BACK_IN)
                  && !(input instanceof InputSettings.Manual)) {
                loop.source()
                    .get("inputs")
                    .get(name)
                    .complain(
                        "Operators enter this input, so write {manual: true}. For a tag, use"
                            + " back.");
              }
            });
    if (!followsProgress(loop)) {
      return;
    }
    Setting inputs = loop.source().get("inputs");
    loop.inputs()
        .forEach(
            (name, input) -> {
              if (name.startsWith(CasterSignalNames.HEAT)
                  && input instanceof InputSettings.Manual) {
                inputs
                    .get(name)
                    .complain(
                        "A machine's heat must change together with its since and left, so it"
                            + " cannot be manual. Give its node.");
              }
            });
    List<String> missing =
        Stream.concat(
                Stream.of(CasterSignalNames.CLOCK),
                CasterSignalNames.machines(shopModel.shop()).keySet().stream()
                    .flatMap(
                        machine ->
                            CasterSignalNames.PROGRESS.stream().map(signal -> signal + machine)))
            .filter(name -> !loop.inputs().containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      inputs.complain(
          "To follow the shop's progress, the loop needs the clock and every machine's heat, since"
              + " and left. Add "
              + String.join(", ", missing)
              + ".");
    }
    if (shopModel.lacksNumbers()) {
      loop.model().get(ShopModel.HEATS).complain(OrderBook.NEEDS_NUMBERS);
    }
  }

  /** Whether the loop maps the clock or a progress tag. */
  static boolean followsProgress(LoopSettings loop) {
    return loop.inputs().keySet().stream()
        .anyMatch(
            name ->
                name.equals(CasterSignalNames.CLOCK)
                    || CasterSignalNames.PROGRESS.stream().anyMatch(name::startsWith));
  }
}
