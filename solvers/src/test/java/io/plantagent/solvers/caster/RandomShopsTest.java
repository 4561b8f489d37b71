package io.plantagent.solvers.caster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomShopsTest {

  @Property(tries = 120, seed = "1")
  void tinyShopsAgreeWithBruteForce(@ForAll long seed) {
    Shop shop = Shops.random(seed, 3, 2, 3);
    double shortest = BruteForce.shortest(shop);

    CasterSolution solution = Shops.solve(shop, 200_000);

    if (Double.isInfinite(shortest)) {
      assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    } else {
      assertThat(solution.status()).as(solution.obstacle()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.makespan()).isCloseTo(shortest, within(1e-6));
      assertThat(
              Microseconds.minutes(MakespanLowerBound.of(SchedulingProblem.of(shop, Floor.IDLE))))
          .isLessThanOrEqualTo(shortest + 1e-6);
    }
  }

  @Property(tries = 250, seed = "2")
  void aCastIsInfeasibleOnlyIfNoScheduleExists(@ForAll long seed) {
    Shop shop = Shops.random(seed, 4, 1, 4);

    Status status = Shops.solve(shop, 20_000).status();

    assertThat(status).isNotEqualTo(Status.REFUSED);
    assertThat(status == Status.INFEASIBLE).isEqualTo(Double.isInfinite(BruteForce.shortest(shop)));
  }

  @Property(tries = 50, seed = "3")
  void everyMethodGivesAValidScheduleOrTheSameProof(@ForAll long seed) {
    Shop shop = Shops.random(seed, 6, 8, 5);
    CasterSolution auto = Shops.solve(shop, 10_000);
    assertThat(auto.status()).as(auto.obstacle()).isNotEqualTo(Status.REFUSED);

    for (String name : Whales.names()) {
      CasterSolution whales =
          CasterSolver.solve(
              shop,
              Set.of(),
              new Whales(name, Map.of()),
              SearchOptions.seeded(seed).withBudget(3000));
      assertThat(whales.obstacle().isEmpty())
          .as(whales.obstacle())
          .isEqualTo(auto.obstacle().isEmpty());
      for (CasterSolution solution :
          auto.obstacle().isEmpty() ? List.of(auto, whales) : List.<CasterSolution>of()) {
        assertThat(Validator.faults(shop, Floor.IDLE, solution.schedule(), List.of())).isEmpty();
        assertThat(solution.makespan()).isGreaterThanOrEqualTo(auto.bound().orElseThrow());
      }
    }
  }

  @Property(tries = 100, seed = "4")
  void theFrontierTimesAnOrderAsTheNetworkDoes(@ForAll long seed) {
    SchedulingProblem problem = SchedulingProblem.of(Shops.random(seed, 5, 8, 4), Floor.IDLE);
    SequenceFeedPlans feed = new SequenceFeedPlans(problem);
    TaskSchedule empty = TaskSchedule.empty(problem);
    if (feed.plainBeyond(empty).length == problem.sequences.length) {
      CastByCastDecoder decoder = new CastByCastDecoder(problem, feed, empty);
      int[] order = IntStream.range(0, decoder.casts()).toArray();
      OrderMutations.shuffle(order, new SplittableRandom(seed));

      assertThat(decoder.cost(order))
          .isEqualTo(feed.complete(empty, decoder.dispatches(order)).makespan);
    }
  }

  /** Runs a shop through its plans, with heats running late and machines stopping at random. */
  @Property(tries = 50, seed = "5")
  void aDisturbedShopAlwaysGetsAValidPlan(@ForAll long seed) {
    disturb(seed, 3000);
  }

  @Property(tries = 60, seed = "6")
  void soItDoesOnAnyBudget(@ForAll long seed) {
    disturb(seed, 1 + Math.floorMod(seed, 3) * 20);
  }

  private static void disturb(long seed, long budget) {
    SplittableRandom random = new SplittableRandom(seed);
    Shop shop = Shops.random(seed, 5, 5, 5);
    Floor floor =
        new Floor(
            Set.of(),
            Map.of(),
            Map.of(),
            List.of(),
            new Leeway(random.nextInt(3), random.nextInt(2) * 4, 1));
    for (int turn = 0; turn < 6; turn++) {
      Method method = turn == 3 ? new Whales("wsa-ic", Map.of()) : Method.auto();
      CasterSolution solution =
          CasterSolver.replan(shop, floor, method, SearchOptions.seeded(turn).withBudget(budget));

      assertThat(solution.status()).as(solution.obstacle()).isEqualTo(Status.FEASIBLE);
      assertThat(Validator.faults(shop, floor, solution.schedule(), solution.setbacks())).isEmpty();
      assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(solution.makespan());
      Set<Machine> down =
          shop.machines().stream()
              .filter(any -> random.nextInt(12) == 0)
              .collect(Collectors.toSet());
      floor =
          Floors.after(
              floor,
              solution.schedule(),
              0.5 + random.nextInt(30),
              random.nextInt(3) * random.nextInt(12),
              down,
              shop);
    }
  }
}
