package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Leeway;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A caster model as its file gives it.
 *
 * @param numbers what the shop's tags call each heat; empty if the order book does not say
 */
record ShopModel(Shop shop, Map<String, Long> numbers, Leeway leeway, TimetableSettings times) {
  static final String HEATS = "heats";
  static final String IGNORE = "ignore";
  private static final Leeway USUAL = new Leeway(3, 0, 2);

  /** Empty after recording mistakes. */
  static Optional<ShopModel> read(Setting model, boolean live) {
    int before = model.mistakes().count();
    if (!model.require("Give the stages and the heats table.")) {
      return Optional.empty();
    }
    model.allowOnly(
        Stream.concat(
                Stream.of("stages", HEATS, IGNORE, "tolerance", "margin", "changeCost"),
                Stream.concat(TimetableSettings.KEYS.stream(), DataTable.KEYS.stream()))
            .toList());
    Leeway leeway =
        new Leeway(
            StageSettings.minutes(model.get("tolerance"), USUAL.tolerance()),
            StageSettings.minutes(model.get("margin"), USUAL.margin()),
            StageSettings.minutes(model.get("changeCost"), USUAL.changeCost()));
    Optional<StageSettings> route = StageSettings.read(model.get("stages"));
    if (route.isEmpty()) {
      model.get(HEATS).require("Name the table of heats.");
    }
    return route.flatMap(
        stages ->
            OrderBook.read(model, stages.stages(), live)
                .filter(any -> model.mistakes().count() == before)
                .map(
                    book -> {
                      Shop shop = new Shop(stages.stages(), stages.setup(), book.casts());
                      return new ShopModel(
                          shop,
                          book.numbers(),
                          leeway,
                          TimetableSettings.read(model, shop, book.due(), live));
                    })
                .filter(any -> model.mistakes().count() == before));
  }

  Stream<Heat> heats() {
    return shop.casts().stream().flatMap(cast -> cast.heats().stream());
  }

  /** Whether it has heats that the shop's tags could not name. */
  boolean lacksNumbers() {
    return numbers.isEmpty() && !shop.casts().isEmpty();
  }

  /** 0 if heats have no numbers. */
  long numberOf(Heat heat) {
    return numbers.getOrDefault(heat.name(), 0L);
  }

  /** The time on a machine of the heat with a number; 0 if there is none. */
  double minutes(long number, Machine machine) {
    return heat(number).map(heat -> heat.minutesOn(machine)).orElse(0.0);
  }

  Optional<Heat> heat(long number) {
    return heats().filter(heat -> numberOf(heat) == number).findFirst();
  }

  /**
   * The fewest minutes from a heat's arrival at a stage of its route to its arrival at the next.
   */
  double shortest(Heat heat, int stage) {
    return shop.stages().get(stage).transfer()
        + shop.machinesOf(stage).stream()
            .filter(heat.minutes()::containsKey)
            .mapToDouble(heat::minutesOn)
            .min()
            .orElse(0);
  }

  /** Every setting but the table. */
  private Map<String, Object> settings() {
    return Json.object(
        "stages", new StageSettings(shop.stages(), shop.setup()).toFile(),
        "tolerance", leeway.tolerance(),
        "margin", leeway.margin(),
        "changeCost", leeway.changeCost());
  }

  /** With the table written out, so that it needs no other file. */
  Map<String, Object> toFile() {
    List<Object> header = new ArrayList<>(List.of(OrderBook.CAST, OrderBook.HEAT));
    if (!numbers.isEmpty()) {
      header.add(OrderBook.NUMBER);
    }
    Map<String, Double> due = times.due();
    if (due != null) {
      header.add(OrderBook.DUE);
    }
    List<Machine> columns = new ArrayList<>();
    for (int stage = 0; stage < shop.stages().size(); stage++) {
      List<Machine> machines = shop.machinesOf(stage);
      boolean alike =
          heats()
              .allMatch(
                  heat ->
                      machines.stream().map(machine -> cell(heat, machine)).distinct().count()
                          == 1);
      columns.addAll(alike ? machines.subList(0, 1) : machines);
      header.addAll(
          alike
              ? List.of(shop.stages().get(stage).name())
              : machines.stream().map(shop::nameOf).toList());
    }
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    for (Cast cast : shop.casts()) {
      for (Heat heat : cast.heats()) {
        List<Object> row = new ArrayList<>(List.of(cast.name(), heat.name()));
        Optional.ofNullable(numbers.get(heat.name())).ifPresent(row::add);
        if (due != null) {
          Double moment = due.get(heat.name());
          row.add(moment == null ? "" : ScheduleRow.plain(moment));
        }
        columns.forEach(machine -> row.add(cell(heat, machine)));
        rows.add(row);
      }
    }
    Map<String, Object> file = settings();
    times.addTo(file, shop);
    file.put(HEATS, rows);
    return file;
  }

  private static Object cell(Heat heat, Machine machine) {
    return heat.minutes().containsKey(machine) ? ScheduleRow.plain(heat.minutesOn(machine)) : "";
  }
}
