package io.plantagent.agent.kind.formula;

import static org.assertj.core.api.Assertions.*;

import io.plantagent.agent.kind.*;
import io.plantagent.agent.kit.*;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.*;
import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops whose models have integer and binary variables. */
class IntegerOutputsTest {
  private static final String LOOP =
      """
      servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}}
      loops:
        unit:
          kind: formula
          mode: auto
          schedule: every 10h
          minInterval: 1h
          evaluations: 5000
          permit: @Permit@
          inputs: {demand: {node: @Demand@}}
      """;
  private static final String BOILERS =
      """
      model:
        variables: {a: [10, 40], b: [10, 40], onA: binary, onB: binary}
        define: {steam: onA * a + onB * b, cost: onA * (50 + 3 * a) + onB * (20 + 4 * b)}
        minimize: cost
        constraints: {supply: steam = demand}
        minSaving: 0
      outputs:
        a: {node: @A@, limits: [10, 40], maxStep: 12}
        b: {node: @B@, limits: [10, 40], maxStep: 3}
        onA: {node: @OnA@, limits: [0, 1], maxStep: 1}
        onB: {node: @OnB@, limits: [0, 1], maxStep: 1}
      reports: {cost: @Cost@}
      """;
  private static final String PUMPS =
      """
      model:
        variables: {pumps: {range: [0, 6], integer: true}, speed: [0, 100]}
        minimize: pumps * (50 + speed^2 / 50)
        constraints: {flow: pumps * speed >= demand}
      outputs:
        pumps: {node: @A@, limits: [0, 6], maxStep: 1.5}
        speed: {node: @B@, limits: [0, 100], maxStep: 10}
      """;

  private static String file(String rest, String... edits) {
    return (LOOP + Examples.edit(rest, edits).indent(4))
        .replaceAll("@(\\w+)@", "\"nsu=urn:plant-agent:simulator;s=U.$1\"");
  }

  /** Boiler A is on, and B is off. */
  private static VirtualPlant started(String file, double a, double b, double demand) {
    VirtualPlant plant =
        new VirtualPlant(
            file,
            Scenario.still()
                .withTags(
                    number("A", a),
                    number("B", b),
                    number("Demand", demand),
                    number("Cost", 0),
                    flag("OnA", true),
                    flag("OnB", false),
                    flag("Permit", true)));
    plant.works.runOnly(List.of());
    return plant;
  }

  private static TagSpec number(String name, double value) {
    return TagSpec.of("U." + name, DataType.DOUBLE).withValue(value);
  }

  private static TagSpec flag(String name, boolean value) {
    return TagSpec.of("U." + name, DataType.BOOLEAN).withValue(value);
  }

  private static void settle(VirtualPlant plant, Runnable afterEachStep) {
    plant.run(3);
    for (int step = 0; step < 15 && plant.decide().outcome() == Outcome.WRITTEN; step++) {
      afterEachStep.run();
    }
  }

  private static void settleBoilers(VirtualPlant plant) {
    settle(
        plant,
        () ->
            assertThat(
                    (plant.flag("U.OnA") ? plant.number("U.A") : 0)
                        + (plant.flag("U.OnB") ? plant.number("U.B") : 0))
                .isCloseTo(plant.number("U.Demand"), within(1e-6)));
  }

  @Test
  void oneBoilerTakesOverFromAnotherOnBooleanTagsWithTheDemandMetAtEveryStep() {
    VirtualPlant plant = started(file(BOILERS), 25, 10, 25);
    settleBoilers(plant);
    assertThat(plant.last().outcome()).as(plant.last().reason()).isNotEqualTo(Outcome.HELD);
    assertThat(plant.flag("U.OnA")).isFalse();
    assertThat(plant.writes("U.OnB")).hasSize(1);
    assertThat(plant.number("U.Cost")).isCloseTo(120, within(1e-6));
    Replays.assertSame(plant.last());
  }

