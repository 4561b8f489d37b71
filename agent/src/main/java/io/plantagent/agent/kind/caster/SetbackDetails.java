package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.solvers.caster.Setback;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code details.setbacks}. */
final class SetbackDetails {
  private static final Map<Setback.Kind, String> WORDS =
      Map.of(
          Setback.Kind.BREAK,
          "break",
          Setback.Kind.OVERRUN,
          "overrun",
          Setback.Kind.SET_ASIDE,
          "setAside");

  private SetbackDetails() {}

  static List<Map<String, Object>> toJson(List<Setback> setbacks) {
    return setbacks.stream()
        .map(
            setback ->
                Json.object(
                    "kind",
                    requireNonNull(WORDS.get(setback.kind())),
                    "cast",
                    setback.cast(),
                    "heat",
                    setback.heat(),
                    "reason",
                    setback.sentence()))
        .toList();
  }

  static List<Setback> in(Answer answer) {
    return answer.list("setbacks").stream()
        .map(
            item ->
                new Setback(
                    kind(item.get("kind")),
                    String.valueOf(item.get("cast")),
                    String.valueOf(item.get("heat")),
                    String.valueOf(item.get("reason"))))
        .toList();
  }

  private static Setback.Kind kind(@Nullable Object word) {
    return WORDS.entrySet().stream()
        .filter(entry -> entry.getValue().equals(word))
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
