package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import java.time.Duration;

/** The tags and logic by which a plant lends its setpoints to an agent, and takes them back. */
public final class ControlSystem {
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

  /** Declares the tags under {@code plant}; {@code takeBack} restores the plant's own setpoints. */
  public ControlSystem(TagTable tags, String plant, Duration watchdogLimit, Runnable takeBack) {
    permit =
        tags.declare(
            flag(plant + ".Permit", true, "The agent may write: Enable, and a healthy watchdog")
                .withAccess(Access.READ));
    enable = tags.declare(flag(plant + ".Enable", true, "The operator's switch for the permit"));
    running = tags.declare(flag(plant + ".Running", true, "False stops the unit"));
    heartbeat =
        tags.declare(
            TagSpec.of(plant + ".Heartbeat", DataType.INT16)
                .withDescription("The agent's counter, for the watchdog"));
    inControl = tags.declare(flag(plant + ".InControl", false, "The agent has the setpoints"));
    tags.declare(flag(plant + ".Alarm", false, "The agent needs a person"));
    tags.declare(
        TagSpec.of(plant + ".AdviceId", DataType.INT32)
            .withDescription("The number of the open advice, or 0"));
    tags.declare(
        TagSpec.of(plant + ".Accept", DataType.INT32)
            .withDescription("The operator copies AdviceId here to accept"));
    this.watchdog = new HeartbeatWatchdog(watchdogLimit, heartbeat.number());
    this.takeBack = takeBack;
    permit.publish(new TagValue.Flag(true));
  }

  /** The permit that governs a tag: that of the first word of its name. */
  public static String permitOf(String tag) {
    int dot = tag.indexOf('.');
    return tag.substring(0, dot + 1) + "Permit";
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

  private static TagSpec flag(String name, boolean value, String description) {
    return TagSpec.of(name, DataType.BOOLEAN).withValue(value).withDescription(description);
  }
}
