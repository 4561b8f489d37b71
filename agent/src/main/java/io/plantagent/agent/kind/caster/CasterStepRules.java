package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A shop has no setpoints: its step is a change of plan by more than {@code tolerance} minutes. */
record CasterStepRules(double tolerance) implements StepRules {

  @Override
  public Optional<Message> proposal(Question question, Answer answer) {
    return change(
        CasterLoopState.of(question).map(CasterLoopState::plan).orElse(List.of()),
        ScheduleRow.in(answer));
  }

  /** Empty if nothing that is yet to start moves by more than the tolerance. */
  Optional<Message> change(List<ScheduleRow> inForce, List<ScheduleRow> next) {
    Map<List<String>, ScheduleRow> planned = new HashMap<>();
    inForce.forEach(row -> planned.put(List.of(row.heat(), row.stage()), row));
    Set<String> added = new LinkedHashSet<>();
    Set<String> rerouted = new LinkedHashSet<>();
    Set<String> retimed = new LinkedHashSet<>();
    double furthest = 0;
    for (ScheduleRow row : next) {
      ScheduleRow old = planned.remove(List.of(row.heat(), row.stage()));
      if (old == null) {
        added.add(row.heat());
      } else if (old.machine() != row.machine()) {
        rerouted.add(row.heat());
      } else if (row.start() >= 0 && Math.abs(row.start() - old.start()) > tolerance) {
        retimed.add(row.heat());
        furthest = Math.max(furthest, Math.abs(row.start() - old.start()));
      }
    }
    rerouted.removeAll(added);
    retimed.removeAll(added);
    retimed.removeAll(rerouted);
    Set<String> dropped =
        planned.values().stream()
            .map(ScheduleRow::heat)
            .collect(Collectors.toCollection(TreeSet::new));
    List<Message> changes = new ArrayList<>();
    if (!added.isEmpty()) {
      changes.add(Message.of("caster.adds", PlanMessages.namedOrCounted(added)));
    }
    if (!dropped.isEmpty()) {
      changes.add(Message.of("caster.drops", PlanMessages.namedOrCounted(dropped)));
    }
    if (!rerouted.isEmpty()) {
      changes.add(Message.of("caster.reroutes", PlanMessages.namedOrCounted(rerouted)));
    }
    if (!retimed.isEmpty()) {
      changes.add(
          Message.of(
              "caster.shifts", PlanMessages.namedOrCounted(retimed), (long) Math.ceil(furthest)));
    }
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(Message.of("caster.newPlan", Message.clauses(changes)));
  }
}
