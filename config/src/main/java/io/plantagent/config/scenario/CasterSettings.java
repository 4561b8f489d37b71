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
public record CasterSettings(double delays, Duration breakdownEvery, List<PlannedStop> down) {
  private static final int MOST_STOPS = 1000;
  private static final List<String> MACHINES =
      List.of("EAF.1", "EAF.2", "LF.1", "LF.2", "RH.1", "CC.1", "CC.2");

  /** In plant time from the start. {@code machine} is a name such as {@code LF.2}. */
  public record PlannedStop(String machine, Duration from, Duration until) {}

  public CasterSettings {
    down = List.copyOf(down);
  }

  /** With no planned stops. */
  public CasterSettings(double delays, Duration breakdownEvery) {
    this(delays, breakdownEvery, List.of());
  }

  static CasterSettings defaults() {
    return new CasterSettings(0.1, Duration.ofHours(8));
  }

  static CasterSettings still() {
    return new CasterSettings(0, Duration.ZERO);
  }

  static CasterSettings read(Setting setting, boolean isTwin) {
    setting.allowOnly("delays", "breakdownEvery", "down");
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
        between,
        stops(setting.get("down"), isTwin));
  }

  private static List<PlannedStop> stops(Setting down, boolean isTwin) {
    if (isTwin && down.isPresent()) {
      down.complain(
          "A twin takes its planned stops from the loop's model, or from the one under twin.models."
              + " Put them there.");
      return List.of();
    }
    List<Setting> items = down.items();
    if (items.size() > MOST_STOPS) {
      down.complain("Give at most " + MOST_STOPS + " stops.");
    }
    return items.stream().limit(MOST_STOPS).map(CasterSettings::stop).toList();
  }

  private static PlannedStop stop(Setting item) {
    int before = item.mistakes().count();
    item.allowOnly("machine", "from", "until");
    PlannedStop stop =
        new PlannedStop(
            item.get("machine").oneOf(MACHINES).orElse(""),
            item.get("from").duration(),
            item.get("until").duration());
    if (item.mistakes().count() == before && stop.until.compareTo(stop.from) <= 0) {
      item.get("until").complain("A stop must end after it begins. Give a later time.");
    }
    return stop;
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
