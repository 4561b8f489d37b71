package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.RestrictionReader;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OperatorTags;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.caster.ShopDesign;
import io.plantagent.simulator.furnace.FurnaceDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.sinter.SinterDesign;
import io.plantagent.simulator.sinter.TrueMaterial;
import io.plantagent.simulator.works.Works;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One loop as a sweep sees it. The names of tags are ready to stand in a scenario's text. */
final class SweptLoop {
  /** By kind and input, the share by which demand changes on an ordinary day. */
  private static final Map<String, Double> CHANGES =
      Map.of(
          "cobalt flow",
          0.12,
          "cobalt inletCobalt",
          0.15,
          "cobalt temperature",
          0.028,
          "cobalt target",
          0.08,
          "sinter feedRate",
          0.06,
          "sinter tfeTarget",
          0.0036,
          "sinter price",
          0.1);

  private static final double FORMULA_CHANGE = 0.1;
  private static final double FURNACE_CHANGE = 0.07;
  private static final double CASTER_DELAY_MINUTES = 12;

  /** A tag, and the most by which an ordinary day changes it. */
  record Demand(String tag, double change) {}

  final LoopSettings settings;
  final String kind;

  /** By the name of its tag. */
  final Map<String, InputSettings.Live> inputs = new TreeMap<>();

  private final TrialSetup setup;
  private final Unit unit;
  private final Works works;
  private final SimulatorTagMap tagMap;
  private final Map<String, TagSpec> inputTags = new HashMap<>();

  /** Null for a loop on a scenario's extra tags. */
  private final @Nullable SimulatedProcess plant;

  SweptLoop(TrialSetup setup, Works works, LoopSettings settings) {
    this.setup = setup;
    this.works = works;
    this.settings = settings;
    unit = requireNonNull(setup.plant()).unit(settings.name());
    kind = unit.kind();
    tagMap = setup.tagMap().on(settings.server());
    settings
        .inputs()
        .forEach(
            (name, input) -> {
              if (input instanceof InputSettings.Live live) {
                TagSpec tag =
                    setup.twin() != null
                        ? works.spec(PlantTags.signal(settings.name(), "in." + name))
                        : tagMap.tag(live.tag().node());
                inputs.put(quoted(tag.name()), live);
                inputTags.put(name, tag);
              }
            });
    Stream<String> own =
        setup.twin() != null
            ? Stream.of(PlantTags.signal(settings.name(), "permit"))
            : Stream.concat(
                writtenNodes().stream().map(node -> works.workingTag(tagMap.nameOf(node))),
                inputTags.values().stream().map(TagSpec::name).sorted());
    plant = own.flatMap(tag -> works.plantOf(tag).stream()).findFirst().orElse(null);
  }

  static String quoted(String name) {
    return name.matches("\\w[\\w.*-]*") ? name : Json.write(name);
  }

  /** As a key of a duty or an expectation. */
  String key() {
    return "loop: " + quoted(settings.name());
  }

  /** Long enough for a trouble to do harm. */
  int troubleSeconds() {
    return Math.max(
        3 * period(),
        60
            * switch (kind) {
              case "caster" -> 300;
              case "cobalt" -> hasFeedback() ? 480 : 420;
              case "formula" -> 120;
              default -> 180;
            });
  }

  /** Long enough for the loop to be back at work, with the plant settled. */
  int calmSeconds() {
    int settling =
        plant != null && plant.design() instanceof FurnaceDesign furnace
            ? (int) Math.min(7 * 86_400, 2.4 * (furnace.lags().l2() + furnace.lags().deadTime()))
            : 0;
    return Math.max(
        Math.max(2400 + 2 * period(), settling),
        60
            * switch (kind) {
              case "caster" -> 180;
              case "cobalt" -> hasFeedback() ? 180 : 120;
              case "sinter" -> hasFeedback() ? 480 : 90;
              case "formula" -> hasFeedback() ? 240 : 60;
              default -> 120;
            });
  }

  boolean hasFeedback() {
    return settings.inputs().keySet().stream()
        .anyMatch(input -> input.equals("outletCobalt") || input.startsWith("measured."));
  }

  private int period() {
    return (int)
        Math.min(
            7 * 86_400,
            TwinScenario.periodOf(settings, requireNonNull(setup.plant()).file()).toSeconds());
  }

