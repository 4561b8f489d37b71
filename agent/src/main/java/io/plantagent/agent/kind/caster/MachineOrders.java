package io.plantagent.agent.kind.caster;

import io.plantagent.connectors.TagValue;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Timetable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The plan in force as the reports show it, on the shop's clock. */
final class MachineOrders {
  private static final double ROUNDING_MINUTES = 1e-4;

  /** What each machine was last told. */
  private Map<String, ScheduleRow> given = Map.of();

  private List<ScheduleRow> published = List.of();
  private double publishedOffset;
  private String csv = ScheduleRow.csv(List.of());

  static boolean isOrder(String report) {
    return Stream.of(CasterSignalNames.NEXT, CasterSignalNames.NEXT_NAME, CasterSignalNames.START)
        .anyMatch(report::startsWith);
  }

  /** With no plan, every machine has nothing next. A heat that has left the book is in none. */
  Map<String, TagValue> reports(
      List<ScheduleRow> plan,
      HeatPositions positions,
      double offset,
      Set<String> down,
      Timetable timetable) {
    List<ScheduleRow> rows = plan.stream().filter(row -> positions.heat(row).isPresent()).toList();
    Map<String, ScheduleRow> next = next(rows, positions);
    given = new HashMap<>(next);
    given.values().removeIf(row -> isBarred(row, positions, down, timetable));
    Map<String, TagValue> reports = new HashMap<>();
    for (String machine : CasterSignalNames.machines(positions.model.shop()).keySet()) {
      reports.putAll(
          order(machine, Optional.ofNullable(next.get(machine)), positions.model, offset));
      if (!given.containsKey(machine)) {
        withdraw(machine, reports);
      }
    }
    double end = rows.stream().mapToDouble(ScheduleRow::end).max().orElse(positions.now);
    // A clock that runs would otherwise change this at every tick.
    double left = positions.now == 0 ? end : Math.max(0, Math.ceil(end - positions.now));
    reports.put(CasterSignalNames.MAKESPAN.name(), new TagValue.Numeric(left));
    reports.put(CasterSignalNames.SCHEDULE, new TagValue.Text(csv(rows, offset)));
    reports.put(
        CasterSignalNames.LATENESS.name(),
        new TagValue.Numeric(Math.rint(lateness(rows, positions, timetable))));
    return reports;
  }

  /** By machine. */
  Map<String, ScheduleRow> given() {
    return given;
  }

  /** Works out what an earlier run last told each machine, before the ledger moves on. */
  void recall(List<ScheduleRow> plan, HeatPositions positions) {
    given = next(plan, positions);
  }

  /** Empty orders for the machines whose last order must not stand, even while the loop is held. */
  Map<String, TagValue> withdrawals(
      List<ScheduleRow> plan, HeatPositions positions, Set<String> down, Timetable timetable) {
    Map<String, TagValue> reports = new HashMap<>();
    for (String machine : CasterSignalNames.machines(positions.model.shop()).keySet()) {
      ScheduleRow last = given.get(machine);
      if (plan.isEmpty()
          || (last != null && isBarred(last, positions, down, timetable))
          || (last != null && positions.heat(last).map(positions::isPoured).orElse(true))) {
        withdraw(machine, reports);
      }
    }
    if (plan.isEmpty()) {
      reports.put(CasterSignalNames.SCHEDULE, new TagValue.Text(csv(plan, 0)));
    }
    return reports;
  }

  /** By machine, the first stay that is yet to start. */
  static Map<String, ScheduleRow> next(List<ScheduleRow> rows, HeatPositions positions) {
    Map<String, ScheduleRow> next = new HashMap<>();
    rows.stream()
        .filter(positions::isAhead)
        .forEach(
            row ->
                next.merge(
                    row.machineName(),
                    row,
                    (a, b) -> b.start() + b.end() < a.start() + a.end() ? b : a));
    return next;
  }

  /** The start stays, since a 0 that arrived first would release the old heat at once. */
  private static void withdraw(String machine, Map<String, TagValue> reports) {
    reports.put(CasterSignalNames.NEXT + machine, new TagValue.Numeric(0));
    reports.put(CasterSignalNames.NEXT_NAME + machine, new TagValue.Text(""));
  }

  /** Whatever the plan says, no heat is sent to a machine that is down, or will be under it. */
  private static boolean isBarred(
      ScheduleRow row, HeatPositions positions, Set<String> down, Timetable timetable) {
    return down.contains(row.machineName())
        || meetsStop(
            row,
            positions.now,
            positions.model.leeway().tolerance(),
            positions.model.shop(),
            timetable);
  }

  /**
   * Whether a stay that starts as soon as it may is in a stop, but for its last minutes. The
   * timetable counts from {@code now}.
   */
  static boolean meetsStop(
      ScheduleRow row, double now, double lastMinutes, Shop shop, Timetable timetable) {
    double start = Math.max(0, row.start() - now) + ROUNDING_MINUTES;
    double end = start + Math.max(0, row.end() - row.start() - lastMinutes) - 2 * ROUNDING_MINUTES;
    return timetable.stops().stream()
        .anyMatch(
            stop ->
                start < stop.until()
                    && end > stop.from()
                    && shop.nameOf(stop.machine()).equals(row.machineName()));
  }

  private static double lateness(
      List<ScheduleRow> rows, HeatPositions positions, Timetable timetable) {
    if (timetable.due().isEmpty()) {
      return 0;
    }
    Shop shop = positions.model.shop();
    return timetable.lateness(
        shop,
        ScheduleRow.stays(
            shop,
            rows.stream()
                .filter(row -> !positions.isOver(row))
                .map(row -> row.shifted(-positions.now))
                .toList()));
  }

  private static Map<String, TagValue> order(
      String machine, Optional<ScheduleRow> row, ShopModel model, double offset) {
    return Map.of(
        CasterSignalNames.NEXT + machine,
        new TagValue.Numeric(row.map(it -> numberOf(it.heat(), model)).orElse(0.0)),
        CasterSignalNames.NEXT_NAME + machine,
        new TagValue.Text(row.map(ScheduleRow::heat).orElse("")),
        CasterSignalNames.START + machine,
        new TagValue.Numeric(row.map(it -> seconds(it.start() - offset)).orElse(0.0)));
  }

  private String csv(List<ScheduleRow> rows, double offset) {
    if (!rows.equals(published) || offset != publishedOffset) {
      published = rows;
      publishedOffset = offset;
      csv =
          ScheduleRow.csv(
              rows.stream()
                  .map(
                      row ->
                          new ScheduleRow(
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
