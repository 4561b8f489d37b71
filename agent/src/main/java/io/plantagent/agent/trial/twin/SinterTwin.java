package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.score.PercentFormat;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.Sampling;
import io.plantagent.simulator.plant.UsualValue;
import io.plantagent.simulator.sinter.SinterDesign;
import io.plantagent.simulator.sinter.TrueMaterial;
import io.plantagent.solvers.sinter.AssayTerm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The bins and the strand of a blending loop. */
record SinterTwin(TwinLoop loop) implements KindTwin {
  private static final Set<String> NO_ASSAYS =
      Set.of("name", "group", "price", "moisture", "LOI", "min", "max", "groupMin", "groupMax");

  /**
   * The share of each limit's width that the fixed recipe keeps clear, as a careful operator would.
   */
  private static final double CAREFUL_SHARE = 0.1;

  /** But of a wide range, at most this share of the limit itself. */
  private static final double MOST_CARE = 0.02;

  private static final double CAREFUL_IRON_POINTS = 0.2;
  private static final Duration SAMPLE_EVERY = Duration.ofHours(2);

  @Override
  public Optional<PlantDesign> design(Plants chosen) {
    Map<String, Setting> own = rows(loop.model);
    Map<String, Setting> real = rows(loop.truth);
    List<String> missing = own.keySet().stream().filter(name -> !real.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      loop.writtenTruth
          .get("materials")
          .complain(
              "Loop "
                  + loop.name()
                  + " also blends "
                  + String.join(", ", missing)
                  + ". Give each a row here.");
    }
    double feedRate = loop.usual("feedRate");

    double tfeTarget =
        loop.settings.inputs().containsKey("tfeTarget") ? loop.usual("tfeTarget") : 0;
    if (!missing.isEmpty()
        || !loop.canBeSolved(Map.of("feedRate", feedRate, "tfeTarget", tfeTarget))) {
      return Optional.empty();
    }
    SinterSettings written = chosen.sinter();
    SinterSettings settings =
        new SinterSettings(
            loop.scenarioSets("sinter", "moisture")
                ? written.moisture()
                : loop.isNoisy ? SinterSettings.Moisture.WANDERING : SinterSettings.Moisture.STILL,
            loop.scenarioSets("sinter", "refills")
                ? written.refills()
                : SinterSettings.Refills.PROMPT,
            Map.of(),
            written.drift(),
            loop.scenarioSets("sinter", "strandDelay")
                ? written.strandDelay()
                : loop.truth.get("strandDelay").duration(Duration.ZERO),
            written.laboratory() == null ? laboratory() : written.laboratory());
    Range feedRates =
        new Range(0, Math.max(2 * feedRate, loop.valid("feedRate").map(Range::high).orElse(0.0)));
    Map<String, Double> recipe = recipe(own, feedRate, tfeTarget);
    List<TrueMaterial> materials =
        own.keySet().stream()
            .map(
                name ->
                    material(
                        requireNonNull(real.get(name)),
                        settings,
                        100 * recipe.getOrDefault("feed." + name, 0.0) / feedRate,
                        feedRates.high()))
            .toList();
    materials.forEach(material -> warnOfSmallBin(material, feedRate));
    Map<String, Double> removal = new HashMap<>();
    loop.truth
        .get("removal")
        .entries()
        .forEach((assay, percent) -> removal.put(assay, percent.number()));
    return Optional.of(
        new SinterDesign(
            settings,
            materials,
            materials.stream()
                .flatMap(material -> material.assays().keySet().stream())
                .distinct()
                .toList(),
            removal,
            loop.model.get("costPer").text().equals("sinter"),
            feedRate,
            feedRates,
            tfeTarget,
            specification()));
  }

  /** As the model describes it. */
  private SinterSettings.Laboratory laboratory() {
    Setting error = loop.truth.get("labError");
    Sampling sampling =
        loop.sampling(
            SAMPLE_EVERY,
            loop.truth.get("labDelay").duration(Duration.ZERO),
            error.isPresent() ? PercentFormat.read(error, 0, 100) : 0.01,
            loop.settings.inputs().keySet().stream()
                .filter(input -> input.startsWith("measured"))
                .toArray(String[]::new));
    return new SinterSettings.Laboratory(
        Duration.ofSeconds(sampling.everySeconds()), sampling.delay(), sampling.error());
  }

