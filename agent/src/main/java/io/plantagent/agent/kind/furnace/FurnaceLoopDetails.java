package io.plantagent.agent.kind.furnace;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.furnace.TemperatureForecast;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code details} of a loop's answer. Until there is a model, only the first two are present.
 *
 * @param learning what came of the latest attempt to identify
 * @param source {@code initial} or {@code identified}
 * @param fit absent, as are the intervals, for the plant file's initial model
 * @param steadyPower absent, as is {@code targetReachable}, with no target
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FurnaceLoopDetails(
    int samples,
    Message learning,
    @Nullable ModelParameters model,
    @Nullable Double initialPower,
    @Nullable String source,
    @Nullable Double predictionError,
    @Nullable Double fit,
    @Nullable Map<String, List<Double>> confidenceIntervals,
    @Nullable Double steadyPower,
    @Nullable Boolean targetReachable) {

  static FurnaceLoopDetails withoutModel(FurnaceLoopState state) {
    return new FurnaceLoopDetails(
        state.samples(), state.learning(), null, null, null, null, null, null, null, null);
  }

  static FurnaceLoopDetails of(
      FurnaceLoopState state,
      double power,
      @Nullable Double steadyPower,
      @Nullable Boolean targetReachable) {
    IdentifiedModel identified = requireNonNull(state.identified());
    TemperatureForecast forecast = requireNonNull(state.forecast());
    boolean isInitial = identified.fit() == null;
    return new FurnaceLoopDetails(
        state.samples(),
        state.learning(),
        ModelParameters.of(identified.model(), forecast.settlesAt(identified.model(), power)),
        power,
        isInitial ? "initial" : "identified",
        forecast.surprise(),
        identified.fit(),
        isInitial ? null : identified.intervals(),
        steadyPower,
        targetReachable);
  }

  /** Of an answer that recommends a power. */
  static double steadyPowerOf(Answer answer) {
    return requireNonNull(answer.detailsAs(FurnaceLoopDetails.class).steadyPower());
  }

  static boolean isOutOfReach(Answer answer) {
    return Objects.equals(answer.detailsAs(FurnaceLoopDetails.class).targetReachable(), false);
  }
}
