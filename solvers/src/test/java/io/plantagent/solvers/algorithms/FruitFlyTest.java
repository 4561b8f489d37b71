package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.RecordedRun;
import io.plantagent.solvers.testbed.SearchProbe;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FruitFlyTest {
  private static final Algorithm CAFOABM = Catalogue.named("cafoabm");
  private static final Problem VALLEY = Problem.minimize(Box.cube(1, -50, 50), x -> Math.abs(x[0]));
  private static final SearchOptions FROM_THE_OPTIMUM =
      SearchOptions.seeded(1).withWarmStart(List.of(0.0));

  @ParameterizedTest
  @CsvSource({"0, 10", "1, 5", "9, 0.01953125", "10, 10", "23, 1.25"})
  void theAdaptiveRadiusHalvesAndStartsAgainEveryTenGenerations(int generation, double radius) {
    assertThat(ConstrainedFruitFlyOptimizer.adaptiveRadius(10, generation)).isEqualTo(radius);
  }

  @Test
  void twentyFliesSearchCloseWhileTheRestSearchWide() {
    RecordedRun recorded = RecordedRun.of(CAFOABM.with("generations", 5), VALLEY, FROM_THE_OPTIMUM);

    int fifth = 1 + 4 * 200;
    assertThat(recorded.reach(0, fifth, fifth + 20)).isBetween(100.0 / 32, 100.0 / 16);
    assertThat(recorded.reach(0, fifth + 20, fifth + 30)).isEqualTo(50);
  }

  @Test
  void plainFliesKeepOneRadius() {
    RecordedRun recorded =
        RecordedRun.of(
            Catalogue.named("foa").with("generations", 10).with("radius", 1),
            VALLEY,
            FROM_THE_OPTIMUM);

    assertThat(recorded.points()).hasSize(2001);
    assertThat(recorded.reach(0, 1801, 1821)).isBetween(8.0, 10.0);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "4, 0.125", "6, 0.25", "Infinity, 0.25"})
  void theWorseAFlyTheLikelierItMigrates(double smell, double chance) {
    assertThat(ConstrainedFruitFlyOptimizer.migrationChance(smell, 2, 6, 0.25)).isEqualTo(chance);
  }

  @Test
  void fliesMigrateOnlyAfterMoreThanFiveGenerationsWithoutGain() {
    AtomicLong calls = new AtomicLong();
    Problem everBetter = Problem.minimize(VALLEY.box(), x -> (double) calls.decrementAndGet());

    assertThat(migrants(VALLEY, 5)).isZero();
    // The mean chance is about two thirds of P*, as half of the wide flights end on a wall.
    assertThat(migrants(VALLEY, 6)).isBetween(20L, 50L);
    assertThat(migrants(everBetter, 50)).isZero();
  }

  @Test
  void likeComparesWithLikeByObjectiveOrByNormalisedViolation() {
    EpsilonConstraintRule rule =
        new EpsilonConstraintRule(Collections.nCopies(2, Constraint.atMostZero("g")), 0.8, 0.2, 5);
    rule.observe(List.of(SearchProbe.single(0, 1000, 0), SearchProbe.single(0, 0, 1)));

    assertThat(rule.prefers(SearchProbe.single(1, 0, 0), SearchProbe.single(2, -5, -5))).isTrue();
    assertThat(rule.prefers(SearchProbe.single(9, 100, 0), SearchProbe.single(1, 0, 0.5))).isTrue();
    assertThat(rule.prefers(SearchProbe.single(1, 0, 0.5), SearchProbe.single(9, 100, 0)))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"4, 8, true", "4, 8.1, false", "6, 0.1, false"})
  void anInfeasibleFlyWinsIfItIsBetterAndWithinEpsilon(
      double objective, double violation, boolean wins) {
    EpsilonConstraintRule rule = new EpsilonConstraintRule(SearchProbe.ONE_LIMIT, 0.8, 0.2, 5);
    rule.observe(List.of(SearchProbe.single(0, 10)));

    assertThat(rule.prefers(SearchProbe.single(objective, violation), SearchProbe.single(5, 0)))
        .isEqualTo(wins);
    assertThat(rule.prefers(SearchProbe.single(5, 0), SearchProbe.single(objective, violation)))
        .isEqualTo(!wins);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.6", "1, 0.5", "3, 0.4", "4, 0.5"})
  void epsilonSteersTheInfeasibleShareOnceAFlyHasBeenFeasible(int infeasible, double epsilon) {
    EpsilonConstraintRule rule = new EpsilonConstraintRule(SearchProbe.ONE_LIMIT, 0.5, 0.25, 2);
    List<Candidate> generation =
        IntStream.range(0, 4).mapToObj(i -> SearchProbe.single(0, i < infeasible ? 1 : 0)).toList();

    rule.observe(generation);
    assertThat(rule.epsilon()).isEqualTo(0.5);
    rule.observe(generation);
    assertThat(rule.epsilon()).isCloseTo(epsilon, within(1e-12));
  }

  @Test
  void theSwarmMayFollowAnInfeasibleFlyButTheAnswerIsFeasible() {
    Problem slope =
        Problem.minimize(VALLEY.box(), x -> x[0])
            .subjectTo(Constraint.atMostZero("edge"), x -> x[0] >= 0 ? 0 : x[0] < -30 ? 1 : 10);

    RecordedRun recorded = RecordedRun.of(CAFOABM.with("generations", 5), slope, FROM_THE_OPTIMUM);

    assertThat(recorded.points().subList(801, 821)).allMatch(x -> x[0] < -20);
    assertThat(recorded.outcome().best().x(0)).isZero();
  }

  @Test
  void theReciprocalFormReachesNoNegativeValue() {
    Problem left = Problem.minimize(VALLEY.box(), x -> Math.abs(x[0] + 7));
    Algorithm brief = CAFOABM.with("generations", 50);

    assertThat(RecordedRun.of(brief.with("reciprocal", 1), left).points()).allMatch(x -> x[0] > 0);
    assertThat(RecordedRun.of(brief, left).outcome().best().x(0)).isCloseTo(-7, within(0.01));
  }

  private static long migrants(Problem problem, int generations) {
    return CAFOABM.with("generations", generations).solve(problem, FROM_THE_OPTIMUM).evaluations()
        - 1
        - 200L * generations;
  }
}
