package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.caster.ListedHeats;
import io.plantagent.simulator.caster.ShopDesign;
import io.plantagent.simulator.plant.PlantDesign;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The melt shop of a scheduling loop. Until the loop gives an order, it follows a plan that is made
 * once.
 */
record CasterTwin(TwinLoop loop) implements KindTwin {
  private static final long PLAN_EVALUATIONS = 20_000;

  /** Time for a loop in auto to give its first orders. */
  private static final double FIXED_PLAN_START_SECONDS = 180;

  /** A time past this is a date, in seconds since 1970. */
  private static final double EARLIEST_DATE = 1e8;

  @Override
  public Optional<PlantDesign> design(Plants chosen) {
    List<Setting> stages = loop.truth.get("stages").items();
    if (!machinesOf(loop.truth).equals(machinesOf(loop.model))) {
      loop.writtenTruth
          .get("stages")
          .complain(
              "Loop "
                  + loop.name()
                  + " has the machines "
                  + String.join(", ", machinesOf(loop.model))
                  + ". Give the same stages here.");
      return Optional.empty();
    }
    double clockStart = loop.given("clock").orElseGet(this::clockStart);
    ListedHeats heats = new ListedHeats(heats(stages, clockStart));
    Map<String, List<ShopDesign.HeatOrder>> plan = fixedPlan(heats);
    Map<String, ShopDesign.MachineDesign> machines = new HashMap<>();
    for (String machine : machinesOf(loop.model)) {
      machines.put(
          machine,
          new ShopDesign.MachineDesign(
              isAvailable(machine),
              plan.getOrDefault(machine, List.of()),
              loop.settings.reports().containsKey("next." + machine)
                  || loop.settings.reports().containsKey("nextName." + machine),
              loop.truth.get("down").items().stream()
                  .filter(stop -> stop.get("machine").text().equals(machine))
                  .map(
                      stop ->
                          new Range(
                              stop.get("from").number() - clockStart,
                              stop.get("until").number() - clockStart))
                  .toList()));
    }
    CasterSettings written = chosen.caster();
    return Optional.of(
        new ShopDesign(
            new CasterSettings(
                loop.scenarioSets("caster", "delays") ? written.delays() : 0,
                loop.scenarioSets("caster", "breakdownEvery")
                    ? written.breakdownEvery()
                    : Duration.ZERO),
            stages.stream()
                .map(
                    stage ->
                        new ShopDesign.ShopStage(
                            stage.get("name").text(),
                            (int) stage.get("machines").number(),
                            Math.round(seconds(stage.get("transfer"))),
                            seconds(stage.get("maxHold")),
                            seconds(stage.get("maxWait")),
                            1))
                .toList(),
            Math.round(seconds(stages.get(stages.size() - 1).get("setup"))),
            heats,
            clockStart,
            machines));
  }

  private boolean isAvailable(String machine) {
    return loop.given("available." + machine).orElse(1) != 0;
  }

  private static double seconds(Setting minutes) {
    return minutes.text().equals("unlimited") ? Double.POSITIVE_INFINITY : 60 * minutes.number();
  }

  private static List<String> machinesOf(Setting model) {
    return model.get("stages").items().stream()
        .flatMap(
            stage ->
                IntStream.rangeClosed(1, (int) stage.get("machines").number())
                    .mapToObj(number -> stage.get("name").text() + "." + number))
        .toList();
  }

  /** The order book's rows, each by its header. */
  private static List<Map<String, String>> rows(Setting model) {
    List<Setting> lines = model.get("heats").items();
    List<String> header = lines.get(0).items().stream().map(Setting::text).toList();
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              Map<String, String> row = new HashMap<>();
              List<Setting> cells = line.items();
              IntStream.range(0, cells.size())
                  .forEach(i -> row.put(header.get(i), cells.get(i).text()));
              return row;
            })
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    String cell = row.getOrDefault(column, "");
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  /** With dates in the files, the shop's clock starts four hours before the first of them. */
  private double clockStart() {
    double first =
        DoubleStream.concat(
                rows(loop.model).stream().mapToDouble(row -> number(row, "due")),
                loop.model.get("down").items().stream()
                    .mapToDouble(stop -> stop.get("from").number()))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    return first > EARLIEST_DATE ? first - 4 * 3600 : 0;
  }

  private List<ListedHeats.BookedHeat> heats(List<Setting> stages, double clockStart) {
    List<ListedHeats.BookedHeat> heats = new ArrayList<>();
    Map<String, Integer> casts = new HashMap<>();
    for (Map<String, String> row : rows(loop.truth)) {
      List<List<Double>> minutes =
          stages.stream()
              .map(
                  stage -> {
                    String name = stage.get("name").text();
                    return IntStream.rangeClosed(1, (int) stage.get("machines").number())
                        .mapToObj(
                            machine ->
                                number(row, row.containsKey(name) ? name : name + "." + machine))
                        .toList();
                  })
              .toList();
      heats.add(
          new ListedHeats.BookedHeat(
              row.containsKey("number") ? (long) number(row, "number") : heats.size() + 1L,
              requireNonNull(row.get("heat")),
              casts.computeIfAbsent(requireNonNull(row.get("cast")), any -> casts.size()),
              minutes,
              number(row, "due") - clockStart));
    }
    return heats;
  }

  /**
   * By machine. It takes no account of due dates or stops, whose times are on a clock that `solve`
   * does not have.
   */
  private Map<String, List<ShopDesign.HeatOrder>> fixedPlan(ListedHeats heats) {
    Map<String, Object> model = new LinkedHashMap<>(loop.unit.model());
    model.keySet().retainAll(List.of("stages", "heats"));
    model.put("ignore", List.of("due"));
    Map<String, Double> inputs = new HashMap<>();
    machinesOf(loop.model)
        .forEach(machine -> inputs.put("available." + machine, isAvailable(machine) ? 1.0 : 0.0));
    Answer answer =
        loop.solve(
            ProcessKinds.named("caster").orElseThrow().read(loop.inFull(model)),
            inputs,
            PLAN_EVALUATIONS);
    return answer.list("schedule").stream()
        .sorted(
            Comparator.comparingDouble((Map<?, ?> stay) -> Answer.number(stay, "start"))
                .thenComparingDouble(stay -> Answer.number(stay, "end")))
        .collect(
            Collectors.groupingBy(
                stay -> stay.get("stage") + "." + (int) Answer.number(stay, "machine"),
                Collectors.mapping(
                    stay ->
                        new ShopDesign.HeatOrder(
                            heats.numberOf(String.valueOf(stay.get("heat"))),
                            FIXED_PLAN_START_SECONDS
                                + Math.rint(60 * Answer.number(stay, "start"))),
                    Collectors.toList())));
  }

  @Override
  public Map<String, Map<String, Object>> measures() {
    Map<String, Map<String, Object>> measures = new LinkedHashMap<>();
    boolean hasDueDates = rows(loop.model).stream().anyMatch(row -> row.containsKey("due"));
    (hasDueDates
            ? List.of("heatsPoured", "makespan", "lateness", "breaks")
            : List.of("heatsPoured", "makespan", "breaks"))
        .forEach(key -> measures.put(key, loop.measure("last", "true." + key)));
    return measures;
  }
}
