package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import java.util.List;
import java.util.SplittableRandom;

/** Steps in whole plant seconds, so that a run does not depend on how often it is scanned. */
public final class CobaltPlant implements SimulatedProcess {
  private final FeedSource source;
  private final List<StirredTank> tanks;
  private final SimulatedLaboratory laboratory;
  private final CobaltTags tags;
  private final ControlSystem control;
  private FeedConditions supplied;
  private long second;
  private long publishedSample = Long.MIN_VALUE;

  public static CobaltPlant of(Scenario scenario, TagTable table, SplittableRandom random) {
    FeedSource source = FeedSource.of(scenario.plants().cobalt().feed(), random.split());
    return new CobaltPlant(scenario, source, table, random);
  }

  private CobaltPlant(
      Scenario scenario, FeedSource source, TagTable table, SplittableRandom random) {
    this.source = source;
    supplied = source.at(0);
    tanks = StirredTank.referenceTrain(supplied);
    laboratory = new SimulatedLaboratory(supplied.cobalt(), outlet(), scenario.noise(), random);
    tags = new CobaltTags(table, tanks);
    control = new ControlSystem(table, CobaltTags.PLANT, scenario.watchdog(), this::takeBack);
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
        tanks
            .get(i)
            .aimAt(Math.max(CobaltTags.STRONGEST_ORP, Math.min(CobaltTags.WEAKEST_ORP, setpoint)));
      }
    }
    publishInstruments();
    publishLaboratory(now);
  }

  private void stepOneSecond() {
    supplied = source.at(++second);
    FeedConditions feed = feed();
    if (control.running()) {
      double inlet = feed.cobalt();
      for (StirredTank tank : tanks) {
        tank.stepOneSecond(inlet, feed);
        inlet = tank.cobalt();
      }
    }
    laboratory.observe(second, feed.cobalt(), outlet(), control.running());
  }

  private FeedConditions feed() {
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
    for (int i = 0; i < tanks.size(); i++) {
      tags.reactors.get(i).setpoint().store(new TagValue.Numeric(tanks.get(i).baselineOrp()));
    }
  }

  private void publishInstruments() {
    FeedConditions feed = feed();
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
    SimulatedLaboratory.Result result = laboratory.reported();
    if (result.sampledAt() != publishedSample) {
      publishedSample = result.sampledAt();
      tags.inlet.publish(result.inlet());
      tags.outlet.publish(result.outlet());
      tags.outletTime.publish(new TagValue.Moment(now.clockAt(result.sampledAt())));
    }
  }
}