  @Test
  void aBoilerThatIsOffIsFirstSetAwayFromItsGoalSoThatItCanStart() {
    VirtualPlant plant =
        started(file(BOILERS, "(50 + 3 * a)", "a^2", "(20 + 4 * b)", "b^2"), 40, 20, 40);
    settleBoilers(plant);
    assertThat(plant.flag("U.OnB")).as(plant.last().reason()).isTrue();
    assertThat(plant.number("U.A")).isCloseTo(20, within(1e-3));
  }

  @Test
  void whereNoStepLeadsToTheSwitchTheRunningBoilerStillFollowsTheDemand() {
    VirtualPlant plant =
        started(
            file(
                BOILERS, "(50 + 3 * a)", "a^2", "(20 + 4 * b)", "b^2", "maxStep: 12", "maxStep: 3"),
            38,
            20,
            36);
    settleBoilers(plant);
    assertThat(plant.number("U.A")).isCloseTo(36, within(1e-6));
    assertThat(plant.writes("U.OnB")).isEmpty();
    assertThat(plant.last().outcome()).isEqualTo(Outcome.HELD);
  }

  @Test
  void aBoilerThatWillStopIsLoweredWhileTheOtherIsRaised() {
    VirtualPlant plant =
        started(
            file(
                BOILERS,
                "steam = demand",
                "steam >= demand",
                "(20 + 4 * b)",
                "(60 + 4 * b)",
                "maxStep: 12",
                "maxStep: 3"),
            15,
            19,
            34);
    plant.set("U.OnB", true);
    settle(
        plant,
        () ->
            assertThat(plant.number("U.A") + (plant.flag("U.OnB") ? plant.number("U.B") : 0))
                .isBetween(34 - 1e-6, Math.max(34, plant.number("U.A") + 10) + 1e-3));
    assertThat(plant.flag("U.OnB")).as(plant.last().reason()).isFalse();
    assertThat(plant.number("U.A")).isCloseTo(34, within(1e-3));
    plant.decisions().forEach(Replays::assertSame);
  }

  /** A alone costs 125 at a demand of 25, and B alone 120. */
  @ParameterizedTest
  @CsvSource({"5.1, false", "4.9, true", "4.1%, false", "3.9%, true"})
  void aBoilerIsSwitchedOnlyForMinSaving(String minSaving, boolean switches) {
    VirtualPlant plant =
        started(file(BOILERS, "minSaving: 0", "minSaving: " + minSaving), 24, 25, 25);
    settleBoilers(plant);
    assertThat(plant.flag("U.OnB")).isEqualTo(switches);
    assertThat(plant.number("U.Cost")).isCloseTo(switches ? 120 : 125, within(1e-6));
    plant.decisions().forEach(Replays::assertSame);
  }

  @Test
  void minSavingDoesNotHoldBackASwitchThatTheDemandNeeds() {
    VirtualPlant plant = started(file(BOILERS, "minSaving: 0", "minSaving: 1000"), 40, 10, 60);
    settle(plant, () -> {});
    assertThat(plant.flag("U.OnB")).isTrue();
    assertThat(plant.number("U.A") + plant.number("U.B")).isCloseTo(60, within(1e-6));
  }

  /** One more pump is needed. A second one would save 2, and changing A for B would save 5. */
  @ParameterizedTest
  @CsvSource({"7.1, 3, false", "6.9, 4, true"})
  void aSwitchThatIsNeededBringsNoTriflingOnesWithIt(
      String minSaving, double pumps, boolean changesOver) {
    String file =
        file(
            """
            model:
              variables: {pumps: {range: [0, 6], integer: true}, onA: binary, onB: binary}
              minimize: 2 * (pumps - 4)^2 + 125 * onA + 120 * onB
              constraints: [onA + onB = 1, 10 * pumps >= demand]
              minSaving: 0
            outputs:
              pumps: {node: @A@, limits: [0, 6], maxStep: 2}
              onA: {node: @OnA@, limits: [0, 1], maxStep: 1}
              onB: {node: @OnB@, limits: [0, 1], maxStep: 1}
            """,
            "minSaving: 0",
            "minSaving: " + minSaving);
    VirtualPlant plant = started(file, 2, 0, 25);
    settle(plant, () -> {});
    assertThat(plant.number("U.A")).as(plant.last().reason()).isEqualTo(pumps);
    assertThat(plant.flag("U.OnB")).isEqualTo(changesOver);
    plant.decisions().forEach(Replays::assertSame);
  }

