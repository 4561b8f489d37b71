package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.CasterSolution;
import io.plantagent.solvers.caster.Setback;
import io.plantagent.solvers.caster.Stay;
import io.plantagent.solvers.search.Status;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan, and a change of plan, as sentences. */
final class PlanMessages {
  private static final int MOST_NAMED = 3;
  private static final int MOST_LISTED = 12;

  private PlanMessages() {}

  static String reason(CasterSolution solution) {
    List<Stay> stays = solution.schedule();
    String pours =
        "The plan pours "
            + count(stays.stream().map(Stay::heat).distinct().count(), "heat")
            + " of "
            + count(stays.stream().map(Stay::cast).distinct().count(), "cast")
            + " in "
            + TextFormat.number(solution.makespan())
            + " min";
    String plan = stays.isEmpty() ? "There is nothing to pour." : pours + quality(solution) + ".";
    return Stream.concat(Stream.of(plan), few(solution.setbacks()).stream())
        .collect(Collectors.joining(" "));
  }

  private static String quality(CasterSolution solution) {
    if (solution.status() == Status.OPTIMAL) {
      return ", and none can be shorter";
    }
    double bound = solution.bound().orElse(0);
    return bound == 0 || bound == solution.makespan()
        ? ""
        : ", at most "
            + TextFormat.number(Math.ceil(1000 * (solution.makespan() / bound - 1)) / 10)
            + "% over the shortest possible";
  }

  /** The first casts to be poured, a line each. */
  static List<String> pourings(List<ScheduleRow> pourings) {
    Stream<String> lines =
        pourings.stream()
            .limit(MOST_LISTED)
            .map(
                row ->
                    TextFormat.oneLine(
                        "Cast "
                            + row.cast()
                            + " pours on "
                            + row.machineName()
                            + " from minute "
                            + TextFormat.number(row.start())
                            + " to "
                            + TextFormat.number(row.end())
                            + "."));
    String more =
        pourings.size() > MOST_LISTED
            ? "Then come " + (pourings.size() - MOST_LISTED) + " more. "
            : "";
    return pourings.isEmpty()
        ? List.of()
        : Stream.concat(
                lines,
                Stream.of(
                    more + "--csv lists every heat on every machine, and --report draws them."))
            .toList();
  }

  /** The first setbacks' sentences, and how many more there are. */
  static List<String> few(List<Setback> setbacks) {
    Stream<String> more =
        setbacks.size() > MOST_NAMED
            ? Stream.of(
                "The plan lists " + count(setbacks.size() - MOST_NAMED, "more setback") + ".")
            : Stream.empty();
    return Stream.concat(
            setbacks.stream()
                .sorted(Comparator.comparing(Setback::kind))
                .limit(MOST_NAMED)
                .map(setback -> TextFormat.oneLine(setback.sentence())),
            more)
        .toList();
  }

  /** Empty if nothing that is yet to start moves by more than the tolerance. */
  static Optional<String> change(
      List<ScheduleRow> inForce, List<ScheduleRow> next, double tolerance) {
    Map<List<String>, ScheduleRow> planned = new HashMap<>();
    inForce.forEach(row -> planned.put(List.of(row.heat(), row.stage()), row));
    Set<String> added = new LinkedHashSet<>();
    Set<String> rerouted = new LinkedHashSet<>();
    Set<String> retimed = new LinkedHashSet<>();
    double furthest = 0;
    for (ScheduleRow row : next) {
      ScheduleRow old = planned.remove(List.of(row.heat(), row.stage()));
      if (old == null) {
        added.add(row.heat());
      } else if (old.machine() != row.machine()) {
        rerouted.add(row.heat());
      } else if (row.start() >= 0 && Math.abs(row.start() - old.start()) > tolerance) {
        retimed.add(row.heat());
        furthest = Math.max(furthest, Math.abs(row.start() - old.start()));
      }
    }
    rerouted.removeAll(added);
    retimed.removeAll(added);
    retimed.removeAll(rerouted);
    Set<String> dropped =
        planned.values().stream()
            .map(ScheduleRow::heat)
            .collect(Collectors.toCollection(TreeSet::new));
    String changes =
        Stream.of(
                clause("adds ", added, ""),
                clause("drops ", dropped, ""),
                clause("sends ", rerouted, " to another machine"),
                clause("shifts ", retimed, " by up to " + (long) Math.ceil(furthest) + " min"))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return changes.isEmpty() ? Optional.empty() : Optional.of("A new plan " + changes + ".");
  }

  private static Optional<String> clause(String verb, Set<String> heats, String rest) {
    String which =
        heats.size() > MOST_NAMED
            ? count(heats.size(), "heat")
            : (heats.size() == 1 ? "heat " : "heats ") + String.join(", ", heats);
    return heats.isEmpty() ? Optional.empty() : Optional.of(verb + which + rest);
  }

  /** Such as "heats 101, 102". A long list is cut short. */
  static String listed(String thing, List<String> names) {
    return TextFormat.oneLine(
        thing
            + (names.size() == 1 ? " " : "s ")
            + names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
            + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : ""));
  }

  private static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
