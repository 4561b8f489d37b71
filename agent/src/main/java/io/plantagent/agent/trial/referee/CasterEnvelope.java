package io.plantagent.agent.trial.referee;

import io.plantagent.config.scenario.TagSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** No machine is told to take a heat that has been poured. */
final class CasterEnvelope implements PlantEnvelope {
  /** In wall time: for the agent to hear of the pouring, and for a write to time out. */
  private static final double NOTICE_SECONDS = 8;

  private static final List<String> CASTERS = List.of("Caster.CC1", "Caster.CC2");

  private final RefereeContext context;
  private final List<String> orders;
  private final Set<Double> poured = new HashSet<>();
  private final Map<String, Double> casting = new HashMap<>();
  private final ConditionTimer wrong = new ConditionTimer();

  CasterEnvelope(RefereeContext context) {
    this.context = context;
    orders =
        context.works().tags().stream()
            .map(TagSpec::name)
            .filter(name -> name.startsWith("Caster.") && name.endsWith(".NextHeat"))
            .toList();
  }

  @Override
  public Optional<String> follow(Moment now) {
    for (String caster : CASTERS) {
      double heat = context.truth(caster + ".Heat");
      // Within a cast the next heat follows at once, so only the last is ever shown to have left.
      Double before = casting.put(caster, heat);
      if (before != null && before > 0 && before != heat) {
        poured.add(before);
      }
      if (context.truth(caster + ".Left") > 0) {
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
