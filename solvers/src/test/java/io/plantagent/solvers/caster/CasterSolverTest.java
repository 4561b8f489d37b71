package io.plantagent.solvers.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CasterSolverTest {
  private static final List<Stage> LINE =
      List.of(
          new Stage("EAF", 1, 0, 0, 0),
          new Stage("B", 1, 0, 0, Shops.UNLIMITED),
          new Stage("LF", 1, 0, 0, Shops.UNLIMITED),
          new Stage("CC", 2, 0, 0, 0));

  private static Shop line(int casts) {
    SplittableRandom random = new SplittableRandom(casts);
    return new Shop(
        LINE,
        60,
        IntStream.range(0, casts)
            .mapToObj(
                cast ->
                    Shops.cast(
                        cast + "-",
                        random.nextInt(3, 7),
                        LINE,
                        random.nextInt(28, 42),
                        0,
                        random.nextInt(15, 40),
                        random.nextInt(45, 62)))
            .toList());
  }

  private static Method method(String name) {
    return name.equals("auto") ? Method.auto() : new Whales(name, Map.of());
  }

  @Test
  void interleavingBeatsCastByCast() {
    Shop shop = line(12);
    CasterSolution whales =
        CasterSolver.solve(
            shop, Set.of(), method("wsa-ic"), SearchOptions.seeded(1).withBudget(20_000));

    assertThat(Shops.solve(shop, 50_000).makespan()).isLessThan(0.92 * whales.makespan());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "wsa-ic", "wsa"})
  void aRunThatWasStoppedRepeatsFromItsCount(String name) {
    for (int asks : new int[] {0, 3, 12, 17}) {
      AtomicInteger left = new AtomicInteger(name.equals("auto") ? asks : 20 * asks);
      CasterSolution stopped =
          CasterSolver.solve(
              line(15),
              Set.of(),
              method(name),
              SearchOptions.seeded(4).withStop(() -> left.getAndDecrement() <= 0));

      assertThat(stopped.status()).isEqualTo(Status.FEASIBLE);
      assertThat(
              CasterSolver.solve(
                  line(15),
                  Set.of(),
                  method(name),
                  SearchOptions.seeded(4).withBudget(stopped.evaluations())))
          .isEqualTo(stopped);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "wsa-ic", "wsa"})
  void aWholeRunRepeatsFromItsCount(String name) {
    CasterSolution whole =
        CasterSolver.solve(line(3), Set.of(), method(name), SearchOptions.seeded(2));

    assertThat(
            CasterSolver.solve(
                line(3),
                Set.of(),
                method(name),
                SearchOptions.seeded(2).withBudget(whole.evaluations())))
        .isEqualTo(whole);
  }

  @Test
  void oneThreadGivesTheAnswerOfTwo() {
    SearchOptions options = SearchOptions.seeded(2).withBudget(20_000);

    assertThat(CasterSolver.solve(line(15), Set.of(), method("auto"), options.withThreads(1)))
        .isEqualTo(CasterSolver.solve(line(15), Set.of(), method("auto"), options));
  }

  @Test
  void keepsWithinItsBudget() {
    assertThat(Shops.solve(line(15), 5000).evaluations()).isBetween(2000L, 5000L);
  }

  @Test
  void nineHundredCastsGetAPlanFromTheFirstEvaluation() {
    CasterSolution solution = Shops.solve(line(900), 1);

    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.makespan()).isLessThan(1.3 * solution.bound().orElseThrow());
  }

  @Test
  void namesTheCastAndTheStageThatStarvesIt() {
    List<Stage> stages =
        List.of(
            new Stage("EAF", 3, 0, 10, 0),
            new Stage("LF", 3, 0, 10, 0),
            new Stage("CC", 1, 0, 0, 0));
    Shop shop =
        new Shop(
            stages,
            0,
            List.of(
                Shops.cast("easy", 4, stages, 30, 30, 30),
                Shops.cast("long", 40, stages, 30, 100, 30)));

    CasterSolution solution = Shops.solve(shop, 1000);

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.obstacle())
        .startsWith("Cast long cannot be poured unbroken: stage LF starves it.")
        .doesNotContain("easy");
  }

  @Test
  void aCastThatMustBeFedOutOfOrderIsFoundOrElseRefused() {
    List<Stage> stages =
        List.of(
            new Stage("EAF", 1, 0, 0, 0), new Stage("RH", 1, 0, 0, 0), new Stage("CC", 1, 0, 0, 0));
    Heat quick = Shops.cast("quick", 1, stages, 10, -1, 10).heats().get(0);
    Heat slow = Shops.cast("slow", 1, stages, 10, 50, 10).heats().get(0);
    Shop shop = new Shop(stages, 0, List.of(new Cast("A", List.of(quick, slow))));

    assertThat(Shops.solve(shop, 1000).makespan()).isEqualTo(70);
    CasterSolution hurried = Shops.solve(shop, 1);
    assertThat(hurried.status()).isEqualTo(Status.REFUSED);
    assertThat(hurried.obstacle()).contains("cast A", "did not prove that there is none");
  }

  @Test
  void aStageWithEveryMachineDownIsInfeasible() {
    CasterSolution solution =
        CasterSolver.solve(
            line(1), Set.of(new Machine(2, 0)), Method.auto(), SearchOptions.seeded(1));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.obstacle()).startsWith("No LF machine that can take heat 0-1 of cast 0-");
  }

  @Property(tries = 15, seed = "6")
  void aLineWithNoWaitingIsSolvedAsATour(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Stage> stages =
        List.of(
            new Stage("A", 1, 2, 0, 0), new Stage("B", 1, 0, 0, 0), new Stage("CC", 1, 0, 0, 0));
    Shop shop =
        new Shop(
            stages,
            4,
            IntStream.range(0, 5)
                .mapToObj(
                    cast ->
                        Shops.cast(
                            cast + "-",
                            1 + cast / 4,
                            stages,
                            random.nextInt(1, 30),
                            random.nextInt(1, 30),
                            cast == 4 ? 30 : random.nextInt(1, 30)))
                .toList());
    double shortest = BruteForce.shortest(shop);

    CasterSolution solution = Shops.solve(shop, 5000);

    assertThat(NoWaitCastDistances.suits(SchedulingProblem.of(shop, Floor.IDLE))).isTrue();
    assertThat(solution.makespan()).isEqualTo(shortest);
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(shortest);
  }
}
