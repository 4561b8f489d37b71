package io.plantagent.agent.kind.caster;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Stage;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The heats table.
 *
 * @param numbers by heat: from the number column, or else the names if they are all numbers
 */
record OrderBook(List<Cast> casts, Map<String, Long> numbers, @Nullable Map<String, Double> due) {
  static final String CAST = "cast";
  static final String HEAT = "heat";
  static final String NUMBER = "number";
  static final String DUE = "due";
  static final Message NEEDS_NUMBERS = Message.of("caster.needsNumbers");

  private static final Set<String> SECONDS =
      Set.of("", "s", "sec", "secs", "second", "seconds", "秒", "utc");
  private static final int MOST_HEATS = 20_000;
  private static final int MOST_STAYS = 200_000;
  private static final int MOST_IN_A_CAST = 200;
  private static final long HIGHEST_NUMBER = 999_999_999_999L;

  /** With mistakes recorded, it is empty or not to be used. */
  static Optional<OrderBook> read(Setting model, List<Stage> stages, boolean live) {
    Setting written = model.get(ShopModel.HEATS);
    if (written.isList() && written.items().isEmpty()) {
      return Optional.of(new OrderBook(List.of(), Map.of(), null));
    }
    List<String> ignored = model.get(ShopModel.IGNORE).items().stream().map(Setting::text).toList();
    boolean readsDue =
        Stream.concat(ignored.stream(), stages.stream().map(Stage::name))
            .noneMatch(name -> DataTable.sameName(name, DUE));
    String[] optional =
        Stream.concat(
                readsDue ? Stream.of(NUMBER, DUE) : Stream.of(NUMBER),
                stages.stream().flatMap(stage -> ProcessingTimeColumns.namesFor(stage).stream()))
            .toArray(String[]::new);

    Optional<DataTable> read =
        DataTable.readPartOrHeader(
            model,
            ShopModel.HEATS,
            WantedColumns.columns(CAST, HEAT).andIfPresent(optional).andOthers(),
            Math.min(MOST_HEATS, MOST_STAYS / stages.size()));
    if (read.isEmpty()) {
      return Optional.empty();
    }
    DataTable table = read.get();
    int before = model.mistakes().count();
    ProcessingTimeColumns times = new ProcessingTimeColumns(table, stages, ignored);
    boolean columnsAreRight = model.mistakes().count() == before;
    List<Heat> heats =
        IntStream.range(0, table.size())
            .mapToObj(row -> new Heat(table.column(HEAT).text(row), times.read(row)))
            .toList();
    checkUnique(
        table.column(HEAT), table.size(), table.column(HEAT)::text, Message.of("caster.heatName"));
    List<Cast> casts = new ArrayList<>();
    rowsByCast(table.column(CAST), table.size())
        .forEach(
            (name, rows) -> {
              if (columnsAreRight) {
                checkCasters(table, rows, heats, stages);
              }
              casts.add(new Cast(name, rows.stream().map(heats::get).toList()));
            });
    return Optional.of(
        new OrderBook(
            casts,
            numbers(table),
            table
                .find(DUE)
                .filter(any -> readsDue)
                .map(column -> dueDates(table, column, live))
                .orElse(null)));
  }

  private static Map<String, Double> dueDates(DataTable table, TableColumn column, boolean live) {
    Map<String, Double> due = new HashMap<>();
    String unit = column.unit().toLowerCase(Locale.ROOT);
    ZoneId zone = unit.equals("utc") ? ZoneOffset.UTC : ZoneId.systemDefault();
    boolean unitFits = live ? SECONDS.contains(unit) : ProcessingTimeColumns.MINUTES.contains(unit);
    for (int row = 0; row < table.size(); row++) {
      if (column.isBlank(row)) {
        continue;
      }
      if (column.isNumber(row) && !unitFits) {
        column.complain(
            Message.of("timetable.otherUnit", column.unit()).then(TimetableSettings.remedy(live)));
        break;
      }
      double moment =
          live && !column.isNumber(row)
              ? TimetableSettings.secondsOfDate(column.text(row), zone)
              : column.numberOrNaN(row);
      if (TimetableSettings.isMoment(moment, live)) {
        due.put(table.column(HEAT).text(row), moment);
      } else {
        column.complain(row, TimetableSettings.remedy(live));
      }
    }
    return due;
  }

  private static Map<String, List<Integer>> rowsByCast(TableColumn cast, int size) {
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < size; row++) {
      if (cast.isBlank(row)) {
        cast.complain(row, Message.of("caster.blankCast"));
        continue;
      }
      List<Integer> own = rows.computeIfAbsent(cast.text(row), any -> new ArrayList<>());
      own.add(row);
      if (own.size() == MOST_IN_A_CAST + 1) {
        cast.complain(row, Message.of("caster.castTooLong", MOST_IN_A_CAST));
      }
    }
    return rows;
  }

  private static void checkUnique(
      TableColumn column, int size, IntFunction<String> key, Message what) {
    Map<String, Integer> first = new HashMap<>();
    for (int row = 0; row < size; row++) {
      Integer earlier = first.putIfAbsent(key.apply(row), row);
      if (column.isBlank(row)) {
        column.complain(row, Message.of("caster.blankHeat", what));
      } else if (earlier != null) {
        column.complain(row, Message.of("caster.repeatedHeat", column.line(earlier), what));
      }
    }
  }

  /** Names the row at which a cast runs out of casters. */
  private static void checkCasters(
      DataTable table, List<Integer> rows, List<Heat> heats, List<Stage> stages) {
    int stage = stages.size() - 1;
    Set<Machine> able =
        IntStream.range(0, stages.get(stage).machines())
            .mapToObj(index -> new Machine(stage, index))
            .collect(Collectors.toCollection(HashSet::new));
    for (int row : rows) {
      Heat heat = heats.get(row);
      able.retainAll(heat.minutes().keySet());
      if (able.isEmpty()) {
        String cast = table.column(CAST).text(row);
        Message mistake =
            heat.route().contains(stage)
                ? Message.of("caster.noCommonCaster", cast)
                : Message.of("caster.noCasterTime", cast, stages.get(stage).name());
        table.column(HEAT).complain(row, mistake);
        return;
      }
    }
  }

  private static Map<String, Long> numbers(DataTable table) {
    TableColumn names = table.column(HEAT);
    Map<String, Long> numbers = new HashMap<>();
    Optional<TableColumn> given = table.find(NUMBER);
    for (int row = 0; row < table.size(); row++) {
      if (given.isPresent() && !given.get().isBlank(row)) {
        numbers.put(names.text(row), number(given.get(), row));
      } else if (given.isEmpty() && names.text(row).matches("0{0,12}[1-9][0-9]{0,11}(\\.0)?")) {
        numbers.put(names.text(row), (long) Double.parseDouble(names.text(row)));
      }
    }
    given.ifPresent(
        column ->
            checkUnique(
                column,
                table.size(),
                row ->
                    column.text(row).matches("[0-9]+(\\.0*)?")
                        ? column.text(row).replaceAll("^0+|\\.0*$", "")
                        : column.text(row),
                Message.of("caster.heatNumber")));
    return Set.copyOf(numbers.values()).size() == table.size() ? numbers : Map.of();
  }

  private static long number(TableColumn column, int row) {
    double number = column.number(row);
    if (number < 1 || number > HIGHEST_NUMBER || number - Math.floor(number) > 0) {
      column.complain(row, Message.of("caster.badHeatNumber", HIGHEST_NUMBER));
    }
    return (long) number;
  }
}