  @Override
  public Optional<String> sampledAt(String input) {
    return input.startsWith("measured.") ? Optional.of("in.measuredTime") : Optional.empty();
  }

  private static Map<String, Setting> rows(Setting model) {
    Map<String, Setting> rows = new LinkedHashMap<>();
    model.get("materials").items().forEach(row -> rows.put(row.get("name").text(), row));
    return rows;
  }

  private List<String> properties() {
    return loop.model.get("properties").items().stream().map(Setting::text).toList();
  }

  private TrueMaterial material(
      Setting row, SinterSettings settings, double recipePercent, double mostFeed) {
    String name = row.get("name").text();
    Map<String, Double> assays = new LinkedHashMap<>();
    Map<String, Double> properties = new LinkedHashMap<>();
    List<String> propertyNames = properties();
    row.entries()
        .forEach(
            (column, cell) -> {
              if (!NO_ASSAYS.contains(column)) {
                (propertyNames.contains(column) ? properties : assays).put(column, cell.number());
              }
            });
    double moisture = loop.given("moisture." + name).orElse(row.get("moisture").number());
    UsualValue wet = SinterDesign.moisture(moisture, settings);
    // What the loop cannot see, it could not follow: that would be a mismatch which nobody asked
    // for.
    double room =
        loop.settings.inputs().get("moisture." + name) instanceof InputSettings.Live
                || loop.scenarioSets("sinter", "moisture")
            ? loop.valid("moisture." + name)
                .map(
                    valid ->
                        Math.max(0, Math.min(moisture - valid.low(), valid.high() - moisture)) / 3)
                .orElse(moisture)
            : 0;
    return new TrueMaterial(
        name,
        loop.given("price." + name).orElse(row.get("price").number()),
        new UsualValue(moisture, Math.min(wet.deviation(), room), wet.memory()),
        row.get("LOI").number(),
        assays,
        properties,
        recipePercent,
        bin(name, mostFeed));
  }

  /** Without `valid`, a bin is so large that it never limits the blend. */
  private TrueMaterial.BinSize bin(String name, double mostFeed) {
    Range feeds = loop.limits("feed." + name).orElse(new Range(0, mostFeed));
    double fastest = Math.min(mostFeed, feeds.high());
    boolean isAvailable = loop.given("available." + name).orElse(1) != 0;
    boolean isWeighed =
        !(loop.settings.inputs().get("bin." + name) instanceof InputSettings.Constant);
    OptionalDouble given = isWeighed ? loop.given("bin." + name) : OptionalDouble.empty();
    double capacity =
        loop.valid("bin." + name)
            .map(valid -> 0.99 * valid.high())
            .filter(top -> top > 0)
            .orElse(Math.max(3 * stockFor(fastest) + fastest, given.orElse(0) / 0.8));
    return new TrueMaterial.BinSize(
        capacity,
        given.orElse(0.8 * capacity),
        Math.min(0.0008 * capacity, loop.model.get("binNoise").number() / 6),
        Math.max(1.5 * capacity, 4 * fastest),
        feeds,
        Math.max(mostFeed, feeds.high()),
        isAvailable && !loop.settings.outputs().isEmpty() && loop.limits("feed." + name).isEmpty()
            ? requireNonNull(rows(loop.model).get(name)).get("max").number(100) / 100
            : 0,
        isAvailable);
  }

  /** The loop would leave the recipe each time that such a bin ran down, or find no blend. */
  private void warnOfSmallBin(TrueMaterial material, double feedRate) {
    String input = "bin." + material.name();
    double rate = feedRate * material.recipePercent() / 100;
    double needed = stockFor(rate);
    double lowest = material.bin().capacity() / 2;
    if (rate > 0 && needed > lowest && loop.valid(input).isPresent()) {
      loop.settings
          .source()
          .get("inputs")
          .get(input)
          .warn(
              "The twin refills this bin at "
                  + TextFormat.number(lowest, 3)
                  + " t, which is half of its size. The blend needs "
                  + TextFormat.number(needed, 3)
                  + " t in it, for `horizon` and `binReserve`. So the bin will limit the blend, and"
                  + " may hold the loop. Check the top of `valid`, or shorten `horizon`.");
    }
  }

  /** The tonnes that the loop wants in a bin that feeds so many t/h. */
  private double stockFor(double rate) {
    return loop.model.get("horizon").duration().toSeconds() / 3600.0 * rate
        + loop.model.get("binReserve").number();
  }

