package io.plantagent.agent.score;

import java.time.Duration;

/** A moment of a trial, as a scenario file would write it. */
public final class PlantTimeFormat {
  private PlantTimeFormat() {}

  /** Such as 2d3h5m, to the second. */
  public static String show(double plantSeconds) {
    Duration time = Duration.ofSeconds(Math.round(plantSeconds));
    String text =
        part(time.toDays(), "d")
            + part(time.toHoursPart(), "h")
            + part(time.toMinutesPart(), "m")
            + part(time.toSecondsPart(), "s");
    return text.isEmpty() ? "0s" : text;
  }

  private static String part(long count, String unit) {
    return count == 0 ? "" : count + unit;
  }
}
