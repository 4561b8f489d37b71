package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.SHADOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each decision says what caused it, and keeps the trigger that release 0.1.0 gave it. */
class CausesTest {
  @Test
  void whatThePlantDoesIsADriftWithACauseOfItsOwn() {
    VirtualPlant plant = started(SHADOW);
    plant.set(FLOW, 300);
    plant.run(2).inject(new Fault.Quality(FLOW, Status.BAD));
    plant.run(2).clearFaults();
    plant.run(2).set("Cobalt.Running", false);
    plant.run(2).set("Cobalt.Running", true);

    assertThat(causes(plant.run(2)))
        .containsExactly(
            "start agentStarted",
            "drift inputDrifted",
            "drift holdBegan",
            "drift holdEnded",
            "drift unitResumed");
  }

  @Test
  void whatPeopleDoHasItsCause() {
    VirtualPlant plant = started(ADVISORY);
    plant.set(setpoint(2), -640);
    plant.run(2).loop().setMode(Mode.SHADOW, "ann");
    plant.run(2).loop().forget("ann");
    plant.run(2).decide();

    assertThat(causes(plant))
        .containsExactly(
            "start agentStarted",
            "drift setpointMoved",
            "operator modeChanged",
            "operator learningDiscarded",
            "schedule schedule");
  }

  @Test
  void anOverrideInAutoIsTheOperators() {
    VirtualPlant plant = started(AUTO);
    plant.set(setpoint(2), -640);

    assertThat(causes(plant.run(2)))
        .startsWith("start agentStarted", "operator setpointOverridden");
  }

  @Test
  void aScheduledDecisionThatAHoldPutsOffKeepsItsTrigger() {
    VirtualPlant plant = started(SHADOW);
    plant.set("Cobalt.Running", false);
    plant.decide();
    plant.run(2).set("Cobalt.Running", true);

    assertThat(causes(plant.run(2))).containsExactly("start agentStarted", "schedule unitResumed");
    assertThat(plant.last().occasion().why()).isEqualTo("the unit is running again");
  }

  private static List<String> causes(VirtualPlant plant) {
    return plant.decisions().stream()
        .map(decision -> Json.read(DecisionFormatter.json(decision), Map.class))
        .map(fields -> fields.get("trigger") + " " + fields.get("cause"))
        .toList();
  }
}
