package io.plantagent.simulator.caster;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The casters' own rules and score: set-ups, heats poured and casts broken. */
final class CastingRules {
  private static final long SETUP_SECONDS = 30 * 60;

  /** The longest gap that a caster can bridge by slowing down. */
  private static final long BRIDGE_SECONDS = 5 * 60;

  /** {@code alive} is false if the caster stopped under the heat. */
  private record Pour(int cast, long end, boolean alive) {}

  private final Map<String, Pour> lastPours = new HashMap<>();
  private final Set<Integer> castsBegun = new HashSet<>();
  private int poured;
  private int breaks;

  boolean canStart(String caster, int heat, long second) {
    Pour last = lastPours.get(caster);
    return last == null || followsOn(caster, heat, second) || second >= last.end + SETUP_SECONDS;
  }

  void start(String caster, int heat, long second) {
    if (!castsBegun.add(ShopStage.castOf(heat)) && !followsOn(caster, heat, second)) {
      breaks++;
    }
  }

  void end(String caster, int heat, long second, boolean finished) {
    lastPours.put(caster, new Pour(ShopStage.castOf(heat), second, finished));
    poured += finished ? 1 : 0;
  }

  int poured() {
    return poured;
  }

  int breaks() {
    return breaks;
  }

  private boolean followsOn(String caster, int heat, long second) {
    Pour last = lastPours.get(caster);
    return last != null
        && last.alive
        && last.cast == ShopStage.castOf(heat)
        && second <= last.end + BRIDGE_SECONDS;
  }
}