  /** The most that the loop may be trusted with. */
  String highestMode() {
    return settings.tags().hasPermit() ? "auto" : "advisory";
  }

  boolean hasEnvelope() {
    return plant != null && !kind.equals("formula") && !writtenNodes().isEmpty();
  }

  /** A tag of its plant, by a name such as {@code Running}. */
  Optional<String> plantTag(String own) {
    return Optional.ofNullable(plant)
        .flatMap(it -> it.controlSystem().tags().find(own))
        .map(SweptLoop::quoted);
  }

  /** The tag that the plant file gives for a status. */
  Optional<String> mapped(@Nullable TagAddress node) {
    return Optional.ofNullable(node).map(tagMap::nameOf).map(SweptLoop::quoted);
  }

  /** The permit's first condition, and that of {@code running}. */
  List<String> conditions() {
    return Stream.of(settings.tags().permit(), settings.tags().running())
        .flatMap(all -> all.stream().limit(1))
        .flatMap(node -> mapped(node).stream())
        .toList();
  }

  List<String> statusTags() {
    StatusTagSettings tags = settings.tags();
    return Stream.concat(
            conditions().stream(),
            Stream.of(
                    mapped(tags.heartbeat()),
                    mapped(tags.inControl()),
                    mapped(tags.alarm()),
                    mapped(tags.adviceId()),
                    mapped(tags.accept()))
                .flatMap(Optional::stream))
        .toList();
  }

  /** What an operator switches off to withdraw the permit. */
  Optional<String> permitSwitch() {
    return plantTag("Enable")
        .or(
            () ->
                settings.tags().permit().stream()
                    .filter(node -> tagMap.tag(node).type() == DataType.BOOLEAN)
                    .findFirst()
                    .flatMap(this::mapped));
  }

  /** A name with {@code *} for every tag of its plant. */
  String allTags() {
    return quoted(
        plant != null
            ? plant.controlSystem().tags().prefix() + "*"
            : writtenNodes().stream()
                    .findFirst()
                    .map(node -> tagMap.nameOf(node).replaceFirst("\\..*", ""))
                    .orElse("")
                + "*");
  }

  List<String> inputTags() {
    return inputs.isEmpty() ? List.of(allTags()) : List.copyOf(inputs.keySet());
  }

  /** The setpoints, or else the orders. */
  List<String> written() {
    return writtenNodes().isEmpty()
        ? List.of(allTags())
        : writtenNodes().stream().map(tagMap::nameOf).map(SweptLoop::quoted).distinct().toList();
  }

  private List<TagAddress> writtenNodes() {
    return settings.outputs().isEmpty()
        ? settings.reports().values().stream().map(ScaledTag::node).toList()
        : settings.outputs().values().stream().map(output -> output.tag().node()).toList();
  }

  /** The keys of a disturbance that sets an output to a value in the loop's units. */
  Optional<String> setting(OutputSettings output, double value) {
    TagSpec tag = tagMap.signalAt(output.workingTag());
    return tag.isPlainNumber()
        ? Optional.of(
            "tag: "
                + quoted(tag.name())
                + ", step: {to: "
                + (float) onTag(output.tag(), value)
                + "}")
        : Optional.empty();
  }

  /**
   * Null unless the plant file gives the output all three tags, each of which a scenario can set.
   */
  RandomOutputHandling.@Nullable OperatorTagNames operatorTags(String output) {
    OutputSettings rules = requireNonNull(settings.outputs().get(output));
    OperatorTags tags = rules.operator();
    if (tags.enable().isEmpty()
        || tags.low() == null
        || tags.high() == null
        || tagMap.signalAt(tags.enable().get(0)).type() != DataType.BOOLEAN
        || !isFree(tagMap.signalAt(tags.low()))
        || !isFree(tagMap.signalAt(tags.high()))) {
      return null;
    }
    return new RandomOutputHandling.OperatorTagNames(
        mapped(tags.enable().get(0)).orElseThrow(),
        mapped(tags.low()).orElseThrow(),
        mapped(tags.high()).orElseThrow(),
        (tag, value) -> "tag: " + tag + ", step: {to: " + onTag(rules.tag(), value) + "}");
  }

  /** Whether the console would take these limits for the output. */
  boolean takesLimits(String output, Range limits) {
    return RestrictionReader.objection(
            limits, output, requireNonNull(settings.outputs().get(output)), unit)
        .isEmpty();
  }

