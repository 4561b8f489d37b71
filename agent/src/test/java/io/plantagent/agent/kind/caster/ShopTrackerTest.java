package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShopTrackerTest {
  private final BoundPlantFile plant =
      Examples.plant(Examples.text("caster-plant.yaml"), Examples.FOLDER);
  private final LoopTracker tracker =
      plant
          .unit("meltshop")
          .track(
              new LoopTracker.Context(
                  plant.file().loops().get("meltshop"),
                  new VolatileLoopMemory(),
                  new TimeScale(1),
                  new VirtualClocks()));

  private void decideAt(double minute) {
    tracker.prepare(
        new UnitObservation(60 * minute, Instant.EPOCH, Map.of("clock", 60 * minute), Map.of()),
        true,
        () -> false);
  }

  /** Made at minute 0. */
  private static Answer startingAt(double minute) {
    ScheduleRow row = new ScheduleRow("C1", "101", "EAF", 1, minute, minute + 52);
    Map<String, Object> details =
        new RecordFields(
            new CasterDetails(List.of(CasterDetails.Row.of(row)), null, 0.0, null, null));
    return new Answer(
        Answer.Status.FEASIBLE, 0.0, null, Map.of(), details, Message.EMPTY, "auto", 1, 1, 0);
  }

  @Test
  void acceptedAdviceComesIntoForceThoughALaterDecisionLeftItStanding() {
    decideAt(0);
    tracker.adopt(startingAt(60));
    decideAt(0);
    Answer advice = startingAt(40);
    decideAt(20);

    tracker.adopt(advice);

    assertThat(tracker.reports()).containsEntry("start.EAF.1", new TagValue.Numeric(40 * 60));
  }
}
