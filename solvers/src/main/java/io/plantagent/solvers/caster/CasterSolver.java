package io.plantagent.solvers.caster;

import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Schedules a shop. Every schedule has passed the {@link Validator} before it is returned. */
public final class CasterSolver {
  private static final int MOST_CASTS_NAMED = 5;

  private CasterSolver() {}

  /** The whole order book from minute 0, without the machines that are down. */
  public static CasterSolution solve(
      Shop shop, Set<Machine> down, Method method, SearchOptions options) {
    Floor floor = Floor.idle(down);
    Meter meter = new Meter(options);
    List<Obstacle> obstacles =
        shop.casts().stream()
            .flatMap(cast -> Obstacle.lackOfMachines(shop, floor, Portion.whole(cast)).stream())
            .toList();
    if (!obstacles.isEmpty()) {
      return none(obstacles, meter);
    }
    Work work = Work.of(shop, floor);
    Feed feed = new Feed(work);
    obstacles =
        Arrays.stream(work.sequences)
            .flatMap(sequence -> Obstacle.lackOfTime(shop, floor, feed, sequence, meter).stream())
            .toList();
    if (!obstacles.isEmpty()) {
      return none(obstacles, meter);
    }
    Plan base = Plan.empty(work);
    Method.Found found =
        search(
            method,
            new Assignment(work, feed, Goal.SHORTEST, base, method.first(work, feed, base)),
            meter);
    Timetable timetable = new Timetable(work, floor, found.plan());
    return checked(
        shop,
        floor,
        new CasterSolution(
            found.plan().makespan == found.bound() ? Status.OPTIMAL : Status.FEASIBLE,
            timetable.stays(),
            OptionalDouble.of(Ticks.minutes(found.bound())),
            List.of(),
            "",
            meter.curve(),
            meter.used()));
  }

  /**
   * What is left to do in a running shop, as near to the plan in force as is worth it. What cannot
   * be kept is listed as setbacks, and the rest is still planned. The bound is for plans with the
   * same margin and setbacks. The first plan is made whatever the budget and the deadline.
   */
  public static CasterSolution replan(
      Shop shop, Floor floor, Method method, SearchOptions options) {
    Meter meter = new Meter(options);
    Optional<Replanning.First> first = Replanning.first(shop, floor, method, meter);
    if (first.isEmpty()) {
      return CasterSolution.none(
          Status.REFUSED,
          "The search found no plan for the heats under way, and did not prove that there is none.",
          meter.used());
    }
    Assignment brief = first.get().brief();
    Method.Found found = search(method, brief, meter);
    Timetable timetable = new Timetable(brief.work(), floor, found.plan());
    List<Stay> stays = timetable.stays();
    List<Setback> setbacks =
        Stream.concat(first.get().setbacks().stream(), timetable.overruns(stays).stream()).toList();
    return checked(
        shop,
        floor,
        new CasterSolution(
            Status.FEASIBLE,
            stays,
            OptionalDouble.of(Ticks.minutes(found.bound())),
            setbacks,
            "",
            meter.curve(),
            meter.used()));
  }

  private static Method.Found search(Method method, Assignment brief, Meter meter) {
    meter.found(brief.start().makespan);
    Method.Found found =
        brief.work().tasks.length == 0
            ? new Method.Found(brief.start(), 0)
            : method.improve(brief, meter);
    meter.report(0);
    return found;
  }

  private static CasterSolution checked(Shop shop, Floor floor, CasterSolution solution) {
    return Validator.faults(shop, floor, solution.schedule(), solution.setbacks()).stream()
        .findFirst()
        .map(
            fault ->
                CasterSolution.none(
                    Status.REFUSED,
                    "The solver's schedule failed validation: " + fault + ". Please report this.",
                    solution.evaluations()))
        .orElse(solution);
  }

  private static CasterSolution none(List<Obstacle> obstacles, Meter meter) {
    boolean proved = obstacles.stream().anyMatch(Obstacle::proved);
    List<String> sentences =
        obstacles.stream()
            .filter(obstacle -> obstacle.proved() == proved)
            .map(Obstacle::sentence)
            .toList();
    int more = sentences.size() - MOST_CASTS_NAMED;
    String reason =
        sentences.stream().limit(MOST_CASTS_NAMED).collect(Collectors.joining(" "))
            + (more > 0 ? " The same goes for " + more + " more." : "");
    return CasterSolution.none(proved ? Status.INFEASIBLE : Status.REFUSED, reason, meter.used());
  }
}
