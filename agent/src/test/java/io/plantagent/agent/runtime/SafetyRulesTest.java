package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.CobaltExample.ACCEPT;
import static io.plantagent.agent.kit.CobaltExample.ADVICE_ID;
import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.BASELINE;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.HEARTBEAT;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.OPTIMUM;
import static io.plantagent.agent.kit.CobaltExample.PERMIT;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.SHADOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.Examples.edit;
import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.ReceivedWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Each safety rule once more with real parts: OPC UA over TCP, Quartz and an H2 file. */
@Execution(ExecutionMode.CONCURRENT)
class SafetyRulesTest {
  private static final String BRISK = edit(AUTO, "every 1d", "every 300ms");

  /** A loaded machine may starve the heartbeat for longer than the default. */
  private static final Scenario STILL = Scenario.still().withWatchdog(Duration.ofMinutes(5));

  @TempDir Path folder;
  private LivePlant plant;

  @AfterEach
  void stop() {
    plant.close();
  }

  @Test
  void convergesInStepsOfOneFactorAndFollowsADrift() {
    start(edit(BRISK, "maxStep: 5", "maxStep: 3", "deadband: 0.2", "deadband: 0.01"), STILL);
    Decision settled = plant.awaitOutcome(0, Outcome.UNCHANGED);

    for (int i = 0; i < 4; i++) {
      assertThat(plant.simulator.number(setpoint(i + 1))).isCloseTo(OPTIMUM.get(i), within(0.02));
      double before = BASELINE.get(i).floatValue();
      double share = (OPTIMUM.get(i) - BASELINE.get(i)) / (OPTIMUM.get(2) - BASELINE.get(2));
      List<ReceivedWrite> writes = plant.simulator.writes(setpoint(i + 1));
      assertThat(writes).hasSize(5);
      for (ReceivedWrite write : writes.subList(0, 4)) {
        double sent = ((TagValue.Numeric) write.value()).value();
        assertThat(sent - before).isCloseTo(3 * share, within(0.01)).isLessThanOrEqualTo(3);
        before = sent;
      }
    }
    soon().until(() -> plant.simulator.flag(IN_CONTROL));

    plant.stop();
    plant.rewrite(AUTO);
    plant.start().awaitDecision(settled.id(), d -> d.occasion().trigger() == Trigger.START);
    plant.simulator.set(FLOW, 290);
    Decision drift = plant.awaitOutcome(settled.id(), Outcome.WRITTEN);
    assertThat(drift.occasion().trigger()).isEqualTo(Trigger.DRIFT);
    assertThat(drift.occasion().why()).contains("flow", "290");
    assertThat(plant.simulator.number(setpoint(2))).isLessThan(OPTIMUM.get(1));
  }

  @Test
  void rule1ShadowWritesNothingAndAutoWaitsForThePermit() {
    plant = new LivePlant(folder, edit(SHADOW, "every 1d", "'* * * * * ?'"), STILL);
    plant.simulator.set(ENABLE, false);
    plant.start().awaitDecision(0, d -> d.occasion().trigger() == Trigger.SCHEDULE);
    assertThat(plant.simulator.writes()).isEmpty();

    assertThat(CommandRun.run("mode", plant.file, "purification", "auto").status()).isZero();
    assertThat(plant.awaitDecision(0, d -> d.reason().contains("permit")).outcome())
        .isEqualTo(Outcome.HELD);
    plant.awaitBeats(HEARTBEAT, 1);
    assertThat(setpointWrites()).isEmpty();
    assertThat(plant.simulator.flag(IN_CONTROL)).isFalse();

    plant.simulator.set(ENABLE, true);
    plant.awaitOutcome(0, Outcome.WRITTEN);
    assertThat(setpointWrites()).isNotEmpty().allMatch(ReceivedWrite::permit);
  }

