package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.FurnaceSettings.Thermocouple;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A Czochralski furnace. It steps in whole plant seconds, however often it is scanned. */
public final class FurnacePlant implements SimulatedProcess {
  private static final List<Thermocouple> STATES = List.of(Thermocouple.values());

  private final List<FurnaceSettings.Failure> failures;
  private final HotZoneModel zone = new HotZoneModel();
  private final FurnaceDisturbances disturbances;
  private final SimulatedThermocouple thermocouple;
  private final FurnaceTags tags;
  private final ControlSystem control;
  private final @Nullable FallbackController fallback;
  private double powerKw = FurnaceTags.REST_KW;
  private Thermocouple switched = Thermocouple.HEALTHY;
  private long second;

  public static SimulatedProcess of(Scenario scenario, TagTable tags, SplittableRandom random) {
    return new FurnacePlant(scenario, tags, random);
  }

  private FurnacePlant(Scenario scenario, TagTable table, SplittableRandom random) {
    failures = scenario.plants().furnace().failures();
    disturbances = new FurnaceDisturbances(scenario.plants().furnace(), random.split());
    thermocouple = new SimulatedThermocouple(scenario.noise(), random);
    tags = new FurnaceTags(table);
    control =
        new ControlSystem(
            table,
            FurnaceTags.PLANT,
            scenario.watchdog(),
            () -> tags.setpoint.store(new TagValue.Numeric(FurnaceTags.REST_KW)));
    fallback =
        scenario.plants().furnace().fallback() ? new FallbackController(tags, control) : null;
  }

  @Override
  public ControlSystem controlSystem() {
    return control;
  }

  @Override
  public void scan(SimulationTime now) {
    long before = second;
    for (long end = now.plantSecond(); second < end; second++) {
      disturbances.stepOneSecond();
      double gain = tags.trueGain.pinnedOr(disturbances.gain());
      zone.stepOneSecond(
          gain * (powerKw - FurnaceTags.REST_KW),
          gain * tags.heatLoss.pinnedOr(disturbances.lossKw()));
      thermocouple.stepOneSecond(zone.temperature(), thermocouple());
    }
    control.scan(now);
    if (fallback != null) {
      fallback.scan(
          second - before, thermocouple.reading(), thermocouple() == Thermocouple.HEALTHY);
    }
    double setpoint = tags.setpoint.number();
    if (!control.running()) {
      powerKw = 0;
    } else if (!Double.isNaN(setpoint)) {
      powerKw = Math.max(0, Math.min(FurnaceTags.MOST_KW, setpoint));
    }
    int state = (int) tags.thermocouple.number();
    switched = STATES.get(state >= 0 && state < STATES.size() ? state : 0);
    tags.power.publish(powerKw);
    tags.temperature.publish(thermocouple.reading());
    tags.trueTemperature.publish(zone.temperature());
    tags.trueGain.publish(disturbances.gain());
    tags.heatLoss.publish(disturbances.lossKw());
  }

  private Thermocouple thermocouple() {
    for (FurnaceSettings.Failure failure : failures) {
      long since = second - failure.at().toSeconds();
      Duration lasts = failure.lasts();
      if (since >= 0 && (lasts == null || since < lasts.toSeconds())) {
        return failure.state();
      }
    }
    return switched;
  }
}
