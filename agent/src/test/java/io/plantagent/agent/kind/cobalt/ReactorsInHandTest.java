package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.ReferencePlant.FILE;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.TARGET;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.fed;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.run;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.Replays;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Prediction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReactorsInHandTest {
  private static final BoundPlantFile PLANT = Examples.plant(FILE, Examples.FOLDER);
  private static final Unit UNIT = PLANT.unit("purification");
  private static final LoopSettings LOOP = PLANT.file().loops().get("purification");
  private static final CobaltModel MODEL =
      CobaltModelSettings.read(
              YamlFile.read(Examples.FOLDER.resolve("cobalt-model.yaml"), new Mistakes()))
          .toModel();
  private static final Map<String, Double> FEED =
      Map.of("flow", 250.0, "temperature", 72.0, "inletCobalt", 6.3, "target", TARGET);
  private static final String PROBE = "Cobalt.R2.Orp";
  private static final int GRID = 16;

  private static Question question(
      Map<String, Double> inputs, Map<String, Bounds> limits, Map<String, Object> state) {
    return new Question(
        inputs,
        limits,
        Map.of(),
        state,
        LOOP.solver(),
        SolveControl.starting(null, Clocks.SYSTEM, () -> false));
  }

  private static Answer aroundSecond(double setpoint, double measured) {
    Map<String, Bounds> limits = Bounds.of(LOOP);
    limits.compute("orp.2", (name, own) -> own.inHandAt(setpoint));
    Map<String, Double> inputs = new HashMap<>(FEED);
    inputs.put("orp.2", measured);
    Question question = question(inputs, limits, Map.of());
    Answer answer = UNIT.solve(question);
    assertThat(UNIT.objection(question, answer)).isEmpty();
    assertThat(answer.outputs()).containsEntry("orp.2", setpoint);
    return answer;
  }

  private static ModelCorrection state(VirtualPlant plant) {
    return RecordFields.as(plant.last().occasion().state(), ModelCorrection.class);
  }

  private static void runWithoutAlarm(VirtualPlant plant, int hours) {
    for (int i = 0; i < 6 * hours; i++) {
      run(plant, ofMinutes(10));
      assertThat(plant.loop().status().alarms()).isEmpty();
      assertThat(plant.flag(CobaltExample.IN_CONTROL)).isTrue();
    }
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void theOthersDoAsWellAsAnyPointOfAGrid(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<String, Bounds> limits = Bounds.of(LOOP);
    String held = "orp." + random.nextInt(1, 5);
    limits.replaceAll(
        (name, own) -> {
          if (name.equals(held) || random.nextInt(6) == 0) {
            return own.inHandAt(
                random.nextInt(5) == 0 ? 0 : random.nextDouble(own.low() - 20, own.high() + 60));
          }
          double low = random.nextDouble(own.low(), own.low() + 40);
          return random.nextBoolean()
              ? own
              : own.narrowedTo(new Range(low, random.nextDouble(low, own.high())));
        });
    boolean feedback = random.nextBoolean();
    Map<String, Object> state =
        !feedback
            ? Map.of()
            : new ModelCorrection(
                    "stirred",
                    1,
                    6.3,
                    List.of(2.0, 1.0, 0.7, 0.5),
                    List.of(603.0, 616.0, 613.0, 600.0),
                    List.of(0.0, 0.0, 0.0, 0.0),
                    List.of(),
                    Map.of(),
                    0,
                    0.1,
                    List.of())
                .toState();
    Question question = question(FEED, limits, state);
    Answer answer = Answer.timed(UNIT, question, Clocks.SYSTEM);

    assertThat(UNIT.objection(question, answer)).isEmpty();
    limits.forEach(
        (name, own) -> assertThat(answer.outputs().get(name)).isBetween(own.low(), own.high()));
    List<Bounds> ranges = List.copyOf(limits.values());
    double best = cheapest(ranges, new ArrayList<>());
    if (Double.isInfinite(best)) {
      assertThat(answer.status()).isEqualTo(Answer.Status.INFEASIBLE);
      assertThat(answer.reason()).contains(held + " is in the operator's hand");
      limits.forEach((name, own) -> assertThat(answer.outputs().get(name)).isEqualTo(own.low()));
      return;
    }
    Prediction reached =
        predict(
            feedback
                ? answer.detailsAs(CobaltDetails.class).steadyOrp()
                : limits.keySet().stream().map(answer.outputs()::get).toList());
    assertThat(answer.status()).isEqualTo(Answer.Status.OPTIMAL);
    assertThat(reached.outletMgPerL()).isLessThanOrEqualTo(TARGET * (1 + 1e-9));
    assertThat(reached.zincKgPerM3()).isLessThanOrEqualTo(best * (1 + 1e-7));
    assertThat(SearchSetup.bindingNames(answer)).doesNotContain(Message.text(held));
  }

  private static Prediction predict(List<Double> setting) {
    return MODEL.predict(new Conditions(250, 6.3, 72, TARGET), setting);
  }

  private static double cheapest(List<Bounds> ranges, List<Double> chosen) {
    if (chosen.size() == ranges.size()) {
      Prediction prediction = predict(chosen);
      return prediction.outletMgPerL() <= TARGET
          ? prediction.zincKgPerM3()
          : Double.POSITIVE_INFINITY;
    }
    Bounds next = ranges.get(chosen.size());
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= (next.inHand() ? 0 : GRID); i++) {
      chosen.add(next.low() + (next.high() - next.low()) * i / GRID);
      best = Math.min(best, cheapest(ranges, chosen));
      chosen.remove(chosen.size() - 1);
    }
    return best;
  }

  @Test
  void withNoFeedbackTheWeakerOfSetpointAndMeasurementCounts() {
    double usual = aroundSecond(-620, -620).objective();
    assertThat(aroundSecond(-620, -619).objective()).isEqualTo(usual);
    assertThat(aroundSecond(-620, -660).objective()).isEqualTo(usual);
    assertThat(aroundSecond(-620, 0).objective()).isEqualTo(usual);
    assertThat(aroundSecond(-620, -400).objective())
        .isEqualTo(aroundSecond(-400, -400).objective())
        .isGreaterThan(usual);
    assertThat(aroundSecond(-9999, 0).objective()).isEqualTo(aroundSecond(0, 0).objective());
  }

  @Test
  void aReactorInMaintenanceIsWorkedAroundAndTeachesTheFilterNothingFalse() {
    VirtualPlant plant =
        new VirtualPlant(
            Examples.edit(FILE, "Cobalt.R2.OrpSetpoint", "Wired.Setpoint"),
            Scenario.still()
                .withTags(TagSpec.of("Wired.Setpoint", DataType.DOUBLE).withValue(-624.7)));
    plant.takeInHand("orp.2");
    run(plant, ofHours(12));
    plant.set(CobaltExample.setpoint(2), -400);
    runWithoutAlarm(plant, 8);
    assertThat(run(plant, ofHours(4)).highest()).isBetween(0.8 * TARGET, TARGET);
    assertThat(plant.last().reason()).contains("orp.2", "real value of -400");
    assertThat(state(plant).activity()).isCloseTo(1, within(0.05));
    assertThat(state(plant).holdHours()).isLessThan(1);
    Replays.assertSame(plant.last());

    plant.restart();
    run(plant, ofMinutes(30));
    runWithoutAlarm(plant, 1);
    assertThat(plant.writes("Wired.Setpoint")).isEmpty();
    plant.giveBack("orp.2");
    for (int minute = 0; minute < 240; minute++) {
      plant.set(CobaltExample.setpoint(2), plant.number("Wired.Setpoint"));
      assertThat(run(plant, ofMinutes(1)).highest()).isLessThan(TARGET);
      assertThat(plant.loop().status().alarms()).isEmpty();
    }
    assertThat(state(plant).offsetsMv().get(1)).isCloseTo(0, within(1.0));
  }

  @Test
  void aProbeThatStandsStillIsNoAlarmInHandAndAWeakerSetpointIsBelieved() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.stepping(21, 3)));
    run(plant, ofHours(10));
    plant.takeInHand("orp.2");
    plant.inject(new Fault.Frozen(PROBE));
    plant.set(CobaltExample.setpoint(2), -590);
    plant.narrow("orp.1", -590, -580);
    runWithoutAlarm(plant, 8);
    assertThat(state(plant).inHandMv().get("orp.2")).isCloseTo(590, within(0.5));
    assertThat(plant.number(CobaltExample.setpoint(1))).isBetween(-590.0, -580.0);
    assertThat(run(plant, ofHours(4)).highest()).isLessThan(TARGET);

    plant.giveBack("orp.2");
    run(plant, ofHours(2));
    assertThat(plant.loop().status().alarms().toString()).contains("orp.2", "did not follow");
    plant.takeInHand("orp.2");
    runWithoutAlarm(plant, 1);
  }

  @Test
  void aSetpointThatWasZeroInHandLeavesNoAlarmOnceItIsGivenBack() {
    VirtualPlant plant =
        new VirtualPlant(
            Examples.edit(FILE, "Cobalt.R2.OrpSetpoint", "Wired.Setpoint"),
            Scenario.still().withTags(TagSpec.of("Wired.Setpoint", DataType.DOUBLE).withValue(0)));
    plant.takeInHand("orp.2");
    run(plant, ofHours(3));
    assertThat(state(plant).inHandMv().get("orp.2")).isCloseTo(-plant.number(PROBE), within(0.1));
    plant.set("Wired.Setpoint", plant.number(PROBE));
    plant.narrow("orp.2", plant.number(PROBE) - 0.1, plant.number(PROBE) + 0.1);
    plant.run(0.1).giveBack("orp.2");
    runWithoutAlarm(plant, 2);
  }

  @Test
  void withNoAnswerLeftTheFreeReactorsGoToTheirStrongestWithinTheirLimits() {
    VirtualPlant plant = new VirtualPlant(FILE, Scenario.still());
    plant.takeInHand("orp.1");
    plant.set(CobaltExample.setpoint(1), -450);
    plant.narrow("orp.2", -600, -580);
    plant.narrow("orp.3", -610, -600);
    plant.narrow("orp.4", -640, -620);
    run(plant, ofHours(3));
    assertThat(ReferencePlant.setpoints(plant)).containsExactly(-450, -600, -610, -640);
    assertThat(plant.loop().status().alarms().toString())
        .contains("orp.1 is in the operator's hand");
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"weakened before", "weakened meanwhile", "taken meanwhile"})
  void aProbeThatStuckAboveAWeakenedSetpointIsNotBelievedAfterARestart(String when) {
    VirtualPlant plant = new VirtualPlant(FILE, Scenario.still());
    run(plant, ofHours(1));
    plant.inject(new Fault.Frozen(PROBE));
    if (when.equals("taken meanwhile")) {
      plant.restart();
    }
    plant.takeInHand("orp.2");
    if (when.equals("weakened meanwhile")) {
      run(plant, ofMinutes(10));
      plant.restart();
    }
    plant.set(CobaltExample.setpoint(2), -570);
    for (int start = 0; start < 3; start++) {
      run(plant, ofMinutes(30));
      assertThat(state(plant).inHandMv().get("orp.2"))
          .as("start %d", start)
          .isCloseTo(570, within(0.5));
      plant.restart();
    }
    plant.clearFaults();
    plant.set(CobaltExample.setpoint(2), -640);
    run(plant, ofHours(1));
    assertThat(state(plant).inHandMv().get("orp.2")).isCloseTo(640, within(1.0));
  }

  private static VirtualPlant withSecondInHandAndUnwired(double setpoint) {
    VirtualPlant plant =
        new VirtualPlant(
            Examples.edit(FILE, "Cobalt.R2.OrpSetpoint", "Wired.Setpoint"),
            Scenario.still()
                .withTags(TagSpec.of("Wired.Setpoint", DataType.DOUBLE).withValue(setpoint)));
    plant.takeInHand("orp.2");
    return plant;
  }

  @Test
  void aSteadyProbeThatWasBelievedIsStillBelievedAfterARestart() {
    VirtualPlant plant = withSecondInHandAndUnwired(0);
    run(plant, ofHours(1));
    plant.restart();
    run(plant, ofMinutes(30));
    assertThat(state(plant).inHandMv().get("orp.2")).isCloseTo(-plant.number(PROBE), within(0.1));
  }

  @Test
  void aDrainedReactorWithABadProbeEarnsNoCreditByARestart() {
    VirtualPlant plant = withSecondInHandAndUnwired(-624.7);
    plant.set(CobaltExample.setpoint(2), -400);
    run(plant, ofHours(2));
    plant.inject(new Fault.Quality(PROBE, Status.BAD));
    for (int start = 0; start < 3; start++) {
      plant.restart();
      run(plant, ofMinutes(30));
      assertThat(state(plant).inHandMv().get("orp.2")).isCloseTo(400, within(5.0));
    }
  }
}
