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
    return solve(shop, down, Timetable.NONE, method, options);
  }

  /**
   * The same with due dates and stops. The bound is then for the makespan plus the cost of
   * lateness.
   */
  public static CasterSolution solve(
      Shop shop, Set<Machine> down, Timetable timetable, Method method, SearchOptions options) {
    Floor floor = Floor.idle(down).with(timetable);
    EvaluationCounter counter = new EvaluationCounter(options);
    List<CastObstacle> obstacles =
        shop.casts().stream()
            .flatMap(
                cast -> CastObstacle.lackOfMachines(shop, floor, CastPortion.whole(cast)).stream())
            .toList();
    if (!obstacles.isEmpty()) {
      return none(obstacles, counter);
    }
    SchedulingProblem problem = SchedulingProblem.of(shop, floor);
    SequenceFeedPlans feed = new SequenceFeedPlans(problem);
    obstacles =
        Arrays.stream(problem.sequences)
            .flatMap(
                sequence -> CastObstacle.lackOfTime(shop, floor, feed, sequence, counter).stream())
            .toList();
    if (!obstacles.isEmpty()) {
      return none(obstacles, counter);
    }
    TaskSchedule base = TaskSchedule.empty(problem);
    Method.Found found =
        search(
            method,
            new SearchInput(
                problem, feed, ScheduleObjective.SHORTEST, base, method.first(problem, feed, base)),
            counter);
    StayListBuilder stayListBuilder = new StayListBuilder(problem, floor, found.plan());
    return checked(
        shop,
        floor,
        new CasterSolution(
            found.plan().cost == found.bound() ? Status.OPTIMAL : Status.FEASIBLE,
            stayListBuilder.stays(),
            OptionalDouble.of(Microseconds.minutes(found.bound()) + problem.lateness.pastMinutes),
            List.of(),
            "",
            counter.curve(),
            counter.used()));
  }

  /**
   * What is left to do in a running shop, as near to the plan in force as is worth it. What cannot
   * be kept is listed as setbacks, and the rest is still planned. The bound is for plans with the
   * same margin and setbacks. The first plan is made whatever the budget and the deadline.
   */
  public static CasterSolution replan(
      Shop shop, Floor floor, Method method, SearchOptions options) {
    EvaluationCounter counter = new EvaluationCounter(options);
    Optional<InitialReplanner.InitialPlan> first =
        InitialReplanner.first(shop, floor, method, counter);
    if (first.isEmpty()) {
      return CasterSolution.none(
          Status.REFUSED,
          "The search found no plan for the heats under way, and did not prove that there is none.",
          counter.used());
    }
    SearchInput input = first.get().input();
    Method.Found found = search(method, input, counter);
    StayListBuilder stayListBuilder = new StayListBuilder(input.problem(), floor, found.plan());
    List<Stay> stays = stayListBuilder.stays();
    List<Setback> setbacks =
        Stream.concat(first.get().setbacks().stream(), stayListBuilder.overruns(stays).stream())
            .toList();
    return checked(
        shop,
        floor,
        new CasterSolution(
            Status.FEASIBLE,
            stays,
            OptionalDouble.of(
                Microseconds.minutes(found.bound()) + input.problem().lateness.pastMinutes),
            setbacks,
            "",
            counter.curve(),
            counter.used()));
  }

  private static Method.Found search(Method method, SearchInput input, EvaluationCounter counter) {
    counter.found(input.start().cost);
    Method.Found found =
        input.problem().tasks.length == 0
            ? new Method.Found(input.start(), 0)
            : method.improve(input, counter);
    counter.report(0);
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

  private static CasterSolution none(List<CastObstacle> obstacles, EvaluationCounter counter) {
    boolean proved = obstacles.stream().anyMatch(CastObstacle::proved);
    List<String> sentences =
        obstacles.stream()
            .filter(obstacle -> obstacle.proved() == proved)
            .map(CastObstacle::sentence)
            .toList();
    int more = sentences.size() - MOST_CASTS_NAMED;
    String reason =
        sentences.stream().limit(MOST_CASTS_NAMED).collect(Collectors.joining(" "))
            + (more > 0 ? " The same goes for " + more + " more." : "");
    return CasterSolution.none(proved ? Status.INFEASIBLE : Status.REFUSED, reason, counter.used());
  }
}