  /** B saves 4% of the cost, and 10% of the second objective. */
  @ParameterizedTest
  @CsvSource({
    "first, 3.9%, true",
    "first, 4.1%, false",
    "balanced, 9.9%, true",
    "balanced, 10.1%, false"
  })
  void withTwoObjectivesASwitchMustSaveItsShareOfOne(
      String choose, String minSaving, boolean switches) {
    VirtualPlant plant =
        started(
            file(
                BOILERS,
                "minimize: cost",
                "minimize: [cost, 10 * onA + 9 * onB]\n  choose: " + choose,
                "minSaving: 0",
                "minSaving: " + minSaving),
            25,
            25,
            25);
    settleBoilers(plant);
    assertThat(plant.flag("U.OnB")).as(plant.last().reason()).isEqualTo(switches);
    Replays.assertSame(plant.last());
    assertThatThrownBy(
            () ->
                Examples.plant(
                    file(
                        BOILERS,
                        "minimize: cost",
                        "minimize: [cost, a]\n  choose: first",
                        "minSaving: 0",
                        "minSaving: 5"),
                    Examples.FOLDER))
        .hasMessageContaining("such as 2%");
  }

  @ParameterizedTest
  @CsvSource({"25, 0", "25, 40", "25, 900", "60, 40", "60, 900", "60, 9000"})
  void everySearchForAnAnswerEndsAtTheTimeLimitAndReplays(double demand, int allowed) {
    Unit unit =
        Examples.plant(file(BOILERS, "minSaving: 0", "minSaving: 6"), Examples.FOLDER)
            .units()
            .get("unit");
    Map<String, Double> inputs = Map.of("demand", demand);
    Map<String, Double> setpoints = Map.of("a", 24.0, "b", 25.0, "onA", 1.0, "onB", 0.0);
    AtomicInteger asked = new AtomicInteger();
    Answer cut =
        unit.solve(
            new Question(
                inputs,
                Map.of(),
                setpoints,
                Map.of(),
                new SolverSettings("auto", 1, null, null, Map.of()),
                new SolveControl(() -> asked.incrementAndGet() > allowed, progress -> {}, false)));
    List<Long> sides = cut.detailsAs(SideSearches.Lengths.class).sideEvaluations();
    assertThat(cut.evaluations() + sides.stream().mapToLong(n -> n).sum())
        .isLessThanOrEqualTo(allowed + sides.size() + 1);
    Answer again =
        unit.solveAgain(
            new Question(
                inputs,
                Map.of(),
                setpoints,
                Map.of(),
                new SolverSettings("auto", 1, null, cut.evaluations(), Map.of()),
                new SolveControl(() -> false, progress -> {}, false)),
            new HashMap<>(cut.details()));
    assertThat(again).isEqualTo(cut);
  }

  /** A alone costs 125, and B alone 120. A boiler that is off has a load of 0. */
  @ParameterizedTest
  @CsvSource({"a, 10, false", "b, 10, false", "a, 4, true", "b, 4, true"})
  void narrowingALoadDoesNotOverrideMinSaving(String load, String minSaving, boolean switches) {
    String file =
        file(
            BOILERS,
            "a: [10, 40], b: [10, 40]",
            "a: [0, 40], b: [0, 40]",
            "steam = demand",
            "steam = demand, offA: a <= 40 * onA, offB: b <= 40 * onB",
            "[10, 40], maxStep: 12",
            "[0, 40], maxStep: 40, zeroIsOff: true",
            "[10, 40], maxStep: 3",
            "[0, 40], maxStep: 40, zeroIsOff: true",
            "minSaving: 0",
            "minSaving: " + minSaving);
    VirtualPlant plant = started(file, 25, 0, 25);
    plant.narrow(load, 10, 35);
    settleBoilers(plant);
    assertThat(plant.flag("U.OnB")).as(plant.last().reason()).isEqualTo(switches);
    assertThat(plant.flag("U.OnA")).as(plant.last().reason()).isEqualTo(!switches);
    plant.decisions().forEach(Replays::assertSame);
  }

