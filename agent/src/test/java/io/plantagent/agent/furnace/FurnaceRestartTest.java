package io.plantagent.agent.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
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
  private static final Scenario CALM = Rig.calm(FurnaceSettings.PAPER_GAIN);
  private static final String PUSH = "has been left standing";

  @ParameterizedTest
  @CsvSource({
    "ADVISORY, 5, false",
    "ADVISORY, 0.1, false",
    "ADVISORY, 5, true",
    "SHADOW, 2, false"
  })
  void aPushLeftStandingIsAnAlarmAfterARestartOrAReload(Mode mode, double minutes, boolean reload) {
    Rig rig =
        new Rig(CALM.withWatchdog(Duration.ofMinutes(1)))
            .minutes(10)
            .set("Target", 1440)
            .minutes(2.5);
    rig.plant.loop().setMode(mode, "a test");
    rig.minutes(minutes);
    if (reload) {
      rig.plant.reloadWith(Examples.edit(Rig.EXAMPLE, "deadband: 0.1", "deadband: 0.2"), () -> {});
    } else {
      rig.plant.restart();
    }
    assertThat(alarms(rig.minutes(4))).contains(PUSH);
    assertThat(rig.flag("Alarm")).isEqualTo(mode != Mode.SHADOW);

    rig.plant.restart();
    assertThat(alarms(rig.minutes(0.1))).as("at once").contains(PUSH);
    assertThat(alarms(rig.set("PowerSetpoint", 73).minutes(1))).isEmpty();
  }

  @Test
  void aPushIsOnRecordBeforeItIsWritten() {
    Rig rig =
        new Rig(CALM, "mode: auto", "mode: advisory").minutes(10).set("Target", 1440).minutes(1.5);
    rig.plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.WRITTEN) {
            throw new AssertionError("killed");
          }
        });
    assertThatThrownBy(() -> rig.set("Accept", rig.number("AdviceId")).minutes(1))
        .hasMessage("killed");
    rig.plant.journal.afterStore(decision -> {});
    rig.plant.restart();

    assertThat(alarms(rig.minutes(4))).contains(PUSH);
    assertThat(rig.number("Power")).isEqualTo(80);
  }

  @Test
  void aRestartInAutoDuringAPushRaisesNoAlarm() {
    Rig rig = new Rig(CALM).minutes(10).set("Target", 1480).minutes(4);
    rig.plant.restart();
    for (int tick = 0; tick < 300; tick++) {
      assertThat(alarms(rig.minutes(0.1))).isEmpty();
    }
  }

  @Test
  void anUnreachableTargetIsAnAlarmUntilItIsInReachThoughNoAdviceIsAccepted() {
    Rig rig =
        new Rig(CALM, "limits: [40, 100]", "limits: [40, 75]").set("Target", 1500).minutes(10);
    rig.plant.loop().setMode(Mode.ADVISORY, "a test");
    rig.set("PowerSetpoint", 70).minutes(1).plant.restart();
    assertThat(alarms(rig.minutes(5))).contains("the limits do not allow");
    assertThat(alarms(rig.set("Target", 1430).minutes(2))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"inControl", "alarm"})
  void aPowerLoopWithNoSuchTagDrawsAWarning(String tag) {
    Mistakes mistakes = new Mistakes();
    String file = Examples.edit(Rig.EXAMPLE, tag + ": nsu", "# nsu");
    Plant.read(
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
    Rig rig =
        new Rig(Rig.calm(0.7 * FurnaceSettings.PAPER_GAIN))
            .minutes(30)
            .set("Target", 1440)
            .minutes(90)
            .set("Target", 1420)
            .minutes(120);
    assertThat(rig.answer().details()).containsEntry("source", "identified");
    Memory memory = rig.plant.journal.memory("furnace");
    String file = Rig.EXAMPLE;
    switch (loss) {
      case "target" -> file = Examples.edit(file, "drift: 0.1", "drift: 0.1, offset: 1");
      case "scale" -> file = Examples.edit(file, "valid: [0, 150]", "valid: [0, 150], scale: 1.01");
      case "the same 0.1.0 note" -> memory.keep("source", oldNote(rig));
      case "another 0.1.0 note" -> memory.keep("source", oldNote(rig).replace("Power", "Other"));
      default -> memory.keep(Loss.valueOf(loss).note(), "a test");
    }
    rig.plant.restartWith(file);

    Map<String, Object> details = rig.minutes(4).answer().details();
    assertThat(details).containsEntry("source", source);
    assertThat((int) details.get("samples") > 100).isEqualTo(keepsHistory);
    assertThat(memory.recall("source")).isEmpty();
  }

  @Test
  void anotherThermocoupleDropsTheTemperaturesButNotTheHeatThatIsOnItsWay() {
    Rig rig =
        new Rig(Rig.calm(FurnaceSettings.PAPER_GAIN)).minutes(30).set("Target", 1480).minutes(12);
    rig.plant.restartWith(
        Examples.edit(Rig.EXAMPLE, "frozenAfter: 5m", "frozenAfter: 5m, offset: 0.1"));

    Map<String, Object> details = rig.minutes(6).answer().details();
    assertThat((int) details.get("samples")).isLessThan(70);
    assertThat((double) details.get("steadyPower")).isBetween(76.0, 81.0);
    for (int minute = 0; minute < 90; minute++) {
      assertThat(rig.minutes(1).number("TrueTemperature")).isLessThan(1490);
    }
  }

  private static String oldNote(Rig rig) {
    return Stream.of("power", "temperature")
        .map(name -> (InputSettings.Live) rig.plant.loop().settings().inputs().get(name))
        .map(live -> live.tag().node() + " 1.0 0.0")
        .collect(Collectors.joining(", "));
  }

  private static String alarms(Rig rig) {
    return String.join(" ", rig.plant.loop().standing().alarms());
  }
}
