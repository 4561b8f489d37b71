package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Csv;
import io.plantagent.agent.kind.Answer;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stay;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A stay as the tables and the journal have it.
 *
 * @param machine counted from 1
 */
record ScheduleRow(String cast, String heat, String stage, int machine, double start, double end) {
  private static final List<Object> HEADER =
      List.of("cast", "heat", "stage", "machine", "start", "end");

  static ScheduleRow of(Shop shop, Stay stay) {
    return new ScheduleRow(
        stay.cast(),
        stay.heat(),
        shop.stages().get(stay.machine().stage()).name(),
        stay.machine().index() + 1,
        stay.start(),
        stay.end());
  }

  static List<ScheduleRow> in(Answer answer) {
    return CasterDetails.of(answer).rows();
  }

  /** Those on machines that the shop has. */
  static List<Stay> stays(Shop shop, List<ScheduleRow> rows) {
    Map<String, Machine> machines = CasterSignalNames.machines(shop);
    return rows.stream()
        .filter(row -> machines.containsKey(row.machineName()))
        .map(
            row ->
                new Stay(
                    row.cast,
                    row.heat,
                    requireNonNull(machines.get(row.machineName())),
                    row.start,
                    row.end))
        .toList();
  }

  /** Each cast's time on its caster as one row, by start. */
  static List<ScheduleRow> pourings(Shop shop, List<ScheduleRow> rows) {
    String casters = shop.stages().get(shop.casterStage()).name();
    Map<List<Object>, ScheduleRow> runs = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> row.stage().equals(casters))
        .forEach(
            row ->
                runs.merge(
                    List.of(row.cast(), row.machine()),
                    row,
                    (a, b) ->
                        new ScheduleRow(
                            a.cast(), a.heat(), casters, a.machine(), a.start(), b.end())));
    return runs.values().stream().sorted(Comparator.comparingDouble(ScheduleRow::start)).toList();
  }

  /** With a header. */
  static List<List<Object>> table(List<ScheduleRow> rows) {
    return Stream.concat(
            Stream.of(HEADER),
            rows.stream()
                .map(
                    row ->
                        List.<Object>of(
                            row.cast,
                            row.heat,
                            row.stage,
                            row.machine,
                            plain(row.start),
                            plain(row.end))))
        .toList();
  }

  static String csv(List<ScheduleRow> rows) {
    return table(rows).stream().map(line -> Csv.line(line) + "\n").collect(Collectors.joining());
  }

  /** Whole minutes are written without a point. */
  static Number plain(double minutes) {
    if (minutes == Math.rint(minutes)) {
      return (long) minutes;
    }
    return minutes;
  }

  String machineName() {
    return stage + "." + machine;
  }

  ScheduleRow shifted(double minutes) {
    return new ScheduleRow(cast, heat, stage, machine, start + minutes, end + minutes);
  }
}
