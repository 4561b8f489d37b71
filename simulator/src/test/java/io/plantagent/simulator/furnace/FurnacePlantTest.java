package io.plantagent.simulator.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.VirtualWorks;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FurnacePlantTest {
  private VirtualWorks plant;

  private void start(Scenario scenario) {
    plant = new VirtualWorks(scenario.withTimeScale(1));
  }

  private static Scenario scenario(String yaml) {
    return ScenarioFile.read(
        YamlFile.parse(yaml, Path.of("scenario.yaml"), Map.of(), new Mistakes()));
  }

  private double after(long seconds, String tag) {
    plant.pass(Duration.ofSeconds(seconds));
    return plant.works.number("Furnace." + tag);
  }

  private void set(String tag, double value) {
    plant.works.set("Furnace." + tag, new TagValue.Numeric(value));
  }

  private void push(String yaml) {
    start(scenario(yaml));
    plant.works.set("Furnace.InControl", new TagValue.Flag(true));
    plant.works.write(
        new ClientWrite(
            "Furnace.PowerSetpoint", new TagValue.Numeric(100), DataType.FLOAT, true, null));
    after(300, "Power");
  }

  private void leaveAuto() {
    plant.works.set("Furnace.InControl", new TagValue.Flag(false));
  }

  @Test
  void theFallbackTakesAPushBackUntilItIsReset() {
    push("furnace: {fallback: true, gainWanders: false}");
    leaveAuto();
    assertThat(after(1, "Power")).isCloseTo(70, within(1.0));
    assertThat(plant.works.flag("Furnace.Permit")).isFalse();
    set("Target", 1440);
    for (int minute = 0; minute < 300; minute++) {
      after(60, "Power");
    }
    assertThat(after(1, "TrueTemperature")).isCloseTo(1440, within(3.0));
    plant.works.set("Furnace.Fallback", new TagValue.Flag(false));
    assertThat(plant.works.flag("Furnace.Permit")).isTrue();
  }

  @Test
  void theFallbackIsOffByDefaultAndLeavesAnOperatorAlone() {
    push("seed: 1");
    leaveAuto();
    assertThat(after(60, "Power")).isEqualTo(100);
    push("furnace: {fallback: true}");
    set("PowerSetpoint", 75);
    leaveAuto();
    assertThat(after(60, "Power")).isEqualTo(75);
  }

  @Test
  void aStepOfPowerFollowsThePapersModel() {
    start(Scenario.still());
    set("PowerSetpoint", 80);
    assertThat(after(630, "Temperature")).isEqualTo(1420);
    double slow = 30 * (38.82 + Math.sqrt(38.82 * 38.82 - 4 * 54.51));
    double fast = 60 * 38.82 - slow;
    for (int t = 100; t < 12_000; t += 100) {
      double left = (slow * Math.exp(-t / slow) - fast * Math.exp(-t / fast)) / (slow - fast);
      assertThat(after(100, "Temperature")).isCloseTo(1420 + 68.9 * (1 - left), within(0.001));
    }
  }

  @Test
  void noiseGainAndLossesAreSeededAndOfTheirStatedSize() {
    start(Scenario.defaults());
    double squares = 0;
    DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
    DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
    for (int i = 0; i < 1000; i++) {
      squares += Math.pow(after(120, "Temperature") - after(0, "TrueTemperature"), 2);
      gains.accept(after(0, "TrueGain"));
      losses.accept(after(0, "HeatLoss"));
    }
    assertThat(Math.sqrt(squares / 1000)).isCloseTo(0.3, within(0.02));
    assertThat(gains.getMax() - gains.getMin()).isBetween(0.1, 0.25 * 6.89);
    assertThat(losses.getMax()).isBetween(0.1, 1.0);
    double last = after(0, "Temperature");
    start(Scenario.defaults());
    assertThat(after(120_000, "Temperature")).isEqualTo(last);
  }

  @Test
  void aPinnedLossCoolsTheFurnace() {
    start(Scenario.still());
    set("HeatLoss", 2);
    assertThat(after(30_000, "Temperature")).isCloseTo(1420 - 2 * 6.89, within(0.01));
  }

  @Test
  void theThermocoupleFailsOnScheduleOrByItsTag() {
    start(
        scenario(
            "furnace: {thermocouple: [{fails: open, at: 10s, for: 10s}, {fails: stuck, at: 1m, for:"
                + " 1m}]}"));
    assertThat(after(15, "Temperature")).isEqualTo(1800);
    assertThat(after(15, "Temperature")).isCloseTo(1420, within(2.0));
    assertThat(after(35, "Temperature"))
        .isEqualTo(after(50, "Temperature"))
        .isNotEqualTo(after(10, "Temperature"));
    set("Thermocouple", 3);
    assertThat(after(120, "Temperature")).isBetween(600.0, 800.0);
    assertThat(after(0, "TrueTemperature")).isCloseTo(1420, within(2.0));
  }

  @Test
  void theWatchdogTakesTheHeaterBack() {
    start(Scenario.still());
    set("PowerSetpoint", 95);
    set("Heartbeat", 1);
    assertThat(after(4, "Power")).isEqualTo(95);
    assertThat(after(2, "Power")).isEqualTo(70);
  }

  @Test
  void aScenariosMistakesComeTogether() {
    assertThatThrownBy(
            () -> scenario("furnace: {gain: 0, loseHeat: no, thermocouple: [{fails: opne}]}"))
        .hasMessageContainingAll("from 1 to 14", "Did you mean losesHeat", "Did you mean open");
  }
}
