package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.ReferencePlant.FILE;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.withModel;
import static io.plantagent.agent.kind.cobalt.ScriptedFeedbackTracker.OUTLET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.type.TypeReference;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the loop makes of each sort of result. */
class LaboratoryTest {

  @ParameterizedTest
  @ValueSource(doubles = {4.8, 0.048, 0.7, 0, -1, 1e300})
  void aWildResultIsReportedAndChangesNothing(double wild) {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    ModelCorrection after = loop.result(wild);

    assertThat(after.activity()).isCloseTo(1, within(0.002));
    assertThat(after.notes()).singleElement().asString().contains("outletCobalt", "rejected");
    assertThat(loop.result(OUTLET).notes()).isEmpty();
    assertThat(loop.result(wild).activity()).isCloseTo(1, within(0.002));
  }

  @Test
  void aRiseIsBelievedAtTheSecondResultAndAFallAtTheThird() {
    ScriptedFeedbackTracker rising = ScriptedFeedbackTracker.settled(FILE);
    rising.result(0.7);
    ModelCorrection risen = rising.result(0.7);
    assertThat(risen.notes()).singleElement().asString().contains("lasting shift");
    assertThat(risen.outlet()).isCloseTo(0.7, within(0.06));

    ScriptedFeedbackTracker falling = ScriptedFeedbackTracker.settled(FILE);
    falling.result(0.3);
    assertThat(falling.result(0.3).outlet()).isCloseTo(OUTLET, within(0.005));
    assertThat(falling.result(0.3).outlet()).isCloseTo(0.3, within(0.03));
  }

  @Test
  void wildResultsThatDisagreeAreNoShift() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    List.of(48.0, 0.9, 0.1, 0.9).forEach(loop::result);

