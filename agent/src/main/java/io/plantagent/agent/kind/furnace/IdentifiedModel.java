package io.plantagent.agent.kind.furnace;

import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.Identification;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The model in force.
 *
 * @param fit in percent; null, as is {@code rmse}, for the plant file's initial model
 * @param intervals its confidence intervals, by name
 */
record IdentifiedModel(
    FurnaceModel model,
    @Nullable Double fit,
    @Nullable Double rmse,
    Map<String, List<Double>> intervals) {
  static IdentifiedModel given(FurnaceModel model) {
    return new IdentifiedModel(model, null, null, Map.of());
  }

  static IdentifiedModel of(Identification.Fitted fitted) {
    // A loop follows its baseline as it goes, so that has no interval.
    return new IdentifiedModel(
        fitted.fit().model(),
        fitted.fit().percent(),
        fitted.fit().rmse(),
        ModelParameters.intervals(fitted.confidence()));
  }
}
