package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a furnace loop keeps across a restart or an edit, and what it must drop. */
class FurnaceRestartTest {
  private static final Scenario CALM = FurnaceFixture.calm(FurnaceSettings.PAPER_GAIN);
  private static final String PUSH = "has been left standing";

  @Test
  void aRampThatOutlastsThreePeriodsIsNoPushLeftStanding() {
    FurnaceFixture furnace =
        new FurnaceFixture(CALM, "maxStep: 10", "maxStep: 10\n        settle: 5m").minutes(10);
    furnace.plant.inject(new Fault.RampedWrite("Furnace.PowerSetpoint", 0.5));
    furnace.set("Target", 1440);

    double peak = 0;
    for (int i = 0; i < 300; i++) {
      assertThat(furnace.minutes(0.1).plant.loop().status().alarms()).isEmpty();
      peak = Math.max(peak, furnace.number("PowerSetpoint"));
    }
    assertThat(peak).as("a whole step up from 70").isGreaterThan(79);
    assertThat(furnace.plant.mode()).isEqualTo(Mode.AUTO);
  }

  @ParameterizedTest
  @CsvSource({
    "ADVISORY, 5, false",
    "ADVISORY, 0.1, false",
    "ADVISORY, 5, true",
    "SHADOW, 2, false"
  })
  void aPushLeftStandingIsAnAlarmAfterARestartOrAReload(Mode mode, double minutes, boolean reload) {
    FurnaceFixture furnace =
        new FurnaceFixture(CALM.withWatchdog(Duration.ofMinutes(1)))
            .minutes(10)
            .set("Target", 1440)
            .minutes(2.5);
    furnace.plant.loop().setMode(mode, "a test");
    furnace.minutes(minutes);
    if (reload) {
      furnace.plant.reloadWith(
          Examples.edit(FurnaceFixture.EXAMPLE, "deadband: 0.1", "deadband: 0.2"), () -> {});
    } else {
      furnace.plant.restart();
    }
    assertThat(alarms(furnace.minutes(4))).contains(PUSH);
    assertThat(furnace.flag("Alarm")).isEqualTo(mode != Mode.SHADOW);

    furnace.plant.restart();
    assertThat(alarms(furnace.minutes(0.1))).as("at once").contains(PUSH);
    assertThat(alarms(furnace.set("PowerSetpoint", 73).minutes(1))).isEmpty();
  }

  @Test
  void aPushIsOnRecordBeforeItIsWritten() {
    FurnaceFixture furnace =
        new FurnaceFixture(CALM, "mode: auto", "mode: advisory")
            .minutes(10)
            .set("Target", 1440)
            .minutes(1.5);
    furnace.plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.WRITTEN) {
            throw new AssertionError("killed");
          }
        });
    assertThatThrownBy(() -> furnace.set("Accept", furnace.number("AdviceId")).minutes(1))
        .hasMessage("killed");
    furnace.plant.journal.afterStore(decision -> {});
    furnace.plant.restart();

    assertThat(alarms(furnace.minutes(4))).contains(PUSH);
    assertThat(furnace.number("Power")).isEqualTo(80);
  }

  @Test
  void aRestartInAutoDuringAPushRaisesNoAlarm() {
    FurnaceFixture furnace = new FurnaceFixture(CALM).minutes(10).set("Target", 1480).minutes(4);
    furnace.plant.restart();
    for (int tick = 0; tick < 300; tick++) {
      assertThat(alarms(furnace.minutes(0.1))).isEmpty();
    }
  }

  @Test
  void anUnreachableTargetIsAnAlarmUntilItIsInReachThoughNoAdviceIsAccepted() {
    FurnaceFixture furnace =
        new FurnaceFixture(CALM, "limits: [40, 100]", "limits: [40, 75]")
            .set("Target", 1500)
            .minutes(10);
    furnace.plant.loop().setMode(Mode.ADVISORY, "a test");
    furnace.set("PowerSetpoint", 70).minutes(1).plant.restart();
    assertThat(alarms(furnace.minutes(5))).contains("the limits do not allow");
    assertThat(alarms(furnace.set("Target", 1430).minutes(2))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"inControl", "alarm"})
  void aPowerLoopWithNoSuchTagDrawsAWarning(String tag) {
    Mistakes mistakes = new Mistakes();
    String file = Examples.edit(FurnaceFixture.EXAMPLE, tag + ": nsu", "# nsu");
    BoundPlantFile.read(
        YamlFile.parse(file, Examples.FOLDER.resolve("plant.yaml"), Map.of(), mistakes),
        Clocks.SYSTEM);
    assertThat(mistakes.warnings())
        .singleElement()
        .asString()
        .contains("Without an " + tag + " tag");
  }

  @ParameterizedTest
  @CsvSource({
    "target, identified, true",
    "scale, initial, false",
    "DISCARDED, initial, false",
    "RECORDS_LOST, identified, false",
    "the same 0.1.0 note, identified, true",
    "another 0.1.0 note, initial, false"
  })
  void eachLossDropsWhatItMakesWrong(String loss, String source, boolean keepsHistory) {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(0.7 * FurnaceSettings.PAPER_GAIN))
            .minutes(30)
            .set("Target", 1440)
            .minutes(90)
            .set("Target", 1420)
            .minutes(120);
    assertThat(furnace.answer().details()).containsEntry("source", "identified");
    LoopMemory memory = furnace.plant.journal.memory("furnace");
    String file = FurnaceFixture.EXAMPLE;
    switch (loss) {
      case "target" -> file = Examples.edit(file, "drift: 0.1", "drift: 0.1, offset: 1");
      case "scale" -> file = Examples.edit(file, "valid: [0, 150]", "valid: [0, 150], scale: 1.01");
      case "the same 0.1.0 note" -> memory.keep("source", oldNote(furnace));
      case "another 0.1.0 note" ->
          memory.keep("source", oldNote(furnace).replace("Power", "Other"));
      default -> memory.keep(ForgetReason.valueOf(loss).note(), "a test");
    }
    furnace.plant.restartWith(file);

    Map<String, Object> details = furnace.minutes(4).answer().details();
    assertThat(details).containsEntry("source", source);
    assertThat((int) details.get("samples") > 100).isEqualTo(keepsHistory);
    assertThat(memory.recall("source")).isEmpty();
  }

  @Test
  void anotherThermocoupleDropsTheTemperaturesButNotTheHeatThatIsOnItsWay() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(FurnaceSettings.PAPER_GAIN))
            .minutes(30)
            .set("Target", 1480)
            .minutes(12);
    furnace.plant.restartWith(
        Examples.edit(FurnaceFixture.EXAMPLE, "frozenAfter: 5m", "frozenAfter: 5m, offset: 0.1"));

    Map<String, Object> details = furnace.minutes(6).answer().details();
    assertThat((int) details.get("samples")).isLessThan(70);
    assertThat((double) details.get("steadyPower")).isBetween(76.0, 81.0);
    for (int minute = 0; minute < 90; minute++) {
      assertThat(furnace.minutes(1).number("TrueTemperature")).isLessThan(1490);
    }
  }

  private static String oldNote(FurnaceFixture furnace) {
    return Stream.of("power", "temperature")
        .map(name -> (InputSettings.Live) furnace.plant.loop().settings().inputs().get(name))
        .map(live -> live.tag().node() + " 1.0 0.0")
        .collect(Collectors.joining(", "));
  }

  private static String alarms(FurnaceFixture furnace) {
    return String.join(
        " ", furnace.plant.loop().status().alarms().stream().map(Message::toString).toList());
  }
}
