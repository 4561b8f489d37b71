package io.plantagent.solvers.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimetableTest {
  private static final List<Stage> STAGES =
      List.of(
          new Stage("EAF", 1, 0, Shops.UNLIMITED, 0), new Stage("CC", 1, 0, Shops.UNLIMITED, 0));
  private static final Machine CASTER = new Machine(1, 0);
  private static final Cast A = Shops.cast("A", 1, STAGES, 10, 40);
  private static final Cast B = Shops.cast("B", 1, STAGES, 30, 40);
  private static final Shop SHOP = new Shop(STAGES, 0, List.of(A, B));

  private static CasterSolution solve(Shop shop, Timetable timetable, Method method) {
    return CasterSolver.solve(
        shop, Set.of(), timetable, method, SearchOptions.seeded(1).withBudget(3000));
  }

  @Test
  void everyMethodGivesUpMakespanForADueDateOnlyIfThatPays() {
    Map<String, Double> due = Map.of(B.heats().get(0).name(), 70.0);
    for (Method method :
        List.of(Method.auto(), new Whales("wsa", Map.of()), new Whales("wsa-ic", Map.of()))) {
      assertThat(solve(SHOP, new Timetable(due, 2, List.of()), method).makespan()).isEqualTo(110);
      assertThat(solve(SHOP, new Timetable(due, 0.5, List.of()), method).makespan()).isEqualTo(90);
    }
  }

  @Test
  void aStayMayTouchAStopButNotOverlapIt() {
    Timetable timetable = new Timetable(Map.of(), 1, List.of(new Downtime(CASTER, 50, 77)));
    CasterSolution solution = solve(SHOP, timetable, Method.auto());
    assertThat(solution.makespan()).isEqualTo(117);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(
            Validator.faults(
                SHOP,
                Floor.IDLE.with(timetable),
                solve(SHOP, Timetable.NONE, Method.auto()).schedule(),
                List.of()))
        .singleElement()
        .asString()
        .endsWith("overlaps a stop");
  }

  @Property(tries = 60, seed = "1")
  void aTimetableNeverCostsAShopItsPlanOrItsBound(@ForAll long seed) {
    Shop shop = Shops.random(seed, 4, 4, 3);
    Timetable timetable = random(shop, new SplittableRandom(seed));
    CasterSolution auto = solve(shop, timetable, Method.auto());
    assertThat(auto.obstacle()).isEqualTo(Shops.solve(shop, 3000).obstacle());
    if (auto.obstacle().isEmpty()) {
      for (CasterSolution solution :
          List.of(auto, solve(shop, timetable, new Whales("wsa", Map.of("whales", 6.0))))) {
        assertThat(solution.obstacle()).isEmpty();
        assertThat(
                solution.makespan()
                    + timetable.latenessCost() * timetable.lateness(shop, solution.schedule()))
            .isGreaterThanOrEqualTo(auto.bound().orElseThrow() - 1e-6);
      }
    }
  }

  @Property(tries = 80, seed = "2")
  void aRunningShopGetsAValidPlanWhateverStopsAreAnnounced(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Shop shop = Shops.random(seed, 4, 4, 4);
    Floor floor =
        new Floor(
            Set.of(),
            Map.of(),
            Map.of(),
            List.of(),
            new Leeway(random.nextInt(3), random.nextInt(2) * 4, 1));
    for (int turn = 0; turn < 5; turn++) {
      CasterSolution solution =
          CasterSolver.replan(
              shop,
              floor.with(random(shop, random)),
              Method.auto(),
              SearchOptions.seeded(turn).withBudget(1000));
      assertThat(solution.status()).as(solution.obstacle()).isEqualTo(Status.FEASIBLE);
      floor =
          Floors.after(
              floor,
              solution.schedule(),
              0.5 + random.nextInt(30),
              random.nextInt(8),
              Set.of(),
              shop);
    }
  }

  private static Timetable random(Shop shop, SplittableRandom random) {
    Map<String, Double> due = new HashMap<>();
    shop.casts()
        .forEach(
            cast -> cast.heats().forEach(heat -> due.put(heat.name(), random.nextInt(150) - 20.0)));
    List<Downtime> stops = new ArrayList<>();
    for (int stop = 0; stop < 4; stop++) {
      double from = random.nextInt(60) - 10;
      stops.add(
          new Downtime(
              shop.machines().get(random.nextInt(shop.machines().size())),
              from,
              from + 0.5 + random.nextInt(30)));
    }
    return new Timetable(due, random.nextInt(4) / 2.0, stops);
  }
}
