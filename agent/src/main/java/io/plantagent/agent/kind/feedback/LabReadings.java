package io.plantagent.agent.kind.feedback;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import java.util.Optional;

/** Reads a laboratory's tags, in the same way for every kind. */
public final class LabReadings {
  /** One result's tags do not all change at the same instant. */
  private static final double GATHER_WALL_SECONDS = 0.25;

  private static final double GATHER_PLANT_SECONDS = 10;

  /** How well two clocks can be compared. */
  private static final double CLOCK_WALL_SECONDS = 2;

  private LabReadings() {}

  /** A bare 0.5 could be a share or a percentage, so the sign is required. */
  public static double percent(Setting setting, double usual, double least, double most) {
    if (!setting.isPresent()) {
      return usual;
    }
    String remedy =
        "Give a percentage from %s%% to %s%% with its sign, such as %s%%."
            .formatted(TextFormat.number(least), TextFormat.number(most), TextFormat.number(usual));
    return setting
        .parsed(
            text -> {
              String plain = text.strip().replace('％', '%');
              double value =
                  plain.endsWith("%")
                      ? NumberParser.parse(plain.substring(0, plain.length() - 1))
                      : 0;
              if (value < least || value > most) {
                throw new IllegalArgumentException(remedy);
              }
              return value;
            })
        .orElse(usual);
  }

  /** The plant time to wait for the rest of a result's tags. */
  public static double gatherSeconds(TimeScale scale) {
    return Math.max(GATHER_PLANT_SECONDS, arrivalSeconds(scale));
  }

  /** The plant time by which two changes of one instant may reach the loop apart. */
  static double arrivalSeconds(TimeScale scale) {
    return GATHER_WALL_SECONDS * scale.factor();
  }

  /** Plant hours since a moment of the server's wall clock, unless that cannot be a sample's. */
  public static Optional<Double> hoursSince(
      double epochSeconds, UnitObservation now, LoopTracker.Context context, double mostHours) {
    double wallSeconds =
        now.time().plus(context.clockSkew().get()).toEpochMilli() / 1e3 - epochSeconds;
    double hours = wallSeconds * context.scale().factor() / 3600;
    return wallSeconds > -CLOCK_WALL_SECONDS && hours <= mostHours
        ? Optional.of(Math.max(0, hours))
        : Optional.empty();
  }

  /**
   * What the last digit of a value above 0 counts, such as 0.01 for 0.44. A Float tag adds digits
   * that mean nothing.
   */
  public static double lastDigit(double value) {
    double digit = Math.pow(10, Math.floor(Math.log10(value) + 1e-6));
    while (Math.abs(value - digit * Math.rint(value / digit)) > 1e-6 * value) {
      digit /= 10;
    }
    return digit;
  }
}