    assertThat(loop.correction().activity()).isCloseTo(1, within(0.002));
  }

  @Test
  void aLastingSlipOfTheUnitCallsAPerson() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    for (int i = 0; i < 12; i++) {
      loop.result(OUTLET * 1000);
    }

    assertThat(loop.tracker.alarms())
        .anyMatch(alarm -> alarm.toString().contains("Check the results' unit"));
    assertThat(loop.correction().activity()).isGreaterThan(0.09);
  }

  @Test
  void aWildInletIsPlannedForOnlyIfItIsHighOrLasts() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    loop.inputs.put("inletCobalt", 12.0);
    assertThat(loop.correction().inlet()).isEqualTo(12);
    assertThat(loop.result(OUTLET).notes()).singleElement().asString().contains("inletCobalt 12");

    loop.inputs.put("inletCobalt", 2.0);
    assertThat(loop.pass(60).correction().inlet()).isCloseTo(6.3, within(0.1));
    assertThat(loop.pass(180).correction().inlet()).isCloseTo(2, within(0.1));
  }

  /** The outlet has fallen by a third since the sample, so any error in its age would show. */
  @ParameterizedTest
  @ValueSource(ints = {0, 7200, -7200})
  void aResultIsComparedAtItsSamplingTimeWhateverTheServersClock(int aheadSeconds) {
    ScriptedFeedbackTracker loop =
        new ScriptedFeedbackTracker(FILE, Duration.ofSeconds(aheadSeconds));
    loop.result(OUTLET);
    loop.result(OUTLET);
    loop.pass(60).setpoints.replaceAll((name, mv) -> mv - 6);
    ModelCorrection after = loop.pass(240).report(OUTLET, 245);

    assertThat(after.outlet()).isLessThan(0.7 * OUTLET);
    assertThat(after.activity()).isCloseTo(1, within(0.005));
    assertThat(after.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {-600, 6000})
  void aSamplingTimeThatCannotBeRightFallsBackOnTheDelay(int minutesAgo) {
    ModelCorrection after =
        ScriptedFeedbackTracker.settled(FILE).pass(115).report(1.08 * OUTLET, minutesAgo);

    assertThat(after.notes()).singleElement().asString().contains("fell back on labDelay");
    assertThat(after.activity()).isLessThan(0.995);
  }

  @Test
  void aResultIsUsedOnceThoughItsTagsComeApartOrBlink() {
    ScriptedFeedbackTracker whole = ScriptedFeedbackTracker.settled(FILE).pass(115);
    ScriptedFeedbackTracker apart = ScriptedFeedbackTracker.settled(FILE).pass(114);
    apart.inputs.put("outletCobalt", 0.52);
    double expected = whole.report(0.52, 30).activity();
    assertThat(apart.pass(1).report(0.52, 30).activity()).isCloseTo(expected, within(1e-3));

    apart.inputs.remove("outletCobalt");
    apart.pass(20).inputs.put("outletCobalt", 0.52);
    assertThat(apart.pass(20).correction().activity())
        .isCloseTo(whole.pass(40).correction().activity(), within(1e-3));
  }

  @Test
  void nothingIsLearnedFromASampleOfAStoppedUnit() {
    ModelCorrection after = ScriptedFeedbackTracker.settled(FILE).passUnseen(300).report(0.55, 30);

    assertThat(after.activity()).isCloseTo(1, within(0.002));
    assertThat(after.notes()).singleElement().asString().contains("not watching");
  }

  /** The reactors still hold what stronger setpoints left in them. */
  @Test
  void aFirstResultDoesNotBlameTheActivityForWhatCameBeforeTheStart() {
    ModelCorrection after =
        new ScriptedFeedbackTracker(FILE, Duration.ZERO).pass(55).report(0.6 * OUTLET, 30);

    assertThat(after.activity()).isCloseTo(1, within(0.15));
    assertThat(after.outlet()).isCloseTo(0.62 * OUTLET, within(0.03));
  }

  @Test
  void norForSetpointsThatWereMovedAndPutBackWhileItWasNotWatching() {
    ModelCorrection after =
        ScriptedFeedbackTracker.settled(FILE).passUnseen(480).pass(55).report(0.7 * OUTLET, 30);

    assertThat(after.activity()).isCloseTo(1, within(0.04));
    assertThat(after.outlet()).isCloseTo(0.72 * OUTLET, within(0.03));
  }

  @Test
  void norForSetpointsThatWereMovedJustBeforeItCameBack() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE).passUnseen(480);
    loop.setpoints.replaceAll((name, mv) -> mv + 15);

    assertThat(loop.pass(35).report(OUTLET, 30).activity()).isCloseTo(1, within(0.04));
  }

  @Test
  void aShortAbsenceHardlyWidensTheMargin() {
    double usual = ScriptedFeedbackTracker.settled(FILE).pass(21).correction().margin();

    assertThat(ScriptedFeedbackTracker.settled(FILE).passUnseen(20).pass(1).correction().margin())
        .isCloseTo(usual, within(0.05));
  }

  @Test
  void theMarginFollowsTheObservedErrorAndTheAllowedShare() {
    ScriptedFeedbackTracker steady = ScriptedFeedbackTracker.settled(FILE);
    ScriptedFeedbackTracker erratic = ScriptedFeedbackTracker.settled(FILE);
    for (int i = 0; i < 24; i++) {
      steady.result(OUTLET);
      erratic.result(OUTLET * (i % 2 == 0 ? 1.07 : 0.93));
    }
    ScriptedFeedbackTracker strict =
        ScriptedFeedbackTracker.settled(withModel("labDelay", "offSpecification: 0.1%\nlabDelay"));

    assertThat(erratic.correction().margin()).isGreaterThan(1.5 * steady.correction().margin());
    assertThat(strict.correction().margin())
        .isGreaterThan(1.25 * ScriptedFeedbackTracker.settled(FILE).correction().margin());
  }

  @Test
  void aMeasuredOrpThatFallsShortIsMadeUpForAndABrokenProbeIsNot() {
    ScriptedFeedbackTracker weak = ScriptedFeedbackTracker.settled(FILE);
    ScriptedFeedbackTracker broken = ScriptedFeedbackTracker.settled(FILE);
    double usual = weak.answer().outputs().get("orp.2");
    weak.inputs.put("orp.2", -616.31 + 5);
    broken.inputs.put("orp.2", -3.0);

    assertThat(weak.pass(240).correction().outlet()).isGreaterThan(1.05 * OUTLET);
    assertThat(weak.answer().outputs().get("orp.2")).isLessThan(usual - 4.5);
    assertThat(broken.pass(240).correction().outlet()).isCloseTo(OUTLET, within(0.002));
  }

  @Test
  void onlyTheTargetOutOfReachIsInfeasibleNotTheMargin() {
    ScriptedFeedbackTracker loop = new ScriptedFeedbackTracker(FILE, Duration.ZERO);
    loop.inputs.put("target", 1e-9);
    Answer strongest = loop.answer();
    assertThat(strongest.status()).isEqualTo(Answer.Status.INFEASIBLE);

    loop.inputs.put("target", 1.1 * strongest.detailsAs(CobaltDetails.class).outletCobalt());
    assertThat(loop.answer().status().isAnswer()).isTrue();
    assertThat(loop.unit.objection(loop.question(), loop.answer())).isEmpty();
  }

  @Test
  void theSecondOpinionRefusesALongTrim() {
    ScriptedFeedbackTracker loop = ScriptedFeedbackTracker.settled(FILE);
    Answer answer = loop.answer();
    answer.outputs().merge("orp.2", 10.0, Double::sum);

    assertThat(loop.unit.objection(loop.question(), answer).orElseThrow().toString())
        .contains("orp.2");
  }

  @Test
  void mistakesInTheSettingsComeAtOnce() {
    String file = withModel("labDelay: 30m", "labDelay: 3d\nlabError: 0.03\noffSpecification: 90%");

    assertThatThrownBy(() -> Examples.plant(file, Examples.FOLDER))
        .hasMessageContainingAll("within 48h", "such as 3%", "0.01% to 50%");
  }

  @Property(tries = 6, seed = "1")
  void whateverTheTagsSayTheAnswerHoldsUpAndReplays(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ScriptedFeedbackTracker loop =
        new ScriptedFeedbackTracker(
            withModel("stirred\n", seed % 2 == 0 ? "plug\n" : "stirred\n"), Duration.ZERO);
    Unit reread =
        new CobaltKind()
            .readForLoop(
                YamlFile.parse(
                    Json.write(loop.unit.model()), Examples.FOLDER, Map.of(), new Mistakes()));
    for (int i = 0; i < 25; i++) {
      loop.inputs.put("flow", Math.pow(10, random.nextDouble(0, 4)));
      loop.inputs.put("temperature", random.nextDouble(10, 100));
      loop.inputs.put("inletCobalt", random.nextInt(9) == 0 ? 0 : random.nextDouble(30));
      loop.inputs.put("orp.1", random.nextDouble(-900, 900));
      if (random.nextInt(6) == 0) {
        loop.passUnseen(random.nextInt(100_000));
      }
      loop.pass(random.nextInt(90));
      loop.report(Math.pow(10, random.nextDouble(-4, 3)), random.nextInt(-50, 200));
      Question asked = loop.question();
      Answer answer = loop.unit.solve(asked);
      loop.tracker.adopt(answer);
      loop.setpoints.replaceAll((name, mv) -> answer.outputs().get(name));

      assertThat(loop.unit.objection(asked, answer)).isEmpty();
      Map<String, Object> stored = Json.read(Json.write(asked.state()), new TypeReference<>() {});
      assertThat(
              reread.solve(
                  new Question(
                      asked.inputs(),
                      Map.of(),
                      asked.setpoints(),
                      stored,
                      asked.solver(),
                      asked.watch())))
          .isEqualTo(answer);
    }
  }
}