  @Test
  void aSpeedOnAGridIsRoundedToTheSideThatKeepsTheFlow() {
    VirtualPlant plant =
        started(file(PUMPS, "maxStep: 10", "maxStep: 10, resolution: 1"), 6, 40, 201);
    settle(
        plant,
        () -> assertThat(plant.number("U.A") * plant.number("U.B")).isGreaterThan(201 - 1e-6));
    assertThat(plant.number("U.A")).as(plant.last().reason()).isEqualTo(4);
    assertThat(plant.number("U.B")).isEqualTo(51);
  }

  @Test
  void aBoilerInHandStaysAsItIs() {
    VirtualPlant plant = started(file(BOILERS), 25, 25, 25);
    plant.takeInHand("onA");
    settleBoilers(plant);
    assertThat(plant.writes("U.OnA")).isEmpty();
    assertThat(plant.writes("U.OnB")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 100, 200, 4, 'maxStep: 1.5'",
    "6, 20, 100, 2, 'maxStep: 1.5, resolution: 0.5'",
    "2.5, 90, 200, 4, 'maxStep: 1'"
  })
  void pumpsMoveInWholeNumbersAndKeepTheFlow(
      double pumps, double speed, double demand, double best, String rules) {
    VirtualPlant plant = started(file(PUMPS, "maxStep: 1.5", rules), pumps, speed, demand);
    settle(
        plant,
        () -> assertThat(plant.number("U.A") * plant.number("U.B")).isGreaterThan(demand - 1e-6));
    assertThat(
            plant.decisions().stream()
                .flatMap(decision -> decision.moves().stream())
                .filter(move -> move.output().equals("pumps")))
        .isNotEmpty()
        .allSatisfy(
            move ->
                assertThat(move.to())
                    .isEqualTo(Math.rint(move.to()))
                    .isCloseTo(move.from(), within(1.0)));
    assertThat(plant.number("U.A")).as(plant.last().reason()).isEqualTo(best);
    assertThat(plant.number("U.B")).isCloseTo(50, within(1e-3));
  }

  @Test
  void pumpsStepIntoNarrowedLimitsOnceTheirSpeedAllows() {
    VirtualPlant plant = started(file(PUMPS), 4, 50, 200);
    plant.narrow("pumps", 0, 2.5);
    settle(
        plant,
        () -> assertThat(plant.number("U.A") * plant.number("U.B")).isGreaterThan(200 - 1e-6));
    assertThat(plant.number("U.A")).as(plant.last().reason()).isEqualTo(2);
  }

  @Test
  void pumpsWithZeroIsOffStopAndStartAcrossTheirGap() {
    VirtualPlant plant =
        started(file(PUMPS, "limits: [0, 6]", "limits: [3, 6], zeroIsOff: true"), 4, 50, 0);
    settle(plant, () -> {});
    assertThat(plant.number("U.A")).as(plant.last().reason()).isZero();
    plant.set("U.Demand", 50);
    settle(plant, () -> assertThat(plant.number("U.A")).isIn(0.0, 3.0));
    assertThat(plant.number("U.A")).as(plant.last().reason()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maxStep: 1.5   | maxStep: 0.5                | outputs.pumps.maxStep    | could never move
          maxStep: 1.5   | maxStep: 2, resolution: 0.4 | outputs.pumps.resolution | Give 1, or remove it
          limits: [0, 6] | limits: [1.2, 1.8]          | outputs.pumps.limits     | must hold one
          """)
  void settingsThatNoWholeNumberSuitsAreRefused(
      String old, String edit, String place, String words) {
    assertThatThrownBy(() -> Examples.plant(file(PUMPS, old, edit), Examples.FOLDER))
        .hasMessageContainingAll(place, words);
  }

  @Test
  void aDefinedValueCannotBeASetpoint() {
    assertThatThrownBy(
            () -> Examples.plant(file(BOILERS, "onB: {node", "steam: {node"), Examples.FOLDER))
        .hasMessageContaining("outputs.steam");
  }
}
