package io.plantagent.simulator.works;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DisturbancesTest {
  private static Scenario read(String yaml) {
    return ScenarioFile.read(YamlFile.parse(yaml, Path.of("s.yaml"), Map.of(), new Mistakes()));
  }

  /** A wall second is a plant minute. */
  private static VirtualWorks still(String... disturbances) {
    return new VirtualWorks(
        read(
            "{noise: false, cobalt: {feed: still}, disturbances: ["
                + String.join(",", disturbances)
                + "]}"));
  }

  private static List<Double> eachMinute(VirtualWorks plant, String tag, int minutes) {
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < minutes; i++) {
      plant.pass(Duration.ofSeconds(1));
      values.add(plant.number(tag));
    }
    return values;
  }

  @Test
  void offsetsAddUpAndTheLatestHeldValueWins() {
    VirtualWorks plant =
        still(
            "{tag: Cobalt.Flow, step: {to: 290}, at: 2m, for: 5m}",
            "{tag: Cobalt.Flow, step: {by: -5}, at: 3m, for: 5m}",
            "{tag: Cobalt.Flow, step: {to: 200}, at: 4m, for: 1m}");
    assertThat(eachMinute(plant, "Flow", 8))
        .containsExactly(250.0, 290.0, 285.0, 195.0, 285.0, 285.0, 245.0, 250.0);
  }

  @Test
  void aRampStartsFromWhereTheTagStands() {
    VirtualWorks plant =
        still(
            "{tag: Cobalt.Flow, ramp: {to: 290, over: 200s}}",
            "{tag: Cobalt.Flow, ramp: {to: 270, over: 2m}, at: 5m}");
    assertThat(eachMinute(plant, "Flow", 8))
        .containsExactly(262.0, 274.0, 286.0, 290.0, 290.0, 280.0, 270.0, 270.0);
  }

  @Test
  void aTableHoldsEachRowUntilTheNext() {
    VirtualWorks plant =
        still(
            "{tag: Cobalt.Flow, at: 2m, table: [{time: 2026-03-01 08:00, value: 260},"
                + " {time: 2026-03-01 08:01, value: Bad}, {time: 2026-03-01 08:02, value: 240}]}");
    assertThat(eachMinute(plant, "Flow", 5)).containsExactly(250.0, 260.0, 260.0, 240.0, 240.0);
  }

  @Test
  void noiseHasItsDeviationHoweverOftenItIsLookedAt() {
    String noise = "{tag: Cobalt.Flow, noise: 4}";
    List<Double> flows = eachMinute(still(noise), "Flow", 2000);
    double variance = flows.stream().mapToDouble(f -> (f - 250) * (f - 250)).sum() / flows.size();
    assertThat(Math.sqrt(variance)).isCloseTo(4, within(0.2));

    VirtualWorks once = still(noise);
    once.pass(Duration.ofSeconds(2000));
    assertThat(once.number("Flow")).isEqualTo(flows.get(1999));
  }

  @Test
  void inletCobaltMovesTheTanksAtOnceAndShowsOnlyThroughTheLaboratory() {
    VirtualWorks plant = still("{tag: Cobalt.InletCobalt, step: {by: 2}, at: 1m}");
    double outlet = plant.number("TrueOutletCobalt");
    plant.pass(Duration.ofSeconds(149));
    assertThat(plant.number("TrueOutletCobalt")).isGreaterThan(outlet * 1.05);
    assertThat(plant.number("InletCobalt")).isCloseTo(6.3, within(1e-6));
    plant.pass(Duration.ofSeconds(2));
    assertThat(plant.number("InletCobalt")).isCloseTo(8.3, within(1e-6));
  }

  @Test
  void aSetpointIsSetAsByAnOperatorAndCanBeWrittenAgain() {
    String tag = "R2.OrpSetpoint";
    VirtualWorks plant =
        still(
            "{tag: Cobalt.R2.OrpSetpoint, step: {to: -600}, at: 1m}",
            "{tag: Cobalt.R2.OrpSetpoint, step: {by: 2}, at: 3m, for: 1m}",
            "{tag: Cobalt.R2.OrpSetpoint, step: {to: -600}, at: 5m}");
    assertThat(eachMinute(plant, tag, 1)).containsExactly(-600.0);
    plant.write(tag, -610);
    assertThat(eachMinute(plant, tag, 4)).containsExactly(-610.0, -608.0, -610.0, -600.0);
  }

  @Test
  void aSwitchGoesBackWhenItsTimeIsUp() {
    VirtualWorks plant = still("{tag: Cobalt.Enable, step: {to: false}, at: 1m, for: 1m}");
    plant.pass(Duration.ofSeconds(1));
    assertThat(plant.flag("Permit")).isFalse();
    plant.pass(Duration.ofSeconds(1));
    assertThat(plant.flag("Permit")).isTrue();
  }

  @Test
  void aDisturbanceMustFitItsTag() {
    assertThatThrownBy(() -> still("{tag: Cobalt.Enable, noise: 1}"))
        .hasMessageContaining("is a Boolean");
    assertThatThrownBy(() -> still("{tag: Cobalt.Heartbeat, step: {to: 40000}}"))
        .hasMessageContaining("Int16, which cannot hold 40000");
    assertThatThrownBy(() -> still("{tag: Cobalt.OutletCobaltTime, step: {by: 1}}"))
        .hasMessageContaining("neither a number nor a Boolean");
  }

  @Test
  void everyMistakeComesAtOnceWithItsLine() {
    assertThatThrownBy(
            () ->
                read(
                    """
                    disturbances:
                      - {tag: Cobalt.Flo, step: {to: 1}}
                      - {tag: Cobalt.Flow, step: 290}
                      - {tag: Cobalt.Flow, ramp: {to: 290}}
                      - {tag: Cobalt.Flow, noise: 1, step: {by: 1}}
                      - {tag: Cobalt.Flow, table: [{time: 5, value: high}]}
                    cobalt:
                      feed:
                        - {minute: 5, flow: 0, inletCobalt: 6, temperature: 345}
                        - {minute: 4, flow: 250, inletCobalt: 6, temperature: 72}
                    """))
        .hasMessageContainingAll(
            "Did you mean Cobalt.Flow?",
            "{to: 290} or {by: -20}",
            "disturbances.3.ramp.over",
            "exactly one of",
            "Sort the table",
            "No cell of this column is a number",
            "Give m³/h",
            "Give °C");
  }
}
