package io.plantagent.agent.console.view;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanguageTest {
  @Test
  void whatALoopSaysOnAnEventfulShiftIsAllInChinese() {
    VirtualPlant plant = CobaltExample.started(ADVISORY);
    plant.decide();
    plant.loop().accept(1, "李");
    plant.loop().reject(plant.decide().id(), "李", "");
    plant.set(FLOW, 300);
    plant.run(1).set(FLOW, 900);
    plant.run(1).set(FLOW, 250);
    plant.run(1).loop().setMode(Mode.AUTO, "李");
    plant.run(1).set(ENABLE, false);
    plant.run(2).set(ENABLE, true);
    IntStream.range(0, 4).forEach(i -> plant.run(1).decide());
    plant.set(setpoint(2), -640);
    plant.run(2);

    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .contains(
            Outcome.WRITTEN,
            Outcome.REJECTED,
            Outcome.EXPIRED,
            Outcome.HELD,
            Outcome.UNCHANGED,
            Outcome.ADVISED);
    assertThat(
            plant.decisions().stream()
                .flatMap(d -> Stream.of(d.message(), d.occasion().whyMessage())))
        .allSatisfy(
            text ->
                assertThat(text.in(Language.CHINESE.locale()).replaceAll("orp|flow", ""))
                    .doesNotContainPattern("[A-Za-z]{3}"));
  }

  @Test
  void whatALoopSaysOfWritesThatGoWrongIsAllInChinese() {
    List<Message> said = new ArrayList<>();
    for (Fault fault :
        List.of(
            new Fault.RoundedWrite(setpoint(3), 25),
            new Fault.RoundedWrite(setpoint(3), 9),
            new Fault.RevertedWrite(setpoint(3), Duration.ZERO))) {
      VirtualPlant plant = CobaltExample.started(ADVISORY);
      plant.inject(fault);
      plant.loop().setMode(Mode.AUTO, "李");
      said.addAll(plant.run(15).loop().status().alarms());
      plant.loop().forget("李");
      said.addAll(plant.run(3).loop().status().alarms());
      plant.decisions().forEach(decision -> said.add(decision.message()));
      said.add(
          plant.journal.latestModeChange(plant.last().occasion().loop()).orElseThrow().reason());
    }

    assertThat(said.toString())
        .contains("half applied", "altered (", "reverted (", "discarded what");
    assertThat(said)
        .allSatisfy(
            text ->
                assertThat(text.in(Language.CHINESE.locale()).replace("orp", ""))
                    .doesNotContainPattern("[A-Za-z]{3}"));
  }
}
