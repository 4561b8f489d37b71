package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import java.time.Duration;

/** The tags and logic by which a plant lends its setpoints to an agent, and takes them back. */
public final class ControlSystem {
  private final PlantTags tags;
  private final SimulatedTag permit;
  private final SimulatedTag enable;
  private final SimulatedTag running;
  private final SimulatedTag heartbeat;
  private final SimulatedTag inControl;
  private final HeartbeatWatchdog watchdog;
  private final Runnable takeBack;
  private boolean healthy = true;
  private boolean offered = true;
  private boolean withheld;

  /** Declares the status tags; {@code takeBack} restores the plant's own setpoints. */
  public ControlSystem(PlantTags tags, Duration watchdogLimit, Runnable takeBack) {
    this.tags = tags;
    permit =
        tags.declare(
            status(
                    tags,
                    "Permit",
                    DataType.BOOLEAN,
                    "The agent may write: Enable, and a healthy watchdog")
                .withValue(true)
                .withAccess(Access.READ));
    enable =
        tags.declare(
            status(tags, "Enable", DataType.BOOLEAN, "The operator's switch for the permit")
                .withValue(true));
    running =
        tags.declare(
            status(tags, "Running", DataType.BOOLEAN, "False stops the unit").withValue(true));
    heartbeat =
        tags.declare(
            status(tags, "Heartbeat", DataType.INT16, "The agent's counter, for the watchdog"));
    inControl =
        tags.declare(status(tags, "InControl", DataType.BOOLEAN, "The agent has the setpoints"));
    tags.declare(status(tags, "Alarm", DataType.BOOLEAN, "The agent needs a person"));
    tags.declare(status(tags, "AdviceId", DataType.INT32, "The number of the open advice, or 0"));
    tags.declare(
        status(tags, "Accept", DataType.INT32, "The operator copies AdviceId here to accept"));
    this.watchdog = new HeartbeatWatchdog(watchdogLimit, heartbeat.number());
    this.takeBack = takeBack;
    permit.publish(new TagValue.Flag(true));
  }

  /** All the tags of its plant. */
  public PlantTags tags() {
    return tags;
  }

  public boolean running() {
    return running.flag();
  }

  public void scan(SimulationTime now) {
    boolean wasHealthy = healthy;
    healthy = watchdog.healthy(heartbeat.number(), now.wall());
    offer();
    if (wasHealthy && !healthy) {
      inControl.store(new TagValue.Flag(false));
      takeBack.run();
    }
  }

  /** Trips the watchdog whatever the heartbeat does. The next scan takes the setpoints back. */
  public void shed(Duration wall) {
    watchdog.trip(wall);
  }

  /** Whether the watchdog has tripped. */
  public boolean isStale() {
    return !healthy;
  }

  /** Whether the agent has the permit, and says that it is in control. */
  public boolean isLent() {
    return permit.flag() && inControl.flag();
  }

  /** For a plant's own logic, which may refuse the permit too. */
  public void withholdPermit(boolean isWithheld) {
    withheld = isWithheld;
    offer();
  }

  private void offer() {
    if (offered != (healthy && enable.flag() && !withheld)) {
      offered = !offered;
      permit.publish(new TagValue.Flag(offered));
    }
  }

  /** A twin spells these as the plant file does. */
  private static TagSpec status(PlantTags tags, String name, DataType type, String description) {
    return tags.spec(name, Character.toLowerCase(name.charAt(0)) + name.substring(1), type)
        .withDescription(description);
  }
}
