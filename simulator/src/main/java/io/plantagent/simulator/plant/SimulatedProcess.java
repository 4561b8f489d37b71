package io.plantagent.simulator.plant;

/** A process with its control system. It declares its tags when it is made. */
public interface SimulatedProcess {
  /**
   * Runs the process up to now under the settings of the last scan, then takes in the tags that
   * others write and publishes its own. Time never goes back, and may stand still.
   */
  void scan(SimulationTime now);

  ControlSystem controlSystem();

  PlantDesign design();
}
