package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ACCEPT;
import static io.plantagent.agent.kit.CobaltExample.ADVICE_ID;
import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accept handshake, and safety rule 6. */
class AdviceTest {
  private final VirtualPlant plant = started(ADVISORY);

  @Test
  void anAcceptWritesExactlyWhatWasShownOnce() {
    double shown = plant.number("Cobalt.R2.OrpAdvice");
    plant.set(ACCEPT, plant.number(ADVICE_ID));
    plant.run(1).set(ACCEPT, 0);
    plant.run(1).set(ACCEPT, 1);
    plant.run(1);

    assertThat(plant.writes(setpoint(2)))
        .singleElement()
        .extracting(ReceivedWrite::number)
        .isEqualTo(shown);
    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.decision(1).handled().who()).contains("accept tag");
    assertThat(plant.number(ADVICE_ID)).isZero();
    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void adviceStandsWhileItIsRightAndIsReplacedWhenItIsNot() {
    assertThat(plant.decide().reason()).isEqualTo("Advice #1 still stands.");
    assertThat(plant.number(ADVICE_ID)).isEqualTo(1);

    plant.set(FLOW, 400);
    plant.run(1).set(ACCEPT, 1);
    plant.run(1);

    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .containsExactly(Outcome.EXPIRED, Outcome.UNCHANGED, Outcome.ADVISED);
    assertThat(plant.number(ADVICE_ID)).isEqualTo(3);
    assertThat(plant.writes(SETPOINTS)).isEmpty();
  }

  @Test
  void theNumberNeverStandsBesideAnotherAdvicesValues() {
    List<Double> numbers = new ArrayList<>();
    plant
        .link()
        .beforeWrite(
            write -> {
              if (write.tag().identifier().endsWith("OrpAdvice")) {
                numbers.add(plant.number(ADVICE_ID));
              }
            });
    plant.set(FLOW, 400);
    plant.run(1);
    assertThat(numbers).containsExactly(0.0, 0.0, 0.0, 0.0);
  }

  @Test
  void adviceWhoseLifeEndsBetweenTheAcceptAndTheWriteIsNotWritten() {
    VirtualPlant slow = CobaltExample.started(ADVISORY);
    slow.journal.afterStore(decision -> slow.clocks.advance(Duration.ofHours(1)));

    assertThat(slow.loop().accept(1, "anna").orElseThrow().reason()).contains("its life has ended");
    assertThat(slow.writes(SETPOINTS)).isEmpty();
  }

  @Test
  void adviceExpiresAtTheEndOfItsLife() {
    plant.restartWith(edit(ADVISORY, "adviceLife: 1h", "adviceLife: 10s"));
    assertThat(plant.run(10).last().outcome()).isEqualTo(Outcome.ADVISED);
    assertThat(plant.run(3).last().outcome()).isEqualTo(Outcome.EXPIRED);

    plant.set(ACCEPT, plant.last().id() + 0.0);
    assertThat(plant.run(1).writes(SETPOINTS)).isEmpty();
    assertThat(plant.number(ADVICE_ID)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anAcceptTagFoundSetAtStartUpAcceptsNothing(int found) {
    plant.set(ACCEPT, found);
    plant.restart();
    plant.run(5);

    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.EXPIRED);

    plant.set(ACCEPT, plant.number(ADVICE_ID));
    assertThat(plant.run(1).writes(SETPOINTS)).as("an operator can still accept").hasSize(4);
  }

  @Test
  void anAcceptWithoutThePermitIsUsedUpAndNotKeptForLater() {
    plant.set(ENABLE, false);
    plant.set(ACCEPT, 1);
    plant.run(1).set(ENABLE, true);
    plant.run(5);

    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.decision(1).reason()).contains("the permit is false");
    assertThat(plant.last().outcome()).isEqualTo(Outcome.ADVISED);
  }

  static Stream<Consumer<VirtualPlant>> lastMomentChanges() {
    return Stream.of(
        plant -> plant.set(ENABLE, false),
        plant -> plant.set("Cobalt.Running", false),
        plant -> plant.inject(new Fault.Quality(FLOW, Status.BAD)),
        plant -> plant.set(setpoint(4), -650),
        plant -> plant.link().setUp(false));
  }

  @ParameterizedTest
  @MethodSource("lastMomentChanges")
  void whatChangesAfterTheIntentIsSeenBeforeTheWrite(Consumer<VirtualPlant> change) {
    for (VirtualPlant one : List.of(plant, new VirtualPlant(AUTO, Scenario.still()).run(1))) {
      one.link().setNotifying(false);
      one.journal.afterStore(
          intent -> {
            if (intent.isInFlight()) {
              change.accept(one);
            }
          });
      one.loop().accept(1, "mei");
      one.run(2);

      assertThat(one.writes(SETPOINTS)).isEmpty();
      assertThat(one.decision(1).outcome()).isEqualTo(Outcome.HELD);
    }
  }

  @Test
  void adviceThatADriftHasOvertakenIsRefused() {
    plant.restartWith(edit(ADVISORY, "minInterval: 0s", "minInterval: 1h"));
    plant.run(3).set(FLOW, 260);
    plant.run(1).set(FLOW, 400);
    long open = (long) plant.run(1).number(ADVICE_ID);

    assertThat(plant.loop().accept(open, "mei").orElseThrow().reason())
        .contains("out of date", "flow");
    assertThat(plant.writes(SETPOINTS)).isEmpty();
  }

  @Test
  void aSetpointMovedByHandBringsNewAdvice() {
    plant.set(setpoint(3), -640);
    plant.run(1);

    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.EXPIRED);
    assertThat(plant.number("Cobalt.R3.OrpAdvice")).isEqualTo(-635);
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @Test
  void aRejectIsOnRecordAndEndsTheAdvice() {
    plant.loop().reject(1, "mei", "the thickener is full");

    assertThat(plant.loop().accept(1, "jon")).isEmpty();
    assertThat(DecisionFormatter.fields(plant.decision(1)))
        .containsEntry("outcome", Outcome.REJECTED)
        .containsEntry("rejectedBy", "mei")
        .containsKey("rejectedAt");
    assertThat(plant.decision(1).reason()).contains("the thickener is full");
  }

  @Test
  void adviceThatCannotBeShownGetsNoNumberAndRaisesTheAlarm() {
    plant.inject(new Fault.RefusedWrite("Cobalt.R2.OrpAdvice", Status.BAD_NOT_WRITABLE));
    plant.set(FLOW, 400);
    plant.run(1);

    assertThat(plant.number(ADVICE_ID)).isZero();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void theNumberWrapsWithinASmallTag() {
    Scenario small = Scenario.still().withTags(TagSpec.of("Small.AdviceId", DataType.SBYTE));
    VirtualPlant wrapping =
        new VirtualPlant(edit(ADVISORY, "s=Cobalt.AdviceId", "s=Small.AdviceId"), small).run(3);
    IntStream.range(0, 128).forEach(i -> wrapping.decide());
    wrapping.set(FLOW, 400);

    assertThat(wrapping.run(1).last().id()).isEqualTo(130);
    assertThat(wrapping.number("Small.AdviceId")).isEqualTo(3);
    wrapping.set(ACCEPT, 3);
    assertThat(wrapping.run(1).decision(130).outcome()).isEqualTo(Outcome.WRITTEN);
  }
}
