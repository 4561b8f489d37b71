package io.plantagent.agent.kind.sinter;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Question;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a sinter loop has learned, as a question's state. The components' names are the JSON's.
 *
 * @param moving whether a shortened move is under way, and is to be finished
 * @param standIns by input, the value to use in place of a false 0
 * @param frontLater whether the decision ends at the cheapest blend, where feeders must be chosen
 * @param feedback null for a loop with no laboratory
 */
record BlendTrackerState(
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean moving,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> standIns,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean frontLater,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LabCorrection feedback) {
  private static final BlendTrackerState NONE = new BlendTrackerState(false, Map.of(), false, null);

  BlendTrackerState {
    // The JSON leaves an empty map out.
    standIns = Objects.requireNonNullElse(standIns, Map.of());
  }

  LabCorrection correction() {
    return feedback == null ? LabCorrection.NONE : feedback;
  }

  /** A problem file has no state, and its solve need not wait for Jackson to start. */
  static BlendTrackerState of(Question question) {
    return question.state().isEmpty() ? NONE : question.stateAs(BlendTrackerState.class);
  }
}
