package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.FurnaceSettings.Thermocouple;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A furnace. It steps in whole plant seconds, however often it is scanned. */
public final class FurnacePlant implements SimulatedProcess {
  private static final List<Thermocouple> STATES = List.of(Thermocouple.values());

  /** Of the degrees that the heater's working range is worth. */
  private static final double ON_TARGET = 0.005;

  private final FurnaceDesign design;
  private final HotZoneModel zone;
  private final FurnaceDisturbances disturbances;
  private final SimulatedThermocouple thermocouple;
  private final FurnaceTags tags;
  private final ControlSystem control;
  private final @Nullable FallbackController fallback;
  private double powerKw;
  private Thermocouple switched = Thermocouple.HEALTHY;
  private long second;

  FurnacePlant(
      FurnaceDesign design,
      PlantTags table,
      boolean noisy,
      Duration watchdog,
      SplittableRandom random) {
    this.design = design;
    powerKw = design.heater().rest();
    zone = new HotZoneModel(design.lags());
    disturbances = new FurnaceDisturbances(design, random.split());
    thermocouple = new SimulatedThermocouple(design.sensor(), noisy, random);
    tags = new FurnaceTags(table, design);
    control = new ControlSystem(table, watchdog, tags.setpoint::reset);
    fallback = design.settings().fallback() ? new FallbackController(design, tags, control) : null;
    table.truth("power", "", () -> powerKw);
    table.truth("error", "", () -> temperature() - tags.target.number());
    table.offSpecification(
        () ->
            control.running()
                && Math.abs(temperature() - tags.target.number())
                    > ON_TARGET * design.workingDegrees());
  }

  @Override
  public FurnaceDesign design() {
    return design;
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
          gain * (powerKw - design.heater().rest()),
          gain * tags.heatLoss.pinnedOr(disturbances.lossKw()));
      thermocouple.stepOneSecond(temperature(), thermocouple());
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
      powerKw = design.heater().span().clamp(setpoint);
    }
    int state = (int) tags.thermocouple.number();
    switched = STATES.get(state >= 0 && state < STATES.size() ? state : 0);
    tags.power.publish(powerKw);
    tags.temperature.publish(thermocouple.reading());
    tags.trueTemperature.publish(temperature());
    tags.trueGain.publish(disturbances.gain());
    tags.heatLoss.publish(disturbances.lossKw());
  }

  private double temperature() {
    return design.sensor().rest() + zone.degreesFromRest();
  }

  private Thermocouple thermocouple() {
    for (FurnaceSettings.Failure failure : design.settings().failures()) {
      long since = second - failure.at().toSeconds();
      Duration lasts = failure.lasts();
      if (since >= 0 && (lasts == null || since < lasts.toSeconds())) {
        return failure.state();
      }
    }
    return switched;
  }
}
