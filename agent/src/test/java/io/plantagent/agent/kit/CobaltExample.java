package io.plantagent.agent.kit;

import io.plantagent.config.scenario.Scenario;
import java.util.List;

/** The cobalt example as tests use it: real time, and deciding only when told to. */
public final class CobaltExample {
  public static final String AUTO =
      Examples.edit(
          Examples.text("cobalt-plant.yaml"),
          "timeScale: 60",
          "timeScale: 1",
          "every 5m",
          "every 1d",
          "minInterval: 1m",
          "minInterval: 0s");
  public static final String ADVISORY = Examples.edit(AUTO, "mode: auto", "mode: advisory");
  public static final String SHADOW = Examples.edit(AUTO, "mode: auto", "mode: shadow");

  public static final String FLOW = "Cobalt.Flow";
  public static final String ENABLE = "Cobalt.Enable";
  public static final String PERMIT = "Cobalt.Permit";
  public static final String HEARTBEAT = "Cobalt.Heartbeat";
  public static final String IN_CONTROL = "Cobalt.InControl";
  public static final String ALARM = "Cobalt.Alarm";
  public static final String ADVICE_ID = "Cobalt.AdviceId";
  public static final String ACCEPT = "Cobalt.Accept";

  /** What every setpoint's name ends in. */
  public static final String SETPOINTS = "OrpSetpoint";

  /** Where the simulated plant starts. */
  public static final List<Double> BASELINE = List.of(-608.0, -624.7, -627.5, -608.2);

  /** SciPy's optimum for the still feed. */
  public static final List<Double> OPTIMUM = List.of(-603.15, -616.31, -613.67, -600.00);

  private CobaltExample() {}

  public static String setpoint(int reactor) {
    return "Cobalt.R" + reactor + ".OrpSetpoint";
  }

  /** A still plant on which the loop has made its first decision. */
  public static VirtualPlant started(String plantFile) {
    return new VirtualPlant(plantFile, Scenario.still()).run(3);
  }
}
