package io.plantagent.solvers.formula;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.*;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.*;
import java.util.*;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.*;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerSearchTest {
  private static final Algorithm AUTO = Catalogue.named("auto");

  /** Variables whose names start with n are integers. */
  static FormulaProblem problem(String variables, String objectives, String... constraints) {
    FormulaModel model = FormulaCases.of(variables, objectives, constraints);
    return new FormulaProblem(
        model.withVariables(
            model.variables().stream()
                .map(old -> new Variable(old.name(), old.range(), old.name().startsWith("n")))
                .toList()),
        Map.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void unitsThatShareALoadMatchEnumeration(int switches) {
    UnitCommitment units = UnitCommitment.random(switches, switches);
    // The whole run begins with these evaluations, so it can only do better.
    FormulaSolution solution =
        FormulaSolver.solve(
            units.problem(), AUTO, SearchOptions.seeded(switches).withBudget(4000L * switches));
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.objective()).isCloseTo(units.best(), withinPercentage(1e-3));
  }

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void switchesThatInteractAtRandomMatchEnumeration(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(2, 13);
    int[] weights = random.ints(count, 1, 30).toArray();
    int[][] pairs =
        Stream.generate(
                () ->
                    new int[] {
                      random.nextInt(count), random.nextInt(count), random.nextInt(-50, 50)
                    })
            .limit(30)
            .toArray(int[][]::new);
    int wanted = IntStream.of(weights).filter(weight -> random.nextBoolean()).sum();
    int best =
        IntStream.range(0, 1 << count)
            .filter(
                set ->
                    IntStream.range(0, count).map(i -> (set >> i & 1) * weights[i]).sum() == wanted)
            .map(
                set ->
                    Stream.of(pairs)
                        .mapToInt(pair -> (set >> pair[0] & set >> pair[1] & 1) * pair[2])
                        .sum())
            .min()
            .orElseThrow();

    FormulaSolution solution =
        FormulaSolver.solve(
            problem(
                FormulaCases.each(count, "n# 0 1", ", "),
                Stream.of(pairs)
                    .map(pair -> "n%d * n%d * %d".formatted(pair[0] + 1, pair[1] + 1, pair[2]))
                    .collect(Collectors.joining(" + ", "min ", "")),
                IntStream.range(0, count)
                    .mapToObj(i -> weights[i] + " * n" + (i + 1))
                    .collect(Collectors.joining(" + ", "", " = " + wanted))),
            AUTO,
            SearchOptions.seeded(seed));

    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.objective()).isCloseTo(best, within(0.0));
    assertThat(solution.evaluations()).isEqualTo(1L << count);
  }

  @Test
  void wideIntegersFollowASlantedValley() {
    FormulaSolution solution =
        FormulaSolver.solve(
            problem("n1 -1e6 1e6, n2 -1e6 1e6", "min 100 * (n1 - 3 * n2)^2 + (n2 - 12345.3)^2"),
            AUTO,
            SearchOptions.seeded(1));
    assertThat(solution.outputs()).containsEntry("n1", 37_035.0).containsEntry("n2", 12_345.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cafoabm", "wsa-ic", "lealo"})
  void everyAlgorithmGivesWholeNumbersInTheRange(String name) {
    FormulaSolution solution =
        FormulaSolver.solve(
            problem("n -0.5 3.7, x 0 9", "min (n - 9)^2", "x = 1.5 * n"),
            Catalogue.named(name),
            SearchOptions.seeded(1).withBudget(3000));
    assertThat(solution.outputs().get("n")).isEqualTo(3);
    assertThat(solution.outputs().get("x")).isCloseTo(4.5, within(1e-6));
  }

  @Test
  void aHalfIsRoundedInTheAnswerAsTheFormulasSawIt() {
    Algorithm halfway =
        new Algorithm(
            "halfway",
            Set.of(1),
            List.of(),
            (search, settings) -> search.evaluate(new double[] {0.5}));
    FormulaSolution solution =
        FormulaSolver.solve(problem("n 0 1", "min n", "n >= 1"), halfway, SearchOptions.seeded(1));
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void aFrontHasEachWholeNumber() {
    FormulaSolution solution =
        FormulaSolver.solve(
            problem("n 0 4", "min n; max sqrt(n)"), AUTO, SearchOptions.seeded(1).withBudget(3000));
    assertThat(solution.front())
        .extracting(point -> point.outputs().get("n"))
        .containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aTieSwitchesNothingAndAnIdleLoadStays() {
    FormulaProblem twins =
        problem(
            "n1 0 1, n2 0 1, a 10 40, b 10 40",
            "min n1 * (9 + a) + n2 * (9 + b)",
            "n1 * a + n2 * b >= 25");
    for (int seed = 1; seed <= 5; seed++) {
      FormulaSolution solution =
          FormulaSolver.solve(
              twins,
              AUTO,
              SearchOptions.seeded(seed)
                  .withBudget(5000)
                  .withWarmStart(List.of(0.0, 1.0, 17.0, 30.0)));
      assertThat(solution.outputs()).containsEntry("n2", 1.0).containsEntry("a", 17.0);
    }
  }
}
