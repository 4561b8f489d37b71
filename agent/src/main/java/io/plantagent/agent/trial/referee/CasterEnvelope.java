package io.plantagent.agent.trial.referee;

import io.plantagent.simulator.caster.ShopDesign;
import io.plantagent.simulator.plant.PlantTags;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** No machine is told to take a heat that has been poured. */
final class CasterEnvelope implements PlantEnvelope {
  /** In wall time: for the agent to hear of the pouring, and for a write to time out. */
  private static final double NOTICE_SECONDS = 8;

  private final RefereeContext context;
  private final PlantTags tags;
  private final List<String> casters;
  private final List<String> orders;
  private final Set<Double> poured = new HashSet<>();
  private final Map<String, Double> casting = new HashMap<>();
  private final ConditionTimer wrong = new ConditionTimer();

  CasterEnvelope(RefereeContext context, PlantTags tags, ShopDesign design) {
    this.context = context;
    this.tags = tags;
    casters = design.machinesOf(design.casterStage(), tags);
    orders =
        IntStream.range(0, design.stages().size())
            .boxed()
            .flatMap(stage -> design.machinesOf(stage, tags).stream())
            .map(machine -> tags.nameOf(machine + ".NextHeat"))
            .toList();
  }

  @Override
  public Optional<String> follow(Moment now) {
    for (String caster : casters) {
      double heat = context.truth(tags.nameOf(caster + ".Heat"));
      // Within a cast the next heat follows at once, so only the last is ever shown to have left.
      Double before = casting.put(caster, heat);
      if (before != null && before > 0 && before != heat) {
        poured.add(before);
      }
      if (context.truth(tags.nameOf(caster + ".Left")) > 0) {
        poured.add(heat);
      }
    }
    Optional<String> order =
        orders.stream().filter(tag -> poured.contains(context.truth(tag))).findFirst();
    return wrong.note(now.answers() && order.isPresent(), context.now()) > NOTICE_SECONDS
        ? order.map(
            tag -> tag + " ordered heat " + (long) context.truth(tag) + ", which was poured")
        : Optional.empty();
  }
}
