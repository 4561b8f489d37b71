package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a scenario may choose about the melt shop. Its machines and grades are not among them.
 *
 * @param delays the share of stays before the caster that run late
 * @param breakdownEvery the mean plant time between breakdowns; zero for none
 */
public record CasterSettings(double delays, Duration breakdownEvery) {
  static CasterSettings defaults() {
    return new CasterSettings(0.1, Duration.ofHours(8));
  }

  static CasterSettings still() {
    return new CasterSettings(0, Duration.ZERO);
  }

  static CasterSettings read(Setting setting) {
    setting.allowOnly("delays", "breakdownEvery");
    Setting delays = setting.get("delays");
    Setting every = setting.get("breakdownEvery");
    Duration between = defaults().breakdownEvery;
    if (every.isPresent()) {
      between =
          every.text().equalsIgnoreCase("never")
              ? Duration.ZERO
              : every.durationOfAtLeast(Duration.ofMinutes(1));
    }
    return new CasterSettings(
        delays.isPresent()
            ? delays.number(share -> share >= 0 && share <= 1, "Give a share from 0 to 1.")
            : defaults().delays,
        between);
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    Stream<String> shop =
        Stream.of(
            "Clock",
            "Schedule",
            "Makespan",
            "HeatsPoured",
            "Breaks",
            "LongestWait",
            "Permit",
            "Enable",
            "Running",
            "Heartbeat",
            "InControl",
            "Alarm",
            "AdviceId",
            "Accept");
    Stream<String> machines =
        Stream.of("EAF1.", "EAF2.", "LF1.", "LF2.", "RH1.", "CC1.", "CC2.")
            .flatMap(
                machine ->
                    Stream.of(
                            "Available",
                            "Heat",
                            "Since",
                            "Left",
                            "NextHeat",
                            "NextStart",
                            "Back",
                            "Delay")
                        .map(machine::concat));
    return Stream.concat(shop, machines).map("Caster."::concat).toList();
  }
}
