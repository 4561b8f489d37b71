package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Safety rule 9. */
class OperatorTest {
  private final VirtualPlant plant = started(AUTO);

  @Test
  void anOverrideDropsTheLoopUntilAPersonRaisesItWhateverTheFileSays() {
    plant.set(setpoint(2), -640);
    plant.run(1).decide();

    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.decision(2).reason())
        .contains("someone else changed setpoint orp.2", "-640", "advisory");
    assertThat(plant.number(setpoint(2))).isEqualTo(-640);
    assertThat(plant.flag(ALARM)).isTrue();
    assertThat(plant.flag(IN_CONTROL)).isFalse();

    for (String file : List.of(AUTO, ADVISORY, AUTO)) {
      plant.restartWith(file);
      assertThat(plant.run(3).mode()).isEqualTo(Mode.ADVISORY);
      assertThat(plant.flag(ALARM)).isTrue();
    }

    plant.loop().setMode(Mode.AUTO, "mei");
    assertThat(plant.run(1).last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.last().writes()).anyMatch(write -> write.from() == -640);
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @Test
  void anOverrideNotYetNotifiedIsFoundBeforeTheNextWrite() {
    plant.link().setNotifying(false);
    plant.set(setpoint(2), -640);
    plant.decide();

    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.writes(SETPOINTS)).hasSize(4);
  }

  @Test
  void anOverrideWhileHeldStillWins() {
    plant.set(FLOW, 900);
    plant.run(1).set(setpoint(2), -640);
    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aLateNotificationOfOurOwnWriteIsNobodyElse() {
    plant.link().setNotifying(false);
    plant.decide();
    // The second write's notification arrives when the third has been made.
    plant.journal.afterStore(
        intent -> {
          plant.link().setNotifying(intent.isInFlight());
          plant.link().sample();
          plant.link().setNotifying(false);
        });
    plant.decide();

    assertThat(plant.run(2).decisions())
        .extracting(Decision::outcome)
        .containsExactly(Outcome.WRITTEN, Outcome.WRITTEN, Outcome.WRITTEN);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  static Stream<BiConsumer<VirtualPlant, Boolean>> absences() {
    return Stream.of(
        (plant, back) -> plant.set(ENABLE, back),
        (plant, back) -> plant.link().setUp(back),
        (plant, back) -> plant.set("Cobalt.Running", back));
  }

  @ParameterizedTest
  @MethodSource("absences")
  void whileTheSetpointsAreNotOursAChangeIsThePlantsAndWeStartFromIt(
      BiConsumer<VirtualPlant, Boolean> present) {
    VirtualPlant plant = started(edit(AUTO, "watchdog: 5s", ""));
    present.accept(plant, false);
    plant.run(0.5).set(setpoint(2), -640);
    plant.run(0.5);
    present.accept(plant, true);
    plant.run(3);

    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
    assertThat(plant.number(setpoint(2))).isEqualTo(-635);
  }

  @Test
  void aPermitThatWentAndCameWhileTheLoopWasBusyCounts() {
    plant.set(ENABLE, false);
    plant.set(setpoint(2), -640);
    plant.link().sample();
    plant.set(ENABLE, true);

    assertThat(plant.run(1).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aPermitThatHasGoneButNotYetBeenNotifiedCounts() {
    plant.set(setpoint(2), -640);
    plant.link().sample();
    plant.link().setNotifying(false);
    plant.set(ENABLE, false);

    assertThat(plant.run(1).mode()).isEqualTo(Mode.AUTO);
  }
}
