package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.connectors.TagValue;
import io.plantagent.solvers.caster.Whereabouts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shops that the simulator cannot play, with each tag set by hand. Times are in minutes. */
class HandSetShopTest {
  private static final BoundPlantFile PLANT =
      Examples.plant(Examples.text("caster-plant.yaml"), Examples.FOLDER);
  private static final List<String> MACHINES =
      List.of("EAF.1", "EAF.2", "LF.1", "LF.2", "RH.1", "CC.1", "CC.2");

  private final VirtualClocks clocks = new VirtualClocks();
  private final LoopMemory memory = new VolatileLoopMemory();
  private final Map<String, Double> inputs = new HashMap<>();
  private BoundPlantFile plant = PLANT;
  private LoopTracker tracker;
  private boolean clockRuns;

  @BeforeEach
  void start() {
    blank();
    clock(1000);
    restart();
    run(1);
  }

  private void restart() {
    tracker =
        plant
            .unit("meltshop")
            .track(
                new LoopTracker.Context(
                    plant.file().loops().get("meltshop"), memory, new TimeScale(1), clocks));
    tracker.enter(Mode.AUTO);
  }

  private void blank() {
    MACHINES.forEach(machine -> show(machine, 0, 0, 0));
  }

  private void clock(double minute) {
    inputs.put("clock", 60 * minute);
  }

  private double clock() {
    return inputs.get("clock") / 60;
  }

  private void show(String machine, long heat, double since, double left) {
    inputs.put("heat." + machine, (double) heat);
    inputs.put("since." + machine, 60 * since);
    inputs.put("left." + machine, 60 * left);
  }

  private UnitObservation observation() {
    return new UnitObservation(0, clocks.now(), Map.copyOf(inputs), Map.of());
  }

  private void run(int seconds) {
    for (int second = 0; second < seconds; second++) {
      clocks.advance(Duration.ofSeconds(1));
      inputs.merge("clock", clockRuns ? 1.0 : 0, Double::sum);
      tracker.observe(observation());
    }
  }

  private CasterLoopState decide() {
    Map<String, Object> state = tracker.prepare(observation(), true, () -> false);
    Question question =
        new Question(
            inputs,
            Map.of(),
            Map.of(),
            state,
            new SolverSettings("auto", 1, null, 100L, Map.of()),
            SolveControl.starting(null, clocks, () -> false));
    tracker.adopt(tracker.unit().solve(question));
    return CasterLoopState.of(question).orElseThrow();
  }

  private double start(String machine) {
    return ((TagValue.Numeric) tracker.reports().get("start." + machine)).value() / 60;
  }

  /** Heats 101 to 103 are poured, and 104 is on the caster. */
  private void pourThree() {
    for (int heat = 0; heat < 4; heat++) {
      clock(1100 + 44 * heat);
      show("CC.1", 101 + heat, clock(), 0);
      run(2);
    }
    show("LF.1", 105, 1190, 1224);
    run(2);
    decide();
  }

  private void assertCalm() {
    assertThat(tracker.fault()).isEmpty();
    assertThat(tracker.alarms()).noneMatch(alarm -> alarm.toString().contains("tags"));
  }

  @Test
  void aClockThatIsSetByHandMayStandStill() {
    pourThree();
    run(3600);

    assertCalm();
    assertThat(decide().begun()).containsKeys("101", "102", "103", "104");
  }

  @ParameterizedTest
  @ValueSource(ints = {-60, 60})
  void aRealStepOfTheClockMovesThePlanAndTheLedgerWithIt(int step) {
    pourThree();
    clockRuns = true;
    run(150);
    double start = start("CC.1");

    clock(clock() + step);
    run(2);
    assertThat(tracker.fault()).isPresent();
    run(6);
    assertCalm();
    assertThat(start("CC.1")).isBetween(start + step - 0.1, start + step + 0.1);

    restart();
    run(2);
    assertCalm();
    assertThat(decide().begun().get("104").since()).isBetween(-3.0, -2.5);
    show("CC.1", 104, 1232, clock());
    run(2);
    assertThat(decide().begun().get("104").state()).isEqualTo(Whereabouts.State.DONE);
  }

  @Test
  void aStepOfTheClockCallsForANewPlanWhereItMovesAStop(@TempDir Path folder) throws IOException {
    Examples.copyTo(folder);
    Files.writeString(
        folder.resolve("caster-model.yaml"),
        Examples.text("caster-model.yaml")
            + "down: [{machine: CC.2, from: 90000, until: 99000}]\n");
    plant = Examples.plant(Examples.text("caster-plant.yaml"), folder);
    restart();
    clockRuns = true;
    run(150);
    decide();
    assertThat(tracker.observe(observation())).isEmpty();

    clock(clock() + 60);
    run(8);
    assertThat(tracker.observe(observation()).orElseThrow().toString()).contains("clock was set");
    decide();
    assertThat(tracker.observe(observation())).isEmpty();
  }

