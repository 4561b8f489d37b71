package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.config.historian.WrittenMoment;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.caster.Downtime;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Timetable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Due dates, planned stops and the usual repair, as the files give them. A moment is in minutes
 * from 0, or in a loop in seconds on the shop's clock.
 *
 * @param due by heat; null if the order book has no such column
 * @param repairMinutes 0 if it is not given
 */
record TimetableSettings(
    @Nullable Map<String, Double> due,
    double latenessCost,
    List<Downtime> stops,
    double repairMinutes) {
  static final List<String> KEYS = List.of("latenessCost", "down", "repairTime");
  private static final int MOST_STOPS = 1000;
  private static final double MOST_COST = 1000;
  private static final double LATEST_SECONDS = 1e10;
  private static final double FARTHEST_SECONDS = 10 * 365 * 86_400.0;
  private static final double LATEST_MINUTES = 1e7;

  /** With mistakes recorded, it is not to be used. */
  static TimetableSettings read(
      Setting model, Shop shop, @Nullable Map<String, Double> due, boolean live) {
    Setting cost = model.get("latenessCost");
    Setting repair = model.get("repairTime");
    double repairMinutes = StageSettings.minutes(repair, Double.NaN);
    if (repairMinutes == 0) {
      repair.complain("Give a time above 0, such as 1h, or remove this.");
    }
    List<Setting> items = model.get("down").items();
    if (items.size() > MOST_STOPS) {
      model.get("down").complain("Give at most " + MOST_STOPS + " stops.");
    }
    Map<String, Machine> machines = CasterSignalNames.machines(shop);
    return new TimetableSettings(
        due,
        cost.isPresent() ? cost.parsed(TimetableSettings::cost).orElse(1.0) : 1,
        items.stream()
            .limit(MOST_STOPS)
            .flatMap(item -> stop(item, machines, live).stream())
            .toList(),
        repairMinutes > 0 ? repairMinutes : 0);
  }

  private static double cost(String text) {
    double cost = NumberParser.parse(text);
    if (!(cost >= 0 && cost <= MOST_COST)) {
      throw new IllegalArgumentException(
          "Give a number from 0 to " + TextFormat.number(MOST_COST) + ".");
    }
    return cost;
  }

  private static Optional<Downtime> stop(
      Setting item, Map<String, Machine> machines, boolean live) {
    item.allowOnly("machine", "from", "until");
    if (!Stream.of("machine", "from", "until")
        .allMatch(
            key ->
                item.get(key)
                    .require("A stop looks like {machine: CC.1, from: 120, until: 200}."))) {
      return Optional.empty();
    }
    Machine machine = machines.get(item.get("machine").text().strip());
    if (machine == null) {
      item.get("machine")
          .complain("Name one of the machines: " + String.join(", ", machines.keySet()) + ".");
    }
    Optional<Double> from = item.get("from").parsed(text -> moment(text, live));
    Optional<Double> until = item.get("until").parsed(text -> moment(text, live));
    if (machine == null || from.isEmpty() || until.isEmpty()) {
      return Optional.empty();
    }
    if (until.get() <= from.get()) {
      item.get("until").complain("A stop must end after it begins. Give a later time.");
      return Optional.empty();
    }
    return Optional.of(new Downtime(machine, from.get(), until.get()));
  }

  private static double moment(String text, boolean live) {
    double moment;
    try {
      moment = NumberParser.parse(text);
    } catch (IllegalArgumentException e) {
      moment = live ? secondsOfDate(text, ZoneId.systemDefault()) : Double.NaN;
    }
    if (!isMoment(moment, live)) {
      throw new IllegalArgumentException(remedy(live).toString());
    }
    return moment;
  }

  static boolean isMoment(double moment, boolean live) {
    return Math.abs(moment) <= (live ? LATEST_SECONDS : LATEST_MINUTES);
  }

  static Message remedy(boolean live) {
    return live ? Message.of("timetable.giveClockTime") : Message.of("timetable.giveMinutes");
  }

  /** Since 1970, or NaN. {@code zone} is for a time that has none. */
  static double secondsOfDate(String text, ZoneId zone) {
    return WrittenMoment.parse(text, zone)
        .map(time -> (double) time.getEpochSecond())
        .orElse(Double.NaN);
  }

  /** Whether it has moments on the shop's clock. */
  boolean followsClock() {
    return (due != null && !due.isEmpty()) || !stops.isEmpty();
  }

  /** An alarm for moments that cannot be on this clock, such as minutes where it shows dates. */
  List<Message> otherClockAlarms(double clock, Shop shop) {
    DoublePredicate far = moment -> Math.abs(moment - clock) > FARTHEST_SECONDS;
    return Stream.of(
            (due == null ? Map.<String, Double>of() : due)
                .entrySet().stream()
                    .filter(date -> far.test(date.getValue()))
                    .map(Map.Entry::getKey)
                    .min(String::compareTo)
                    .map(heat -> Message.of("timetable.dueOnOtherClock", heat)),
            stops.stream()
                .filter(
                    stop ->
                        far.test(stop.from())
                            && far.test(stop.until())
                            && !(stop.from() < clock && stop.until() > clock))
                .findFirst()
                .map(stop -> Message.of("timetable.stopOnOtherClock", shop.nameOf(stop.machine()))))
        .flatMap(Optional::stream)
        .map(
            what ->
                what.then(
                        clock > FARTHEST_SECONDS
                            ? Message.of("timetable.clockShowsDates")
                            : Message.of("timetable.clockShowsSeconds"))
                    .oneLine())
        .toList();
  }

  /**
   * The end of the planned stop that a machine is in, or is about to be in. Times are on the shop's
   * clock.
   */
  Optional<Double> endOfStop(Machine machine, double clock, double soonSeconds) {
    return stops.stream()
        .filter(
            stop ->
                stop.machine().equals(machine)
                    && stop.from() - soonSeconds <= clock
                    && clock < stop.until())
        .map(Downtime::until)
        .max(Double::compare);
  }

  /**
   * In minutes from a moment.
   *
   * @param clock that moment in seconds on the shop's clock; null outside a loop
   * @param returns the minutes until each stopped machine is expected back
   */
  Timetable from(@Nullable Double clock, Map<Machine, Double> returns) {
    DoubleUnaryOperator minutes = moment -> clock == null ? moment : (moment - clock) / 60;
    Map<String, Double> dates = new HashMap<>();
    if (due != null) {
      due.forEach((heat, moment) -> dates.put(heat, minutes.applyAsDouble(moment)));
    }
    List<Downtime> all = new ArrayList<>();
    for (Downtime stop : stops) {
      double from = minutes.applyAsDouble(stop.from());
      double until = minutes.applyAsDouble(stop.until());
      if (until > Math.max(0, from)) {
        all.add(new Downtime(stop.machine(), from, until));
      }
    }
    // From before 0, so that not even a stay of no length fits in ahead.
    returns.forEach((machine, back) -> all.add(new Downtime(machine, -1, back)));
    return new Timetable(dates, latenessCost, all);
  }

  /** Only what is set, so that a model without these keys is stored as it always was. */
  void addTo(Map<String, Object> file, Shop shop) {
    if (latenessCost != 1) {
      file.put("latenessCost", latenessCost);
    }
    if (!stops.isEmpty()) {
      file.put(
          "down",
          stops.stream()
              .map(
                  stop ->
                      Json.object(
                          "machine",
                          shop.nameOf(stop.machine()),
                          "from",
                          ScheduleRow.plain(stop.from()),
                          "until",
                          ScheduleRow.plain(stop.until())))
              .toList());
    }
    if (repairMinutes > 0) {
      file.put("repairTime", repairMinutes);
    }
  }
}
