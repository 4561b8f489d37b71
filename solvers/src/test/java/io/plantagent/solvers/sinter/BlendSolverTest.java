package io.plantagent.solvers.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.sinter.BlendSolution.Binding;
import io.plantagent.solvers.sinter.BlendSolution.BreakEven;
import io.plantagent.solvers.sinter.BlendSolution.Change;
import io.plantagent.solvers.sinter.BlendSolution.Exact;
import io.plantagent.solvers.sinter.BlendSolution.Infeasible;
import io.plantagent.solvers.sinter.Limit.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, maxDiscardRatio = 30)
class BlendSolverTest {
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);

  private static BlendSolution solve(BlendProblem problem) {
    return BlendSolver.exact(problem, 5, OPTIONS);
  }

  private static <T> T assume(BlendProblem problem, Class<T> outcome) {
    BlendSolution solution = solve(problem);
    Assume.that(outcome.isInstance(solution));
    return outcome.cast(solution);
  }

  private static void assertAgrees(BlendProblem problem) {
    double expected = ReferenceBlendSolver.cost(problem);
    if (Double.isInfinite(expected)) {
      assertThat(solve(problem)).isInstanceOf(Infeasible.class);
    } else {
      Exact exact = (Exact) solve(problem);
      assertThat(exact.cheapest().cost()).isCloseTo(expected, within(1e-6));
      assertThat(exact.proved()).isTrue();
      assertThat(exact.complete()).isTrue();
      assertThat(exact.front())
          .allMatch(blend -> ReferenceBlendSolver.allows(problem, blend.shares()));
    }
  }

  @Property(tries = 150, seed = "1")
  void theCostIsTheLeast(@ForAll long seed) {
    assertAgrees(RandomBlendProblems.continuous(seed, 8));
  }

  @Property(tries = 20, seed = "2")
  void noChoiceOfFeedersIsCheaper(@ForAll long seed) {
    assertAgrees(RandomBlendProblems.switched(seed));
  }

  @Property(tries = 12, seed = "11")
  void theCheapestAloneIsThatOfEveryChoiceOfFeeders(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.crowded(seed, 7);
    double expected = ReferenceBlendSolver.cost(problem);
    Assume.that(Double.isFinite(expected));
    Exact exact = (Exact) BlendSolver.cheapest(problem, OPTIONS);
    assertThat(exact.proved()).isTrue();
    assertThat(exact.cheapest().cost()).isCloseTo(expected, within(1e-6));
  }

  /** These yards are too large to enumerate, and large enough for the shares to be tightened. */
  @Property(tries = 25, seed = "12")
  void bothBranchingRulesProveTheSameCostAndACutRunRepeats(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.crowded(seed, 14);
    BlendSolution byShares = BlendSolver.exactByShares(problem, 2, OPTIONS.withBudget(1500));
    Assume.that(byShares instanceof Exact known && known.proved());
    Exact exact = (Exact) BlendSolver.cheapest(problem, OPTIONS);
    assertThat(exact.proved()).isTrue();
    assertThat(exact.cheapest().cost())
        .isCloseTo(((Exact) byShares).cheapest().cost(), within(1e-6));
    long[] looks = {Math.floorMod(seed, exact.evaluations())};
    BlendSolution stopped = BlendSolver.cheapest(problem, OPTIONS.withStop(() -> looks[0]-- <= 0));
    assertThat(BlendSolver.cheapest(problem, OPTIONS.withBudget(stopped.evaluations())))
        .isEqualTo(stopped);
  }

  @Property(tries = 60, seed = "3")
  void theFrontIsExactAndEndsAtTheRichestBlend(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.continuous(seed, 8);
    List<Blend> front = assume(problem, Exact.class).front();
    for (Blend blend : front) {
      assertThat(blend.cost()).isCloseTo(costAt(problem, blend.tfe() - 1e-8), within(0.002));
    }
    assertThat(front.stream().map(Blend::tfe)).isSorted().doesNotHaveDuplicates();
    assertThat(front.stream().map(Blend::cost)).isSorted().doesNotHaveDuplicates();
    assertThat(costAt(problem, front.get(front.size() - 1).tfe() + 1e-4)).isInfinite();
  }

  /** Per tonne of sinter the front is straight between corners, so a missing one would show. */
  @Property(tries = 100, seed = "4")
  void theFrontHasEveryCorner(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.continuous(seed, 8);
    Assume.that(problem.costPerSinter());
    List<Blend> front = assume(problem, Exact.class).front();
    for (int i = 1; i < front.size(); i++) {
      assertThat(costAt(problem, (front.get(i - 1).tfe() + front.get(i).tfe()) / 2))
          .isCloseTo((front.get(i - 1).cost() + front.get(i).cost()) / 2, within(0.02));
    }
  }

  private static double costAt(BlendProblem problem, double tfe) {
    return ReferenceBlendSolver.cost(
        RandomBlendProblems.with(problem, Limit.min(Kind.TFE_TARGET, "TFe", tfe)));
  }

  @Property(tries = 150, seed = "5")
  void shadowPricesAgreeWithSolvingAgain(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.continuous(seed, 8);
    Map<Limit, Double> prices =
        assume(problem, Exact.class).binding().stream()
            .collect(Collectors.toMap(Binding::limit, Binding::shadowPrice));
    double cost = ReferenceBlendSolver.cost(problem);
    for (Limit limit : problem.limits()) {
      double from =
          limit.kind() == Kind.BIN
              ? Math.max(limit.value(), problem.binReserveTonnes())
              : limit.value();
      double step = 4e-6 * from;
      double saving =
          cost
              - ReferenceBlendSolver.cost(
                  RandomBlendProblems.moved(problem, limit, from + limit.side().outward * step));
      assertThat(prices.getOrDefault(limit, 0.0))
          .as("%s", limit)
          .isCloseTo(saving / step, within(5e-3 + 2e-3 * Math.abs(saving) / step));
    }
  }

  @Property(tries = 15, seed = "6")
  void oneMoreFeederIsWorthWhatItSaves(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.switched(seed);
    Exact exact = assume(problem, Exact.class);
    Optional<Binding> cap =
        exact.binding().stream().filter(b -> b.limit().kind() == Kind.MAX_MATERIALS).findFirst();
    Assume.that(cap.isPresent());
    Limit limit = cap.get().limit();
    assertThat(cap.get().shadowPrice())
        .isCloseTo(
            exact.cheapest().cost()
                - ReferenceBlendSolver.cost(
                    RandomBlendProblems.moved(problem, limit, limit.value() + 1)),
            within(1e-6));
  }

  @Property(tries = 60, seed = "7")
  void anUnusedMaterialComesInJustUnderItsBreakEvenPrice(
      @ForAll long seed, @ForAll boolean switched) {
    BlendProblem problem =
        switched ? RandomBlendProblems.switched(seed) : RandomBlendProblems.continuous(seed, 8);
    Exact exact = assume(problem, Exact.class);
    assertThat(exact.breakEven()).hasSize(Collections.frequency(exact.cheapest().shares(), 0.0));
    for (BreakEven unused : exact.breakEven()) {
      double price = unused.price().orElse(-1e5);
      assertThat(shareAt(problem, unused.material(), price + 0.05)).isZero();
      assertThat(shareAt(problem, unused.material(), price - 0.05) > 0)
          .isEqualTo(unused.price().isPresent());
    }
  }

  private static double shareAt(BlendProblem problem, String material, double price) {
    return ((Exact) solve(RandomBlendProblems.priced(problem, material, price)))
        .cheapest()
        .shares()
        .get(new MassBalance(problem).place(material));
  }

  @Property(tries = 60, seed = "8")
  void aConflictHasNoLimitToSpareAndItsChangesAreJustEnough(
      @ForAll long seed, @ForAll boolean twice) {
    BlendProblem one =
        RandomBlendProblems.with(
            RandomBlendProblems.continuous(seed, 6), Limit.max(Kind.BIN, "dolomite", 25));
    BlendProblem problem =
        twice ? RandomBlendProblems.with(one, Limit.max(Kind.SHARE, "coke", 2)) : one;
    Infeasible proof = (Infeasible) solve(problem);
    assertThat(ReferenceBlendSolver.cost(problem.withLimits(proof.conflict()))).isInfinite();
    for (Limit spared : proof.conflict()) {
      assertThat(
              ReferenceBlendSolver.cost(
                  problem.withLimits(
                      proof.conflict().stream().filter(l -> !l.equals(spared)).toList())))
          .isFinite();
    }
    assertJustEnough(problem, proof.relaxation());
    proof.alternatives().forEach(change -> assertJustEnough(problem, List.of(change)));
  }

  private static void assertJustEnough(BlendProblem problem, List<Change> changes) {
    BlendProblem freed = problem;
    for (Change change : changes) {
      freed = RandomBlendProblems.moved(freed, change.limit(), change.to());
    }
    assertThat(solve(freed)).as("%s", changes).isInstanceOf(Exact.class);
    for (Change change : changes) {
      double timid =
          change.to()
              + 0.02 * (change.limit().value() - change.to())
              - change.limit().side().outward * 0.01 * change.to();
      assertThat(
              ReferenceBlendSolver.cost(
                  RandomBlendProblems.moved(freed, change.limit().at(change.to()), timid)))
          .as("%s", change)
          .isInfinite();
    }
  }

  @Property(tries = 1)
  void tooFewFeedersAreNamedWithHowManyWouldDo() {
    BlendProblem problem = RandomBlendProblems.continuous(0, 5);
    Limit cap = Limit.max(Kind.MAX_MATERIALS, "", 1);
    Infeasible proof = (Infeasible) solve(RandomBlendProblems.with(problem, cap));
    Change change = proof.relaxation().get(0);
    assertThat(proof.conflict()).contains(cap);
    assertThat(change.limit()).isEqualTo(cap);
    assertThat(ReferenceBlendSolver.cost(RandomBlendProblems.with(problem, cap.at(change.to()))))
        .isFinite();
    assertThat(
            ReferenceBlendSolver.cost(RandomBlendProblems.with(problem, cap.at(change.to() - 1))))
        .isInfinite();
  }

  @Property(tries = 60, seed = "9")
  void aRunThatIsStoppedRepeatsOnItsOwnBudget(@ForAll long seed) {
    BlendProblem problem = RandomBlendProblems.switched(seed);
    int[] looks = {Math.floorMod(seed, 40)};
    BlendSolution stopped = BlendSolver.exact(problem, 5, OPTIONS.withStop(() -> looks[0]-- <= 0));
    assertThat(BlendSolver.exact(problem, 5, OPTIONS.withBudget(stopped.evaluations())))
        .isEqualTo(stopped);
    if (solve(problem) instanceof Exact full) {
      assertThat(full.cheapest().cost())
          .isBetween(((Exact) stopped).bound() - 1e-6, ((Exact) stopped).cheapest().cost() + 1e-6);
    }
  }

  @Property(tries = 12, seed = "10")
  void aSwarmKeepsToTheLimitsAndNeverBeatsItsBound(@ForAll long seed, @ForAll boolean switched) {
    BlendProblem problem =
        switched ? RandomBlendProblems.switched(seed) : RandomBlendProblems.continuous(seed, 8);
    Exact exact = assume(problem, Exact.class);
    BlendSolution.Searched swarm =
        (BlendSolution.Searched)
            BlendSolver.search(problem, Catalogue.named("rd-cmopso"), OPTIONS.withBudget(3000));
    assertThat(swarm.bound()).isCloseTo(exact.cheapest().cost(), within(1e-4));
    assertThat(swarm.highestTfe())
        .isCloseTo(exact.front().get(exact.front().size() - 1).tfe(), within(1e-5));
    FeasibleRegion region = new LinearProgramRunner(problem).region(problem.limits());
    for (Blend blend : swarm.front()) {
      assertThat(ReferenceBlendSolver.allows(problem, blend.shares())).isTrue();
      assertThat(blend.shares()).allMatch(share -> share == 0 || share >= region.lowest[0]);
      assertThat(FeasibleRegion.running(blend.point())).isLessThanOrEqualTo(region.mostRunning);
    }
  }
}
