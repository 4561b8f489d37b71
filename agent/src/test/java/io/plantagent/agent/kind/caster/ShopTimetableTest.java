package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.Replays;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Due dates, planned stops and expected returns in a loop. Only cast 2 needs the one degasser. */
class ShopTimetableTest {
  private static final String INPUTS = "    inputs:\n";
  @TempDir Path folder;

  private SimulatedShop shop(String keys, String input) throws IOException {
    return shop(keys, input, Scenario.still());
  }

  private SimulatedShop shop(String keys, String input, Scenario scenario) throws IOException {
    SimulatedShop shop = new SimulatedShop(folder, Mode.AUTO, scenario);
    Files.writeString(
        folder.resolve("caster-model.yaml"), Examples.text("caster-model.yaml") + keys + "\n");
    shop.restartWith(SimulatedShop.FILE.replace(INPUTS, INPUTS + "      " + input + "\n"));
    shop.plant.run(2);
    return shop;
  }

  /** The minutes until the stopped degasser is expected back, or 0 for never. */
  private static double expected(SimulatedShop shop) {
    shop.plant.run(1.5);
    assertThat(shop.plant.number("Caster.RH1.NextHeat")).isZero();
    double back =
        Optional.ofNullable(
                Json.read(Json.write(shop.plant.decide().occasion().state()), CasterLoopState.class)
                    .returns())
            .map(returns -> returns.get("RH.1"))
            .orElse(0.0);
    assertThat(shop.planned().stream().filter(row -> row.stage().equals("RH")))
        .hasSize(back > 0 ? 4 : 0)
        .allMatch(row -> row.start() >= back - 1);
    return back;
  }

  @Test
  void aRepairCountsFromTheStopThroughARestartAndIsGivenUpInTheEnd() throws IOException {
    SimulatedShop shop = shop("repairTime: 20m", "");
    shop.plant.set("Caster.RH1.Available", false);
    shop.plant.run(4).restart();
    shop.plant.run(4);
    assertThat(expected(shop)).isCloseTo(10, within(2.0));
    shop.plant.run(12);
    assertThat(expected(shop)).isCloseTo(8, within(2.0));
    shop.plant.run(50);
    assertThat(expected(shop)).isZero();
    shop.plant.set("Caster.RH1.Available", true);
    shop.assertFinishes();
  }

  @Test
  void aReturnThatIsPastAbsurdOrFromTheLastStopIsNotBelieved() throws IOException {
    SimulatedShop shop =
        shop("", "back.RH.1: {node: \"nsu=urn:plant-agent:simulator;s=Caster.RH1.Back\"}");
    shop.plant.set("Caster.RH1.Available", false);
    for (double seconds : new double[] {0, -5, 60, 1e9}) {
      shop.plant.set("Caster.RH1.Back", seconds);
      assertThat(expected(shop)).isZero();
    }
    shop.plant.set("Caster.RH1.Back", shop.plant.number("Caster.Clock") + 300 * 60);
    assertThat(expected(shop)).isCloseTo(298, within(2.0));
    shop.plant.set("Caster.RH1.Available", true);
    shop.plant.run(2).restart();
    shop.plant.run(4);
    shop.plant.set("Caster.RH1.Available", false);
    assertThat(expected(shop)).isZero();
  }

  @Test
  void aReturnThatWasTakenBackIsNotExpectedWhenItsTimeComes() throws IOException {
    SimulatedShop shop =
        shop("", "back.RH.1: {node: \"nsu=urn:plant-agent:simulator;s=Caster.RH1.Back\"}");
    shop.plant.set("Caster.RH1.Available", false);
    double back = shop.plant.number("Caster.Clock") + 10 * 60;
    shop.plant.set("Caster.RH1.Back", back);
    assertThat(expected(shop)).isPositive();
    shop.plant.set("Caster.RH1.Back", 0);
    assertThat(expected(shop)).isZero();
    shop.runUntil(() -> shop.plant.number("Caster.Clock") > back - 60);
    assertThat(expected(shop)).isZero();
  }

  @Test
  void anOperatorEntersAReturnAndIsNeverAskedForOne() throws IOException {
    SimulatedShop shop = shop("", "backIn.RH.1: {manual: true}");
    assertThat(shop.plant.loop().snapshot().dueInputs()).isEmpty();
    assertThat(shop.alarms()).isEmpty();
    shop.plant.set("Caster.RH1.Available", false);
    assertThat(expected(shop)).isZero();
    shop.plant.loop().enter("backIn.RH.1", EntryRequest.of(200, null), "anna");
    assertThat(expected(shop)).isCloseTo(198, within(2.0));
    shop.plant.run(6).restart();
    shop.plant.run(4);
    assertThat(expected(shop)).isCloseTo(186, within(3.0));
  }

  @Test
  void aReturnCanBeEnteredWithNoMappingAndOutlastsARestart() throws IOException {
    SimulatedShop shop = shop("", "");
    shop.plant.set("Caster.RH1.Available", false);
    shop.plant.run(1).loop().enter("backIn.RH.1", EntryRequest.of(200, null), "anna");
    shop.plant.run(6).restart();
    shop.plant.run(4);
    assertThat(expected(shop)).isCloseTo(188, within(3.0));
    Replays.assertSame(shop.plant.last());
  }

  @Test
  void aManualBackHoldsForOneStopUntilItIsEnteredAgain() throws IOException {
    SimulatedShop shop = shop("", "back.RH.1: {manual: true}");
    EntryRequest back = EntryRequest.of(18_000, null);
    shop.plant.set("Caster.RH1.Available", false);
    shop.plant.loop().enter("back.RH.1", back, "anna");
    assertThat(expected(shop)).isCloseTo(296, within(2.0));
    shop.plant.set("Caster.RH1.Available", true);
    shop.plant.run(2).set("Caster.RH1.Available", false);
    assertThat(expected(shop)).isZero();
    shop.plant.loop().enter("back.RH.1", back, "anna");
    assertThat(expected(shop)).isCloseTo(291, within(2.0));
  }

