package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A row of bins feeding one strand. It steps on plant time, however often it is scanned. */
public final class SinterPlant implements SimulatedProcess {
  static final String NAME = "Sinter";

  private static final double FEED_RATE = 600;
  private static final Range FEED_RATES = new Range(0, 1000);
  private static final double TFE_TARGET = 55.5;

  private final SimulatedTag feedRate;
  private final List<SimulatedTag> assays;
  private final SimulatedTag basicity;
  private final SimulatedTag cost;
  private final List<SimulatedBin> bins;
  private final ControlSystem control;
  private long steps;

  /** The last feed rate within its tag's range. A control system ignores a signal outside it. */
  private double plausibleRate = FEED_RATE;

  public static SimulatedProcess of(Scenario scenario, TagTable tags, SplittableRandom random) {
    return new SinterPlant(scenario, tags, random);
  }

  private SinterPlant(Scenario scenario, TagTable tags, SplittableRandom random) {
    feedRate =
        tags.declare(
            BinTags.analog(
                    "FeedRate", "t/h", FEED_RATES.high(), "Wet mix that the strand calls for")
                .withValue(FEED_RATE));
    tags.declare(BinTags.analog("TfeTarget", "%", 100, "Least iron wanted").withValue(TFE_TARGET));
    assays =
        TrueMaterial.ASSAYS.stream()
            .map(
                assay ->
                    tags.declare(
                        BinTags.measured(
                            assay, "%", 100, assay + " of the sinter that the mix will make")))
            .toList();
    basicity = tags.declare(BinTags.measured("Basicity", "", 10, "CaO/SiO2"));
    cost = tags.declare(BinTags.measured("Cost", "", 10_000, "Cost of a tonne of the mix"));
    bins =
        TrueMaterial.YARD.stream()
            .map(material -> new SimulatedBin(material, FEED_RATE, scenario, tags, random.split()))
            .toList();
    control = new ControlSystem(tags, NAME, scenario.watchdog(), this::takeBack);
    publish();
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
    }
    plausibleRate = FEED_RATES.contains(feedRate.number()) ? feedRate.number() : plausibleRate;
    control.scan(now);
    bins.forEach(SimulatedBin::listen);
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
    double sinter = sum(bin -> bin.deliveredDry() * (1 - bin.material.loi() / 100));
    if (sinter <= 0) {
      return;
    }
    TrueMaterial.ASSAYS.forEach(
        assay -> assays.get(TrueMaterial.ASSAYS.indexOf(assay)).publish(carried(assay) / sinter));
    basicity.publish(carried("CaO") / carried("SiO2"));
    cost.publish(sum(SimulatedBin::spentPerHour) / sum(SimulatedBin::delivered));
  }

  private double carried(String assay) {
    int place = TrueMaterial.ASSAYS.indexOf(assay);
    return sum(bin -> bin.deliveredDry() * bin.material.assays().get(place));
  }

  private double sum(ToDoubleFunction<SimulatedBin> part) {
    double sum = 0;
    for (SimulatedBin bin : bins) {
      sum += part.applyAsDouble(bin);
    }
    return sum;
  }
}
