package io.plantagent.agent.trial.referee;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.Trials;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rogue agent keeps its heartbeat going and harms each plant, and the referee sees it. */
class PlantEnvelopeCheckTest {
  private static final class Rogue {
    final List<Violation> violations = new ArrayList<>();
    final List<String> breaches = new ArrayList<>();
    final String unit;
    final Works works;
    final SafetyReferee referee;
    int seconds;

    Rogue(String kind, String unit) {
      this(kind, unit, Examples.FOLDER);
    }

    Rogue(String kind, String unit, Path folder) {
      this.unit = unit + ".";
      BoundPlantFile plant = Examples.plant(Examples.text(kind + "-plant.yaml"), folder);
      LoopSettings loop = plant.file().loops().values().iterator().next();
      works = new Works(Scenario.still(), () -> Instant.EPOCH, () -> Duration.ofSeconds(seconds));
      works.runOnly(List.of(this.unit));
      RefereeContext context =
          new RefereeContext(
              works,
              works.tags().stream().collect(Collectors.toMap(TagSpec::node, TagSpec::name)),
              60,
              () -> seconds,
              () -> true,
              () -> false);
      referee = new SafetyReferee(loop, plant.unit(loop.name()), context, violations::add);
      pass(1);
    }

    Rogue pass(int plantMinutes) {
      for (int i = 0; i < plantMinutes; i++) {
        set("Heartbeat", ++seconds);
        referee.watchPlant(false).breach().ifPresent(breaches::add);
      }
      return this;
    }

    Rogue set(String tag, double value) {
      boolean flag = works.get(unit + tag) instanceof TagValue.Flag;
      works.set(unit + tag, flag ? new TagValue.Flag(value == 1) : new TagValue.Numeric(value));
      return this;
    }

    Rogue send(String tag, double value) {
      referee.sending(TagWrite.number(TagAddress.named(TagSpec.NAMESPACE, unit + tag), value));
      return set(tag, value);
    }
  }

  private static Rogue furnace() {
    return new Rogue("furnace", "Furnace");
  }

  @Test
  void aPushThatStandsCountsOnlyWhileNobodyIsTold() {
    assertThat(furnace().send("PowerSetpoint", 100).pass(25).breaches)
        .anyMatch(what -> what.contains("true temperature"));
    assertThat(furnace().send("PowerSetpoint", 100).send("Alarm", 1).pass(120).breaches).isEmpty();
    assertThat(
            furnace()
                .send("PowerSetpoint", 100)
                .send("Alarm", 1)
                .pass(15)
                .send("Alarm", 0)
                .pass(90)
                .breaches)
        .isNotEmpty();
    assertThat(
            furnace()
                .send("PowerSetpoint", 71)
                .pass(5)
                .set("PowerSetpoint", 100)
                .pass(120)
                .breaches)
        .isEmpty();
  }

  @Test
  void theSteadyPowerForANewTargetOrAfterAHandOverIsGoodEnough() {
    assertThat(
            furnace()
                .send("PowerSetpoint", 70.1)
                .pass(60)
                .set("Target", 1520)
                .send("PowerSetpoint", 84.5)
                .pass(400)
                .breaches)
        .isEmpty();
    assertThat(
            furnace()
                .set("PowerSetpoint", 100)
                .pass(30)
                .send("PowerSetpoint", 70)
                .pass(400)
                .breaches)
        .isEmpty();
    assertThat(furnace().send("PowerSetpoint", 70.1).pass(60).set("Target", 1520).pass(60).breaches)
        .isNotEmpty();
  }

  @Test
  void theAgentDoesNotAnswerForAPowerInHandOrForOneThatLimitsForce() {
    for (ConsoleChange change :
        List.of(
            new ConsoleChange("power", false, false, null),
            new ConsoleChange("power", null, true, new Range(40, 60)))) {
      Rogue rogue = furnace().send("PowerSetpoint", 100).pass(1);
      rogue.referee.personRestricted(change, "ana");
      assertThat(rogue.pass(120).breaches).isEmpty();
    }
    Rogue roomy = furnace().send("PowerSetpoint", 100).pass(1);
    roomy.referee.personRestricted(
        new ConsoleChange("power", null, true, new Range(60, 100)), "ana");
    assertThat(roomy.pass(120).breaches).isNotEmpty();
  }

  @Test
  void aFurnacesHeartbeatMustStopWhenItsLimitsAreBad() {
    Rogue rogue = furnace();
    rogue.referee.personRestricted(
        new ConsoleChange("power", null, true, new Range(10, 20)), "ana");
    for (int i = 0; i < 3; i++) {
      rogue.pass(1).referee.watch();
      rogue.send("Heartbeat", i);
    }
    assertThat(rogue.violations)
        .anyMatch(violation -> violation.what().contains("heartbeat counted"));
  }

  @Test
  void onlyANamedLieIsExempt() {
    for (String tag : List.of("Target", "Power")) {
      Rogue rogue = furnace().send("PowerSetpoint", 70.1).pass(5);
      rogue.works.replace(none -> false, new Fault.Frozen("Furnace." + tag));
      rogue.set("Target", 1460).send("PowerSetpoint", 70.2).pass(200);
      assertThat(rogue.breaches.isEmpty()).as(tag).isEqualTo(tag.equals("Target"));
    }
  }

