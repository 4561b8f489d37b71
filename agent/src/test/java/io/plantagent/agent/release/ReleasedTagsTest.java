package io.plantagent.agent.release;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import org.junit.jupiter.api.Test;

/** A plant file written for a release's simulator still finds its tags. */
class ReleasedTagsTest {
  @Test
  void simulatedTagsKeepTheirNodeIdsTypesAndAccess() {
    try (Simulator simulator = Simulator.start(Scenario.defaults(), 0)) {
      PinnedList.assertStillOffered(
          "simulator-tags",
          simulator.tags().stream()
              .map(
                  tag ->
                      "%s %s %s %s"
                          .formatted(
                              tag.name(), simulator.address(tag.name()), tag.type(), tag.access()))
              .toList());
    }
  }
}
