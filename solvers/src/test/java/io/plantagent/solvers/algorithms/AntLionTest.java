package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.RecordedRun;
import io.plantagent.solvers.testbed.SearchProbe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AntLionTest {
  private static final Algorithm LEALO = Catalogue.named("lealo");
  private static final Problem VALLEY =
      Problem.minimize(Box.cube(1, 100, 200), x -> Math.abs(x[0] - 130));

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"0.1, 1", "0.2, 20", "0.5, 50", "0.6, 600", "0.8, 8000", "0.92, 92000", "1, 1e6"})
  void trapsShrinkInFiveStages(double done, double times) {
    assertThat(AntLionPopulation.shrinkage(done)).isCloseTo(times, within(1e-6));
  }

  @Test
  void antsWalkInsideTheShrinkingTrap() {
    Algorithm lone = Catalogue.named("alo").with("ants", 1).with("iterations", 100);

    RecordedRun recorded =
        RecordedRun.of(lone, VALLEY, SearchOptions.seeded(1).withWarmStart(List.of(130.0)));

    for (int t = 1; t <= 100; t++) {
      assertThat(recorded.reach(130, t, t + 1))
          .isLessThanOrEqualTo(50 / AntLionPopulation.shrinkage(t / 100.0) + 1e-12);
    }
    assertThat(recorded.reach(130, 1, 11)).isGreaterThan(10);
  }

  @Test
  void anAntLandsHalfwayBetweenAChosenLionAndEachElite() {
    List<Double> ants = new ArrayList<>();
    Search search = SearchProbe.search(VALLEY.repairedBy(x -> ants.add(x[0])), 130);
    AntLionPopulation population = new AntLionPopulation(search, LEALO.with("ants", 200));
    Arrays.setAll(
        population.lions,
        rank -> search.evaluate(new double[] {rank == 0 ? 130 : rank == 1 ? 140 : 180}));
    ants.clear();

    // In the last iteration a trap is a millionth of the box.
    population.compete(1000, population.lions[0], population.lions[1]);

    assertThat(ants.subList(0, 200))
        .extracting(x -> Math.round(x))
        .contains(155L)
        .isSubsetOf(130L, 135L, 155L);
    assertThat(ants.subList(200, 400))
        .extracting(x -> Math.round(x))
        .contains(160L)
        .isSubsetOf(135L, 140L, 160L);
    assertThat(population.lions)
        .isSortedAccordingTo(Candidate.BEST_FIRST)
        .allMatch(lion -> lion.x(0) < 156);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theBestAntsOfTheLastIterationAreTheLionsAndTheBestOfAllAreTheElites(int mutants) {
    // With noise for an objective, new ants are seldom as good as the elites.
    List<Double> values = new ArrayList<>();
    Problem noise =
        Problem.minimize(
            VALLEY.box(),
            x -> {
              values.add(random.nextDouble());
              return values.get(values.size() - 1);
            });
    List<double[]> points =
        RecordedRun.of(LEALO.with("iterations", 50).with("mutants", mutants), noise).points();

    List<Integer> lions = least(values, 0, 30, 30);
    int first = 30;
    for (int t = 1; t <= 50; t++) {
      int n = LevyAntLionOptimizer.elites(5, 1, t / 50.0);
      double reach = 50 / AntLionPopulation.shrinkage(t / 50.0) + 1e-12;
      List<Integer> elites = least(values, 0, first, n);
      for (int ant = 0; ant < 30 * n; ant++) {
        double x = points.get(first + ant)[0];
        double elite = points.get(elites.get(ant / 30))[0];
        assertThat(lions)
            .as("iteration %d", t)
            .anyMatch(lion -> Math.abs(x - (points.get(lion)[0] + elite) / 2) <= reach);
      }
      int replaced = Math.min(mutants, n - 1);
      lions = new ArrayList<>(least(values, first, first + 30 * n, n - replaced));
      first += 30 * n;
      IntStream.range(first, first + replaced).forEach(lions::add);
      first += mutants;
    }
    assertThat(points).hasSize(first);
  }

  @Test
  void theWheelFavoursBetterLions() {
    int[] picks = new int[3];
    for (int i = 0; i < 9000; i++) {
      picks[AntLionPopulation.spin(3, random)]++;
    }

    assertThat(Arrays.stream(picks).asDoubleStream().toArray())
        .containsExactly(new double[] {5000, 3000, 1000}, within(150.0));
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "0.2, 4", "0.4, 3", "0.6, 2", "0.7, 2", "0.8, 1", "1, 1"})
  void theElitesFallFromFiveToOne(double done, int elites) {
    assertThat(LevyAntLionOptimizer.elites(5, 1, done)).isEqualTo(elites);
  }

  @Test
  void eachEliteHasItsOwnAnts() {
    // The first lions, and then 4, 3, 2 and 1 elites.
    assertThat(RecordedRun.of(LEALO.with("iterations", 4).with("mutants", 0), VALLEY).points())
        .hasSize(30 * (1 + 4 + 3 + 2 + 1));
  }

  @Test
  void mutantsStillRoamWhenTheTrapsHaveClosed() {
    RecordedRun recorded = RecordedRun.of(LEALO.with("iterations", 100).with("mutants", 3), VALLEY);

    int end = recorded.points().size();
    assertThat(recorded.reach(130, end - 3, end)).isGreaterThan(5);
    assertThat(recorded.outcome().best().objective()).isLessThan(1e-4);
  }

  @Test
  void levyStepsHaveTheTailOfAStableLaw() {
    LevyFlight flight = new LevyFlight(1.5, 0.5);
    double[] steps =
        DoubleStream.generate(() -> Math.abs(flight.step(random))).limit(400_000).toArray();

    for (double length : new double[] {10, 40}) {
      // 2 gamma(1.5) sin(0.75 pi) / pi is 0.399.
      assertThat(DoubleStream.of(steps).filter(step -> step > length).count() / 4e5)
          .isCloseTo(0.399 * Math.pow(length, -1.5), withinPercentage(12));
    }
  }

  @Test
  void aFlightIsClippedToTheBox() {
    LevyFlight flight = new LevyFlight(1.5, 0.5);

    assertThat(Stream.generate(() -> flight.landing(VALLEY.box(), random)[0]).limit(2000))
        .allMatch(x -> x >= 100 && x <= 200)
        .contains(100.0, 200.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 100, 200})
  void thePoolOfWalksHasTheLiteralWalksDistribution(int step) {
    AntRandomWalks walks = new AntRandomWalks(200, random);
    for (int t = 0; t < step; t++) {
      walks.step();
    }

    double[] pooled =
        DoubleStream.generate(() -> walks.draw(random)).limit(5000).sorted().toArray();
    double[] literal =
        DoubleStream.generate(() -> literalWalk(200, step)).limit(5000).sorted().toArray();

    for (int tenth = 1; tenth < 10; tenth++) {
      assertThat(pooled[500 * tenth]).isCloseTo(literal[500 * tenth], within(0.035));
    }
  }

  /** The places of the least so many values in a stretch of a list. */
  private static List<Integer> least(List<Double> values, int from, int to, int count) {
    return IntStream.range(from, to)
        .boxed()
        .sorted(Comparator.comparing(values::get))
        .limit(count)
        .toList();
  }

  private double literalWalk(int steps, int step) {
    int[] walk = new int[steps + 1];
    for (int t = 1; t <= steps; t++) {
      walk[t] = walk[t - 1] + (random.nextBoolean() ? 1 : -1);
    }
    int least = Arrays.stream(walk).min().orElseThrow();
    return (double) (walk[step] - least) / (Arrays.stream(walk).max().orElseThrow() - least) - 0.5;
  }
}
