package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Progress;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.RecordedRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm promises, whatever its method. */
@ParameterizedClass
@MethodSource("io.plantagent.solvers.algorithms.ContractTest#shapes")
record ContractTest(String name, int objectives) {
  private static final Box BOX = Box.of(new Interval(-3, 5), new Interval(100, 104));
  private static final SearchOptions SHORT = SearchOptions.seeded(1).withBudget(3000);

  static Stream<Object[]> shapes() {
    return Stream.of(1, 2)
        .flatMap(count -> Catalogue.names(count).stream().map(name -> new Object[] {name, count}));
  }

  @Test
  void holdsAConstraintThatCutsOffTheFreeOptimum() {
    Outcome outcome = algorithm().solve(limited(), SearchOptions.seeded(1).withBudget(30_000));

    // The nearest point to (1, 101) with x + y >= 104 is (2, 102).
    assertThat(outcome.best().objective()).isBetween(2 - 1e-12, 2.1);
    assertThat(answers(outcome)).allMatch(point -> point.x(0) + point.x(1) >= 104);
  }

  @Test
  void followsTheViolationIntoASmallFeasibleRegion() {
    Problem problem =
        bowl()
            .subjectTo(Constraint.atMostZero("disc"), x -> Math.hypot(x[0] - 4, x[1] - 103) - 0.03);

    assertThat(
            algorithm()
                .solve(problem, SearchOptions.seeded(1).withBudget(30_000))
                .best()
                .feasible())
        .isTrue();
  }

  @Test
  void givesTheNearestMissWhenNothingIsFeasible() {
    Outcome outcome =
        algorithm().solve(bowl().subjectTo(Constraint.atMostZero("far"), x -> 6 - x[0]), SHORT);

    assertThat(outcome.best().violation()).isBetween(1.0, 1.1);
    assertThat(outcome.front()).isEmpty();
    assertThat(outcome.optima()).isEmpty();
    assertThat(outcome.curve()).isEmpty();
  }

  @Test
  void spendsExactlyItsBudgetInsideTheBoxAndAnswersWithTheBestPointSeen() {
    for (int budget : new int[] {1, 2, 51, 1234}) {
      RecordedRun recorded = RecordedRun.of(algorithm(), bowl(), SHORT.withBudget(budget));

      assertThat(recorded.points())
          .hasSize(budget)
          .allMatch(x -> x[0] >= -3 && x[0] <= 5 && x[1] >= 100 && x[1] <= 104);
      assertThat(recorded.outcome().evaluations()).isEqualTo(budget);
      assertThat(recorded.outcome().best().objective())
          .isEqualTo(
              recorded.points().stream().mapToDouble(ContractTest::height).min().orElseThrow());
      assertThat(recorded.outcome().front().isEmpty()).isEqualTo(objectives == 1);
    }
  }

  @Test
  void stopsAtADeadlineAndRepeatsFromTheEvaluationsUsed() {
    AtomicLong clock = new AtomicLong();
    Problem slow =
        problem(
            BOX,
            x -> {
              clock.addAndGet(10);
              return height(x);
            });

    RecordedRun late =
        RecordedRun.of(
            algorithm(), slow, SearchOptions.seeded(1).withStop(() -> clock.get() >= 7770));
    RecordedRun again =
        RecordedRun.of(algorithm(), bowl(), SearchOptions.seeded(1).withBudget(777));

    assertThat(late.points()).hasSize(777);
    assertThat(late.outcome().toString()).isEqualTo(again.outcome().toString());
  }

  @Test
  void answersEvenIfCancelledBeforeItStarts() {
    Outcome outcome = algorithm().solve(bowl(), SHORT.withStop(() -> true));

    assertThat(outcome.evaluations()).isEqualTo(1);
    assertThat(outcome.best().feasible()).isTrue();
  }

  @Test
  void canBeCancelledByItsListener() {
    AtomicBoolean cancelled = new AtomicBoolean();
    SearchOptions options =
        SHORT.withListener(progress -> cancelled.set(true)).withStop(cancelled::get);

    assertThat(algorithm().solve(bowl(), options).evaluations()).isEqualTo(1024);
  }

  @Test
  void neverLosesAWarmStart() {
    Problem needle = problem(BOX, x -> x[0] == 4.5 && x[1] == 104 ? -1 : height(x));

    // The second value lies outside the box, as after a limit has been narrowed.
    RecordedRun recorded =
        RecordedRun.of(algorithm(), needle, SHORT.withWarmStart(List.of(4.5, 200.0)));

    assertThat(recorded.points().get(0)).containsExactly(4.5, 104);
    assertThat(recorded.outcome().best().objective()).isEqualTo(-1);
  }