  /** The cheapest blend that keeps this much of the careful margin inside each limit. */
  private Answer blend(Set<String> materials, double feedRate, double tfeTarget, double care) {
    Map<String, Object> model = new LinkedHashMap<>(loop.unit.model());
    model.put("frontPoints", 2);
    for (String group : List.of("chemistry", "ratios")) {
      Map<String, Object> narrowed = new LinkedHashMap<>();
      loop.model
          .get(group)
          .entries()
          .forEach(
              (name, setting) -> {
                Range limits = setting.range();
                DoubleUnaryOperator margin =
                    limit ->
                        care
                            * Math.min(
                                CAREFUL_SHARE * (limits.high() - limits.low()),
                                name.equals("TFe")
                                    ? CAREFUL_IRON_POINTS
                                    : MOST_CARE * Math.abs(limit));
                narrowed.put(
                    name,
                    List.of(
                        limits.low() + margin.applyAsDouble(limits.low()),
                        limits.high() - margin.applyAsDouble(limits.high())));
              });
      model.put(group, narrowed);
    }
    Map<String, Double> inputs = new HashMap<>(Map.of("feedRate", feedRate));
    materials.forEach(
        name ->
            Stream.of("moisture.", "price.", "available.")
                .forEach(
                    signal ->
                        loop.given(signal + name)
                            .ifPresent(value -> inputs.put(signal + name, value))));
    if (tfeTarget > 0) {
      inputs.put("tfeTarget", tfeTarget + care * CAREFUL_IRON_POINTS);
    }
    return loop.solve(
        ProcessKinds.named("sinter").orElseThrow().readRecorded(loop.inFull(model)), inputs, null);
  }

  /** The plant's fixed rates, by output. */
  private Map<String, Double> recipe(Map<String, Setting> rows, double feedRate, double tfeTarget) {
    Answer answer = blend(rows.keySet(), feedRate, tfeTarget, 1);
    if (!answer.status().isAnswer()) {
      answer = blend(rows.keySet(), feedRate, tfeTarget, 0);
    }
    Map<String, Double> recipe = new HashMap<>(answer.outputs());
    if (!answer.status().isAnswer()) {
      loop.settings
          .source()
          .get("inputs")
          .warn(
              "At the twin's usual values, the loop has no blend. "
                  + answer.reason()
                  + " Give other values under twin.inputs, such as "
                  + loop.name()
                  + ".feedRate.");
      rows.keySet()
          .forEach(
              name ->
                  recipe.put(
                      "feed." + name,
                      loop.limits("feed." + name)
                          .orElse(new Range(0, feedRate))
                          .clamp(feedRate / rows.size())));
    }
    loop.settings
        .outputs()
        .keySet()
        .forEach(output -> loop.setpoint(output).ifPresent(rate -> recipe.put(output, rate)));
    return recipe;
  }

  private List<SinterDesign.Quality> specification() {
    List<SinterDesign.Quality> qualities = new ArrayList<>();
    List<String> properties = properties();
    for (String group : List.of("chemistry", "ratios")) {
      loop.model
          .get(group)
          .entries()
          .forEach(
              (name, limits) -> {
                List<List<AssayTerm>> sides =
                    properties.contains(name) || name.equals("moisture")
                        ? List.of()
                        : AssayTerm.parse(name);
                qualities.add(
                    new SinterDesign.Quality(
                        name, weights(sides, 0), weights(sides, 1), limits.range()));
              });
    }
    return qualities;
  }

  private static Map<String, Double> weights(List<List<AssayTerm>> sides, int side) {
    Map<String, Double> weights = new LinkedHashMap<>();
    sides.stream()
        .skip(side)
        .limit(1)
        .flatMap(List::stream)
        .forEach(term -> weights.merge(term.assay(), term.weight(), Double::sum));
    return weights;
  }

  @Override
  public Map<String, Map<String, Object>> measures() {
    Map<String, Map<String, Object>> measures = new LinkedHashMap<>();
    boolean hasIron =
        rows(loop.truth).values().stream().anyMatch(row -> row.get("TFe").number(0) > 0);
    (hasIron ? Stream.of("TFe") : specification().stream().map(SinterDesign.Quality::name).limit(1))
        .forEach(key -> measures.put(key, loop.measure("mean", "true." + key)));
    measures.put("cost", loop.measure("mean", "true.cost"));
    return measures;
  }
}