  boolean isWhole(String output) {
    return unit.outputs().stream().anyMatch(one -> one.name().equals(output) && one.integer())
        || !tagMap
            .signalAt(requireNonNull(settings.outputs().get(output)).workingTag())
            .type()
            .holds(1e30);
  }

  /**
   * The keys of a disturbance by which an input reads far outside its {@code valid}, and moves no
   * plant.
   */
  Optional<String> absurdReading(String inputTag) {
    InputSettings.Live live = inputs.get(inputTag);
    return inputTags.values().stream()
        .filter(tag -> quoted(tag.name()).equals(inputTag) && isFree(tag))
        .findFirst()
        .flatMap(
            tag ->
                Optional.ofNullable(live)
                    .map(InputSettings::valid)
                    .map(
                        valid -> {
                          double top =
                              tag.range() == null || tag.access() != Access.READ
                                  ? 0
                                  : Math.min(1e30, 2 * tag.range().high());
                          return Math.max(
                              top, onTag(requireNonNull(live).tag(), valid.high() + 2000));
                        })
                    .filter(tag.type()::holds))
        .map(value -> "tag: " + inputTag + ", step: {to: " + value + "}");
  }

  /** The switches that stop a machine when they are false, or block a bin when they are true. */
  List<String> breakdowns() {
    if (plant != null && plant.design() instanceof ShopDesign shop) {
      return machines(shop, shop.stages().size())
          .filter(
              machine -> plantTag(machine + ".Available").filter(inputs::containsKey).isPresent())
          .map(
              machine ->
                  "tag: " + plantTag(machine + ".Available").orElseThrow() + ", step: {to: false}")
          .toList();
    }
    return plant != null && plant.design() instanceof SinterDesign sinter
        ? sinter.materials().stream()
            .sorted(Comparator.comparingDouble(TrueMaterial::recipePercent).reversed())
            .limit(3)
            .map(
                one ->
                    "tag: "
                        + plantTag(one.name() + ".Blocked").orElseThrow()
                        + ", step: {to: true}")
            .toList()
        : List.of();
  }

  private Stream<String> machines(ShopDesign shop, int stages) {
    return IntStream.range(0, stages)
        .boxed()
        .flatMap(
            stage -> shop.machinesOf(stage, requireNonNull(plant).controlSystem().tags()).stream());
  }

  /** What the process asks of its loop on any day. */
  List<Demand> demands() {
    if (plant != null && plant.design() instanceof ShopDesign shop) {

      return machines(shop, shop.casterStage())
          .limit(3)
          .map(
              machine ->
                  new Demand(plantTag(machine + ".Delay").orElseThrow(), CASTER_DELAY_MINUTES))
          .toList();
    }
    List<Demand> demands = new ArrayList<>();
    new TreeMap<>(inputTags)
        .forEach(
            (name, tag) -> {
              InputSettings.Live live =
                  (InputSettings.Live) requireNonNull(settings.inputs().get(name));
              if (!isFree(tag) || live.tag().node().selection().isTruth()) {
                return;
              }
              double usual = works.number(tag.name());
              double change =
                  name.equals("target")
                          && plant != null
                          && plant.design() instanceof FurnaceDesign furnace
                      ? FURNACE_CHANGE * furnace.workingDegrees()
                      : Math.abs(usual)
                          * (kind.equals("formula") && !name.startsWith("measured.")
                              ? FORMULA_CHANGE
                              : CHANGES.getOrDefault(
                                  kind + " " + name.replaceFirst("\\..*", ""), 0.0));
              Range valid = live.valid();
              if (valid != null) {
                // Three such changes may add up, on top of the input's own wandering.
                change =
                    Math.min(
                        change,
                        Math.min(
                                Math.abs(usual - onTag(live.tag(), valid.low())),
                                Math.abs(onTag(live.tag(), valid.high()) - usual))
                            / 4);
              }
              if (change > 0 && !(name.startsWith("price.") && demands.size() > 2)) {
                demands.add(new Demand(quoted(tag.name()), change));
              }
            });
    return demands;
  }

  private boolean isFree(TagSpec tag) {
    return tag.isPlainNumber()
        && tag.form() == null
        && works.objectionToDisturbing(tag.name()).isEmpty();
  }

  /** A twin's signals are in the loop's units already. */
  private double onTag(ScaledTag tag, double value) {
    return setup.twin() != null ? value : tag.toTag(value);
  }
}
