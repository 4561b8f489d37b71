package io.plantagent.simulator.works;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import java.time.Duration;
import java.time.Instant;

/** The works on a clock that the test turns. */
public final class VirtualWorks {
  public static final Instant ORIGIN = Instant.parse("2026-01-01T00:00:00Z");

  public final Works works;
  private Duration wall = Duration.ZERO;

  public VirtualWorks(Scenario scenario) {
    works = new Works(scenario, () -> ORIGIN.plus(wall), () -> wall);
  }

  public void pass(Duration wallTime) {
    wall = wall.plus(wallTime);
    works.advance();
  }

  public double number(String tag) {
    return works.number("Cobalt." + tag);
  }

  public boolean flag(String tag) {
    return works.flag("Cobalt." + tag);
  }

  public void set(String tag, double value) {
    works.set("Cobalt." + tag, new TagValue.Numeric(value));
  }

  public void set(String tag, boolean value) {
    works.set("Cobalt." + tag, new TagValue.Flag(value));
  }

  ReceivedWrite write(String tag, float value) {
    return works.write(
        new ClientWrite("Cobalt." + tag, new TagValue.Numeric(value), DataType.FLOAT, true, null));
  }
}
