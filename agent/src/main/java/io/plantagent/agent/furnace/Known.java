package io.plantagent.agent.furnace;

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
record Known(
    FurnaceModel model,
    @Nullable Double fit,
    @Nullable Double rmse,
    Map<String, List<Double>> intervals) {
  static Known given(FurnaceModel model) {
    return new Known(model, null, null, Map.of());
  }

  static Known of(Identification.Fitted fitted) {
    Map<String, List<Double>> intervals = FurnaceUnit.intervals(fitted.confidence());
    // A loop follows its baseline as it goes.
    intervals.remove("baseline");
    return new Known(fitted.fit().model(), fitted.fit().percent(), fitted.fit().rmse(), intervals);
  }
}