  @Test
  void reportsProgressThatNeverGoesBack() {
    List<Progress> reports = new ArrayList<>();

    Outcome outcome = algorithm().solve(bowl(), SHORT.withListener(reports::add));

    assertThat(reports).extracting(Progress::evaluations).containsExactly(1024L, 2048L, 3000L);
    assertThat(reports).extracting(Progress::planned).containsOnly(3000L);
    assertThat(reports)
        .extracting(report -> report.best().orElseThrow())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(outcome.best().objective());
    assertThat(outcome.curve())
        .extracting(Improvement::objective)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(outcome.best().objective());
  }

  @Test
  void searchesAroundWhereTheObjectiveIsNotFinite() {
    for (double bad :
        new double[] {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}) {
      Problem holed = problem(BOX, x -> x[0] < 0.5 || x[1] > 102 ? bad : height(x));

      RecordedRun recorded =
          RecordedRun.of(algorithm(), holed, SHORT.withWarmStart(List.of(-1.0, 103.0)));

      assertThat(recorded.outcome().best().objective()).isBetween(0.0, 0.2);
      assertThat(answers(recorded.outcome())).allMatch(Candidate::feasible);
    }
  }

  @Test
  void survivesAProblemThatIsUndefinedEverywhere() {
    for (Problem problem :
        List.of(
            problem(BOX, x -> Double.NaN),
            bowl().subjectTo(Constraint.zero("hole", 1), x -> Double.NaN))) {
      Outcome outcome = algorithm().solve(problem, SHORT);

      assertThat(outcome.best().defined()).isFalse();
      assertThat(outcome.front()).isEmpty();
    }
  }

  @Test
  void endsByItselfWhenEveryPointTies() {
    Box point = Box.of(new Interval(2, 2), new Interval(101, 101));

    assertThat(
            algorithm()
                .solve(problem(point, ContractTest::height), SearchOptions.seeded(1))
                .best()
                .objective())
        .isEqualTo(1);
    assertThat(algorithm().solve(problem(BOX, x -> 7), SearchOptions.seeded(1)).best().objective())
        .isEqualTo(7);
  }

  @Test
  void leavesAFixedVariableAloneAndSearchesTheRest() {
    Box line = Box.of(new Interval(-3, 5), new Interval(103, 103));

    RecordedRun recorded = RecordedRun.of(algorithm(), problem(line, ContractTest::height), SHORT);

    assertThat(recorded.points()).allMatch(x -> x[1] == 103);
    assertThat(recorded.outcome().best().objective()).isCloseTo(4, within(0.01));
  }

  @Test
  void theSeedAloneDecidesThePath() {
    int path = RecordedRun.of(algorithm(), limited(), SHORT).fingerprint();

    assertThat(RecordedRun.of(algorithm(), limited(), SHORT).fingerprint()).isEqualTo(path);
    assertThat(
            RecordedRun.of(algorithm(), limited(), SearchOptions.seeded(2).withBudget(3000))
                .fingerprint())
        .isNotEqualTo(path);
  }

  @Test
  void runsWithEachParameterAtEitherEndOfItsRange() {
    for (Parameter parameter : algorithm().parameters()) {
      for (double end : new double[] {parameter.range().low(), parameter.range().high()}) {
        Outcome outcome = algorithm().with(parameter.name(), end).solve(bowl(), SHORT);

        assertThat(outcome.best().objective()).as("%s = %s", parameter.name(), end).isFinite();
      }
    }
  }

  private Algorithm algorithm() {
    return Catalogue.named(name);
  }

  private Problem problem(Box box, ToDoubleFunction<double[]> first) {
    return objectives == 1
        ? Problem.minimize(box, first)
        : Problem.minimize(box, first, x -> -x[0]);
  }

  private Problem bowl() {
    return problem(BOX, ContractTest::height);
  }

  private Problem limited() {
    return bowl().subjectTo(Constraint.atMostZero("sum"), x -> 104 - (x[0] + x[1]));
  }

  private static double height(double[] x) {
    return (x[0] - 1) * (x[0] - 1) + (x[1] - 101) * (x[1] - 101);
  }

  private static List<Candidate> answers(Outcome outcome) {
    return Stream.of(List.of(outcome.best()), outcome.front(), outcome.optima())
        .flatMap(List::stream)
        .toList();
  }
}
