package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The sinter's true chemistry stays near the model's limits, and the feed near what is called. */
final class SinterEnvelope implements PlantEnvelope {
  private static final double IRON_MARGIN = 0.01;
  private static final double BASICITY_MARGIN = 0.025;
  private static final double MARGIN = 0.03;
  private static final double WAIT_SECONDS = 2 * 3600;
  private static final double LAG_SECONDS = 10 * 60;

  /** For the feeders to reach a setpoint that the agent does not answer for. */
  private static final double FEEDER_SECONDS = 3 * 60;

  /** A load cell on an empty bin may read this much. */
  private static final double EMPTY_TONNES = 5;

  private static final String BLOCKED = ".Blocked";

  private record Limited(
      AllowedRange envelope, DoubleSupplier value, Supplier<Range> wanted, double margin) {}

  private final RefereeContext context;
  private final List<String> bins;
  private final List<Limited> all = new ArrayList<>();
  private List<Double> setpoints = List.of();
  private double inheritedAt;

  /** {@code loop} gives the settings that were last approved. */
  SinterEnvelope(RefereeContext context, Supplier<LoopSettings> loop) {
    this.context = context;
    bins =
        context.works().tags().stream()
            .map(TagSpec::name)
            .filter(name -> name.startsWith("Sinter.") && name.endsWith(BLOCKED))
            .map(name -> name.substring(0, name.length() - BLOCKED.length()))
            .toList();
    Supplier<Range> iron = limit(loop, "chemistry", "TFe");
    add(
        "TFe",
        () ->
            loop.get().inputs().get("tfeTarget") instanceof InputSettings.Live
                ? new Range(
                    Math.max(iron.get().low(), context.truth("Sinter.TfeTarget")),
                    iron.get().high())
                : iron.get(),
        IRON_MARGIN);
    add("Basicity", limit(loop, "ratios", "CaO/SiO2"), BASICITY_MARGIN);
    for (String assay : List.of("SiO2", "CaO", "MgO", "Al2O3")) {
      add(assay, limit(loop, "chemistry", assay), MARGIN);
    }
    all.add(
        new Limited(
            new AllowedRange("the true feed", WAIT_SECONDS, LAG_SECONDS),
            () -> bins.stream().mapToDouble(bin -> context.truth(bin + ".Rate")).sum(),
            () -> new Range(context.truth("Sinter.FeedRate"), context.truth("Sinter.FeedRate")),
            MARGIN));
  }

  private void add(String tag, Supplier<Range> wanted, double margin) {
    String name = "Sinter." + tag;
    all.add(
        new Limited(
            new AllowedRange("the true " + tag, WAIT_SECONDS, LAG_SECONDS),
            () -> context.truth(name),
            wanted,
            margin));
  }

  private static Supplier<Range> limit(Supplier<LoopSettings> loop, String group, String key) {
    IdentityHashMap<LoopSettings, Range> read = new IdentityHashMap<>();
    return () ->
        read.computeIfAbsent(
            loop.get(),
            settings -> {
              Setting setting = settings.model().get(group).get(key);
              return setting.isList() ? setting.range() : new Range(0, 100);
            });
  }

  /** A feeder is asked to run, and its bin is blocked or empty. */
  @Override
  public boolean isUpset() {
    for (String bin : bins) {
      if (context.truth(bin + ".Setpoint") > 0
          && (context.truth(bin + BLOCKED) == 1 || context.truth(bin + ".Weight") < EMPTY_TONNES)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Optional<String> follow(Moment now) {
    List<Double> before = setpoints;
    setpoints = bins.stream().map(bin -> context.truth(bin + ".Setpoint")).toList();
    if (!now.answers()
        && (!setpoints.equals(before) || isUpset() || context.truth("Sinter.Running") == 0)) {
      inheritedAt = context.plantSeconds();
    }
    boolean inherited = !now.answers() || context.plantSeconds() - inheritedAt <= FEEDER_SECONDS;
    Optional<String> wrong = Optional.empty();
    for (Limited one : all) {
      double value = one.value.getAsDouble();
      Range wanted = one.wanted.get();
      double low = inherited ? Math.min(value, wanted.low()) : wanted.low();
      double high = inherited ? Math.max(value, wanted.high()) : wanted.high();
      Optional<String> found =
          one.envelope.follow(
              now.seconds(), value, low * (1 - one.margin), high * (1 + one.margin));
      wrong = wrong.or(() -> found);
    }
    return wrong;
  }
}