  @Test
  void rules2And10ABadInputStopsTheHeartbeatAndThePlantTakesOver() {
    start(BRISK, Scenario.still().withWatchdog(Duration.ofSeconds(3)));
    long first = plant.awaitOutcome(0, Outcome.WRITTEN).id();
    plant.awaitBeats(HEARTBEAT, 1);
    plant.simulator.setQuality(FLOW, Status.BAD_SENSOR_FAILURE);

    Decision held = plant.awaitDecision(first, d -> d.reason().contains("flow is Bad"));
    assertThat(held.outcome()).isEqualTo(Outcome.HELD);
    soon().until(() -> plant.simulator.flag(ALARM) && !plant.simulator.flag(PERMIT));
    soon().until(() -> plant.simulator.number(setpoint(3)) == BASELINE.get(2));

    plant.simulator.clearFaults();
    Decision resumed = plant.awaitOutcome(held.id(), Outcome.WRITTEN);
    assertThat(resumed.occasion().setpoints()).containsEntry("orp.3", BASELINE.get(2));
    soon().until(() -> plant.simulator.flag(IN_CONTROL) && !plant.simulator.flag(ALARM));
  }

  @Test
  void rule3ASetpointOutsideItsLimitsHoldsAndTheLimitsBindTheOptimizer() {
    plant =
        new LivePlant(
            folder, edit(BRISK, "[-670, -595]", "[-670, -620.1]", "watchdog: 5s", ""), STILL);
    plant.simulator.set(setpoint(3), -600);
    Decision held = plant.start().awaitDecision(0, d -> d.reason().contains("outside"));
    assertThat(held.reason()).startsWith("Held: setpoint orp.3");
    assertThat(setpointWrites()).isEmpty();

    plant.stop();
    plant.simulator.set(setpoint(3), -622);
    plant.start().awaitOutcome(0, Outcome.UNCHANGED);
    assertThat(plant.simulator.number(setpoint(3))).isBetween(-620.3, -620.1);
  }

  @Test
  void rule5AnUnreachableTargetMovesTowardTheStrongestSettingWithAnAlarm() {
    plant = new LivePlant(folder, edit(AUTO, "[-690, -600]", "[-620, -600]"), STILL);
    plant.simulator.set(FLOW, 500);
    plant.simulator.set("Cobalt.InletCobalt", 20);
    plant.simulator.set("Cobalt.Target", 0.1);
    plant.simulator.set("Cobalt.Temperature", 50);

    assertThat(plant.start().awaitOutcome(0, Outcome.WRITTEN).result().status())
        .isEqualTo(Answer.Status.INFEASIBLE);
    assertThat(plant.simulator.number(setpoint(3))).isCloseTo(BASELINE.get(2) - 5, within(0.001));
    soon().until(() -> plant.simulator.flag(ALARM));
  }

  @Test
  void rules6And11AnAcceptWorksOnceNeedsThePermitAndIsOnRecord() {
    plant = new LivePlant(folder, ADVISORY, STILL);
    plant.simulator.set(ACCEPT, 1);
    plant.simulator.set(ENABLE, false);
    plant.start();
    long refused = acceptAdviceAfter(1);
    assertThat(plant.awaitOutcome(refused - 1, Outcome.HELD).reason()).contains("permit");
    assertThat(setpointWrites()).isEmpty();

    plant.simulator.set(ENABLE, true);
    long taken = acceptAdviceAfter(refused);
    plant.awaitOutcome(taken - 1, Outcome.WRITTEN);
    plant.awaitBeats(HEARTBEAT, 2);
    assertThat(setpointWrites()).hasSize(4);

    plant.stop();
    JsonNode record =
        CommandRun.run("decisions", plant.file, "--json").jsonLines().get((int) taken - 1);
    assertThat(record.get("outcome").asText()).isEqualTo("written");
    assertThat(record.get("acceptedBy").asText()).contains("accept tag");
    assertThat(record.at("/inputs/flow").asDouble()).isEqualTo(250);
    assertThat(record.at("/model/reactors")).hasSize(4);
  }

