package io.plantagent.simulator.cobalt;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.PendingResults;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Steps in whole plant seconds, so that a run does not depend on how often it is scanned. */
public final class CobaltPlant implements SimulatedProcess {
  /** An outlet that rests on its target is not off specification by a rounding error. */
  private static final double ON_TARGET = 1.001;

  /** Cobalt in mg/L. */
  private record Assay(double inlet, double outlet) {}

  private final CobaltDesign design;
  private final LongFunction<FeedConditions> source;
  private final List<SimulatedReactor> tanks = new ArrayList<>();
  private final PendingResults<Assay> laboratory;
  private final Supplier<Assay> sample = this::assay;
  private final double labError;
  private final SplittableRandom random;
  private final CobaltTags tags;
  private final ControlSystem control;
  private FeedConditions supplied;
  private FeedConditions feed;
  private long second;
  private long publishedSample = Long.MIN_VALUE;

  CobaltPlant(
      CobaltDesign design,
      PlantTags table,
      boolean noisy,
      Duration watchdog,
      SplittableRandom random) {
    this.design = design;
    this.random = random;
    labError = noisy ? design.laboratory().error() : 0;
    source = design.feed().overTime(random.split());
    supplied = source.apply(0);
    feed = supplied;
    for (CobaltDesign.Tank tank : design.tanks()) {
      tanks.add(
          new SimulatedReactor(design, tank, tanks.isEmpty() ? feed.cobalt() : outlet(), feed));
    }
    laboratory = new PendingResults<>(design.laboratory(), sample);
    tags = new CobaltTags(table, design);
    control = new ControlSystem(table, watchdog, this::takeBack);
    table.truth("flow", "m³/h", () -> control.running() ? feed.flow() : 0);
    table.truth("inletCobalt", "mg/L", () -> feed.cobalt());
    table.truth("temperature", "°C", () -> feed.temperature());
    table.truth(
        "zinc",
        "kg/h",
        () -> tags.reactors.stream().mapToDouble(reactor -> reactor.zinc().number()).sum());
    table.offSpecification(() -> control.running() && outlet() > ON_TARGET * tags.target.number());
  }

  @Override
  public CobaltDesign design() {
    return design;
  }

  @Override
  public ControlSystem controlSystem() {
    return control;
  }

  @Override
  public void scan(SimulationTime now) {
    for (long end = now.plantSecond(); second < end; ) {
      stepOneSecond();
    }
    control.scan(now);
    for (int i = 0; i < tanks.size(); i++) {
      double setpoint = tags.reactors.get(i).setpoint().number();
      if (!Double.isNaN(setpoint)) {
        tanks.get(i).aimAt(setpoint);
      }
    }
    publishInstruments();
    publishLaboratory(now);
  }

  private void stepOneSecond() {
    supplied = source.apply(++second);
    feed = disturbedFeed();
    if (control.running()) {
      double inlet = feed.cobalt();
      for (SimulatedReactor tank : tanks) {
        tank.stepOneSecond(inlet, feed);
        inlet = tank.cobalt();
      }
    }
    laboratory.stepTo(second, control.running(), sample);
  }

  private Assay assay() {
    return new Assay(
        feed.cobalt() * (1 + labError * random.nextGaussian()),
        outlet() * (1 + labError * random.nextGaussian()));
  }

  private FeedConditions disturbedFeed() {
    return new FeedConditions(
        tags.flow.pinnedOr(supplied.flow()),
        tags.inlet.pinnedOr(supplied.cobalt()),
        tags.temperature.pinnedOr(supplied.temperature()),
        supplied.activity());
  }

  private double outlet() {
    return tanks.get(tanks.size() - 1).cobalt();
  }

  private void takeBack() {
    tags.reactors.forEach(reactor -> reactor.setpoint().reset());
  }

  private void publishInstruments() {
    feed = disturbedFeed();
    boolean running = control.running();
    tags.flow.publish(running ? supplied.flow() : 0);
    tags.temperature.publish(supplied.temperature());
    tags.trueOutlet.publish(outlet());
    for (int i = 0; i < tanks.size(); i++) {
      tags.reactors.get(i).orp().publish(tanks.get(i).orp());
      tags.reactors.get(i).zinc().publish(running ? tanks.get(i).zincKgPerHour(feed) : 0);
    }
  }

  private void publishLaboratory(SimulationTime now) {
    PendingResults.Reported<Assay> latest = laboratory.reported();
    if (latest.sampledAt() != publishedSample) {
      publishedSample = latest.sampledAt();
      tags.inlet.publish(latest.result().inlet());
      tags.outlet.publish(latest.result().outlet());
      tags.outletTime.publish(new TagValue.Moment(now.clockAt(latest.sampledAt())));
    }
  }
}
