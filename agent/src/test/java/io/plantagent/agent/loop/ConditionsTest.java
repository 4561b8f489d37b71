package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A permit, and {@code running}, that are bits, modes and lists. */
class ConditionsTest {
  private static final String PREFIX = "nsu=urn:plant-agent:simulator;s=";
  private static final String PERMIT = "permit: @Cobalt.Permit";
  private static final String BOTH =
      "permit: [{node: @Word, bit: 0}, {node: @Word, bit: 15}, {node: @Mode, is: RCAS}]";
  private static final double BOTH_BITS = -32767;

  @Test
  void eachConditionMustHoldAndAFalseOneRaisesNoAlarm() {
    VirtualPlant plant = plant(PERMIT, BOTH);
    plant.set("Word", 1);
    plant.run(5);

    assertThat(plant.last().reason()).contains("the permit is false");
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isFalse();

    plant.set("Word", BOTH_BITS);

    assertThat(plant.run(2).writes(SETPOINTS)).isNotEmpty();
    assertThat(plant.flag(IN_CONTROL)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          permit: @Mode # needs `is`
          permit: {node: @Mode, is: [OOS, CAS]} # has no value CAS
          permit: {node: @Word, bit: 16} # has only the bits 0 to 15
          permit: [{node: @Word, bit: 1}, @Missing] # (condition 2) is Bad
          """)
  void aConditionThatCannotBeReadHoldsTheLoopWithAnAlarm(String permit, String why) {
    VirtualPlant plant = plant(PERMIT, permit);
    plant.set("Mode", 1);
    plant.run(5);

    assertThat(plant.last().reason()).contains(why);
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void anEnumerationAsAnInputReadsAsItsNumber() {
    VirtualPlant plant = plant("@Cobalt.Temperature", "@Grade").run(5);

    assertThat(plant.last().occasion().inputs()).containsEntry("temperature", 75.0);
    assertThat(plant.writes(SETPOINTS)).isNotEmpty();
  }

  @Test
  void theFreshReadSeesAConditionThatNoNotificationHasBrought() {
    VirtualPlant plant = plant(PERMIT, BOTH).run(3);
    int written = plant.writes(SETPOINTS).size();
    plant.link().setNotifying(false);
    plant.set("Mode", 8);

    assertThat(plant.decide().reason()).contains("the permit is false");
    assertThat(plant.writes(SETPOINTS)).hasSize(written).isNotEmpty();
  }

  @Test
  void aMoveDuringABriefLapseIsThePlantsButAnotherBitIsNoLapse() {
    VirtualPlant plant = plant(PERMIT, BOTH).run(3);

    blipAndMove(plant, 1);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);

    blipAndMove(plant, BOTH_BITS + 4);
    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void theUnitIsStoppedWhileOneConditionOfRunningIsFalse() {
    VirtualPlant plant =
        plant("running: @Cobalt.Running", "running: [@Cobalt.Running, {node: @Mode, is: AUTO}]")
            .run(5);

    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isFalse();

    plant.set("Mode", 8);

    assertThat(plant.run(3).writes(SETPOINTS)).isNotEmpty();
  }

  /** The word is back before the loop looks. */
  private static void blipAndMove(VirtualPlant plant, double word) {
    plant.set("Word", word);
    plant.set(setpoint(2), plant.number(setpoint(2)) + 3);
    plant.link().sample();
    plant.set("Word", BOTH_BITS);
    plant.link().sample();
    plant.run(3);
  }

  private static VirtualPlant plant(String setting, String replacement) {
    return new VirtualPlant(
        Examples.edit(AUTO, setting.replace("@", PREFIX), replacement.replace("@", PREFIX)),
        Scenario.still()
            .withTags(
                TagSpec.of("Word", DataType.INT16).withValue(BOTH_BITS),
                TagSpec.of("Grade", DataType.INT32)
                    .withValue(75)
                    .withStates(Map.of(60L, "Cool", 75L, "Warm", 90L, "Hot")),
                TagSpec.of("Mode", DataType.INT32)
                    .withValue(32)
                    .withStates(Map.of(1L, "OOS", 8L, "AUTO", 32L, "RCAS"))));
  }
}
