package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.BASELINE;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.HEARTBEAT;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.PERMIT;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.works.ReceivedWrite;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Safety rules 10 and 11. */
class StatusTagsTest {
  private final VirtualPlant plant = started(AUTO);

  @Test
  void theHeartbeatCountsOnceASecondPermitOrNoPermit() {
    plant.set(ENABLE, false);
    double before = plant.number(HEARTBEAT);

    assertThat(plant.run(30).number(HEARTBEAT)).isEqualTo(before + 30);
    assertThat(plant.flag(IN_CONTROL)).isFalse();
  }

  @Test
  void aBadInputStopsItSoThatTheControlSystemTakesOverAndLaterOffersAgain() {
    plant.set(FLOW, 900);
    plant.run(0.2);
    assertThat(plant.flag(IN_CONTROL)).isFalse();
    assertThat(plant.flag(ALARM)).isTrue();

    plant.run(7);
    assertThat(plant.flag(PERMIT)).isFalse();
    assertThat(plant.number(setpoint(3))).isEqualTo(BASELINE.get(2));

    plant.set(FLOW, 250);
    assertThat(plant.run(3).last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.flag(IN_CONTROL)).isTrue();
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @Test
  void aSlowSolveDoesNotStopItButAStuckLoopDoes() {
    double before = plant.number(HEARTBEAT);
    IntStream.range(0, 100).forEach(i -> plant.clocks.pause(Duration.ofMillis(100)));
    assertThat(plant.number(HEARTBEAT)).isEqualTo(before + 10);

    IntStream.range(0, 300).forEach(i -> plant.clocks.pause(Duration.ofMillis(100)));
    assertThat(plant.flag(PERMIT)).isFalse();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void itWrapsWithinItsType() {
    plant.set(HEARTBEAT, 32_765);
    plant.restart();
    int before = plant.writes(HEARTBEAT).size();

    assertThat(plant.run(6).writes(HEARTBEAT).subList(before, before + 4))
        .extracting(ReceivedWrite::number)
        .containsExactly(32_766.0, 32_767.0, 0.0, 1.0);
  }

  @Test
  void aSecondAgentFoundAtStartUpMeansNoWriteButTheAlarm() {
    VirtualPlant second = new VirtualPlant(AUTO, Scenario.still());
    countAsAnother(second, 10);

    assertThat(second.last().reason()).contains("second agent");
    assertThat(second.writes("")).extracting(ReceivedWrite::tag).containsOnly(ALARM);
    assertThat(second.run(12).last().outcome())
        .as("once the other has gone")
        .isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void theAlarmOfASecondAgentStandsWhileItRunsAndGoesWithIt() {
    int before = plant.writes(ALARM).size();
    for (int second = 0; second < 40; second++) {
      plant.set(ALARM, true);
      plant.run(1);
    }
    assertThat(plant.writes(ALARM)).as("the first agent's writes").hasSize(before);
    assertThat(plant.run(7).flag(ALARM)).isFalse();
  }

  @Test
  void aSecondAgentThatComesLaterHoldsTheLoop() {
    countAsAnother(plant, 4);

    assertThat(plant.decide().reason()).contains("second agent");
    assertThat(plant.writes(SETPOINTS)).hasSize(4);
    assertThat(plant.flag(IN_CONTROL)).isFalse();
  }

  @Test
  void aWatchdogThatZeroesTheCounterIsNoSecondAgent() {
    for (int i = 0; i < 10; i++) {
      plant.run(1).set(HEARTBEAT, 0);
    }
    assertThat(plant.decisions()).hasSize(1);
    assertThat(plant.flag(IN_CONTROL)).isTrue();
  }

  @Test
  void aHeartbeatThatCannotBeWrittenHolds() {
    plant.inject(new Fault.RefusedWrite(HEARTBEAT, Status.BAD_NOT_WRITABLE));
    assertThat(plant.run(2).decide().reason()).contains("heartbeat tag cannot be written");
  }

  @Test
  void aStatusTagThatTheServerLosesIsWrittenAgain() {
    plant.set(IN_CONTROL, false);
    assertThat(plant.run(1.5).flag(IN_CONTROL)).isTrue();
  }

  @Test
  void aDecisionStoresEnoughToSolveItAgain() {
    plant.restartWith(
        edit(
            AUTO,
            "    mode: auto",
            "    mode: auto\n    solver: cafoabm\n    seed: 9\n    evaluations: 3000",
            "limits: [-650, -570]",
            "limits: [-650, -618]"));
    Decision decision = plant.run(3).last();
    Occasion occasion = decision.occasion();
    Basis basis = Json.read(Json.write(occasion.basis()), Basis.class);

    Unit unit =
        ProcessKinds.named(basis.kind())
            .orElseThrow()
            .readForLoop(YamlFile.parse(basis.model(), Path.of("model"), Map.of(), new Mistakes()));
    SolverSettings solver =
        new SolverSettings(
            basis.solver(),
            basis.seed(),
            null,
            decision.result().evaluations(),
            basis.parameters());
    Answer again =
        unit.solve(
            new Question(
                occasion.inputs(),
                basis.limits(),
                occasion.setpoints(),
                occasion.state(),
                solver,
                SolveControl.starting(null, plant.clocks, () -> false)));

    assertThat(again.outputs()).isEqualTo(decision.result().outputs());
    assertThat(again.evaluations()).isEqualTo(3000);
    assertThat(basis.version()).matches("\\d+\\.\\d+\\.\\d+");
  }

  private static void countAsAnother(VirtualPlant plant, int seconds) {
    for (int i = 0; i < seconds; i++) {
      plant.set(HEARTBEAT, 1000 + i);
      plant.run(1);
    }
  }
}