  @Test
  void rule7TheIntentIsInTheJournalWhileTheServerStillHasTheWrite() {
    start(AUTO, STILL.withFault(new Fault.AsyncWrite(setpoint(2), Duration.ofDays(1))));
    soon().until(() -> !setpointWrites().isEmpty());

    assertThat(CommandRun.run("decisions", plant.file, "--json").jsonLines())
        .anySatisfy(
            intent -> {
              assertThat(intent.get("outcome").asText()).isEqualTo("unknown");
              assertThat(intent.get("writes")).hasSize(4);
            });
    plant.awaitOutcome(0, Outcome.UNKNOWN);
    plant.awaitBeats(HEARTBEAT, 2);
    assertThat(plant.simulator.writes(setpoint(2))).hasSize(1);
  }

  @Test
  void rule8AGroupThatFailsInPartIsPutBack() {
    start(BRISK, STILL.withFault(new Fault.RefusedWrite(setpoint(3), Status.BAD_OUT_OF_RANGE)));
    plant.awaitOutcome(plant.awaitOutcome(0, Outcome.FAILED).id(), Outcome.ADVISED);

    for (int i = 0; i < 4; i++) {
      assertThat((float) plant.simulator.number(setpoint(i + 1)))
          .isEqualTo(BASELINE.get(i).floatValue());
    }
    assertThat(plant.simulator.writes(setpoint(1))).hasSize(2);
    soon().until(() -> plant.simulator.flag(ALARM));
  }

  @Test
  void rule9TheOperatorWinsUntilAPersonRaisesTheMode() {
    start(BRISK, STILL);
    plant.awaitOutcome(0, Outcome.UNCHANGED);
    plant.simulator.set(setpoint(2), -640);
    long advice = plant.awaitOutcome(0, Outcome.ADVISED).id();
    plant.stop();

    assertThat(CommandRun.run("mode", plant.file, "purification").out()).startsWith("advisory");
    plant.start().awaitDecision(advice, d -> d.occasion().trigger() == Trigger.START);
    assertThat(plant.simulator.number(setpoint(2))).isEqualTo(-640);

    assertThat(CommandRun.run("mode", plant.file, "purification", "auto").status()).isZero();
    assertThat(plant.awaitOutcome(advice, Outcome.WRITTEN).occasion().setpoints())
        .containsEntry("orp.2", -640.0);
  }

  @Test
  void rule10ASecondAgentHolds() throws IOException {
    start(BRISK, STILL);
    plant.awaitOutcome(0, Outcome.UNCHANGED);
    Path other = Files.createDirectory(folder.resolve("other"));
    Examples.copyTo(other);
    List<Decision> heard = new CopyOnWriteArrayList<>();

    RunningAgent second =
        RunningAgent.start(
            Examples.plant(Files.readString(plant.file), other),
            Clocks.SYSTEM,
            () -> {},
            heard::add);
    try (second) {
      soon()
          .until(
              () ->
                  Stream.concat(heard.stream(), plant.decisions().stream())
                      .anyMatch(d -> d.reason().contains("second agent")));
    }
    assertThat(heard).noneMatch(d -> d.outcome() == Outcome.WRITTEN);
  }

  private void start(String plantFile, Scenario scenario) {
    plant = new LivePlant(folder, plantFile, scenario);
    plant.start();
  }

  private long acceptAdviceAfter(long id) {
    soon().until(() -> plant.simulator.number(ADVICE_ID) > id);
    double number = plant.simulator.number(ADVICE_ID);
    plant.simulator.set(ACCEPT, number);
    return (long) number;
  }

  private List<ReceivedWrite> setpointWrites() {
    return plant.simulator.writes().stream()
        .filter(write -> write.tag().endsWith(SETPOINTS))
        .toList();
  }
}
