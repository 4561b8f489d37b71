package io.plantagent.agent.kind.formula;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kind.*;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.*;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.*;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import java.util.*;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops whose tags hold only the points of a grid. */
class GridStepsTest {
  private static final String LOOP =
      """
      servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}}
      loops:
        unit:
          kind: formula
          mode: auto
          schedule: every 10h
          minInterval: 1h
          evaluations: 3000
          permit: @Permit@
          model:
            variables: {a: [0, 100], b: [0, 100], run: binary}
            minimize: %s
            constraints: [%s]
          outputs:
            a: {node: @A@, %s}
            b: {node: @B@, %s}
            run: {node: @Run@, limits: [0, 1], maxStep: 1}
      """;
  private static final String WIDE = "limits: [0, 100], maxStep: 10";

  @ParameterizedTest
  @CsvSource({
    "INT16, '', 50, 51",
    "INT16, '', 55, 51",
    "INT16, ', scale: 0.1', 550, 503",
    "FLOAT, ', resolution: 1', 50, 51",
    "DOUBLE, ', resolution: 1', 50.1, 51",
    "DOUBLE, ', resolution: 0.5', 30, 50.5"
  })
  void aValueIsRoundedToTheSideThatKeepsItsConstraint(
      DataType type, String grid, double start, double end) {
    VirtualPlant plant =
        started("a + b + run", "a >= 50.22", WIDE + grid, WIDE + grid, type, start, 0);
    settle(plant, () -> {});
    assertThat(plant.number("U.A")).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({"''", "', resolution: 0.1'"})
  void theLastDigitOfAFloatMissesNoConstraint(String grid) {
    VirtualPlant plant =
        started("a + b + run", "a >= 90.2", WIDE + grid, WIDE, DataType.FLOAT, 95, 0);
    settle(plant, () -> {});
    assertThat(plant.number("U.A")).isCloseTo(90.2, within(1e-4));
    assertThat(plant.last().reason()).doesNotContain("missed");
  }

  @ParameterizedTest
  @CsvSource({"49.9, false", "49.7, true"})
  void aMissWithinTheDeadbandIsNotShownAsAbnormal(double a, boolean abnormal) {
    Unit unit =
        Examples.plant(file("a + b + run", "a >= 50", WIDE, WIDE), Examples.FOLDER)
            .units()
            .get("unit");
    Question now =
        new Question(
            Map.of(),
            Map.of("a", new Bounds(0, 100, 10.0, 0.2, false)),
            Map.of("a", a, "b", 0.0, "run", 0.0),
            Map.of(),
            new SolverSettings("auto", 1, null, 500L, Map.of()),
            new SolveControl(() -> false, progress -> {}, false));
    assertThat(unit.presenter().keyIndicator(now, unit.solve(now)).orElseThrow().abnormal())
        .isEqualTo(abnormal);
  }

  @ParameterizedTest
  @CsvSource({
    "FLOAT, 2.7031895639194246, 97.85224438424802",
    "DOUBLE, 1.5031873524550337, 119.63510987484459"
  })
  void anOutputWithNoGridComesToRestBesideOneThatHasOne(
      DataType type, double weight, double demand) {
    VirtualPlant plant =
        started(
            "a^2 + b^2 + run",
            weight + " * a + b + 8 * run >= " + demand,
            "limits: [3.3, 90.4], maxStep: 5, resolution: 0.5",
            "limits: [3.3, 90.4], maxStep: 100",
            type,
            50,
            50);
    settle(
        plant,
        () ->
            assertThat(weight * plant.number("U.A") + plant.number("U.B") + 8)
                .isGreaterThan(demand - 1e-4));
  }

  @Test
  void anotherOutputMakesUpForALimitThatIsOffTheGrid() {
    VirtualPlant plant =
        started(
            "a + b + run",
            "3 * a + b >= 141.2",
            "limits: [0, 40.9], maxStep: 10",
            WIDE,
            DataType.INT32,
            38,
            28);
    settle(
        plant,
        () -> assertThat(3 * plant.number("U.A") + plant.number("U.B")).isGreaterThan(141.2));
    assertThat(List.of(plant.number("U.A"), plant.number("U.B"))).containsExactly(40.0, 22.0);
  }

  @ParameterizedTest
  @CsvSource({"'', 0.000001", "', resolution: 0.1', 0.05", "', resolution: 1', 0.5"})
  void anEqualityIsMetAsNearlyAsTheFinestOutputAllows(String grid, double miss) {
    VirtualPlant plant =
        started(
            "a^2 + b^2 + run",
            "a + b = 60.83",
            WIDE + ", resolution: 1",
            WIDE + grid,
            DataType.DOUBLE,
            25,
            35);
    settle(
        plant,
        () -> assertThat(plant.number("U.A") + plant.number("U.B")).isCloseTo(60.83, within(miss)));
    assertThat(plant.number("U.A")).isBetween(30.0, 31.0);
  }

  @Test
  void aSetpointJustOutsideTheOperatorsLimitsIsSteppedBackInside() {
    VirtualPlant plant =
        started(
            "0.1 * a + b + run",
            "0.5 * a + b >= 35",
            "limits: [0, 50], maxStep: 10",
            WIDE,
            DataType.INT32,
            50,
            10);
    plant.run(3).narrow("a", 0, 49.4);
    settle(plant, () -> {});
    assertThat(List.of(plant.number("U.A"), plant.number("U.B"))).containsExactly(49.0, 11.0);
  }

  @Test
  void aSwitchWaitsUntilItCanBeMadeOnTheGrid() {
    VirtualPlant plant =
        started(
            "a + run * (50 + b)",
            "a + run * b >= 35.5",
            "limits: [0, 100], maxStep: 5.9",
            WIDE,
            DataType.INT32,
            30,
            6);
    plant.set("U.Run", true);
    settle(
        plant,
        () ->
            assertThat(plant.number("U.A") + (plant.flag("U.Run") ? plant.number("U.B") : 0))
                .isGreaterThan(35.5));
    assertThat(plant.flag("U.Run")).isFalse();
    assertThat(plant.number("U.A")).isEqualTo(36);
  }

  /** The best point is the tip of a narrow wedge, where no neighbouring point need be inside. */
  @Test
  void noStepLeavesARandomWedgeAndTheLoopComesToRest() {
    for (int seed = 0; seed < 8; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double a = 30 + random.nextDouble();
      double b = 30 + random.nextDouble();
      double low = random.nextDouble(0.85, 0.95);
      double high = random.nextDouble(1.05, 1.15);
      String rules = "limits: [0, 100], maxStep: " + random.nextDouble(4, 9);
      VirtualPlant plant =
          started(
              "a + b + run",
              "b - %s >= %s * (a - %s), b - %1$s <= %s * (a - %3$s)".formatted(b, low, a, high),
              rules,
              rules,
              DataType.INT32,
              55,
              55);
      settle(
          plant,
          () ->
              assertThat((plant.number("U.B") - b) / (plant.number("U.A") - a))
                  .isBetween(low - 1e-4, high + 1e-4));
      assertThat(plant.number("U.A")).as("seed %d", seed).isLessThan(45);
    }
  }

  private static VirtualPlant started(
      String cost,
      String constraints,
      String rulesOfA,
      String rulesOfB,
      DataType type,
      double a,
      double b) {
    VirtualPlant plant =
        new VirtualPlant(
            file(cost, constraints, rulesOfA, rulesOfB),
            Scenario.still()
                .withTags(
                    TagSpec.of("U.A", type).withValue(a),
                    TagSpec.of("U.B", type).withValue(b),
                    TagSpec.of("U.Run", DataType.BOOLEAN).withValue(false),
                    TagSpec.of("U.Permit", DataType.BOOLEAN).withValue(true)));
    plant.works.runOnly(List.of());
    return plant;
  }

  private static void settle(VirtualPlant plant, Runnable afterEachStep) {
    plant.run(3);
    for (int step = 0; step < 15 && plant.decide().outcome() == Outcome.WRITTEN; step++) {
      afterEachStep.run();
    }
    afterEachStep.run();
    assertThat(plant.last().outcome()).as(plant.last().reason()).isEqualTo(Outcome.UNCHANGED);
  }

  private static String file(String cost, String constraints, String rulesOfA, String rulesOfB) {
    return LOOP.formatted(cost, constraints, rulesOfA, rulesOfB)
        .replaceAll("@(\\w+)@", "\"nsu=urn:plant-agent:simulator;s=U.$1\"");
  }
}
