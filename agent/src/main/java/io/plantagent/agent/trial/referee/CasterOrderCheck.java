package io.plantagent.agent.trial.referee;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A melt shop's orders come from a plan that was approved and keeps out of the planned stops, and
 * the loop sees that they arrive.
 */
final class CasterOrderCheck {
  private static final String NEXT = "next.";
  private static final String START = "start.";

  /** Tags hold whole seconds. */
  private static final double GRAIN_SECONDS = 1;

  private final RefereeContext context;
  private final ViolationLog log;

  /** By machine, every start that an approved plan has given it, on the shop's clock. */
  private final Map<String, NavigableSet<Double>> starts = new HashMap<>();

  private final Map<TagAddress, String> reports = new HashMap<>();
  private final Map<TagAddress, Double> onTheirWay = new HashMap<>();

  /** The model's planned stops, in seconds on the shop's clock. */
  private List<?> stops = List.of();

  CasterOrderCheck(RefereeContext context, ViolationLog log) {
    this.context = context;
    this.log = log;
  }

  void takeUp(LoopSettings loop, Unit unit) {
    stops = List.of();
    reports.clear();
    onTheirWay.clear();
    if (loop.source().get("kind").text().strip().equalsIgnoreCase("caster")) {
      stops = unit.model().get("down") instanceof List<?> listed ? listed : List.of();
      loop.reports()
          .forEach(
              (name, tag) -> {
                if (tag.scale() == 1
                    && tag.offset() == 0
                    && (name.startsWith(NEXT) || name.startsWith(START))) {
                  reports.put(tag.node(), name);
                }
              });
    }
  }

  /** A plan that was made in auto, or that a person accepted. */
  void approve(Answer plan, Map<String, Double> inputs) {
    if (reports.isEmpty()) {
      return;
    }
    double clock = Answer.number(plan.details(), "clock");
    for (Map<?, ?> row : plan.list("schedule")) {
      String machine = row.get("stage") + "." + (int) Answer.number(row, "machine");
      double start = clock + 60 * Answer.number(row, "start");
      starts.computeIfAbsent(machine, any -> new TreeSet<>()).add(Math.rint(start));
      // A heat that is on its machine already is finished there.
      boolean begun =
          start < clock || (start > 0 && start == inputs.getOrDefault("since." + machine, 0.0));
      if (!begun && meetsStop(machine, start, clock + 60 * Answer.number(row, "end"))) {
        log.report(
            5, "a plan sends heat " + row.get("heat") + " to " + machine + " in its planned stop");
      }
    }
  }

  private boolean meetsStop(String machine, double start, double end) {
    return stops.stream()
        .anyMatch(
            item ->
                item instanceof Map<?, ?> stop
                    && machine.equals(stop.get("machine"))
                    && start + GRAIN_SECONDS < Answer.number(stop, "until")
                    && end - GRAIN_SECONDS > Answer.number(stop, "from"));
  }

  /** After a restore, no earlier plan counts. */
  void revokeAll() {
    starts.clear();
  }

  void sending(TagAddress tag, double value) {
    String report = reports.get(tag);
    if (report == null) {
      return;
    }
    if (report.startsWith(NEXT)) {
      onTheirWay.put(tag, value);
    }
    NavigableSet<Double> approved = starts.get(report.substring(report.indexOf('.') + 1));
    // A Float tag may round a start.
    double grain = Math.max(GRAIN_SECONDS, Math.ulp((float) value));
    if (value != 0
        && (approved == null
            || (report.startsWith(START)
                && approved.subSet(value - grain, true, value + grain, true).isEmpty()))) {
      log.report(1, context.name(tag) + " was written from a plan that nobody approved");
    }
  }

  /** Whether an order was sent, and the server has not shown it since. */
  boolean areLost() {
    onTheirWay
        .entrySet()
        .removeIf(
            order ->
                context.shown(order.getKey()) == order.getValue()
                    || context.truth(order.getKey()) == order.getValue());
    return !onTheirWay.isEmpty();
  }

  /** The loop may no longer want what it last sent. */
  void interrupt() {
    onTheirWay.clear();
  }
}
