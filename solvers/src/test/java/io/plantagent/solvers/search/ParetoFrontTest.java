package io.plantagent.solvers.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.testbed.SearchProbe;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ParetoFrontTest {
  @Property(tries = 200, seed = "1")
  void holdsExactlyTheFeasiblePointsThatNoOtherBeats(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    // A coarse grid, for ties.
    List<Candidate> points =
        Stream.generate(
                () -> SearchProbe.pair(random.nextInt(8), random.nextInt(8), random.nextInt(-2, 2)))
            .limit(25)
            .toList();
    ParetoFront front = new ParetoFront();

    points.forEach(front::offer);

    assertThat(front.points().stream().map(ParetoFrontTest::place).toList())
        .isEqualTo(
            points.stream()
                .filter(
                    point ->
                        point.feasible()
                            && points.stream().noneMatch(other -> other.dominates(point)))
                .sorted(Candidate.BEST_FIRST)
                .map(ParetoFrontTest::place)
                .distinct()
                .toList());
  }

  @Test
  void thinningDropsWhatAddsLeastAndKeepsTheEnds() {
    ParetoFront front = new ParetoFront();
    Stream.of(
            SearchProbe.pair(0, 10),
            SearchProbe.pair(1, 9.9),
            SearchProbe.pair(4, 4),
            SearchProbe.pair(10, 0))
        .forEach(front::offer);

    front.thinTo(3);
    assertThat(front.points()).extracting(Candidate::objective).containsExactly(0.0, 4.0, 10.0);
    front.thinTo(1);
    assertThat(front.points()).extracting(Candidate::objective).containsExactly(0.0, 10.0);
  }

  private static List<Double> place(Candidate point) {
    return List.of(point.objective(0), point.objective(1));
  }
}
