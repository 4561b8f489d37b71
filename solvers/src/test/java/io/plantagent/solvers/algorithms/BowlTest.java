package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A plant's optimum is never at the origin, and its ranges are never alike. */
class BowlTest {
  @Property(tries = 150, seed = "1")
  void eachPublishedAlgorithmFindsABowlAnywhereInAnyBox(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Box box = Box.of(Stream.generate(() -> range(random)).limit(4).toList());
    // A fifth of the coordinates lie on a wall.
    double[] centre =
        random.doubles(4, -0.125, 1.125).map(v -> Math.max(0, Math.min(1, v))).toArray();
    double floor = random.nextDouble(-1e4, 1e4);

    for (String name : List.of("cafoabm", "afsa-sa", "wsa-ic", "lealo")) {
      AtomicBoolean reached = new AtomicBoolean();
      Problem bowl =
          Problem.minimize(
              box,
              x -> {
                double height = 0;
                for (int i = 0; i < x.length; i++) {
                  height += 100 * Math.pow(box.share(i, x[i]) - centre[i], 2);
                }
                reached.compareAndSet(false, height < 0.009);
                return floor + height;
              });

      // Stopping only cuts the default run short, so the whole run would do as well or better.
      Outcome outcome =
          Catalogue.named(name).solve(bowl, SearchOptions.seeded(seed).withStop(reached::get));

      assertThat(outcome.best().objective()).as(name).isCloseTo(floor, within(0.01));
    }
  }

  private static Interval range(SplittableRandom random) {
    double width = Math.pow(10, random.nextDouble(-6, 9));
    double low = width * random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(5));
    return new Interval(low, low + width);
  }
}
