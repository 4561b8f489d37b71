package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Question;
import io.plantagent.solvers.caster.Floor;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a loop knows of its shop at a decision, as its question stores it. Times are minutes from
 * that moment.
 *
 * @param clock that moment, in seconds on the shop's clock
 * @param begun by heat
 * @param lastPoured by caster
 * @param plan what is left of the plan in force
 * @param basis stands for the order book and the machines that are down
 * @param returns by stopped machine, when it is expected back
 */
record CasterLoopState(
    double clock,
    Map<String, HeatSighting> begun,
    Map<String, Double> lastPoured,
    List<ScheduleRow> plan,
    String basis,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable Map<String, Double> returns) {

  /** Empty outside a loop. */
  static Optional<CasterLoopState> of(Question question) {
    return question.state().isEmpty()
        ? Optional.empty()
        : Optional.of(question.stateAs(CasterLoopState.class));
  }

  Floor floor(ShopModel model, Set<Machine> down) {
    Map<String, Machine> machines = CasterSignalNames.machines(model.shop());
    Map<String, Whereabouts> heats = new HashMap<>();
    begun.forEach(
        (heat, at) ->
            heats.put(
                heat,
                new Whereabouts(
                    requireNonNull(machines.get(at.machine())),
                    at.state(),
                    at.since(),
                    at.left())));
    Map<Machine, Double> poured = new HashMap<>();
    lastPoured.forEach((caster, end) -> poured.put(requireNonNull(machines.get(caster)), end));
    return new Floor(down, heats, poured, ScheduleRow.stays(model.shop(), plan), model.leeway());
  }
}
