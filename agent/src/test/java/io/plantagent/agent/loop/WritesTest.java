package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.BASELINE;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.HEARTBEAT;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagWrite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Safety rules 7 and 8. */
class WritesTest {
  private final VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());

  /** Ends a tick at once, as kill -9 ends a process. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  @Test
  void theIntentIsOnRecordBeforeEachWrite() {
    List<Boolean> onRecord = new ArrayList<>();
    plant
        .link()
        .beforeWrite(
            write -> {
              if (write.tag().identifier().endsWith(SETPOINTS)) {
                onRecord.add(
                    plant.last().writes().stream()
                        .anyMatch(
                            w ->
                                w.status() == Write.Status.PENDING
                                    && write.equals(
                                        TagWrite.number(
                                            TagAddress.parse(w.node()), w.tagValue()))));
              }
            });
    plant.run(3);

    assertThat(onRecord).containsExactly(true, true, true, true);
    assertThat(plant.last().writes())
        .extracting(Write::status)
        .containsOnly(Write.Status.CONFIRMED);
  }

  @Test
  void noJournalMeansNoWriteAndNoHeartbeatUntilItIsBack() {
    plant.run(3).journal.setTrouble("the disk is full");
    int beats = plant.writes(HEARTBEAT).size();
    plant.set(FLOW, 300);
    plant.run(3).decide();

    assertThat(plant.writes(SETPOINTS)).hasSize(4);
    assertThat(plant.writes(HEARTBEAT)).hasSize(beats);
    assertThat(plant.flag(ALARM)).isTrue();

    plant.journal.setTrouble(null);
    plant.run(2);
    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .containsExactly(Outcome.WRITTEN, Outcome.HELD, Outcome.WRITTEN);
    assertThat(plant.decision(2).reason()).contains("the disk is full");
  }

  @Test
  void anOutcomeAndADropThatMissTheJournalReachItLater() {
    plant.inject(new Fault.RefusedWrite("Cobalt.R*", Status.BAD_NOT_WRITABLE));
    plant
        .link()
        .afterWrite(
            write -> {
              if (write.tag().identifier().endsWith(SETPOINTS)) {
                plant.journal.setTrouble("the disk is full");
              }
            });
    plant.run(3).journal.setTrouble(null);
    plant.run(1).restart();

    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.FAILED);
    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void afterACrashAnOpenIntentIsUnknownComparedAndNotSentAgain() {
    plant
        .link()
        .afterWrite(
            write -> {
              if (write.tag().identifier().equals(setpoint(2))) {
                throw new Killed();
              }
            });
    assertThatThrownBy(() -> plant.run(3)).isInstanceOf(Killed.class);
    plant.restart();
    plant.run(2.5);

    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(plant.decision(1).writes())
        .extracting(Write::status)
        .containsExactly(
            Write.Status.CONFIRMED,
            Write.Status.CONFIRMED,
            Write.Status.ABSENT,
            Write.Status.ABSENT);
    assertThat(plant.writes(SETPOINTS)).hasSize(2);

    assertThat(plant.run(2).last().outcome())
        .as("a new decision, from where things stand")
        .isEqualTo(Outcome.WRITTEN);
    assertThat(plant.last().writes().get(0).from())
        .isEqualTo(plant.decision(1).writes().get(0).to());
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aWriteThatLandsLateIsOursAndNotAnOperators() {
    plant.inject(new Fault.AsyncWrite(setpoint(3), Duration.ofSeconds(20)));
    plant.run(10);
    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(plant.decision(1).writes().get(2).status()).isEqualTo(Write.Status.ABSENT);

    plant.run(15);
    assertThat(plant.decision(1).writes())
        .extracting(Write::status)
        .containsOnly(Write.Status.CONFIRMED);
    assertThat(plant.writes(setpoint(3))).hasSize(1);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aWriteThatNeverLandedCannotClaimAnOperatorsValueAfterALaterRestart() {
    plant.inject(new Fault.AsyncWrite(setpoint(3), Duration.ofDays(9)));
    Write lost = plant.run(10).decision(1).writes().get(2);
    plant.clearFaults();
    plant.run(700).restart();
    plant.run(7).decide();

    plant.set(setpoint(3), lost.to());
    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.decision(1).writes().get(2).status()).isEqualTo(Write.Status.ABSENT);
  }

  static Stream<Fault> slowButSure() {
    return Stream.of(
        new Fault.AsyncWrite(setpoint(3), Duration.ofSeconds(1)),
        new Fault.LateAnswer(setpoint(3), Duration.ofSeconds(9)));
  }

  @ParameterizedTest
  @MethodSource("slowButSure")
  void aWriteIsConfirmedByReadingWhateverTheAnswer(Fault fault) {
    plant.inject(fault);
    assertThat(plant.run(10).decision(1).outcome()).isEqualTo(Outcome.WRITTEN);
  }

  static Stream<Fault> failures() {
    return Stream.of(
        new Fault.RefusedWrite(setpoint(3), Status.BAD_OUT_OF_RANGE),
        new Fault.RevertedWrite(setpoint(3), Duration.ZERO));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void whenPartOfAGroupFailsTheRestIsPutBackAndTheLoopDrops(Fault fault) {
    plant.inject(fault);
    plant.run(10);

    for (int i = 0; i < 4; i++) {
      assertThat(plant.number(setpoint(i + 1))).isEqualTo(BASELINE.get(i).floatValue() + 0.0);
    }
    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.FAILED);
    assertThat(plant.decision(1).reason()).contains("orp.3", "put back");
    assertThat(plant.decision(1).writes()).hasSameSizeAs(plant.writes(SETPOINTS));
    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void aDropShowsBeforeThePutBackBegins() {
    plant.inject(new Fault.RefusedWrite("Cobalt.R3.OrpSetpoint", Status.BAD_NOT_WRITABLE));
    List<Mode> shown = new ArrayList<>();
    plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.FAILED) {
            shown.add(plant.loop().status().mode());
          }
        });

    plant.run(3);

    assertThat(shown).containsExactly(Mode.ADVISORY, Mode.ADVISORY);
  }

  @Test
  void aCrashJustAfterAFailureIsOnRecordDoesNotLoseTheDrop() {
    plant.inject(new Fault.RefusedWrite("Cobalt.R*", Status.BAD_NOT_WRITABLE));
    plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.FAILED) {
            throw new Killed();
          }
        });
    assertThatThrownBy(() -> plant.run(3)).isInstanceOf(Killed.class);
    plant.restart();

    assertThat(plant.run(0.5).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void nothingIsPutBackWithoutThePermit() {
    plant.inject(new Fault.RefusedWrite(setpoint(4), Status.BAD_OUT_OF_RANGE));
    plant
        .link()
        .afterWrite(
            write ->
                plant.set(
                    ENABLE, !write.tag().identifier().equals(setpoint(4)) && plant.flag(ENABLE)));
    plant.run(5);

    assertThat(plant.writes(SETPOINTS)).hasSize(4);
    assertThat(plant.decision(1).reason()).contains("could not be put back", "permit");
  }

  @Test
  void anOperatorsValueIsNotPutBackButTheOthersAre() {
    plant.inject(new Fault.RefusedWrite(setpoint(4), Status.BAD_OUT_OF_RANGE));
    plant.journal.afterStore(
        decision -> {
          if (decision.outcome() == Outcome.FAILED) {
            plant.set(setpoint(1), -590);
          }
        });
    plant.run(5);

    assertThat(plant.writes(setpoint(1))).hasSize(1);
    assertThat(plant.number(setpoint(3))).isEqualTo(BASELINE.get(2));
  }

  @Test
  void aLinkLostDuringTheWriteLeavesItUnknownAndTheLoopInAuto() {
    plant
        .link()
        .afterWrite(write -> plant.link().setUp(!write.tag().identifier().equals(setpoint(1))));
    plant.run(6).link().afterWrite(write -> {});
    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(plant.writes(SETPOINTS)).hasSize(1);

    plant.link().setUp(true);
    assertThat(plant.run(8).last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }
}
