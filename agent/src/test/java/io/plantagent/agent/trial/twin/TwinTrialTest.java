package io.plantagent.agent.trial.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.Result;
import io.plantagent.agent.trial.Trial;
import io.plantagent.agent.trial.Trials;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwinTrialTest {
  private static final String COBALT = "plant: cobalt-plant.yaml\nduration: 6h\nbaseline: none\n";
  private static final String TWO_UNITS =
      """
      plant:
        servers: {dcs: {endpoint: "opc.tcp://127.0.0.1:4840"}}
        loops:
          first:
            kind: formula
            evaluations: 1000
            mode: auto
            permit: {node: "ns=2;s=Mode", is: RCAS}
            model: {variables: {x: [0, 100]}, define: {made: 2 * x}, minimize: x, constraints: [made >= demand]}
            inputs: {demand: {node: "ns=2;s=Demand", scale: 0.1, valid: [20, 60]}}
            outputs: {x: {node: "ns=2;s=Sp", index: 0, scale: 0.01, limits: [0, 100]}}
          second:
            kind: formula
            evaluations: 1000
            mode: auto
            permit: {node: "ns=2;s=Mode", is: [RCAS, CAS]}
            model: {variables: {y: [0, 500]}, minimize: (y - 3 * upstream)^2}
            inputs: {upstream: {node: "ns=2;s=Sp", index: 0, scale: 0.01}}
            outputs: {y: {node: "ns=2;s=Sp", index: 1, limits: [0, 500]}}
      duration: 3h
      noise: false
      baseline: none
      measures: {x: {last: first.out.x}, y: {last: second.out.y}, made: {last: first.true.made}}
      """;

  private static final String COAL =
      """
      plant:
        servers: {dcs: {endpoint: "opc.tcp://127.0.0.1:4840"}}
        loops:
          coal:
            kind: sinter
            model:
              materials: [[name, price, moisture, ash, max], [A, 150, 8, 10, 100], [B, 90, 12, 14, MAX]]
              chemistry: {ash: [0, 13]}
              handFed: [B]
            inputs:
              feedRate: {node: "ns=2;s=Rate", valid: [100, 300]}
              bin.A: {node: "ns=2;s=Bin", valid: [0, 2000]}
            outputs: {feed.A: {node: "ns=2;s=A", limits: [0, 300]}}
      twin: true
      noise: false
      duration: 15m
      """;

  @TempDir Path folder;

  @Test
  void signalsAreInTheLoopsUnitsAndAnOutputOfOneLoopFeedsTheNext() {
    Result result =
        Trials.run(
            TWO_UNITS
                + "twin: true\ndisturbances: [{tag: first.in.demand, step: {to: 50}, at: 1h}]");
    assertThat(result.missed()).isEmpty();
    assertThat(result.measure("x").agent()).isCloseTo(25, within(0.01));
    assertThat(result.measure("y").agent()).isCloseTo(75, within(0.05));
    assertThatThrownBy(
            () ->
                Trials.read(
                    TWO_UNITS
                        + "twin: true\ndisturbances: [{tag: second.in.upstream, step: {to: 5}}]"))
        .hasMessageContaining("same node as first.out.x");
  }

  @Test
  void aFaultOfASignalReachesTheNodeThatShowsItAndNoOtherElement() {
    assertThat(
            Trials.run(
                    TWO_UNITS
                        + """
                        twin: true
                        faults: [{fault: quality, status: Bad, tag: first.in.demand, at: 1h, for: 30m}, {fault: refusedWrite, tag: second.out.y}]
                        disturbances: [{tag: first.in.demand, step: {to: 50}, at: 70m}]
                        expect:
                          - {state: held, loop: first, while: quality, after: 2m}
                          - {writes: first.out.x, atLeast: 2}
                          - {mode: auto, loop: first}
                          - {mode: advisory, loop: second, from: 1h}
                        """)
                .missed())
        .isEmpty();
  }

  @Test
  void aModeThatTwoLoopsShareWithdrawsOnlyThePermitThatIsOff() {
    assertThat(
            Trials.run(
                    TWO_UNITS
                        + """
                        twin: true
                        disturbances: [{tag: first.enable, step: {to: false}, at: 1h}]
                        expect: [{state: held, loop: first, from: 65m}, {state: active, loop: second, from: 5m}]
                        """)
                .missed())
        .isEmpty();
  }

  @Test
  void theTrueModelMovesThePlantAndNotTheLoop() {
    Result result =
        Trials.run(
            TWO_UNITS
                + "twin: {inputs: {first.demand: 30}, models: {first: {variables: {x: [0, 100]},"
                + " define: {made: 1.5 * x}, minimize: x}}}");
    assertThat(result.measure("x").agent()).isCloseTo(15, within(0.01));
    assertThat(result.measure("made").agent()).isCloseTo(22.5, within(0.02));
  }

  @Test
  void anInputFollowsAnExportOfTheTagsOwnValues() throws IOException {
    Path export =
        Files.writeString(
            folder.resolve("export.csv"),
            "time,demand\n2026-03-01 08:00,300\n2026-03-01 09:00,440\n");
    for (String key : List.of("first", "first.demand")) {
      Result result =
          Trials.run(
              TWO_UNITS
                  + "twin: {inputs: {"
                  + key
                  + ": "
                  + Json.write(export.toString())
                  + "}}\nexpect: [{tag: first.in.demand, is: 30, until: 59m}]");
      assertThat(result.missed()).isEmpty();
      assertThat(result.measure("x").agent()).isCloseTo(22, within(0.01));
    }
  }

  @Test
  void aMismatchComesFromTheSeed() {
    Trial strayed = Trials.read(COBALT + "noise: false\ntwin: {mismatch: 20%}");
    ToDoubleFunction<Trial> outlet =
        trial -> trial.run().measure("purification.outletCobalt").agent();
    double first = outlet.applyAsDouble(strayed);
    assertThat(outlet.applyAsDouble(strayed)).isEqualTo(first);
    assertThat(
            List.of(
                outlet.applyAsDouble(strayed.withSeed(2)),
                outlet.applyAsDouble(Trials.read(COBALT + "noise: false\ntwin: true"))))
        .allSatisfy(other -> assertThat(other).isNotCloseTo(first, within(0.005)));
  }

  @Test
  void manualResultsAreEnteredLateAndNoisyWithNothingWritten() {
    Result result =
        Trials.run(
            """
            plant: cobalt-manual-plant.yaml
            twin: true
            duration: 12h
            measures: {error: {rms: purification.in.outletCobalt, minus: purification.true.outletCobalt}}
            expect: [{state: active, from: 5m}, {decisions: written, atLeast: 5}]
            """);
    assertThat(result.missed()).isEmpty();
    assertThat(result.measure("error").agent()).isBetween(0.005, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"6.89, 196236, 2329.2, 630", "-2, 0, 600, 0", "3, 250000, 400, 120"})
  void aFurnaceOfAnyFormStepsAsItsModelSays(double gain, double l1, double l2, double deadTime) {
    Result result =
        Trials.run(
            Trials.inline(
                    "plant",
                    Examples.edit(
                        Examples.text("furnace-plant.yaml"),
                        "mode: auto",
                        "mode: shadow",
                        "gain: 6.89, l1: 196236, l2: 2329.2, deadTime: 630",
                        "gain: %s, l1: %s, l2: %s, deadTime: %s".formatted(gain, l1, l2, deadTime)))
                + "twin: true\n"
                + "noise: false\n"
                + "baseline: none\n"
                + "duration: 6h\n"
                + "disturbances: [{tag: furnace.out.power, step: {by: 2}}]\n"
                + "measures: {mean: {mean: furnace.true.error}, last: {last: furnace.true.error}}");
    assertThat(result.measure("last").agent()).isCloseTo(2 * gain, within(0.01));
    // The area between a step and its response is the sum of the lag and the dead time.
    assertThat(21_600 * (1 - result.measure("mean").agent() / (2 * gain)))
        .isCloseTo(l2 + deadTime, within(10.0));
  }

  @Test
  void aShopWithNoOrdersFollowsAFixedPlanThroughItsBuffers() {
    Result result =
        Trials.run(
            """
            plant:
              servers: {dcs: {endpoint: "opc.tcp://127.0.0.1:4840"}}
              loops:
                shop:
                  kind: caster
                  mode: shadow
                  model:
                    stages: [{name: EAF, maxWait: 0}, {name: B, maxWait: 0, maxHold: 60}, {name: CC, setup: 10}]
                    heats: [[cast, heat, EAF, B, CC, due], [A, a, 20, 0, 40, 3600], [A, b, 20, 0, 40, ""], [A, c, 20, 0, 40, ""]]
            twin: true
            duration: 4h
            """);
    assertThat(result.measure("shop.heatsPoured").baseline()).isEqualTo(3);
    assertThat(result.measure("shop.breaks").baseline()).isZero();
    assertThat(result.measure("shop.offSpecification").baseline()).isZero();
    assertThat(result.measure("shop.makespan").baseline()).isCloseTo(143, within(0.2));
    assertThat(result.measure("shop.lateness").baseline()).isCloseTo(3, within(0.2));
  }

  @Test
  void aShopWithNoDelaysLetsAHeatGoOnceItMayWait() {
    Result result =
        Trials.run(
            """
            plant:
              servers: {dcs: {endpoint: "opc.tcp://127.0.0.1:4840"}}
              loops:
                shop:
                  kind: caster
                  mode: shadow
                  model:
                    stages: [{name: EAF, machines: 2, maxWait: 15, maxHold: 60}, {name: CC, setup: 10}]
                    heats: [[cast, heat, EAF, CC], [A, 1, 20, 40]]
                  reports: {next.EAF.1: "ns=2;i=1", next.CC.1: "ns=2;i=2", start.CC.1: "ns=2;i=3"}
            twin: true
            duration: 2h
            baseline: none
            disturbances:
              - {tag: shop.report.next.EAF.1, step: {to: 1}}
              - {tag: shop.report.start.CC.1, step: {to: 3600}}
              - {tag: shop.report.next.CC.1, step: {to: 1}}
            measures: {left: {last: shop.in.left.EAF.1}}
            """);

    assertThat(result.measure("left").agent()).isCloseTo(45 * 60, within(10.0));
  }

  @Test
  void peopleAddNoMoreOfAMaterialThanItsMaxAllows() {
    for (int max : new int[] {0, 5}) {
      Result result =
          Trials.run(
              COAL.replace("MAX", Integer.toString(max))
                  + "disturbances: [{tag: coal.out.feed.A, step: {to: 150}}]\n"
                  + "measures: {byHand: {last: coal.true.feed.B}}");

      assertThat(result.measure("byHand").baseline()).isCloseTo(2.0 * max, within(0.01));
    }
  }

  @Test
  void peopleKeepTheirProportionUntilTheFeedersHaveFollowedANewFeedRate() {
    // The recipe is 190 t/h of A and 10 t/h of B. The feeder then goes half of the way, and stays.
    Result result =
        Trials.run(
            Examples.edit(
                    COAL,
                    "MAX",
                    "20",
                    "ash: [0, 13]",
                    "ash: [0, 20]",
                    "twin: true",
                    "twin: {setpoints: {coal.feed.A: 190}}",
                    "15m",
                    "2h")
                + """
                disturbances:
                  - {tag: coal.in.feedRate, step: {to: 240}, at: 5m}
                  - {tag: coal.out.feed.A, step: {to: 209}, at: 30m}
                baseline: none
                expect:
                  - {tag: coal.true.feed.B, between: [9.99, 10.01], from: 10m, until: 29m}
                  - {tag: coal.true.feed.B, between: [10.99, 11.01], from: 40m, until: 85m}
                  - {tag: coal.true.feed.B, between: [30.99, 31.01], from: 100m}
                """);

    assertThat(result.missed()).isEmpty();
  }

  @Test
  void aBinThatIsTooSmallAndASetpointInTheWrongUnitsAreWarnedOf() {
    String coal = COAL.replace("MAX", "5");

    assertThat(warningsOf(coal)).doesNotContain("refills", "`limits`");
    assertThat(warningsOf(coal.replace("[0, 2000]", "[0, 1000]")))
        .contains("bin.A", "refills this bin at 495 t", "needs 760 t");
    assertThat(warningsOf(coal.replace("twin: true", "twin: {setpoints: {coal.feed.A: 190000}}")))
        .contains("coal.feed.A", "outside the output's `limits`");
  }

  private String warningsOf(String scenario) {
    Mistakes mistakes = new Mistakes();
    TwinScenario.read(YamlFile.parse(scenario, folder.resolve("trial.yaml"), Map.of(), mistakes));
    return mistakes.warnings().toString();
  }

  @Test
  void aReactorThatIsOnlyReadStandsInsideItsValid() {
    Result result =
        Trials.run(
            """
            plant:
              servers: {dcs: {endpoint: "opc.tcp://127.0.0.1:4840"}}
              loops:
                co:
                  kind: cobalt
                  model:
                    reactors: [{volume: 400, rate: 2, utilisation: 0.01, orp: [540, 680]}, {volume: 400, rate: 1, utilisation: 0.008, orp: [540, 680]}]
                    orpSensitivity: 0.045
                    activationEnergy: 45
                    utilisationDecay: 0.012
                  inputs: {flow: 200, temperature: 75, inletCobalt: 6, target: 0.5, orp.2: {node: "ns=2;s=Orp2", valid: [650, 700]}}
                  outputs: {orp.1: {node: "ns=2;s=Sp1", limits: [540, 680]}}
            twin: true
            duration: 10m
            baseline: none
            measures: {orp: {last: co.in.orp.2}}
            """);

    assertThat(result.measure("orp").agent()).isEqualTo(665);
  }

  @Test
  void whatTheFilesLackIsAskedForByName() {
    assertThatThrownBy(
            () ->
                Trials.read(
                    Trials.inline("plant", ProcessKinds.named("furnace").orElseThrow().starter())
                        + "twin: true\nduration: 1h"))
        .hasMessageContainingAll("loops.furnace.model.initial", "models");
    assertThatThrownBy(
            () -> Trials.read(Examples.edit(TWO_UNITS, ", valid: [20, 60]", "") + "twin: true"))
        .hasMessageContainingAll("first.demand", "`valid`");
    assertThatThrownBy(() -> Trials.read(COBALT + "twin: {inputs: {purification.flw: 3}}"))
        .hasMessageContaining("purification.flow");
    assertThatThrownBy(() -> Trials.read(COBALT + "twin: {inputs: {purification.outletCobalt: 3}}"))
        .hasMessageContaining("works this input out itself");
    assertThatThrownBy(() -> Trials.read(COBALT + "twin: {inputs: {purification.flow: -3}}"))
        .hasMessageContaining("cannot run on its usual value");
    assertThatThrownBy(() -> Trials.read(COBALT + "twin: true\ncobalt: {feed: still}"))
        .hasMessageContaining("bundled plant");
  }

  @Test
  void theManualsSwingIsCaughtAndASlowerScheduleEndsIt() throws IOException {
    Examples.copyTo(folder);
    assertThat(Trial.read(folder.resolve("swing-scenario.yaml")).run().missed())
        .singleElement()
        .satisfies(miss -> assertThat(miss.expectation()).contains("swing"));
    Files.writeString(
        folder.resolve("swing-plant.yaml"),
        Examples.edit(Examples.text("swing-plant.yaml"), "every 5m", "every 6h"));
    assertThat(Trial.read(folder.resolve("swing-scenario.yaml")).run().missed()).isEmpty();
  }
}
