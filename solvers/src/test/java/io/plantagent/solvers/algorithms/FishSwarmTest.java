package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.RecordedRun;
import io.plantagent.solvers.testbed.SearchProbe;
import io.plantagent.solvers.testbed.TestFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FishSwarmTest {
  private static final Algorithm AFSA_SA = Catalogue.named("afsa-sa");
  private static final Problem SLOPE = Problem.minimize(Box.cube(1, 0, 1), x -> x[0]);

  private final Search search = SearchProbe.search(SLOPE, 0);

  @Test
  void aFishSeesOnlyThoseWithinItsVisualRange() {
    FishPopulation population = population(AFSA_SA, 0.5, 0.3, 0.75, 0.2, 0.8);

    assertThat(population.company(0)).containsExactly(population.fish[1], population.fish[2]);
  }

  @Test
  void followingStepsTowardTheBestCompanion() {
    FishPopulation population = population(AFSA_SA, 0.5, 0.3, 0.75, 0.76);

    assertThat(
            Stream.generate(() -> population.follow(population.fish[0], population.company(0)))
                .limit(50))
        .allMatch(to -> to.x(0) < 0.5 && to.x(0) >= 0.5 - 0.122);
    assertThat(population.follow(population.fish[1], population.company(1))).isNull();
  }

  @Test
  void swarmingStepsTowardTheCentreIfThatIsBetter() {
    FishPopulation below = population(AFSA_SA, 0.5, 0.6, 0.25);
    FishPopulation above = population(AFSA_SA, 0.5, 0.75, 0.4);

    assertThat(below.swarm(below.fish[0], below.company(0)).x(0)).isBetween(0.5 - 0.122, 0.5);
    assertThat(above.swarm(above.fish[0], above.company(0))).isNull();
  }

  @ParameterizedTest
  @CsvSource({"13, true", "14, false"})
  void aCrowdPutsAFishOff(int companions, boolean goes) {
    // 0.4 * companions passes 11.09 * 0.5 between 13 and 14.
    FishPopulation population =
        population(
            AFSA_SA,
            DoubleStream.concat(
                    DoubleStream.of(0.5), DoubleStream.generate(() -> 0.4).limit(companions))
                .toArray());

    assertThat(population.follow(population.fish[0], population.company(0)) != null)
        .isEqualTo(goes);
    assertThat(population.swarm(population.fish[0], population.company(0)) != null).isEqualTo(goes);
  }

  @Test
  void aFishTakesTheBetterOfFollowingAndSwarming() {
    List<Double> tried = new ArrayList<>();
    Search watched = SearchProbe.search(SLOPE.repairedBy(x -> tried.add(x[0])), 0);
    Candidate[] fish = {watched.evaluate(new double[] {0.5}), watched.evaluate(new double[] {0.3})};
    FishPopulation population = new FishPopulation(watched, AFSA_SA, fish);

    for (int i = 0; i < 20; i++) {
      tried.clear();
      double to = population.move(0).x(0);

      // The step that follows, the centre, and the step that swarms.
      assertThat(tried).hasSize(3);
      assertThat(to).isEqualTo(Math.min(tried.get(0), tried.get(2)));
    }
  }

  @Test
  void aLoneFishPreysAndWandersOnlyWhenItFindsNothing() {
    FishPopulation hungry = population(AFSA_SA.with("tries", 100), 0.5);
    assertThat(Stream.generate(() -> hungry.move(0)).limit(50)).allMatch(to -> to.x(0) < 0.5);

    FishPopulation sated = population(AFSA_SA, 0);
    long before = search.evaluations();
    assertThat(sated.move(0).x(0)).isBetween(0.0, 0.122);
    assertThat(search.evaluations() - before).isEqualTo(5 + 1);
  }

  @Test
  void mutationRedrawsAShareOfTheCoordinatesAndSparesTheBest() {
    Candidate[] fish =
        population(AFSA_SA, IntStream.range(0, 2000).mapToDouble(i -> i == 7 ? 0.1 : 0.5).toArray())
            .fish;
    Candidate best = fish[7];

    AnnealedFishSwarm.mutate(search, fish, 0.05);
    assertThat(Stream.of(fish).filter(one -> one.x(0) != 0.5).count()).isBetween(70L, 130L);

    Candidate[] pair = {search.evaluate(new double[] {0.5}), best};
    AnnealedFishSwarm.mutate(search, pair, 1);
    assertThat(pair[0].x(0)).isNotEqualTo(0.5);
    assertThat(pair[1]).isSameAs(best);
  }

  @Test
  void mutationWaitsUntilTheBestHasStalled() {
    Algorithm swim = AFSA_SA.with("rounds", 0).with("mutation", 1);
    SearchOptions stuck = SearchOptions.seeded(1).withWarmStart(List.of(0.0));

    for (int generations = 2; generations <= 3; generations++) {
      long plain =
          Catalogue.named("afsa")
              .with("generations", generations)
              .solve(SLOPE, stuck)
              .evaluations();

      assertThat(swim.with("generations", generations).solve(SLOPE, stuck).evaluations() - plain)
          .isEqualTo(generations == 3 ? 49 : 0);
    }
  }

  @Test
  void annealingMovesOneCoordinateAtATimeWithAStepThatShrinksByThree() {
    Problem cone = Problem.minimize(Box.cube(2, -50, 50), x -> Math.abs(x[0]) + Math.abs(x[1]));
    Algorithm cold = AFSA_SA.with("fish", 1).with("generations", 0).with("temperature", 0);

    RecordedRun recorded =
        RecordedRun.of(cold, cone, SearchOptions.seeded(1).withWarmStart(List.of(0.0, 0.0)));

    assertThat(recorded.points()).hasSize(1 + 15 * 120).allMatch(x -> x[0] == 0 || x[1] == 0);
    for (int round = 1; round <= 15; round++) {
      double step = 12.2 / Math.pow(3, round);
      assertThat(recorded.reach(0, 1 + 120 * (round - 1), 1 + 120 * round))
          .isBetween(0.85 * step, step);
    }
  }

  @Test
  void annealingMovesUpByMoreThanHalfItsStepOrDownByLess() {
    Problem valley = Problem.minimize(Box.cube(1, -50, 50), x -> Math.abs(x[0]));
    Algorithm cold =
        AFSA_SA.with("fish", 1).with("generations", 0).with("temperature", 0).with("rounds", 1);
    RecordedRun trace =
        RecordedRun.of(cold, valley, SearchOptions.seeded(1).withWarmStart(List.of(0.0)));

    assertThat(trace.points().stream().skip(1).map(x -> x[0] / (12.2 / 3)))
        .allMatch(r -> (r > 0.5 && r < 1) || (r >= -0.5 && r <= 0))
        .anyMatch(r -> r > 0.9)
        .anyMatch(r -> r < -0.4);
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, 1", "1, 0, 0", "1, 1, 0.368", "1, 4, 0.779"})
  void aRiseIsAcceptedByTheMetropolisRule(double rise, double temperature, double share) {
    long accepted =
        IntStream.range(0, 200_000)
            .filter(i -> AnnealingPhase.acceptsRise(rise, temperature, search.random()))
            .count();

    assertThat(accepted / 2e5).isCloseTo(share, within(0.005));
  }

  @Test
  void annealingSharpensWhatThePlainSwarmLeavesRough() {
    Problem rastrigin = TestFunction.FISH_RASTRIGIN.shifted();

    assertThat(RecordedRun.of(AFSA_SA, rastrigin).outcome().best().objective()).isLessThan(7e-10);
    assertThat(RecordedRun.of(Catalogue.named("afsa"), rastrigin).outcome().best().objective())
        .isGreaterThan(1e-6);
  }

  private FishPopulation population(Algorithm settings, double... places) {
    return new FishPopulation(
        search,
        settings,
        DoubleStream.of(places)
            .mapToObj(x -> search.evaluate(new double[] {x}))
            .toArray(Candidate[]::new));
  }
}
