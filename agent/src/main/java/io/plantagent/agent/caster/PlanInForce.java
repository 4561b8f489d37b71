package io.plantagent.agent.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Memory;
import io.plantagent.connectors.TagValue;
import io.plantagent.solvers.caster.Heat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The plan that the shop is to follow, in minutes on its clock. It outlasts a restart. */
final class PlanInForce {
  private static final String NOTE = "plan";

  private final Memory memory;
  private List<Row> rows;
  private String csv;

  PlanInForce(Memory memory, Set<String> machines) {
    this.memory = memory;
    rows =
        Stream.of(Json.read(memory.recall(NOTE).getOrDefault(NOTE, "[]"), Row[].class))
            .filter(row -> machines.contains(row.machineName()))
            .toList();
    csv = published(rows);
  }

  /** A loop's answer, on the shop's clock. */
  static List<Row> rowsOf(Answer answer) {
    double origin = Answer.number(answer.details(), "clock") / 60;
    return Row.in(answer).stream().map(row -> row.shifted(origin)).toList();
  }

  List<Row> rows() {
    return rows;
  }

  void replace(List<Row> next) {
    memory.keep(NOTE, Json.write(next));
    rows = next;
    csv = published(next);
  }

  /** Times on tags are whole seconds. */
  private static String published(List<Row> rows) {
    return Row.csv(
        rows.stream()
            .map(
                row ->
                    new Row(
                        row.cast(),
                        row.heat(),
                        row.stage(),
                        row.machine(),
                        seconds(row.start()),
                        seconds(row.end())))
            .toList());
  }

  private static double seconds(double minutes) {
    return Math.rint(minutes * 60);
  }

  /** With no plan, every machine has nothing next. */
  Map<String, TagValue> reports(ShopFloor floor) {
    Map<String, Row> next = new HashMap<>();
    rows.stream()
        .filter(floor::isAhead)
        .forEach(
            row ->
                next.merge(
                    row.machineName(),
                    row,
                    (a, b) -> b.start() + b.end() < a.start() + a.end() ? b : a));
    Map<String, TagValue> reports = new HashMap<>();
    for (String machine : Signals.machines(floor.model.shop()).keySet()) {
      Optional<Row> row = Optional.ofNullable(next.get(machine));
      reports.put(
          Signals.NEXT + machine,
          new TagValue.Numeric(row.map(it -> numberOf(it.heat(), floor.model)).orElse(0.0)));
      reports.put(Signals.NEXT_NAME + machine, new TagValue.Text(row.map(Row::heat).orElse("")));
      reports.put(
          Signals.START + machine,
          new TagValue.Numeric(row.map(it -> seconds(it.start())).orElse(0.0)));
    }
    double end = rows.stream().mapToDouble(Row::end).max().orElse(floor.now);
    // A clock that runs would otherwise change this at every tick.
    double left = floor.now == 0 ? end : Math.max(0, Math.ceil(end - floor.now));
    reports.put(Signals.MAKESPAN.name(), new TagValue.Numeric(left));
    reports.put(Signals.SCHEDULE, new TagValue.Text(csv));
    return reports;
  }

  /** A heat with no number goes by its place in the order book; one that has left it, by 0. */
  private static double numberOf(String heat, ShopModel model) {
    return model.numbers().isEmpty()
        ? model.heats().map(Heat::name).toList().indexOf(heat) + 1
        : (double) model.numbers().getOrDefault(heat, 0L);
  }
}
