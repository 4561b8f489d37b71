package io.plantagent.agent.loop;

import static io.plantagent.agent.loop.BlockLoop.ALARM;
import static io.plantagent.agent.loop.BlockLoop.HEARTBEAT;
import static io.plantagent.agent.loop.BlockLoop.PERMIT;
import static io.plantagent.agent.loop.BlockLoop.X;
import static io.plantagent.agent.loop.BlockLoop.Y;
import static io.plantagent.agent.loop.BlockLoop.aim;
import static io.plantagent.agent.loop.BlockLoop.file;
import static io.plantagent.agent.loop.BlockLoop.started;
import static io.plantagent.agent.loop.BlockLoop.written;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kit.DelegatingUnit;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rewriting a setpoint for a block that would otherwise shed its mode. */
class RefreshTest {
  private static final String REFRESHED = file("refresh: 1s");

  private static double longestGap(VirtualPlant plant) {
    List<Long> times = plant.writes(X).stream().map(write -> write.at().toMillis()).toList();
    long longest = 0;
    for (int i = 1; i < times.size(); i++) {
      longest = Math.max(longest, times.get(i) - times.get(i - 1));
    }
    return longest / 1e3;
  }

  @Test
  void theStandingValueAndThenTheLastWriteAreRewrittenWithNoRecord() {
    VirtualPlant plant = started(REFRESHED, new Fault.RoundedWrite(X, 100.0 / 4095)).run(10);
    assertThat(written(plant, X)).hasSizeBetween(11, 12).containsOnly(20.0);

    double sent = plant.decision(aim(plant, 22, 20)).writes().get(0).tagValue();
    assertThat(written(plant.run(10), X)).endsWith(sent, sent, sent).containsOnly(20.0, sent);
    assertThat(longestGap(plant)).isLessThan(1.2);
    assertThat(plant.decisions()).hasSize(2);
  }

  @Test
  void afterAHoldItWaitsForTheFirstBeat() {
    VirtualPlant plant = started(REFRESHED);
    plant.inject(new Fault.Quality("U.A", Status.BAD));
    int before = plant.run(4.3).works.writes().size();
    plant.clearFaults();

    assertThat(
            plant.run(3).works.writes().stream()
                .skip(before)
                .map(write -> write.tag())
                .filter(List.of(HEARTBEAT, X)::contains))
        .startsWith(HEARTBEAT)
        .contains(X);
  }

  @ParameterizedTest
  @ValueSource(strings = {"permit", "input", "journal", "advisory", "operator", "heartbeat"})
  void itStopsWithControlEvenBeforeANotificationComes(String cause) {
    VirtualPlant plant = started(REFRESHED).run(2.3);
    int before = plant.writes(X).size();
    plant.link().setNotifying(false);
    switch (cause) {
      case "permit" -> plant.set(PERMIT, false);
      case "input" -> plant.inject(new Fault.Quality("U.A", Status.BAD));
      case "journal" -> plant.journal.setTrouble("the disk is full");
      case "advisory" -> plant.loop().setMode(Mode.ADVISORY, "a test");
      case "heartbeat" -> plant.inject(new Fault.RefusedWrite(HEARTBEAT, Status.BAD_NOT_WRITABLE));
      default -> plant.set(Y, 33);
    }

    assertThat(plant.run(5).writes(X).size() - before)
        .isLessThanOrEqualTo(cause.equals("heartbeat") ? 1 : 0);
  }

  @Test
  void afterThePlantHadTheSetpointItsValueIsTheOneToKeep() {
    VirtualPlant plant = started(REFRESHED);
    aim(plant, 22, 20);
    plant.set(PERMIT, false);
    plant.run(1).set(X, 40);
    plant.run(1).set(PERMIT, true);

    assertThat(written(plant.run(3), X)).endsWith(40.0, 40.0);
  }

