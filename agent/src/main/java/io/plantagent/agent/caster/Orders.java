package io.plantagent.agent.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.solvers.caster.Heat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The plan in force as the reports show it, on the shop's clock. */
final class Orders {
  /** What each machine was last told. */
  private Map<String, Row> given = Map.of();

  private List<Row> published = List.of();
  private double publishedOffset;
  private String csv = Row.csv(List.of());

  static boolean isOrder(String report) {
    return Stream.of(Signals.NEXT, Signals.NEXT_NAME, Signals.START).anyMatch(report::startsWith);
  }

  /** With no plan, every machine has nothing next. A heat that has left the book is in none. */
  Map<String, TagValue> reports(List<Row> plan, ShopFloor floor, double offset) {
    List<Row> rows = plan.stream().filter(row -> floor.heat(row).isPresent()).toList();
    Map<String, Row> next = next(rows, floor);
    given = next;
    Map<String, TagValue> reports = new HashMap<>();
    for (String machine : Signals.machines(floor.model.shop()).keySet()) {
      reports.putAll(order(machine, Optional.ofNullable(next.get(machine)), floor.model, offset));
    }
    double end = rows.stream().mapToDouble(Row::end).max().orElse(floor.now);
    // A clock that runs would otherwise change this at every tick.
    double left = floor.now == 0 ? end : Math.max(0, Math.ceil(end - floor.now));
    reports.put(Signals.MAKESPAN.name(), new TagValue.Numeric(left));
    reports.put(Signals.SCHEDULE, new TagValue.Text(csv(rows, offset)));
    return reports;
  }

  /** By machine. */
  Map<String, Row> given() {
    return given;
  }

  /** Works out what an earlier run last told each machine, before the ledger moves on. */
  void recall(List<Row> plan, ShopFloor floor) {
    given = next(plan, floor);
  }

  /** Empty orders for the machines whose last order must not stand, even while the loop is held. */
  Map<String, TagValue> withdrawals(List<Row> plan, ShopFloor floor) {
    Map<String, TagValue> reports = new HashMap<>();
    for (String machine : Signals.machines(floor.model.shop()).keySet()) {
      Row last = given.get(machine);
      if (plan.isEmpty() || (last != null && floor.heat(last).map(floor::isPoured).orElse(true))) {
        // The start stays, since a 0 that arrived first would release the old heat at once.
        reports.put(Signals.NEXT + machine, new TagValue.Numeric(0));
        reports.put(Signals.NEXT_NAME + machine, new TagValue.Text(""));
      }
    }
    if (plan.isEmpty()) {
      reports.put(Signals.SCHEDULE, new TagValue.Text(csv(plan, 0)));
    }
    return reports;
  }

  private static Map<String, Row> next(List<Row> rows, ShopFloor floor) {
    Map<String, Row> next = new HashMap<>();
    rows.stream()
        .filter(floor::isAhead)
        .forEach(
            row ->
                next.merge(
                    row.machineName(),
                    row,
                    (a, b) -> b.start() + b.end() < a.start() + a.end() ? b : a));
    return next;
  }

  private static Map<String, TagValue> order(
      String machine, Optional<Row> row, ShopModel model, double offset) {
    return Map.of(
        Signals.NEXT + machine,
        new TagValue.Numeric(row.map(it -> numberOf(it.heat(), model)).orElse(0.0)),
        Signals.NEXT_NAME + machine,
        new TagValue.Text(row.map(Row::heat).orElse("")),
        Signals.START + machine,
        new TagValue.Numeric(row.map(it -> seconds(it.start() - offset)).orElse(0.0)));
  }

  private String csv(List<Row> rows, double offset) {
    if (!rows.equals(published) || offset != publishedOffset) {
      published = rows;
      publishedOffset = offset;
      csv =
          Row.csv(
              rows.stream()
                  .map(
                      row ->
                          new Row(
                              row.cast(),
                              row.heat(),
                              row.stage(),
                              row.machine(),
                              seconds(row.start() - offset),
                              seconds(row.end() - offset)))
                  .toList());
    }
    return csv;
  }

  /** Times on tags are whole seconds. */
  private static double seconds(double minutes) {
    return Math.rint(minutes * 60);
  }

  /** A heat with no number goes by its place in the order book. */
  private static double numberOf(String heat, ShopModel model) {
    return model.numbers().isEmpty()
        ? model.heats().map(Heat::name).toList().indexOf(heat) + 1
        : (double) model.numbers().getOrDefault(heat, 0L);
  }
}
