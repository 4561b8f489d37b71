package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.ReferencePlant.FILE;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.TARGET;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.fed;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.run;
import static io.plantagent.agent.kind.cobalt.ScriptedFeedbackTracker.OUTLET;
import static io.plantagent.agent.kit.Examples.edit;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings that are Good and false, and the alarms and estimates that a restart must not spoil. */
class FalseInstrumentTest {
  private static final String NOT_FOLLOWING = "did not follow its setpoint";

  @Test
  void aStuckOrpIsAnAlarmAndItsSetpointIsUsedUntilItFollowsAgain() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.stepping(21, 4)));
    run(plant, ofHours(20));
    plant.inject(new Fault.Frozen("Cobalt.R2.Orp"));
    assertThat(run(plant, ofHours(24)).highest()).isLessThan(1.03 * TARGET);
    assertThat(alarms(plant)).contains("orp.2", NOT_FOLLOWING);
    assertThat(plant.flag(CobaltExample.IN_CONTROL)).isTrue();
    assertThat(state(plant).offsetsMv().get(1)).isCloseTo(0, within(0.3));

    plant.restart();
    assertThat(alarms(plant.run(0.1))).contains("orp.2");
    run(plant, ofHours(1));
    assertThat(plant.flag(CobaltExample.ALARM)).isTrue();
    plant.clearFaults();
    run(plant, ofMinutes(10));
    assertThat(plant.flag(CobaltExample.ALARM)).isFalse();
  }

  @Test
  void anOrpOfZeroIsLeftOutAndIsAnAlarmIfItLasts() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    loop.inputs.put("orp.2", 0.0);
    assertThat(loop.pass(5).tracker.alarms()).isEmpty();
    assertThat(loop.pass(20).tracker.alarms()).singleElement().asString().contains("orp.2", "0 mV");
    loop.inputs.put("orp.2", -616.0);
    assertThat(loop.pass(1).tracker.alarms()).isEmpty();
  }

  @Test
  void aReactorThatSomeoneElseSetsStaysGivenWhileItsOrpReadsZero() {
    ScriptedFeedbackTracker loop =
        new ScriptedFeedbackTracker(
            FILE.replaceAll("(?m)^ +orp\\.3:\n(        .*\n)+", ""), ofHours(0));
    loop.setpoints.remove("orp.3");
    loop.inputs.put("orp.3", -598.0);
    loop.pass(120).inputs.put("orp.3", 0.0);
    assertThat(loop.pass(1).answer().outputs().get("orp.3")).isCloseTo(-598, within(0.5));
  }

  @Property(tries = 20, seed = "1")
  void anOrpThatIsSlowOffsetNoisyOrCoarseIsHealthy(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double lagMinutes = random.nextDouble(1, 25);
    double offset = random.nextDouble(-12, 12);
    double noise = random.nextBoolean() ? 0 : random.nextDouble(3);
    double step = List.of(0.001, 0.1, 1.0, 2.0).get(random.nextInt(4));
    ScriptedFeedbackTracker loop = new ScriptedFeedbackTracker(FILE, ofHours(0));
    double orp = loop.setpoints.get("orp.2");
    for (int minute = 0; minute < 1500; minute++) {
      if (random.nextInt(40) == 0) {
        loop.setpoints.merge("orp.2", random.nextDouble(-5, 5), Double::sum);
      }
      orp -= Math.expm1(-1 / lagMinutes) * (loop.setpoints.get("orp.2") - orp);
      loop.inputs.put(
          "orp.2", step * Math.rint((orp + offset + noise * random.nextGaussian()) / step));
      assertThat(loop.pass(1).tracker.alarms())
          .noneMatch(alarm -> alarm.toString().contains(NOT_FOLLOWING));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"outletCobalt", "outletCobaltTime", "outletCobalt outletCobaltTime"})
  void zerosFromARestartingControllerDoNotCountTheLastResultAgain(String tags) {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    ScriptedFeedbackTracker undisturbed = ScriptedFeedbackTracker.settled(FILE);
    loop.result(0.52);
    undisturbed.result(0.52);
    Map<String, Double> before = new HashMap<>(loop.pass(30).inputs);
    Stream.of(tags.split(" ")).forEach(tag -> loop.inputs.put(tag, 0.0));
    loop.pass(3).inputs.putAll(before);

    assertThat(loop.pass(30).correction().activity())
        .isCloseTo(undisturbed.pass(63).correction().activity(), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"Temperature, 'valid: [50, 100], '", "InletCobalt, 'valid: [0.5, 20], '"})
  void aZeroHoldsTheLoopThoughTheInputHasNoValidRange(String tag, String valid) {
    String file = edit(Examples.text("cobalt-plant.yaml"), valid, "");
    VirtualPlant plant = new VirtualPlant(file, Scenario.still()).runPlantTime(ofHours(1));
    double[] before = ReferencePlant.setpoints(plant);
    plant.set("Cobalt." + tag, 0);
    plant.runPlantTime(ofMinutes(3));

    assertThat(plant.last().reason()).contains("is 0, which the model cannot use");
    assertThat(ReferencePlant.setpoints(plant)).isEqualTo(before);
  }

  @Test
  void anOutletThatIsStuckWhileItsTimeGoesOnIsAnAlarm() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.stepping(21, 4)));
    run(plant, ofDays(1));
    plant.inject(new Fault.Frozen("Cobalt.OutletCobalt"));
    run(plant, ofHours(10));
    plant.restart();
    assertThat(run(plant, ofHours(12)).highest()).isLessThan(1.03 * TARGET);
    assertThat(alarms(plant)).contains("outletCobalt stayed at exactly");

    plant.clearFaults();
    run(plant, ofHours(3));
    assertThat(alarms(plant)).isEmpty();
  }

  @Test
  void aLaboratoryThatReportsTwoDigitsMayRepeatItself() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    loop.result(0.47);
    for (int i = 0; i < 7; i++) {
      loop.setpoints.merge("orp.2", i % 2 == 0 ? 1.5 : -1.5, Double::sum);
      loop.result(OUTLET);
    }
    assertThat(loop.tracker.alarms()).isEmpty();
  }

  @Test
  void aStuckFlowThatPutsTheOutletOffSpecificationIsAnAlarmUntilItIsCorrected() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.still(1, ofDays(9), 1)));
    run(plant, ofDays(1));
    plant.inject(new Fault.Frozen(CobaltExample.FLOW));
    plant.set(CobaltExample.FLOW, 300);
    run(plant, ofHours(7));
    assertThat(alarms(plant)).contains("over the target", "flow");
    plant.restart();
    assertThat(alarms(plant.run(0.1))).contains("over the target");

    run(plant, ofHours(17));
    assertThat(run(plant, ofHours(12)).highest()).isLessThan(TARGET);
    assertThat(alarms(plant)).isEmpty();
  }

  @Test
  void aFlowThatHasStoppedMovingIsNamedAtTheFirstUnexpectedResult() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    for (int i = 0; i < 20; i++) {
      loop.pass(1).inputs.put("flow", 250 + 0.1 * (i % 2));
    }
    loop.pass(300).result(1.01 * OUTLET);
    assertThat(loop.tracker.alarms()).isEmpty();
    loop.result(0.7);
    assertThat(loop.tracker.alarms()).singleElement().asString().contains("flow", "exactly 250.1");
    loop.inputs.put("flow", 290.0);
    assertThat(loop.pass(1).tracker.alarms()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"temperature, 72", "flow, 250"})
  void aReadingInWholeNumbersMayStandStillThroughOneWildResult(String input, double value) {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    for (int i = 1; i <= 20; i++) {
      loop.pass(1).inputs.put(input, value + i % 2);
    }
    loop.result(OUTLET);
    loop.result(4.8);
    assertThat(loop.tracker.alarms()).isEmpty();
  }

  @Test
  void aLowerTargetIsNoAlarm() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.still(1, ofDays(9), 1)));
    run(plant, ofHours(20));
    plant.set("Cobalt.Target", 0.25);
    for (int hour = 0; hour < 12; hour++) {
      assertThat(alarms(plant.runPlantTime(ofHours(1)))).isEmpty();
    }
  }

  @Test
  void restartsNeitherPutOffNorClearTheAlarmForAQuietLaboratory() {
    VirtualPlant plant = new VirtualPlant(FILE, Scenario.still());
    plant.inject(new Fault.Frozen("Cobalt.Outlet*"));
    for (int i = 0; i < 3; i++) {
      run(plant, ofHours(5));
      plant.restart();
    }
    assertThat(alarms(plant.run(0.1))).contains("no usable outletCobalt");
    plant.reloadWith(ReferencePlant.withModel("rate: 1.9", "rate: 1.8"), () -> {});
    run(plant, ofHours(1));
    assertThat(plant.flag(CobaltExample.ALARM)).isTrue();
  }

  @Test
  void anOddActivityIsAnAlarmFromTheFirstMomentAfterARestart() {
    VirtualPlant plant =
        new VirtualPlant(
            edit(FILE, "mode: auto", "mode: advisory"),
            fed(ReferenceFeeds.still(0.15, ofDays(9), 0.15)));
    run(plant, ofDays(2));
    assertThat(alarms(plant)).contains("4 times slower");
    plant.restart();
    assertThat(alarms(plant.run(0.1))).contains("4 times slower");
    assertThat(alarms(plant.runPlantTime(ofHours(1)))).contains("4 times slower");
  }

  @Test
  void whatWasLearnedThroughAWrongScaleIsDropped() {
    String wrong = edit(FILE, "mode: auto", "mode: shadow", "valid: [50, 500]", "scale: 3");
    VirtualPlant plant = new VirtualPlant(wrong, fed(ReferenceFeeds.still(1, ofDays(9), 1)));
    run(plant, ofDays(1));
    assertThat(state(plant).activity()).isGreaterThan(1.5);

    plant.reloadWith(edit(FILE, "mode: auto", "mode: shadow"), () -> {});
    plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(run(plant, ofHours(12)).highest()).isLessThan(TARGET);
    assertThat(plant.flag(CobaltExample.IN_CONTROL)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "SOURCE_CHANGED, false, true",
    "DISCARDED, false, false",
    "RECORDS_LOST, true, false"
  })
  void eachLossDropsWhatItMakesWrong(
      ForgetReason reason, boolean keepsActivity, boolean staysQuiet) {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    List.of(0.7, 0.71, 0.7).forEach(loop::result);
    loop.pass(13 * 60).tracker.forget(reason);

    assertThat(loop.correction().activity() < 0.95).isEqualTo(keepsActivity);
    assertThat(loop.tracker.alarms()).hasSize(staysQuiet ? 1 : 0);
    assertThat(loop.tracker.learnsFrom("target")).isFalse();
  }

  private static ModelCorrection state(VirtualPlant plant) {
    return ModelCorrection.in(plant.loop().snapshot().lastAnswer().question()).orElseThrow();
  }

  private static String alarms(VirtualPlant plant) {
    return String.join(
        " ", plant.loop().status().alarms().stream().map(Message::toString).toList());
  }
}
