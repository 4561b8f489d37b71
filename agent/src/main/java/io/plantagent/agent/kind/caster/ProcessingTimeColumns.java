package io.plantagent.agent.kind.caster;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.text.Message;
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
  static final Set<String> MINUTES =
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
            Message.of("caster.unknownColumn", TextFormat.suggestion(other.name(), known)));
      }
    }
    for (int stage = 0; stage < stages.size(); stage++) {
      find(table, stage, namesFor(stages.get(stage)), misspelt);
    }
    for (TableColumn column : columns.keySet()) {
      if (!MINUTES.contains(column.unit().toLowerCase(Locale.ROOT))) {
        column.complain(Message.of("caster.timesNotInMinutes"));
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
        own.get().complain(Message.of("caster.stageAndMachineColumns", names.get(0)));
      } else {
        columns.put(own.get(), List.of(machine));
      }
    }
    if (common.isEmpty() && !missing.isEmpty() && names.stream().noneMatch(misspelt::contains)) {
      Message mistake =
          missing.size() == machines.size()
              ? Message.of("caster.noStageColumn", names.get(0))
              : Message.of("caster.noMachineColumn", Message.list(missing));
      table.column(OrderBook.HEAT).complain(mistake);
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
      column.complain(row, Message.of("caster.negativeTime"));
    } else if (minutes > Shop.MOST_MINUTES) {
      column.complain(row, Message.of("caster.timeTooLong", TextFormat.number(Shop.MOST_MINUTES)));
    }
    return minutes > 0 && minutes <= Shop.MOST_MINUTES ? minutes : 0;
  }
}