  @Test
  void aClockThatStartsAgainShiftsNothingUntilItIsSet() {
    pourThree();
    clockRuns = true;
    run(150);
    double start = start("CC.1");
    double before = clock();

    clock(0);
    run(120);
    assertThat(tracker.fault()).isPresent();
    clock(before + 2);
    run(1);

    assertCalm();
    assertThat(start("CC.1")).isEqualTo(start);
  }

  @Test
  void progressThatStaysZeroHoldsOnlyForAWhile() {
    pourThree();
    clockRuns = true;

    blank();
    run(2);
    assertThat(tracker.fault().orElseThrow().toString()).contains("heat.CC.1 reads 0");
    run(12);
    assertThat(tracker.fault()).isEmpty();
    assertThat(tracker.alarms()).anyMatch(alarm -> alarm.toString().contains("heat.CC.1 reads 0"));
    assertThat(decide().begun().get("104").state()).isEqualTo(Whereabouts.State.ON);

    run(44 * 60);
    assertCalm();
    assertThat(decide().begun().get("104").state()).isEqualTo(Whereabouts.State.DONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {52, 40})
  void aMachineMayShowZeroWhenItIsEmpty(int minutes) {
    show("EAF.1", 101, 1000, 0);
    run(2);
    clock(1000 + minutes);
    show("EAF.1", 0, 0, 0);

    for (int second = 0; second < 5; second++) {
      run(1);
      assertCalm();
    }

    assertThat(decide().begun().get("101"))
        .isEqualTo(new HeatSighting("EAF.1", Whereabouts.State.DONE, -minutes, 0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHeatAtALaterStageRevealsStuckTags(boolean showedIt) {
    show("LF.2", 999, 900, 950);
    clockRuns = true;
    run(150);
    decide();
    long heat = (long) ((TagValue.Numeric) tracker.reports().get("next.EAF.1")).value();
    if (showedIt) {
      show("EAF.1", heat, clock(), 0);
    }
    double since = clock();
    run(3600);

    show("LF.1", heat, clock(), 0);
    run(200);
    restart();
    run(2);
    assertThat(tracker.fault().orElseThrow().toString()).contains("tags of EAF.1 seem to be stuck");

    show("EAF.1", heat, since, since + 52);
    run(2);
    assertThat(tracker.fault()).isEmpty();
  }

  @Test
  void impossibleProgressHoldsTheLoop() {
    pourThree();

    show("EAF.1", 201, 1300, 0);
    run(4);
    assertThat(tracker.fault().orElseThrow().toString())
        .contains("since.EAF.1 is later than the shop's clock");
    show("EAF.1", 101, 1232, 0);
    run(2);
    assertThat(tracker.fault().orElseThrow().toString()).contains("has passed this stage already");
    show("EAF.1", 201, -1e6, 0);
    run(2);
    assertThat(tracker.fault().orElseThrow().toString()).contains("no possible time");
    show("EAF.1", 201, 1232, 0);
    run(2);
    assertCalm();
  }

  @Test
  void onlyAPersonDiscardsTheLedger() {
    pourThree();
    blank();
    clock(20);
    run(600);
    assertThat(tracker.fault()).isPresent();
    assertThat(memory.recall("heat.")).hasSize(5);

    tracker.forget(ForgetReason.DISCARDED);
    run(2);

    assertCalm();
    assertThat(decide().begun()).isEmpty();
  }

  private void changeAddress() {
    restart();
    tracker.forget(ForgetReason.SOURCE_CHANGED);
    assertThat(tracker.reports()).containsEntry("next.CC.1", new TagValue.Numeric(0));
  }

  @Test
  void aNewAddressForTheSameShopKeepsTheLedger() {
    pourThree();

    changeAddress();
    run(1);

    assertCalm();
    assertThat(memory.recall("heat.")).hasSize(5);
  }

  @Test
  void anotherShopDropsTheLedger() {
    pourThree();
    blank();
    show("EAF.1", 101, 1200, 0);

    changeAddress();
    run(5);

    assertCalm();
    assertThat(decide().begun()).containsOnlyKeys("101");
  }

  @Test
  void aLedgerThatWasDroppedForARestartingPlcComesBack() {
    pourThree();
    Map<String, Double> before = Map.copyOf(inputs);
    blank();
    clock(0);
    changeAddress();
    run(5);
    assertThat(decide().begun()).isEmpty();

    restart();
    inputs.putAll(before);
    run(1);

    assertCalm();
    assertThat(memory.recall("heat.")).hasSize(5);
    assertThat(tracker.reports()).containsEntry("next.EAF.1", new TagValue.Numeric(0));
  }

  @Test
  void aBegunCastThatHadTimeToEndUnseenIsTakenAsPoured() {
    pourThree();

    restart();
    clock(1400);
    show("CC.1", 301, 1380, 0);
    run(2);

    assertThat(tracker.fault()).isEmpty();
    assertThat(tracker.alarms())
        .anyMatch(alarm -> alarm.toString().contains("the shop poured heat 105"));
    assertThat(decide().begun().get("105").machine()).isEqualTo("CC.1");
  }

  @Test
  void castsThatMayHaveBeenPouredUnseenWaitForAPerson() {
    pourThree();

    restart();
    clock(1800);
    show("CC.1", 301, 1780, 0);
    run(2);
    restart();
    assertThat(tracker.fault().orElseThrow().toString())
        .contains("cannot tell whether", "201, 202");

    tracker.enter(Mode.ADVISORY);
    assertThat(tracker.fault()).isEmpty();
    assertThat(tracker.alarms())
        .anyMatch(alarm -> alarm.toString().contains("cannot tell whether"));
    decide();
    tracker.enter(Mode.AUTO);
    assertCalm();
  }

  @Test
  void anUnlistedHeatIsAnAlarmBeforeTheFirstLookAfterARestart() {
    show("EAF.1", 7777, 1000, 0);
    run(2);

    restart();

    assertThat(tracker.alarms()).singleElement().asString().contains("Heat 7777 is on EAF.1");
  }

  @Test
  void aHeatThatWasMeltedBeforeTheFirstStartShowsNoStuckTags() {
    show("EAF.1", 103, 999, 0);
    show("EAF.2", 104, 999, 0);
    show("LF.1", 999, 900, 950);
    clockRuns = true;
    run(150);
    decide();
    run(300);

    show("LF.1", 101, clock(), 0);
    run(3);

    assertCalm();
  }

  /** Heat 999 is not in the book, and leaves time for one heat before it. */
  private void comeBackToAFurnaceWithAGap() {
    show("EAF.1", 998, 900, 990);
    run(2);
    decide();
    restart();
    clock(1100);
    show("EAF.1", 999, 1060, 1090);
    clockRuns = true;
    run(150);
  }

  /** Plans again every three minutes, and no machine takes its order. */
  private CasterLoopState refuseOrders(int minutes) {
    for (int minute = 0; minute < minutes; minute += 3) {
      decide();
      tracker.reports();
      run(180);
    }
    return decide();
  }

  @Test
  void aHeatThatNoFurnaceTakesAfterAGapIsOfferedToItsNextStageOnce() {
    comeBackToAFurnaceWithAGap();
    assertThat(refuseOrders(27).begun()).isEmpty();

    String heat = refuseOrders(12).begun().keySet().iterator().next();
    restart();
    run(2);
    assertThat(tracker.alarms())
        .anyMatch(it -> it.toString().contains("take heat " + heat + " at stage EAF"));
    assertThat(decide().begun().get(heat).state()).isEqualTo(Whereabouts.State.DONE);

    assertThat(refuseOrders(60).begun()).doesNotContainKey(heat);
  }

  @Test
  void furnacesThatAreBusyWithHeatsOutsideTheBookMoveNoHeatOn() {
    comeBackToAFurnaceWithAGap();
    show("EAF.1", 996, clock(), 0);
    show("EAF.2", 997, clock(), 0);
    run(2);

    assertThat(refuseOrders(39).begun()).isEmpty();
  }

  @Test
  void aHeatIsNeverTakenToBeRefinedOnAGuess() {
    show("EAF.1", 101, 900, 950);
    show("LF.1", 998, 900, 940);
    show("LF.2", 996, 900, 940);
    run(2);
    decide();
    restart();
    clock(1100);
    show("LF.1", 999, 1060, 1090);
    show("LF.2", 997, 1060, 1090);
    clockRuns = true;
    run(150);

    for (int round = 0; round < 8; round++) {
      assertThat(refuseOrders(12).begun().get("101").machine()).isEqualTo("EAF.1");
    }
    assertThat(tracker.alarms())
        .anyMatch(it -> it.toString().matches("LF.\\d has not.* If heat 101 has.*"));
  }

  @Test
  void norIsOneWhoseFurnaceTimeWasCleared(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("caster-heats.csv"),
        Examples.text("caster-heats.csv").lines().findFirst().orElseThrow() + "\nC1,101,,34,,44\n");
    Examples.copyTo(folder);
    plant = Examples.plant(Examples.text("caster-plant.yaml"), folder);
    memory.recall("").keySet().forEach(memory::forget);
    restart();
    show("LF.1", 998, 900, 940);
    show("LF.2", 996, 900, 940);
    run(2);
    decide();
    restart();
    clock(1100);
    show("LF.1", 999, 1060, 1090);
    show("LF.2", 997, 1060, 1090);
    clockRuns = true;
    run(150);

    for (int round = 0; round < 8; round++) {
      assertThat(refuseOrders(12).begun()).doesNotContainKey("101");
    }
  }

  @Test
  void aHeatThatWaitedUnseenForLongShowsNoStuckTags() {
    comeBackToAFurnaceWithAGap();
    show("EAF.2", 997, 1060, 1090);
    run(3600);
    decide();
    run(300);

    show("LF.1", 301, clock(), 0);
    run(3);

    assertCalm();
  }

  @Test
  void withNoGapAnUntakenOrderOnlyNamesItsHeat() {
    clockRuns = true;
    run(150);

    assertThat(refuseOrders(39).begun()).isEmpty();
    assertThat(tracker.alarms())
        .anyMatch(it -> it.toString().matches("EAF.1 has not.* If heat \\d+ has.*"));
  }

  /** Heat 201, whose route has the degasser, has just left the ladle furnace. */
  private void refine201() {
    clockRuns = true;
    run(150);
    decide();
    stay("EAF.1", 201, 56);
    stay("LF.1", 201, 40);
  }

  private void stay(String machine, long heat, int minutes) {
    double since = clock();
    show(machine, heat, since, 0);
    run(60 * minutes);
    show(machine, heat, since, clock());
    run(300);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 33})
  void aStageWasLeftOutUnlessTheHeatHadTimeForIt(int minutes) {
    refine201();
    run(60 * minutes);

    show("CC.1", 201, clock(), 0);
    run(3);

    assertThat(tracker.fault().isPresent()).isEqualTo(minutes > 0);
  }

  @Test
  void aStuckHeatTagMayCatchUpAfterItsHeatHasLeft() {
    refine201();
    stay("RH.1", 201, 28);
    double since = clock();
    stay("RH.1", 201, 28);
    restart();
    run(2);

    show("RH.1", 202, since, since + 28);
    run(3);

    assertCalm();
    assertThat(decide().begun().get("202").machine()).isEqualTo("RH.1");
  }

  @Test
  void aHeatMayGoBackToBeHeatedAgain() {
    refine201();
    stay("RH.1", 201, 28);

    show("LF.2", 201, clock(), 0);
    run(300);

    assertCalm();
  }

  @Test
  void tagsThatComeBackAfterHoursOfZeroMayHidePouredCasts() {
    pourThree();
    clockRuns = true;
    show("CC.1", 104, 1232, 1232);
    run(300);
    blank();
    run(5);
    for (int step = 0; step < 56; step++) {
      clocks.advance(Duration.ofMinutes(10));
      clock(clock() + 10);
      run(1);
    }

    show("EAF.1", 304, clock() - 10, 0);
    show("EAF.2", 305, clock() - 5, 0);
    show("LF.1", 302, clock() - 40, clock() - 10);
    show("LF.2", 303, clock() - 15, 0);
    show("CC.1", 301, clock() - 20, 0);
    run(3);

    assertThat(tracker.fault().orElseThrow().toString())
        .contains("cannot tell whether", "201, 202");
  }

  /** The shop's machines show 0 when they are empty, and it has poured one heat. */
  private void emptyShop() {
    show("CC.1", 101, 1000, 0);
    run(2);
    clock(1044);
    blank();
    run(5);
    decide();
  }

  @Test
  void aShortRestartAfterQuietHoursHidesNothing() {
    emptyShop();
    clock(1300);
    run(2);

    restart();
    run(2);

    assertCalm();
  }

  @Test
  void anOrderThatWasPouredDuringARestartIsTakenBackInAHold() {
    pourThree();
    assertThat(tracker.reports()).containsEntry("next.CC.1", new TagValue.Numeric(105));

    restart();
    clock(1321);
    show("CC.1", 105, 1276, 1320);
    run(2);

    assertThat(tracker.withdrawals()).containsEntry("next.CC.1", new TagValue.Numeric(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShopThatIsNotRunningIsStillWatchedUnlessItsClockStands(boolean stands) {
    emptyShop();

    for (int minute = 1045; minute < 1600; minute++) {
      clocks.advance(Duration.ofMinutes(1));
      clock(stands ? 1044 : minute);
      tracker.observeStopped(inputs);
    }
    clock(1600);
    run(2);

    assertThat(tracker.fault().isPresent()).isEqualTo(stands);
  }
}
