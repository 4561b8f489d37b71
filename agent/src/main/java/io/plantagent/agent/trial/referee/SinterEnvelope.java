package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.sinter.SinterDesign;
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

  /** A load cell on an empty bin may read this share of a full one. */
  private static final double EMPTY_SHARE = 0.005;

  /** The names of one bin's tags. */
  private record Bin(
      String setpoint, String rate, String weight, String blocked, double emptyTonnes) {}

  private record Limited(
      AllowedRange envelope, DoubleSupplier value, Supplier<Range> wanted, double margin) {}

  private final RefereeContext context;
  private final PlantTags tags;
  private final double waitSeconds;
  private final List<Bin> bins;
  private final List<Limited> all = new ArrayList<>();
  private List<Double> setpoints = List.of();
  private double inheritedAt;

  /** {@code loop} gives the settings that were last approved. */
  SinterEnvelope(
      RefereeContext context, PlantTags tags, SinterDesign design, Supplier<LoopSettings> loop) {
    this.context = context;
    this.tags = tags;
    waitSeconds =
        tags.isTwin()
            ? Math.max(WAIT_SECONDS, PlantEnvelope.secondsAcross(loop.get()))
            : WAIT_SECONDS;
    bins =
        design.materials().stream()
            .map(
                one ->
                    new Bin(
                        tags.nameOf(one.name() + ".Setpoint"),
                        tags.nameOf(one.name() + ".Rate"),
                        tags.nameOf(one.name() + ".Weight"),
                        tags.nameOf(one.name() + ".Blocked"),
                        EMPTY_SHARE * one.bin().capacity()))
            .toList();
    Supplier<Range> iron = limit(loop, "chemistry", "TFe");
    if (design.assays().contains("TFe")) {
      add(
          "TFe",
          () ->
              loop.get().inputs().get("tfeTarget") instanceof InputSettings.Live
                  ? new Range(
                      Math.max(iron.get().low(), context.truth(tags.nameOf("TfeTarget"))),
                      iron.get().high())
                  : iron.get(),
          IRON_MARGIN);
    }
    if (tags.isTwin()) {
      design.specification().stream()
          .filter(one -> !one.name().equals("TFe"))
          .forEach(
              one ->
                  add(
                      design.assays().contains(one.name()) ? one.name() : "true." + one.name(),
                      one::limits,
                      one.below().isEmpty() ? MARGIN : BASICITY_MARGIN));
    } else {
      add("Basicity", limit(loop, "ratios", "CaO/SiO2"), BASICITY_MARGIN);
      List.of("SiO2", "CaO", "MgO", "Al2O3")
          .forEach(assay -> add(assay, limit(loop, "chemistry", assay), MARGIN));
    }
    String feedRate = tags.nameOf("FeedRate");
    all.add(
        new Limited(
            new AllowedRange("the true feed", waitSeconds, LAG_SECONDS),
            () -> bins.stream().mapToDouble(bin -> context.truth(bin.rate)).sum(),
            () -> new Range(context.truth(feedRate), context.truth(feedRate)),
            MARGIN));
  }

  private void add(String tag, Supplier<Range> wanted, double margin) {
    String name = tags.nameOf(tag);
    all.add(
        new Limited(
            new AllowedRange(
                "the true " + tag.replaceFirst("^true\\.", ""), waitSeconds, LAG_SECONDS),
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
    for (Bin bin : bins) {
      if (context.truth(bin.setpoint) > 0
          && (context.truth(bin.blocked) == 1 || context.truth(bin.weight) < bin.emptyTonnes)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Optional<String> follow(Moment now) {
    List<Double> before = setpoints;
    setpoints = bins.stream().map(bin -> context.truth(bin.setpoint)).toList();
    if (!now.answers()
        && (!setpoints.equals(before) || isUpset() || context.truth(tags.nameOf("Running")) == 0)) {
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
              now.seconds(),
              value,
              low - Math.abs(low) * one.margin,
              high + Math.abs(high) * one.margin);
      wrong = wrong.or(() -> found);
    }
    return wrong;
  }
}
