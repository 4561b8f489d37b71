package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row of bins feeding one strand. It steps on plant time, however often it is scanned. */
public final class SinterPlant implements SimulatedProcess {
  /** A blend that rests on a limit is not off specification by a rounding error. */
  private static final double ON_LIMIT = 1e-3;

  private final SinterDesign design;
  private final SimulatedTag feedRate;
  private final SimulatedTag tfeTarget;
  private final Map<String, SimulatedTag> assays = new LinkedHashMap<>();
  private final SimulatedTag basicity;
  private final SimulatedTag cost;
  private final List<SimulatedBin> bins;
  private final HandFeeding byHand;
  private final DeliveredMix mix;
  private final LaboratoryTags results;
  private final @Nullable StrandLaboratory laboratory;

  /** As they were when there was last a mix on the strand. */
  private final double[] qualities;

  private final ControlSystem control;
  private long steps;

  /** The last feed rate within its tag's range. A control system ignores a signal outside it. */
  private double plausibleRate;

  SinterPlant(
      SinterDesign design,
      PlantTags tags,
      boolean noisy,
      Duration watchdog,
      SplittableRandom random) {
    this.design = design;
    plausibleRate = design.feedRate();
    Range percents = new Range(0, 100);
    feedRate =
        tags.declare(
            tags.analog(
                    "FeedRate",
                    "in.feedRate",
                    "t/h",
                    design.feedRates(),
                    "Wet mix that the strand calls for")
                .withValue(design.feedRate()));
    tfeTarget =
        tags.declare(
            tags.analog("TfeTarget", "in.tfeTarget", "%", percents, "Least iron wanted")
                .withValue(design.tfeTarget()));
    for (String assay : design.assays()) {
      assays.put(
          assay,
          tags.instrument(
              assay,
              "true." + assay,
              "%",
              percents,
              assay + " of the sinter that the mix will make"));
    }
    basicity = tags.instrument("Basicity", "true.basicity", "", new Range(0, 10), "CaO/SiO2");
    cost =
        tags.instrument(
            "Cost", "true.cost", "", new Range(0, 10_000), "Cost of a tonne of the mix");
    bins =
        design.materials().stream()
            .map(material -> new SimulatedBin(material, design, tags, noisy, random.split()))
            .toList();
    byHand = new HandFeeding(bins, plausibleRate);
    mix = new DeliveredMix(design, bins);
    control = new ControlSystem(tags, watchdog, this::takeBack);
    qualities = new double[design.specification().size()];
    for (int i = 0; i < qualities.length; i++) {
      int place = i;
      if (!assays.containsKey(design.specification().get(i).name())) {
        tags.truth(design.specification().get(i).name(), "", () -> qualities[place]);
      }
    }
    tags.truth("feedRate", "t/h", mix::rate);
    tags.offSpecification(this::isOffSpecification);
    results = new LaboratoryTags(design, tags);
    SinterSettings.Laboratory lab = design.settings().laboratory();
    laboratory =
        lab == null
            ? null
            : new StrandLaboratory(lab, design.settings().strandDelay(), noisy, random.split());
    sample(0);
    publish();
  }

  @Override
  public SinterDesign design() {
    return design;
  }

  @Override
  public ControlSystem controlSystem() {
    return control;
  }

  @Override
  public void scan(SimulationTime now) {
    long before = steps;
    for (long end = now.plantSecond() / SimulatedBin.STEP_SECONDS; steps < end; steps++) {
      boolean running = control.running();
      bins.forEach(bin -> bin.step(running));
      long second = (steps + 1) * SimulatedBin.STEP_SECONDS;
      if (second % DriftingAssays.STEP_SECONDS == 0) {
        bins.forEach(SimulatedBin::driftOneMinute);
      }
      sample(second);
    }
    if (laboratory != null) {
      laboratory.report(now.plantSecond()).ifPresent(report -> results.publish(report, now));
    }
    plausibleRate =
        design.feedRates().contains(feedRate.number()) ? feedRate.number() : plausibleRate;
    control.scan(now);
    bins.forEach(SimulatedBin::listen);
    byHand.follow(plausibleRate, now.plantSecond());
    if (steps > before) {
      publish();
    }
  }

  private void takeBack() {
    bins.forEach(bin -> bin.returnToRecipe(plausibleRate));
  }

  /** With no mix on the strand, the analysis stays as it was. */
  private void publish() {
    bins.forEach(SimulatedBin::publish);
    double product = mix.product();
    if (product <= 0) {
      return;
    }
    assays.forEach((assay, tag) -> tag.publish(mix.carried(assay) / product));
    basicity.publish(mix.carried("CaO") / mix.carried("SiO2"));
    cost.publish(mix.cost());
    Arrays.setAll(qualities, i -> mix.valueOf(design.specification().get(i)));
  }

  private void sample(long second) {
    if (laboratory != null) {
      laboratory.observe(second, mix::analysis);
    }
  }

  private boolean isOffSpecification() {
    SimulatedTag iron = assays.get("TFe");
    return control.running()
        && ((iron != null && iron.number() < (1 - ON_LIMIT) * tfeTarget.number())
            || IntStream.range(0, qualities.length)
                .anyMatch(
                    i ->
                        Math.abs(
                                qualities[i]
                                    - design.specification().get(i).limits().clamp(qualities[i]))
                            > ON_LIMIT * Math.abs(qualities[i])));
  }
}
