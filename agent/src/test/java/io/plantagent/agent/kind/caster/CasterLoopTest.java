package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.connectors.TagValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The production loop against the simulated shop, in virtual time. */
class CasterLoopTest {
  private static final int HEATS = 15;
  private static final String FILE =
      Examples.edit(
          Examples.text("caster-plant.yaml"),
          "evaluations: 150000",
          "evaluations: 6000",
          "timeScale: 60",
          "timeScale: 300",
          "every 30m",
          "every 2h");

  @TempDir Path folder;

  /** The example's first three casts. */
  private VirtualPlant plant(String file, Scenario scenario) throws IOException {
    Files.write(
        folder.resolve("caster-heats.csv"),
        Examples.text("caster-heats.csv").lines().limit(HEATS + 1).toList());
    Examples.copyTo(folder);
    return new VirtualPlant(Examples.plant(file, folder), scenario);
  }

  private VirtualPlant plant() throws IOException {
    return plant(FILE, Scenario.still());
  }

  private static void runUntil(VirtualPlant plant, BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(plant.number("Caster.Clock"))
          .as(() -> "the shop is stuck after " + plant.last().reason())
          .isLessThan(30 * 3600);
      plant.run(0.1);
    }
  }

  private static void pourAll(VirtualPlant plant, int heats) {
    runUntil(plant, () -> plant.number("Caster.HeatsPoured") == heats);
    plant.decide();
    assertThat(plant.last().reason()).contains("There is nothing to pour.");
    assertThat(plant.loop().status().alarms()).isEmpty();
  }

  /** Runs until the second heat of a cast has been on a caster a while, and names the caster. */
  private static String pouring(VirtualPlant plant) {
    runUntil(
        plant,
        () ->
            plant.number("Caster.CC1.Heat") % 100 == 2
                || plant.number("Caster.CC2.Heat") % 100 == 2);
    plant.runPlantTime(Duration.ofMinutes(10));
    return plant.number("Caster.CC1.Heat") % 100 == 2 ? "CC1" : "CC2";
  }

  private static List<String> reasons(VirtualPlant plant) {
    return plant.decisions().stream().map(Decision::reason).toList();
  }

  private static List<String> causes(VirtualPlant plant) {
    return plant.decisions().stream().map(decision -> decision.occasion().why()).toList();
  }

  private static String schedule(VirtualPlant plant) {
    return ((TagValue.Text) plant.works.get("Caster.Schedule")).value();
  }

  @Test
  void anUndisturbedShopPoursItsPlanUnbroken() throws IOException {
    VirtualPlant plant = plant();
    runUntil(plant, () -> plant.number("Caster.EAF1.Heat") > 0);
    double end = plant.number("Caster.Clock") + 60 * plant.number("Caster.Makespan");
    assertThat(schedule(plant)).startsWith("cast,heat,stage,machine,start,end\nC1,101,EAF,");

    pourAll(plant, HEATS);

    assertThat(plant.number("Caster.Breaks")).isZero();
    assertThat(plant.number("Caster.LongestWait")).isLessThanOrEqualTo(43);
    assertThat(plant.number("Caster.Clock")).isLessThanOrEqualTo(end + 180);
    assertThat(causes(plant)).noneMatch(cause -> cause.contains("late"));
  }

  @Test
  void survivesACasterBreakdown() throws IOException {
    VirtualPlant plant = plant();
    String caster = pouring(plant);
    int heat = (int) plant.number("Caster." + caster + ".Heat");

    plant.set("Caster." + caster + ".Available", false);
    plant.run(2);

    String name = caster.replace("CC", "CC.");
    assertThat(causes(plant)).contains(name + " went down");
    assertThat(plant.loop().status().alarms())
        .map(Message::toString)
        .contains(
            "Cast C"
                + heat / 100
                + " breaks at heat "
                + heat
                + ": its caster, "
                + name
                + ", stopped.");
    assertThat(plant.flag("Caster.Alarm")).isTrue();
    assertThat(plant.number("Caster." + caster + ".NextHeat")).isZero();
    pourAll(plant, HEATS);
    assertThat(plant.number("Caster.Breaks")).isOne();
    assertThat(plant.decisions()).noneMatch(decision -> decision.outcome() == Outcome.HELD);
  }

  @Test
  void aLateHeatShiftsThePlanAndBreaksNothing() throws IOException {
    VirtualPlant plant = plant();
    pouring(plant);

    plant.set("Caster.EAF1.Delay", 9);
    pourAll(plant, HEATS);

    assertThat(causes(plant)).anyMatch(cause -> cause.endsWith("runs late on EAF.1"));
    assertThat(plant.number("Caster.Breaks")).isZero();
  }

  @Test
  void aLongDelayBreaksTheCastWithAnAlarm() throws IOException {
    VirtualPlant plant = plant();
    pouring(plant);

    plant.set("Caster.LF1.Delay", 150);
    plant.set("Caster.LF2.Delay", 150);
    runUntil(
        plant,
        () ->
            plant.loop().status().alarms().stream()
                .anyMatch(
                    alarm -> alarm.toString().matches("Cast C. breaks at heat .* in time\\.")));

    assertThat(plant.number("Caster.Breaks")).as("the alarm comes before the break").isZero();
    pourAll(plant, HEATS);
  }

  @Test
  void aStoppedStageSetsItsCastsAsideUntilItIsBack() throws IOException {
    VirtualPlant plant = plant();
    plant.set("Caster.RH1.Available", false);
    runUntil(plant, () -> plant.number("Caster.HeatsPoured") == HEATS - 4);
    assertThat(plant.loop().status().alarms())
        .singleElement()
        .asString()
        .startsWith("Cast C2 is left out. No RH machine");

    plant.set("Caster.RH1.Available", true);
    pourAll(plant, HEATS);

    assertThat(causes(plant)).contains("RH.1 came back");
  }

  @Test
  void takesANewOrderAndOutlastsABadEdit() throws IOException {
    VirtualPlant plant = plant();
    pouring(plant);
    Path book = folder.resolve("caster-heats.csv");
    String good = Files.readString(book);

    Files.writeString(book, good + "C4,401,-52,34,,44\n");
    plant.run(2);
    assertThat(plant.loop().status().alarms())
        .singleElement()
        .asString()
        .contains("the last good one stands", "caster-heats.csv", "row 17", "negative");

    Files.writeString(book, good + "C4,401,52,34,,44\nC4,402,52,34,,44\n");
    plant.run(2);
    assertThat(causes(plant)).contains("the order book changed");
    assertThat(reasons(plant)).anyMatch(reason -> reason.contains("adds heats 401, 402"));
    pourAll(plant, HEATS + 2);
    assertThat(plant.number("Caster.Breaks")).isZero();
  }

  @Test
  void aRestartPoursNothingTwice() throws IOException {
    VirtualPlant plant = plant();
    runUntil(plant, () -> plant.number("Caster.HeatsPoured") == 7);

    plant.restart();

    pourAll(plant, HEATS);
  }

  @Test
  void inAdvisoryTheShopSeesOnlyAcceptedPlans() throws IOException {
    VirtualPlant plant =
        plant(Examples.edit(FILE, "mode: auto", "mode: advisory"), Scenario.still());
    runUntil(plant, () -> plant.number("Caster.AdviceId") > 0);
    plant.run(0.2);
    assertThat(plant.number("Caster.EAF1.NextHeat")).isZero();

    plant.set("Caster.Accept", plant.number("Caster.AdviceId"));
    String caster = pouring(plant);
    String accepted = schedule(plant);
    plant.set("Caster." + caster + ".Available", false);
    plant.run(2);

    assertThat(schedule(plant)).isEqualTo(accepted);
    assertThat(plant.flag("Caster.Alarm")).isTrue();
    plant.set("Caster.Accept", plant.number("Caster.AdviceId"));
    plant.run(0.3);
    assertThat(schedule(plant)).isNotEqualTo(accepted);
    assertThat(plant.number("Caster." + caster + ".NextHeat")).isZero();
  }

  @Test
  void shadowPublishesNothing() throws IOException {
    VirtualPlant plant =
        plant(Examples.edit(FILE, "mode: auto", "mode: shadow"), Scenario.still()).run(3);

    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.LOGGED);
    assertThat(plant.works.writes()).isEmpty();
  }

  @Test
  void badProgressHoldsTheLoopAndItsHeartbeatUnlessItsMachineIsDown() throws IOException {
    VirtualPlant plant = plant();
    pouring(plant);

    plant.set("Caster.LF2.Heat", -1);
    plant.run(1);
    assertThat(plant.last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(plant.last().reason()).contains("heat.LF.2");
    double beat = plant.number("Caster.Heartbeat");
    plant.run(2);
    assertThat(plant.number("Caster.Heartbeat")).isEqualTo(beat);

    plant.set("Caster.LF2.Available", false);
    plant.run(2);

    assertThat(plant.number("Caster.Heartbeat")).isGreaterThan(beat);
    assertThat(plant.last().outcome()).isNotEqualTo(Outcome.HELD);
    assertThat(plant.last().reason()).contains("fell back on what that machine last showed");
  }

  @Test
  void withNoProgressTagsItPlansFromMinuteZero() throws IOException {
    String file =
        FILE.lines()
            .filter(line -> !line.matches(" +(clock|(heat|since|left)\\.\\S+):.*"))
            .collect(Collectors.joining("\n"));
    VirtualPlant plant = plant(file, Scenario.still());
    plant.set("Caster.CC2.Available", false);
    runUntil(plant, () -> plant.number("Caster.Makespan") > 0);

    assertThat(plant.number("Caster.Makespan")).isEqualTo(plant.last().result().objective());
    assertThat(schedule(plant)).contains(",CC,1,").doesNotContain(",CC,2,");
  }

  @Test
  void everyDecisionReplaysFromItsRecord() throws IOException {
    VirtualPlant plant = plant();
    plant.set("Caster." + pouring(plant) + ".Available", false);
    plant.run(1);

    for (Decision decision : plant.decisions()) {
      Occasion then = decision.occasion();
      Unit unit =
          new CasterKind()
              .readForLoop(
                  YamlFile.parse(
                      then.basis().model(), folder.resolve("model"), Map.of(), new Mistakes()));
      SolverSettings settings =
          new SolverSettings("auto", 1, null, decision.result().evaluations(), Map.of());
      Answer again =
          unit.solve(
              new Question(
                  then.inputs(),
                  Map.of(),
                  Map.of(),
                  then.state(),
                  settings,
                  SolveControl.starting(null, plant.clocks, () -> false)));

      assertThat(again.details()).isEqualTo(decision.result().details());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aShopFullOfDelaysAndBreakdownsGetsThroughItsOrders(long seed) throws IOException {
    VirtualPlant plant =
        plant(
            FILE,
            Scenario.still()
                .withSeed(seed)
                .withCaster(new CasterSettings(0.3, Duration.ofHours(2))));

    pourAll(plant, HEATS);

    assertThat(causes(plant)).anyMatch(cause -> cause.endsWith("went down"));
    assertThat(plant.decisions())
        .filteredOn(decision -> decision.outcome() == Outcome.HELD)
        .extracting(Decision::reason)
        .isEmpty();
  }
}
