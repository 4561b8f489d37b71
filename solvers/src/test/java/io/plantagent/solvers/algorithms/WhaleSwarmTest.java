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
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhaleSwarmTest {
  private static final Algorithm WSA_IC = Catalogue.named("wsa-ic");
  private static final Problem SLOPE = Problem.minimize(Box.cube(2, 0, 100), x -> x[0]);

  private final Search search = SearchProbe.search(SLOPE, 0, 0);

  @Test
  void theGuideIsTheNearestWhaleThatIsBetter() {
    Candidate[] whales = {at(50, 50), at(51, 50), at(40, 50), at(49, 90), at(1, 50)};
    WhalePopulation population = new WhalePopulation(search, whales);

    assertThat(population.guide(0)).isSameAs(whales[2]);
    assertThat(population.guide(4)).isNull();

    population.replace(1, at(45, 50));
    assertThat(population.guide(0)).isSameAs(population.whale(1));
  }

  @Test
  void eachCoordinateMovesByItsOwnFactorOfUpToTwo() {
    WhalePopulation population =
        new WhalePopulation(search, new Candidate[] {at(50, 50), at(40, 40)});

    List<Candidate> moves =
        Stream.generate(() -> population.toward(population.whale(0), population.whale(1), 2))
            .limit(300)
            .toList();

    assertThat(moves)
        .allMatch(to -> to.x(0) > 30 && to.x(0) <= 50 && to.x(0) != to.x(1))
        .anyMatch(to -> to.x(0) < 31)
        .anyMatch(to -> to.x(0) > 49);
  }

  @Test
  void aWhaleStaysUnlessItsCopyIsBetterWhileAPlainWhaleAlwaysMoves() {
    // Two whales on a plateau with one hole, which the first is in.
    Problem hole = Problem.minimize(Box.cube(1, 0, 1), x -> x[0] == 0.5 ? 0 : 1);
    SearchOptions inIt = SearchOptions.seeded(1).withWarmStart(List.of(0.5));

    RecordedRun counted =
        RecordedRun.of(WSA_IC.with("whales", 2).with("iterations", 90), hole, inIt);
    RecordedRun plain =
        RecordedRun.of(
            Catalogue.named("wsa").with("whales", 2).with("iterations", 30).with("attenuation", 0),
            hole,
            inIt);

    double gap = counted.reach(0.5, 1, 2);
    assertThat(counted.reach(0.5, 70, 92)).isBetween(0.7 * gap, gap);
    assertThat(Math.abs(plain.points().get(plain.points().size() - 1)[0] - 0.5))
        .isLessThan(1e-4 * gap);
  }

  @Test
  void aPlainWhalesReachDecaysWithDistance() {
    Problem line = Problem.minimize(Box.cube(1, 0, 1), x -> x[0]);

    for (int seed = 1; seed <= 20; seed++) {
      List<double[]> points =
          RecordedRun.of(
                  Catalogue.named("wsa").with("whales", 2),
                  line,
                  SearchOptions.seeded(seed).withWarmStart(List.of(0.0)).withBudget(3))
              .points();

      double gap = points.get(1)[0];
      assertThat(gap - points.get(2)[0]).isBetween(0.0, 2 * Math.pow(0.25, 20 * gap) * gap + 1e-15);
    }
  }

  @ParameterizedTest
  @CsvSource({"200, 0", "201, 1", "401, 1", "402, 2"})
  void aWhaleStartsAgainAfterAHundredIdleIterationsAVariable(int iterations, int restarts) {
    Problem flat = Problem.minimize(SLOPE.box(), x -> 1);

    assertThat(RecordedRun.of(WSA_IC.with("iterations", iterations), flat).points())
        .hasSize(50 * (1 + restarts));
  }

  @Test
  void onlyDistinctPointsWithinTheThresholdOfTheBestAreKept() {
    DistinctOptima optima = new DistinctOptima(SLOPE.box(), 1e-8, 1e-3);
    Candidate best = at(5, 20);
    Candidate near = at(5 + 9e-9, 30);

    Stream.of(at(6, 10), at(5 + 1e-9, 20.01), best, at(5 + 2e-9, 20.02), near, at(5 + 2e-8, 40))
        .forEach(optima::record);

    assertThat(optima.bestFirst()).containsExactly(best, near);
  }

  @Test
  void restartsFindMoreOptimaThanThereAreWhales() {
    Problem comb =
        Problem.minimize(Box.cube(1, 0.5, 20.5), x -> Math.pow(Math.sin(Math.PI * x[0]), 2));

    List<Candidate> optima = RecordedRun.of(WSA_IC.with("whales", 10), comb).outcome().optima();

    assertThat(optima.stream().mapToDouble(point -> point.x(0)).sorted().toArray())
        .containsExactly(IntStream.rangeClosed(1, 20).asDoubleStream().toArray(), within(1e-4));
  }

  @Test
  void aPlateauListsABoundedNumberOfOptima() {
    assertThat(RecordedRun.of(WSA_IC, Problem.minimize(SLOPE.box(), x -> 1)).outcome().optima())
        .hasSize(DistinctOptima.MAX_SIZE);
  }

  private Candidate at(double x, double y) {
    return search.evaluate(new double[] {x, y});
  }
}
