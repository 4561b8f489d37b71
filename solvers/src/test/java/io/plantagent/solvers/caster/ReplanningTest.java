package io.plantagent.solvers.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplanningTest {
  private static final List<Stage> STAGES =
      List.of(
          new Stage("EAF", 2, 5, 30, 0), new Stage("LF", 1, 5, 30, 0), new Stage("CC", 2, 0, 0, 0));
  private static final Cast A = Shops.cast("A", 5, STAGES, 50, 20, 40);
  private static final Cast B = Shops.cast("B", 3, STAGES, 50, -1, 45);
  private static final Shop SHOP = new Shop(STAGES, 30, List.of(A, B));
  private static final Floor FRESH =
      new Floor(Set.of(), Map.of(), Map.of(), List.of(), new Leeway(2, 10, 2));
  private static final List<Stay> PLAN = replan(SHOP, FRESH).schedule();

  private static CasterSolution replan(Shop shop, Floor floor) {
    CasterSolution solution =
        CasterSolver.replan(shop, floor, Method.auto(), SearchOptions.seeded(1).withBudget(30_000));
    assertThat(solution.status()).as(solution.obstacle()).isEqualTo(Status.FEASIBLE);
    return solution;
  }

  private static Stay stay(List<Stay> plan, String heat, int stage) {
    return plan.stream()
        .filter(stay -> stay.heat().equals(heat) && stay.machine().stage() == stage)
        .findFirst()
        .orElseThrow();
  }

  /** A minute into the pouring of A's first heat. */
  private static Floor pouringA(Set<Machine> down) {
    return Floors.after(FRESH, PLAN, stay(PLAN, "A1", 2).start() + 1, 0, down, SHOP);
  }

  @Test
  void heatsReachTheirCasterEarlyByTheMargin() {
    for (Heat heat : A.heats()) {
      assertThat(stay(PLAN, heat.name(), 2).start() - stay(PLAN, heat.name(), 1).end())
          .isGreaterThanOrEqualTo(5 + 10);
    }
  }

  @Test
  void aShopOnItsPlanKeepsItsMachinesAndNothingIsPutOff() {
    Floor floor = pouringA(Set.of());

    CasterSolution next = replan(SHOP, floor);

    assertThat(next.setbacks()).isEmpty();
    assertThat(next.schedule()).containsExactlyElementsOf(floor.plan());
  }

  @Test
  void aNewOrderLeavesTheCastBeingPouredAlone() {
    Floor floor = pouringA(Set.of());

    CasterSolution next =
        replan(new Shop(STAGES, 30, List.of(A, B, Shops.cast("C", 2, STAGES, 50, 20, 40))), floor);

    assertThat(next.schedule())
        .containsAll(
            floor.plan().stream()
                .filter(stay -> stay.cast().equals("A") && stay.machine().stage() == 2)
                .toList());
    assertThat(next.schedule()).filteredOn(stay -> stay.cast().equals("C")).hasSize(6);
  }

  @Test
  void aCasterThatComesBackIsUsedOnlyIfThatIsWorthTheChange() {
    Shop shop =
        new Shop(
            STAGES,
            30,
            List.of(
                Shops.cast("A", 4, STAGES, 10, -1, 40), Shops.cast("B", 4, STAGES, 10, -1, 40)));
    List<Stay> onOne =
        replan(shop, Floors.after(FRESH, List.of(), 1, 0, Set.of(new Machine(2, 1)), shop))
            .schedule();
    Floor back = Floors.after(FRESH, onOne, 30, 0, Set.of(), shop);
    Floor reluctant =
        new Floor(Set.of(), back.begun(), back.lastPoured(), back.plan(), new Leeway(2, 10, 100));

    assertThat(replan(shop, back).makespan()).isLessThan(200);
    assertThat(replan(shop, reluctant).schedule()).containsExactlyElementsOf(back.plan());
  }

  @Test
  void theIdleCastersBreakdownLeavesTheCastUnbroken() {
    Machine other = new Machine(2, 1 - stay(PLAN, "A1", 2).machine().index());

    CasterSolution next = replan(SHOP, pouringA(Set.of(other)));

    assertThat(next.setbacks()).noneMatch(setback -> setback.cast().equals("A"));
    assertThat(stay(next.schedule(), "A2", 2).start()).isEqualTo(39);
    assertThat(next.schedule()).noneMatch(stay -> stay.machine().equals(other));
  }

  @Test
  void itsOwnCastersBreakdownMovesTheRestOfTheCast() {
    Machine own = stay(PLAN, "A1", 2).machine();

    CasterSolution next = replan(SHOP, pouringA(Set.of(own)));

    assertThat(next.setbacks())
        .anyMatch(
            setback ->
                setback.kind() == Setback.Kind.BREAK
                    && setback
                        .sentence()
                        .equals(
                            "Cast A breaks at heat A1: its caster, "
                                + SHOP.nameOf(own)
                                + ", stopped."));
    assertThat(next.schedule())
        .filteredOn(stay -> stay.cast().equals("A") && stay.machine().stage() == 2)
        .hasSize(5)
        .noneMatch(stay -> stay.machine().equals(own));
  }

  @Test
  void aCastThatCanNoLongerBeFedPoursAsFarAsItCan() {
    Floor floor =
        new Floor(
            Set.of(new Machine(0, 1)),
            Map.of(
                "A1",
                new Whereabouts(new Machine(2, 0), Whereabouts.State.ON, -5, 0),
                "A2",
                new Whereabouts(new Machine(1, 0), Whereabouts.State.ON, -5, 0)),
            Map.of(),
            List.of(),
            FRESH.leeway());

    CasterSolution next = replan(new Shop(STAGES, 30, List.of(A)), floor);

    // A3 needs 80 minutes to reach the caster, which is dry after 75 and can bridge 2.
    assertThat(next.setbacks())
        .extracting(Setback::sentence)
        .containsExactly("Cast A breaks at heat A3: that heat cannot reach CC.1 in time.");
    assertThat(stay(next.schedule(), "A2", 2).start()).isEqualTo(35);
  }

  @Test
  void castsThatNeedAStoppedStageAreSetAsideAndTheRestGoOn() {
    CasterSolution next =
        replan(SHOP, Floors.after(FRESH, List.of(), 1, 0, Set.of(new Machine(1, 0)), SHOP));

    assertThat(next.setbacks())
        .extracting(Setback::sentence)
        .containsExactly(
            "Cast A is left out. No LF machine that can take heat A1 of cast A is available.");
    assertThat(next.schedule()).hasSize(6).allMatch(stay -> stay.cast().equals("B"));
  }

  @Test
  void aCastWhoseCasterHasGoneOnToAnotherIsBroken() {
    Machine caster = new Machine(2, 0);
    Shop shop =
        new Shop(
            STAGES,
            0,
            List.of(Shops.cast("A", 2, STAGES, -1, -1, 0), Shops.cast("B", 2, STAGES, -1, -1, 40)));
    Floor floor =
        new Floor(
            Set.of(),
            Map.of(
                "A1",
                new Whereabouts(caster, Whereabouts.State.DONE, -1, -1),
                "B1",
                new Whereabouts(caster, Whereabouts.State.ON, -1, 0)),
            Map.of(caster, -1.0),
            List.of(),
            FRESH.leeway());

    assertThat(replan(shop, floor).setbacks()).extracting(Setback::heat).containsExactly("A2");
  }

  @Test
  void aPourOfNoLengthDoesNotSlipIntoAnotherCast() {
    Shop shop =
        new Shop(
            STAGES,
            0,
            List.of(Shops.cast("A", 1, STAGES, -1, -1, 0), Shops.cast("B", 2, STAGES, -1, -1, 40)));
    Floor floor =
        new Floor(
            Set.of(new Machine(2, 1)),
            Map.of("B1", new Whereabouts(new Machine(2, 0), Whereabouts.State.ON, -1, 0)),
            Map.of(),
            List.of(),
            new Leeway(0, 0, 0));

    assertThat(stay(replan(shop, floor).schedule(), "A1", 2).start()).isEqualTo(79);
  }

  @Test
  void steelThatHasLostItsCasterIsPouredAsSoonAsCanBe() {
    List<Cast> casts =
        IntStream.range(0, 4)
            .mapToObj(cast -> Shops.cast(cast + "-", 16, STAGES, 10, -1, 40))
            .toList();
    Shop shop = new Shop(STAGES, 30, casts);
    List<Stay> plan = replan(shop, FRESH).schedule();
    Floor floor = Floors.after(FRESH, plan, 100, 0, Set.of(new Machine(2, 1)), shop);

    List<Stay> pours =
        replan(shop, floor).schedule().stream()
            .filter(stay -> stay.machine().stage() == 2)
            .sorted(Comparator.comparingDouble(Stay::start))
            .toList();

    assertThat(pours.stream().map(Stay::cast).distinct().limit(2))
        .containsExactlyInAnyOrderElementsOf(
            casts.stream().filter(floor::hasBegun).map(Cast::name).toList());
  }

  @Test
  void aHeatThatMustWaitTooLongIsNamed() {
    Floor floor =
        new Floor(
            Set.of(new Machine(2, 1)),
            Map.of("B1", new Whereabouts(new Machine(0, 0), Whereabouts.State.DONE, -80, -30)),
            Map.of(new Machine(2, 0), -1.0),
            List.of(),
            FRESH.leeway());

    CasterSolution next = replan(new Shop(STAGES, 30, List.of(B.part(0, 1))), floor);

    assertThat(next.setbacks())
        .extracting(Setback::sentence)
        .containsExactly("Heat B1 waits 24 min longer after EAF than is allowed.");
  }

  @Test
  void withNoTimeAtAllTheShopStillGetsItsPlan() {
    Floor floor = pouringA(Set.of());

    CasterSolution next =
        CasterSolver.replan(
            SHOP, floor, Method.auto(), SearchOptions.seeded(1).withStop(() -> true));

    assertThat(next.setbacks()).isEmpty();
    assertThat(next.schedule())
        .hasSameSizeAs(floor.plan())
        .containsAll(floor.plan().stream().filter(stay -> stay.cast().equals("A")).toList());
  }

  private static Floor lateWithAFurnaceDown(Shop shop) {
    SearchOptions quick = SearchOptions.seeded(1).withBudget(1);
    List<Stay> plan = CasterSolver.replan(shop, FRESH, Method.auto(), quick).schedule();
    return Floors.after(FRESH, plan, 170, 25, Set.of(new Machine(0, 1)), shop);
  }

  /** No search fits these casts together, though each fits alone. */
  @ParameterizedTest
  @CsvSource({"4, 16, 60000", "50, 12, 1"})
  void castsThatAreHardToFitTogetherAreTakenInTurn(int casts, int heats, long budget) {
    List<Stage> stages =
        List.of(
            new Stage("EAF", 2, 5, 30, 0),
            new Stage("LF", 2, 5, 30, 0),
            new Stage("RH", 2, 5, 30, 0),
            new Stage("CC", 2, 0, 0, 0));
    Shop shop =
        new Shop(
            stages,
            30,
            IntStream.range(0, casts)
                .mapToObj(i -> Shops.cast(i + "-", heats, stages, 30 + i % 7, 20, 15, 40 + i % 5))
                .toList());

    CasterSolution next =
        CasterSolver.replan(
            shop,
            lateWithAFurnaceDown(shop),
            Method.auto(),
            SearchOptions.seeded(1).withBudget(budget));

    assertThat(next.status()).as(next.obstacle()).isEqualTo(Status.FEASIBLE);
    assertThat(next.setbacks()).noneMatch(setback -> setback.kind() == Setback.Kind.SET_ASIDE);
  }
}
