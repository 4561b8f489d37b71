package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Setback;
import io.plantagent.solvers.caster.Shop;
import java.util.Map;

/** An item of {@code details.setbacks}. */
record SetbackDetails(String kind, String cast, String heat, Message reason) {
  private static final Map<Setback.Kind, String> WORDS =
      Map.of(
          Setback.Kind.BREAK,
          "break",
          Setback.Kind.OVERRUN,
          "overrun",
          Setback.Kind.SET_ASIDE,
          "setAside");

  static SetbackDetails of(Shop shop, Setback setback) {
    return new SetbackDetails(
        requireNonNull(WORDS.get(setback.kind())),
        setback.cast(),
        setback.heat(),
        SolverMessages.setback(shop, setback));
  }

  Setback toSetback() {
    return new Setback(setbackKind(), cast, heat, reason.toString());
  }

  Setback.Kind setbackKind() {
    return WORDS.entrySet().stream()
        .filter(entry -> entry.getValue().equals(kind))
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
