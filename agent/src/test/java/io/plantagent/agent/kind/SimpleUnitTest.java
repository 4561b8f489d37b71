package io.plantagent.agent.kind;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A kind that implements only what has no default gets stepping and every safety rule. */
class SimpleUnitTest {
  private record EveryOrpAt610(List<InputDefinition> inputs, List<OutputDefinition> outputs)
      implements Unit {
    @Override
    public String kind() {
      return "cobalt";
    }

    @Override
    public Map<String, Object> model() {
      return Map.of();
    }

    @Override
    public OutputDefinition objective() {
      return new OutputDefinition("nothing", "", null);
    }

    @Override
    public Answer solve(Question question) {
      Map<String, Double> all =
          outputs.stream().collect(Collectors.toMap(OutputDefinition::name, any -> -610.0));
      return new Answer(
          Answer.Status.FEASIBLE, 0.0, null, all, Map.of(), Message.EMPTY, "auto", 1, 1, 0);
    }

    @Override
    public Optional<Message> objection(Question question, Answer answer) {
      return Optional.empty();
    }
  }

  @Test
  void itsLoopStepsToItsAnswer() {
    VirtualPlant plant = new VirtualPlant(CobaltExample.AUTO, Scenario.still());
    plant.disguise(real -> new EveryOrpAt610(real.inputs(), real.outputs()));

    assertThat(plant.run(3).last().reason())
        .startsWith("Moved orp.1")
        .endsWith("(one step of a longer move).");
    IntStream.range(0, 4).forEach(i -> plant.run(1).decide());

    assertThat(plant.number(CobaltExample.setpoint(3))).isEqualTo(-610);
  }
}
