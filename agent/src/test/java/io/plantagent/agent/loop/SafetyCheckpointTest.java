package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the safety rules still know after a restart or an outage. */
class SafetyCheckpointTest {
  private static final String FROZEN = edit(AUTO, "drift: 3}", "drift: 3, frozenAfter: 2m}");

  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  /** The plant runs on while nothing of the agent does. */
  private static void away(VirtualPlant plant, double seconds) {
    for (int i = 0; i < seconds * 10; i++) {
      plant.clocks.advance(Duration.ofMillis(100));
      plant.works.advance();
    }
  }

  @ParameterizedTest
  @CsvSource({"frozenAfter, frozen", "maxAge, too old"})
  void anInputThatHoldsTheLoopStillDoesAfterARestart(String key, String word) {
    VirtualPlant plant = started(edit(FROZEN, "frozenAfter", key));
    plant.inject(new Fault.Frozen(FLOW));
    assertThat(plant.run(125).last().reason()).contains(word);
    int writes = plant.writes("Alarm").size();

    plant.restart();
    assertThat(plant.run(5).last().reason()).contains(word);
    assertThat(plant.writes("Alarm").stream().skip(writes))
        .extracting(ReceivedWrite::number)
        .containsOnly(1.0);

    plant.clearFaults();
    plant.set(FLOW, 251);
    assertThat(plant.run(8).loop().status().state()).isEqualTo(LoopStatus.State.ACTIVE);
  }

  @Test
  void restartsDoNotKeepAnInputYoung() {
    VirtualPlant plant = started(FROZEN).run(40);
    for (int i = 0; i < 7; i++) {
      plant.restart();
      plant.run(10);
    }
    assertThat(plant.loop().status().state()).isEqualTo(LoopStatus.State.ACTIVE);
    assertThat(plant.run(10).last().reason()).contains("frozen");
  }

  @Test
  void aClockSetBackDoesNotMakeAFrozenInputYoung() {
    VirtualPlant plant = started(FROZEN).run(125);
    plant.clocks.setWall(plant.clocks.now().minus(Duration.ofDays(400)));
    plant.restart();
    assertThat(plant.run(5).last().reason()).contains("frozen");
  }

  @Test
  void aValueThatMovedAndCameBackIsYoung() {
    VirtualPlant plant = started(FROZEN).run(110);
    plant.set(FLOW, 251);
    plant.run(1).set(FLOW, 250);
    plant.run(1).restart();
    assertThat(plant.run(60).loop().status().state()).isEqualTo(LoopStatus.State.ACTIVE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 700})
  void aMoveDuringAShortAbsenceIsAnOperators(int secondsBefore) {
    VirtualPlant plant = started(AUTO).run(secondsBefore);
    away(plant, 2);
    plant.set(setpoint(2), -640);
    plant.restart();

    assertThat(plant.run(5).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(setpoint(2))).isEqualTo(-640);
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void soIsOneDuringAShortOutageOfTheLink() {
    VirtualPlant plant = started(AUTO);
    plant.link().setUp(false);
    plant.run(2).set(setpoint(2), -640);
    plant.link().setUp(true);

    assertThat(plant.run(5).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(setpoint(2))).isEqualTo(-640);
  }

  @Test
  void soIsOneWhileThePermitIsBadForLongAndTheHeartbeatCounts() {
    VirtualPlant plant = started(AUTO);
    plant.inject(new Fault.Quality("Cobalt.Permit", Status.BAD));
    plant.run(10).set(setpoint(2), -640);
    plant.run(10).clearFaults();

    assertThat(plant.run(3).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(setpoint(2))).isEqualTo(-640);
  }

  @Test
  void aCrashJustAfterAWriteBlamesNoOperator() {
    VirtualPlant plant = started(AUTO);
    plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.WRITTEN) {
            throw new Killed();
          }
        });
    assertThatThrownBy(plant::decide).isInstanceOf(Killed.class);
    plant.journal.afterStore(decision -> {});
    plant.restart();

    assertThat(plant.run(5).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void anOutputThatComesBackToTheLoopMayHaveMoved() {
    VirtualPlant plant = started(AUTO);
    plant.reloadWith(AUTO.replaceFirst("(?s)      orp\\.4:.*?deadband: 0\\.2\n", ""), () -> {});
    plant.run(3).set(setpoint(4), -620);
    plant.run(1).reloadWith(AUTO, () -> {});

    assertThat(plant.run(3).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void afterALongerAbsenceTheSetpointsAreThePlants() {
    // The simulated watchdog is slower than this one, so the permit stays true.
    VirtualPlant plant = started(edit(AUTO, "watchdog: 5s", "watchdog: 2s")).run(100);
    away(plant, 2.5);
    plant.set(setpoint(2), -640);
    plant.restart();

    assertThat(plant.run(8).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void soTheyAreWhenThePermitWasFalse() {
    VirtualPlant plant = started(AUTO);
    plant.set(ENABLE, false);
    plant.run(1).set(setpoint(2), -640);
    plant.set(ENABLE, true);
    away(plant, 1);
    plant.restart();

    assertThat(plant.run(5).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aHealthyLoopDoesNotWriteItsCheckpointEachSecond() {
    VirtualPlant plant = started(AUTO).run(60);
    Map<String, String> before = plant.journal.memory("purification").recall("loop.");
    assertThat(before).containsKeys("loop.setpoints", "loop.ages");
    assertThat(plant.run(600).journal.memory("purification").recall("loop.")).isEqualTo(before);
  }

  @Test
  void theAlarmOfAWriteInDoubtOutlastsARestart() {
    VirtualPlant plant = started(edit(AUTO, "minInterval: 0s", "minInterval: 5m"));
    plant.inject(new Fault.AsyncWrite(setpoint(3), Duration.ofHours(1)));
    assertThat(plant.decide().outcome()).isEqualTo(Outcome.UNKNOWN);
    plant.run(5).restart();

    assertThat(plant.run(10).flag(ALARM)).isTrue();
    assertThat(plant.loop().status().alarms())
        .singleElement()
        .asString()
        .contains("half applied", "orp.3 stands at -622.5");
    plant.clearFaults();
    assertThat(plant.decide().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.run(2).flag(ALARM)).isFalse();
  }

  @Test
  void anAgentThatStopsLeavesItsAlarmOn() {
    VirtualPlant plant = started(AUTO);
    plant.set(setpoint(2), -640);
    plant.run(2).loop().leaveAlarm();
    plant.loop().stop(Message.text("the agent stopped"));

    assertThat(plant.flag(ALARM)).isTrue();
  }
}
