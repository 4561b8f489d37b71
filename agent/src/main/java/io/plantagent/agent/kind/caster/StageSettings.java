package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code model.stages}: the route, and the casters' set-up in minutes. */
record StageSettings(List<Stage> stages, double setup) {
  private static final int MOST_STAGES = 50;
  private static final int MOST_IN_A_STAGE = 20;
  private static final int MOST_MACHINES = 100;
  private static final String UNLIMITED = "unlimited";

  /** Empty if the names or the counts are too wrong to read the table by. */
  static Optional<StageSettings> read(Setting list) {
    if (!list.require("List the stages in order, with the casters last.")) {
      return Optional.empty();
    }
    List<Setting> items = list.items();
    if (items.isEmpty() || items.size() > MOST_STAGES) {
      if (list.isList()) {
        list.complain("Give from 1 to " + MOST_STAGES + " stages.");
      }
      return Optional.empty();
    }
    List<String> taken = new ArrayList<>(List.of(OrderBook.CAST, OrderBook.HEAT, OrderBook.NUMBER));
    List<Stage> stages = new ArrayList<>();
    for (Setting item : items) {
      stage(item, item == items.get(items.size() - 1), taken).ifPresent(stages::add);
    }
    double setup = minutes(items.get(items.size() - 1).get("setup"), 0);
    if (stages.stream().mapToInt(Stage::machines).sum() > MOST_MACHINES) {
      list.complain(
          "The shop is over the limit of " + MOST_MACHINES + " machines. Schedule it in parts.");
      return Optional.empty();
    }
    return stages.size() == items.size()
        ? Optional.of(new StageSettings(stages, setup))
        : Optional.empty();
  }

  private static Optional<Stage> stage(Setting item, boolean casters, List<String> taken) {
    item.allowOnly("name", "machines", "transfer", "maxWait", "maxHold", "setup");
    double transfer = minutes(item.get("transfer"), 0);
    double maxWait = limit(item.get("maxWait"), Double.POSITIVE_INFINITY);
    double maxHold = limit(item.get("maxHold"), 0);
    if (casters && maxHold > 0) {
      item.get("maxHold")
          .complain("The last stage is the casters, where a heat cannot be held. Remove this.");
    }
    if (!casters && minutes(item.get("setup"), 0) > 0) {
      item.get("setup")
          .complain(
              "Only the casters, the last stage, have a set-up. Remove this, or add it to the"
                  + " heats' times.");
    }
    int before = item.mistakes().count();
    String name = item.get("name").text().strip();
    int machines =
        item.get("machines").isPresent() ? (int) item.get("machines").whole(1, MOST_IN_A_STAGE) : 1;
    if (item.mistakes().count() > before || !item.get("name").isPresent()) {
      return Optional.empty();
    }
    Stage stage = new Stage(name, machines, transfer, maxWait, maxHold);
    List<String> columns = ProcessingTimeColumns.namesFor(stage);
    if (name.isEmpty()
        || columns.stream()
            .anyMatch(
                column -> taken.stream().anyMatch(other -> DataTable.sameName(column, other)))) {
      item.get("name")
          .complain(
              "Give each stage a name of its own, and not cast, heat or number: it heads a"
                  + " column.");
      return Optional.empty();
    }
    taken.addAll(columns);
    return Optional.of(stage);
  }

  /** A number of minutes, or a duration such as 90s. After a mistake, the fallback. */
  static double minutes(Setting setting, double fallback) {
    return setting.isPresent()
        ? setting.parsed(text -> parse(text, "")).orElse(fallback)
        : fallback;
  }

  private static double limit(Setting setting, double fallback) {
    return setting.isPresent()
        ? setting
            .parsed(
                text ->
                    text.strip().equalsIgnoreCase(UNLIMITED)
                        ? Double.POSITIVE_INFINITY
                        : parse(text, ", or " + UNLIMITED))
            .orElse(fallback)
        : fallback;
  }

  private static double parse(String text, String orElse) {
    String remedy = "Give minutes from 0 to " + TextFormat.number(Shop.MOST_MINUTES) + orElse + ".";
    double minutes;
    try {
      minutes =
          text.strip().matches(".*[a-z]")
              ? Durations.parse(text).toMillis() / 60e3
              : NumberParser.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(remedy, e);
    }
    if (!(minutes >= 0 && minutes <= Shop.MOST_MINUTES)) {
      throw new IllegalArgumentException(remedy);
    }
    return minutes;
  }

  List<Map<String, Object>> toFile() {
    List<Map<String, Object>> items = new ArrayList<>();
    for (Stage stage : stages) {
      items.add(
          Json.object(
              "name",
              stage.name(),
              "machines",
              stage.machines(),
              "transfer",
              stage.transfer(),
              "maxWait",
              written(stage.maxWait()),
              "maxHold",
              written(stage.maxHold())));
    }
    items.get(items.size() - 1).put("setup", setup);
    return items;
  }

  private static Object written(double limit) {
    return Double.isInfinite(limit) ? UNLIMITED : limit;
  }
}
