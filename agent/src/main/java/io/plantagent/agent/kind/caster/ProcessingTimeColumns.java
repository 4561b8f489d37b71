package io.plantagent.agent.kind.caster;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The columns of the heats table that hold minutes, and the machines that each speaks for. */
final class ProcessingTimeColumns {
  private static final Set<String> MINUTES =
      Set.of("", "m", "min", "min.", "mins", "minute", "minutes", "分", "分钟");

  private final Map<TableColumn, List<Machine>> columns = new LinkedHashMap<>();

  /** The stage's own column, then one a machine. */
  static List<String> namesFor(Stage stage) {
    return IntStream.rangeClosed(0, stage.machines())
        .mapToObj(machine -> machine == 0 ? stage.name() : stage.name() + "." + machine)
        .toList();
  }

  /** Records a mistake for each column that is missing, doubled or unknown. */
  ProcessingTimeColumns(DataTable table, List<Stage> stages, List<String> ignored) {
    List<String> known = stages.stream().flatMap(stage -> namesFor(stage).stream()).toList();
    Set<String> misspelt = new HashSet<>();
    for (TableColumn other : table.others()) {
      boolean unused =
          other.name().isEmpty() && IntStream.range(0, table.size()).allMatch(other::isBlank);
      if (!unused && ignored.stream().noneMatch(name -> DataTable.sameName(name, other.name()))) {
        TextFormat.nearest(
                other.name(), known.stream().filter(name -> table.find(name).isEmpty()).toList())
            .ifPresent(misspelt::add);
        other.complain(
            "No stage or machine has this name. "
                + TextFormat.suggest(other.name(), known)
                + " If it holds no times, list it under model.ignore.");
      }
    }
    for (int stage = 0; stage < stages.size(); stage++) {
      find(table, stage, namesFor(stages.get(stage)), misspelt);
    }
    for (TableColumn column : columns.keySet()) {
      if (!MINUTES.contains(column.unit().toLowerCase(Locale.ROOT))) {
        column.complain("Times must be in minutes. Convert them, and head the column (min).");
      }
    }
  }

  private void find(DataTable table, int stage, List<String> names, Set<String> misspelt) {
    List<Machine> machines =
        IntStream.range(0, names.size() - 1).mapToObj(index -> new Machine(stage, index)).toList();
    Optional<TableColumn> common = table.find(names.get(0));
    common.ifPresent(column -> columns.put(column, machines));
    List<String> missing = new ArrayList<>();
    for (Machine machine : machines) {
      String name = names.get(machine.index() + 1);
      Optional<TableColumn> own = table.find(name);
      if (own.isEmpty()) {
        missing.add(name);
      } else if (common.isPresent()) {
        own.get()
            .complain(
                "The table has a column "
                    + names.get(0)
                    + " too. Give one column for the stage, or one for each machine.");
      } else {
        columns.put(own.get(), List.of(machine));
      }
    }
    if (common.isEmpty() && !missing.isEmpty() && names.stream().noneMatch(misspelt::contains)) {
      String lacking =
          missing.size() == machines.size() ? "stage " + names.get(0) : String.join(", ", missing);
      table
          .column(OrderBook.HEAT)
          .complain(
              "The table has no column for "
                  + lacking
                  + ". Add it, empty if no heat goes there, or map it under model.columns.");
    }
  }

  /** A row's times. One that is wrong is recorded, and stands as 0. */
  Map<Machine, Double> read(int row) {
    Map<Machine, Double> times = new HashMap<>();
    columns.forEach(
        (column, machines) -> {
          if (!column.isBlank(row)) {
            double minutes = minutes(column, row);
            machines.forEach(machine -> times.put(machine, minutes));
          }
        });
    return times;
  }

  private static double minutes(TableColumn column, int row) {
    double minutes = column.number(row);
    if (minutes < 0) {
      column.complain(
          row,
          "A time cannot be negative. Give minutes, or leave it empty if the heat does not go"
              + " there.");
    } else if (minutes > Shop.MOST_MINUTES) {
      column.complain(
          row,
          "This is over the limit of "
              + TextFormat.number(Shop.MOST_MINUTES)
              + " minutes. Check the unit.");
    }
    return minutes > 0 && minutes <= Shop.MOST_MINUTES ? minutes : 0;
  }
}
