package io.plantagent.config.plant;

import java.time.Duration;
import java.time.ZoneId;

/** When a loop decides, drift aside. */
public sealed interface LoopSchedule {

  /** At a fixed period of plant time. */
  record Every(Duration period) implements LoopSchedule {}

  /** By a Quartz or Unix cron expression, in wall time. */
  record Cron(String expression, ZoneId zone) implements LoopSchedule {}
}
