package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Question;
import io.plantagent.solvers.cobalt.Mixing;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a loop has learned, as a question carries it. Each ORP is a magnitude.
 *
 * @param activity how many times as fast as the model the plant reacts
 * @param inlet the cobalt to plan for, in mg/L
 * @param cells the cobalt along the train now, in mg/L; the last is the outlet
 * @param orpMv each reactor's ORP now, less its offset
 * @param offsetsMv how much stronger than its setpoint each reactor's ORP stands
 * @param fixed the outputs that the loop cannot move, which stay as they are measured
 * @param margin the share of the target by which to aim under it
 * @param holdHours how long a setting may stand before the next one replaces it
 * @param notes sentences on the laboratory, for the decision's reason
 */
record ModelCorrection(
    Mixing mixing,
    double activity,
    double inlet,
    List<Double> cells,
    List<Double> orpMv,
    List<Double> offsetsMv,
    List<String> fixed,
    double margin,
    double holdHours,
    List<String> notes) {

  /** Empty for a problem file, and for a loop with no feedback. */
  static Optional<ModelCorrection> in(Question question) {
    Map<String, Object> state = question.state();
    return state.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ModelCorrection(
                Mixing.valueOf(String.valueOf(state.get("mixing")).toUpperCase(Locale.ROOT)),
                number(state.get("activity")),
                number(state.get("inletCobalt")),
                numbers(state.get("cobalt")),
                numbers(state.get("orp")),
                numbers(state.get("orpOffset")),
                texts(state.get("fixed")),
                number(state.get("margin")),
                number(state.get("holdHours")),
                texts(state.get("notes"))));
  }

  Map<String, Object> toState() {
    return Json.object(
        "mixing", mixing.name().toLowerCase(Locale.ROOT),
        "activity", activity,
        "inletCobalt", inlet,
        "cobalt", cells,
        "orp", orpMv,
        "orpOffset", offsetsMv,
        "fixed", fixed,
        "margin", margin,
        "holdHours", holdHours,
        "notes", notes);
  }

  double outlet() {
    return cells.get(cells.size() - 1);
  }

  static List<Double> numbers(@Nullable Object list) {
    return ((List<?>) requireNonNull(list)).stream().map(ModelCorrection::number).toList();
  }

  private static double number(@Nullable Object value) {
    return ((Number) requireNonNull(value)).doubleValue();
  }

  private static List<String> texts(@Nullable Object list) {
    return ((List<?>) requireNonNull(list)).stream().map(String::valueOf).toList();
  }
}