  @Test
  void anEntryPastItsMaxAgeIsNotUsed() throws IOException {
    SimulatedShop shop = shop("", "backIn.RH.1: {manual: true, maxAge: 5m}");
    shop.plant.set("Caster.RH1.Available", false);
    shop.plant.run(1).loop().enter("backIn.RH.1", EntryRequest.of(200, null), "anna");
    assertThat(expected(shop)).isPositive();
    shop.plant.run(5);
    assertThat(expected(shop)).isZero();
  }

  @Test
  void aMachineThatShowsItsPlannedStopKeepsItsHeatsUntilItIsOverdue() throws IOException {
    CasterSettings.PlannedStop longer =
        new CasterSettings.PlannedStop("RH.1", Duration.ofMinutes(10), Duration.ofMinutes(50));
    SimulatedShop shop =
        shop(
            "down: [{machine: RH.1, from: 600, until: 1800}]",
            "",
            Scenario.still().withCaster(new CasterSettings(0, Duration.ZERO, List.of(longer))));
    shop.runUntil(() -> shop.plant.number("Caster.Clock") > 1850);
    assertThat(shop.plant.flag("Caster.RH1.Available")).isFalse();
    assertThat(shop.plant.decisions())
        .allMatch(decision -> CasterDetails.of(decision.result()).setbacksOrNone().isEmpty());
    shop.plant.run(3);
    assertThat(expected(shop)).isZero();
    shop.assertFinishes();
  }

  @Test
  void aMachineThatTheFileTakesOutIsNotUnderRepair() throws IOException {
    SimulatedShop shop = shop("repairTime: 1h", "");
    shop.restartWith(SimulatedShop.FILE.replaceFirst("available.RH.1: .*", "available.RH.1: 0"));
    shop.plant.run(5);
    assertThat(expected(shop)).isZero();
  }

  @Test
  void removingAReturnTagKeepsThePlanInForce() throws IOException {
    SimulatedShop shop =
        shop("", "back.RH.1: {node: \"nsu=urn:plant-agent:simulator;s=Caster.RH1.Back\"}");
    shop.plant.loop().setMode(Mode.ADVISORY, "a test");
    shop.plant.run(1);
    String plan = shop.schedule();
    shop.restartWith(SimulatedShop.FILE);
    shop.plant.run(5);
    assertThat(shop.schedule()).isEqualTo(plan).contains("101");
    assertThat(shop.alarms()).isEmpty();
  }

  @Test
  void aDateOnAClockThatCountsSecondsRaisesTheAlarm() throws IOException {
    SimulatedShop shop =
        shop("down: [{machine: CC.1, from: 2026/3/1 8:00, until: 2026/3/1 9:00}]", "");
    assertThat(shop.alarms()).contains("A planned stop of CC.1", "does not show dates");
  }

  @Test
  void aDueColumnInAnotherUnitIsRefused() throws IOException {
    SimulatedShop shop = shop("", "");
    String book = Files.readString(shop.book).replace("\n", ",240\n");
    Files.writeString(shop.book, book.replaceFirst(",240\n", ",due (min)\n"));
    shop.plant.run(10);
    assertThat(shop.alarms()).contains("The header gives the unit min.");
  }

  @Test
  void noMachineWorksInItsPlannedStop() throws IOException {
    SimulatedShop shop = shop("down: [{machine: EAF.1, from: 4200, until: 9000}]", "");
    shop.runUntil(() -> shop.plant.number("Caster.Clock") > 8900);
    assertThat(shop.plant.number("Caster.EAF1.Left")).isBetween(1.0, 4200.0);
    shop.assertFinishes();
    assertThat(shop.plant.number("Caster.Breaks")).isZero();
  }

  @Test
  void anEditOfTheDueColumnIsPlannedForAndAMistakeInItIsNot() throws IOException {
    SimulatedShop shop = shop("latenessCost: 2", "");
    String book = Files.readString(shop.book).replace("\n", ",\n").replaceFirst(",\n", ",due\n");
    Files.writeString(
        shop.book, book.replace("101,52,34,,44,", "101,52,34,,44,1970-01-01T01:00:00Z"));
    shop.plant.run(10);
    Answer answer = shop.plant.last().result();
    double end =
        ScheduleRow.in(answer).stream()
            .filter(row -> row.heat().equals("101"))
            .mapToDouble(ScheduleRow::end)
            .max()
            .orElseThrow();
    double late = end + CasterDetails.of(answer).clockSeconds() / 60 - 60;
    assertThat(answer.outputs().get("lateness")).isCloseTo(late, within(1e-6));
    assertThat(answer.objective())
        .isCloseTo(answer.outputs().get("makespan") + 2 * late, within(1e-6));
    assertThat(
            shop.plant
                .loop()
                .snapshot()
                .presenter()
                .lead(Map.of(), Map.of())
                .orElseThrow()
                .figures()
                .get(0)
                .caption()
                .toString())
        .contains("A red line marks");

    Files.writeString(shop.book, book.replace("101,52,34,,44,", "101,52,34,,44,soon"));
    shop.plant.run(10);
    assertThat(shop.alarms()).contains("Give seconds on the shop");
  }

  @Test
  void aWrongStopIsRefused() {
    assertThatThrownBy(
            () ->
                shop(
                    "down: [{machine: CC.3, from: 1, until: 2}, {machine: CC.1, from: 2, until:"
                        + " 2}]",
                    ""))
        .hasMessageContainingAll("Name one of the machines", "must end after it begins");
  }
}