  @Test
  void itGoesOnDuringASolve() {
    VirtualPlant plant = started(REFRESHED);
    plant.disguise(
        unit ->
            new DelegatingUnit(unit) {
              @Override
              public Answer solve(Question question) {
                Answer answer = super.solve(question);
                for (int i = 0; i < 80 && question.inputs().getOrDefault("a", 0.0) > 20; i++) {
                  plant.clocks.pause(Duration.ofMillis(100));
                }
                return answer;
              }
            });
    plant.run(4);
    long id = aim(plant, 22, 20);

    assertThat(plant.decision(id).outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(longestGap(plant)).isLessThan(3);
  }

  static Stream<Arguments> slowBlocks() {
    return Stream.of(
        Arguments.of("1m", new Fault.RampedWrite(X, 0.25)),
        Arguments.of("1m", new Fault.DelayedWrite(X, ofSeconds(20))),
        Arguments.of("3s", new Fault.RampedWrite(X, 2)));
  }

  @ParameterizedTest
  @MethodSource("slowBlocks")
  void itRepeatsTheNewValueWhileThatSettles(String settle, Fault fault) {
    VirtualPlant plant = started(file("refresh: 1s, settle: " + settle), fault);
    long id = aim(plant, 25, 20);

    assertThat(plant.run(45).decision(id).outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(written(plant, X)).isSorted();
    assertThat(longestGap(plant)).isLessThan(1.6);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.06, 1})
  void anOperatorWhoNudgesARampSeveralTimesIsNotOverwritten(double nudge) {
    VirtualPlant plant = started(file("refresh: 1s, settle: 1m"), new Fault.RampedWrite(X, 0.25));
    aim(plant, 30, 20);
    double own = plant.run(8).number(X) + 1;
    plant.set(X, own);
    int writes = plant.writes(X).size();
    for (int i = 0; i < 3; i++) {
      own += nudge;
      plant.run(2).set(X, own);
    }

    assertThat(plant.run(60).writes(X)).hasSize(writes);
    assertThat(plant.number(X)).isEqualTo((float) own);
    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
  }

  static Stream<Fault> slowWrites() {
    return Stream.of(new Fault.RampedWrite(X, 0.25), new Fault.DelayedWrite(X, ofSeconds(20)));
  }

  @ParameterizedTest
  @MethodSource("slowWrites")
  void aBlockThatShedsAfterAnOperatorsMoveDoesNotHideTheMove(Fault slow) {
    VirtualPlant plant = started(file("refresh: 1s, settle: 1m"), slow);
    aim(plant, 30, 20);
    plant.run(8).set(X, 27);
    plant.run(2.2).set(PERMIT, false);
    plant.run(1).set(PERMIT, true);

    assertThat(plant.run(10).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(X)).isEqualTo(27);
  }

  @ParameterizedTest
  @MethodSource("slowWrites")
  void aPermitThatIsLostOnTheWayBlamesNobody(Fault slow) {
    VirtualPlant plant = started(file("refresh: 1s, settle: 1m"), slow);
    aim(plant, 30, 20);
    plant.run(8).set(PERMIT, false);
    plant.run(5).set(PERMIT, true);

    assertThat(plant.run(60).mode()).isEqualTo(Mode.AUTO);
    assertThat(written(plant, ALARM)).doesNotContain(1.0);
    assertThat(plant.number(X)).isGreaterThan(21);
  }

  @Test
  void aTagThatAnEditBringsBackIsNotGivenItsOldWrite() {
    VirtualPlant plant = started(REFRESHED);
    aim(plant, 22, 20);
    plant.reloadWith(REFRESHED.replace(X, BlockLoop.REMOTE), () -> {});
    plant.run(5).set(X, 40);
    plant.reloadWith(REFRESHED, () -> {});

    assertThat(plant.run(5).flag(BlockLoop.IN_CONTROL)).isTrue();
    assertThat(written(plant, X)).endsWith(40.0);
  }

  @Test
  void aRefusedRefreshRaisesTheAlarmUntilOneIsTaken() {
    VirtualPlant plant = started(REFRESHED, new Fault.RefusedWrite(X, Status.BAD_NOT_WRITABLE));
    assertThat(plant.run(2).flag(ALARM)).isTrue();

    plant.clearFaults();
    assertThat(plant.run(3).flag(ALARM)).isFalse();
  }
}
