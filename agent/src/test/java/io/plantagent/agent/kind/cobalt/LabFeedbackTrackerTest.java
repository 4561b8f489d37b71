package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.ReferencePlant.FILE;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.TARGET;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.fed;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.run;
import static io.plantagent.agent.kind.cobalt.ReferencePlant.withModel;
import static io.plantagent.agent.kit.Examples.edit;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The production loop against the simulator's physics. */
class LabFeedbackTrackerTest {
  /** What the example moves in a day when its model is right, with room to spare. */
  private static final double CALM_MV_A_DAY = 60;

  @Test
  void theMonthBeatsTheBaseline() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.month()));
    run(plant, ofDays(1));
    ReferencePlant.Score score = run(plant, ofDays(30));

    System.out.println("The month: " + score);
    assertThat(score.zincKgPerM3()).isLessThan(0.7325 * 0.94);
    assertThat(score.offShare()).isLessThanOrEqualTo(0.02);
    assertThat(score.deviation()).isLessThan(0.095 * 0.25);
  }

  @ParameterizedTest
  @CsvSource({"0.8, stirred", "1.2, stirred", "1, plug"})
  void aWrongModelIsPutRightWithinTwoDaysWithoutHunting(double speed, String mixing) {
    VirtualPlant plant =
        new VirtualPlant(
            withModel("mixing: stirred", "mixing: " + mixing),
            fed(ReferenceFeeds.still(speed, ofDays(9), speed)));
    run(plant, ofDays(2));
    ReferencePlant.Score score = run(plant, ofDays(2));

    assertThat(score.highest()).isLessThan(TARGET);
    assertThat(score.mean()).isGreaterThan(0.88 * TARGET);
    assertThat(score.deviation()).isLessThan(0.015);
    assertThat(score.travelMvADay()).isLessThan(CALM_MV_A_DAY);
    assertThat(state(plant)).containsEntry("mixing", "stirred");
    assertThat(number(plant, "activity")).isCloseTo(speed, within(0.07));
    assertThat(plant.last().reason().contains("fit mixing: stirred"))
        .isEqualTo(mixing.equals("plug"));
  }

  @Test
  void itStartsCautiousAndNarrowsItsMargin() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.still(0.8, ofDays(9), 0.8)));
    assertThat(run(plant, ofHours(2)).highest()).isLessThan(TARGET);
    assertThat(number(plant, "margin")).isGreaterThan(0.3);

    assertThat(run(plant, ofDays(1)).highest()).isLessThan(TARGET);
    assertThat(number(plant, "margin")).isLessThan(0.12);
  }

  @Test
  void aSuddenLossOfActivityIsBelieved() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.still(1, ofDays(1), 0.6)));
    run(plant, ofHours(24 + 16));

    assertThat(plant.decisions()).anyMatch(decision -> decision.reason().contains("lasting shift"));
    assertThat(run(plant, ofDays(1)).highest()).isLessThan(TARGET);
    assertThat(number(plant, "activity")).isCloseTo(0.6, within(0.06));
  }

  @Test
  void aQuietLaboratoryWidensTheMarginAndThenCallsAPerson() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.stepping(21, 4)));
    run(plant, ofDays(1));
    double usual = number(plant, "margin");
    Stream.of("InletCobalt", "OutletCobalt", "OutletCobaltTime")
        .forEach(tag -> plant.inject(new Fault.Frozen("Cobalt." + tag)));

    run(plant, ofHours(8));
    assertThat(number(plant, "margin")).isGreaterThan(2 * usual);
    assertThat(plant.flag(CobaltExample.ALARM)).isFalse();
    run(plant, ofHours(16));
    assertThat(plant.flag(CobaltExample.ALARM)).isTrue();
    assertThat(plant.flag(CobaltExample.IN_CONTROL)).isTrue();
    assertThat(plant.last().reason()).contains("no usable outletCobalt for over 12h");

    plant.clearFaults();
    assertThat(run(plant, ofHours(12)).highest()).isLessThan(TARGET);
    assertThat(plant.flag(CobaltExample.ALARM)).isFalse();
    assertThat(number(plant, "margin")).isLessThan(1.5 * usual);
  }

  @Test
  void whatItLearnedSurvivesARestartButNotANewModel() {
    VirtualPlant plant = new VirtualPlant(FILE, fed(ReferenceFeeds.still(0.8, ofDays(9), 0.8)));
    run(plant, ofHours(25));
    double activity = number(plant, "activity");
    double margin = number(plant, "margin");
    int before = plant.decisions().size();

    plant.restart();
    run(plant, ofHours(1));
    assertThat(plant.decisions()).hasSizeGreaterThan(before);
    assertThat(number(plant, "activity")).isCloseTo(activity, within(0.01)).isLessThan(0.87);
    assertThat(number(plant, "margin")).isCloseTo(margin, within(0.05));

    plant.restartWith(withModel("rate: 1.9", "rate: 1.5"));
    run(plant, ofHours(1));
    assertThat(number(plant, "activity")).isEqualTo(1);
  }

  @Test
  void itNeedsNeitherMeasuredOrpNorTheSamplingTime() {
    String bare = FILE.replaceAll("(?m)^ +(orp\\.\\d|outletCobaltTime): nsu=.*\n", "");
    VirtualPlant plant =
        new VirtualPlant(bare, fed(ReferenceFeeds.scaled(ReferenceFeeds.stepping(22, 4), 0.8)));
    run(plant, ofDays(1));
    ReferencePlant.Score score = run(plant, ofDays(2));

    assertThat(plant.last().occasion().inputs()).doesNotContainKeys("orp.1", "outletCobaltTime");
    assertThat(score.mean()).isBetween(0.88 * TARGET, 0.96 * TARGET);
    assertThat(score.deviation()).isLessThan(0.02);
  }

  @Test
  void aReactorThatSomeoneElseSetsIsWorkedAround() {
    String three = FILE.replaceAll("(?m)^ +orp\\.3:\n(        .*\n)+", "");
    VirtualPlant plant = new VirtualPlant(three, Scenario.still());
    plant.set(CobaltExample.setpoint(3), -598);
    run(plant, ofDays(1));

    assertThat(run(plant, ofHours(6)).mean()).isBetween(0.88 * TARGET, TARGET);
    assertThat(plant.last().result().outputs().get("orp.3")).isCloseTo(-598, within(0.01));
  }

  @Test
  void adviceThatNobodyTakesIsTheSteadySettingWithNoTrim() {
    VirtualPlant plant =
        new VirtualPlant(edit(FILE, "mode: auto", "mode: shadow"), Scenario.still());
    run(plant, ofDays(1));

    assertThat(plant.last().result().detailsAs(CobaltDetails.class).steadyOrp())
        .isEqualTo(plant.last().result().outputs().values().stream().limit(4).toList());
  }

  @Test
  void aLoopWithNoLaboratoryHasNoState() {
    assertThat(state(CobaltExample.started(CobaltExample.AUTO))).isEmpty();
  }

  private static Map<String, Object> state(VirtualPlant plant) {
    return plant.last().occasion().state();
  }

  private static double number(VirtualPlant plant, String name) {
    return (Double) state(plant).get(name);
  }
}