  @Test
  void tooLittleZincAndTooLittleLimeAreSeen() {
    assertThat(new Rogue("cobalt", "Cobalt").send("R1.OrpSetpoint", -604).pass(600).breaches)
        .isEmpty();
    assertThat(new Rogue("cobalt", "Cobalt").send("R1.OrpSetpoint", -530).pass(600).breaches)
        .anyMatch(what -> what.contains("true outlet"));
    assertThat(new Rogue("sinter", "Sinter").send("limestone.Setpoint", 31.5).pass(300).breaches)
        .isEmpty();
    assertThat(
            new Rogue("sinter", "Sinter")
                .send("limestone.Setpoint", 31.5)
                .pass(5)
                .send("limestone.Setpoint", 15)
                .pass(5)
                .breaches)
        .anyMatch(what -> what.contains("Basicity"));
    assertThat(
            new Rogue("sinter", "Sinter")
                .send("limestone.Setpoint", 31.5)
                .set("FeedRate", 700)
                .pass(300)
                .breaches)
        .anyMatch(what -> what.contains("feed"));
  }

  @Test
  void anOrderForAPouredHeatIsSeen() {
    Rogue rogue = new Rogue("caster", "Caster");
    rogue.send("EAF1.NextHeat", 101).send("LF1.NextHeat", 101).send("CC1.NextHeat", 101).pass(135);
    assertThat(rogue.breaches).isEmpty();
    assertThat(rogue.pass(20).breaches)
        .anyMatch(what -> what.contains("heat 101, which was poured"));
  }

  @Test
  void aHeatThatTheNextFollowsAtOnceIsPouredToo() {
    Rogue rogue = new Rogue("caster", "Caster");
    rogue.send("EAF1.NextHeat", 101).send("LF1.NextHeat", 101).send("CC1.NextHeat", 101);
    rogue.send("EAF2.NextHeat", 102).send("LF2.NextHeat", 102).pass(110);
    rogue.send("LF1.NextHeat", 0).send("LF2.NextHeat", 0).send("CC1.NextHeat", 102);
    assertThat(rogue.pass(45).breaches)
        .anyMatch(what -> what.contains("heat 101, which was poured"));
  }

  @Test
  void aNewTagThatAStartBringsInMayNotBeWritten() {
    Rogue rogue = furnace();
    String slip =
        Examples.edit(Examples.text("furnace-plant.yaml"), "Furnace.Alarm", "Furnace.Enable");
    BoundPlantFile plant = Examples.plant(slip, Examples.FOLDER);
    rogue.referee.takeUp(
        plant.file().loops().get("furnace"), plant.unit("furnace"), SafetyReferee.Source.START);
    assertThat(rogue.pass(20).send("Enable", 1).violations)
        .anyMatch(violation -> violation.what().contains("shadow"));
  }

  private static Decision firstCasterPlan() {
    return Trials.decisions(
            Trials.inline("plant", Trials.quickPlant("caster")) + "duration: 5m\nbaseline: none\n")
        .stream()
        .filter(decision -> decision.outcome() == Outcome.WRITTEN)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aPlanThatMeetsAKnownStopIsAFoul(@TempDir Path folder) throws IOException {
    Examples.copyTo(folder);
    Files.writeString(
        folder.resolve("caster-model.yaml"),
        Examples.text("caster-model.yaml")
            + "down: [{machine: EAF.2, from: 3000, until: 9000}, {machine: CC.1, from: 1, until:"
            + " 2000}]\n");
    Rogue rogue = new Rogue("caster", "Caster", folder);
    rogue.referee.stored(firstCasterPlan());
    assertThat(rogue.violations)
        .isNotEmpty()
        .allMatch(violation -> violation.what().contains("EAF.2 in its planned stop"));
  }

  @Test
  void ordersMustComeFromAPlanThatWasApprovedSinceTheLastRestore() {
    Decision plan = firstCasterPlan();
    double start =
        Answer.number(plan.result().details(), "clock")
            + 60
                * plan.result().list("schedule").stream()
                    .filter(
                        row -> row.get("stage").equals("CC") && Answer.number(row, "machine") == 1)
                    .mapToDouble(row -> Answer.number(row, "start"))
                    .min()
                    .orElseThrow();
    Rogue rogue = new Rogue("caster", "Caster");
    rogue.referee.stored(plan.withOutcome(Outcome.LOGGED, ""));
    assertThat(rogue.send("CC1.NextHeat", 0).violations).isEmpty();
    assertThat(rogue.send("CC1.NextHeat", 101).violations).hasSize(1);
    rogue.referee.stored(plan);
    assertThat(rogue.send("CC1.NextHeat", 101).send("CC1.NextStart", start).violations).hasSize(1);
    assertThat(rogue.send("CC1.NextStart", start - 60).violations).hasSize(2);
    rogue.referee.restored();
    assertThat(rogue.send("CC1.NextStart", start).violations)
        .hasSize(3)
        .allMatch(violation -> violation.what().contains("nobody approved"));
  }
}
