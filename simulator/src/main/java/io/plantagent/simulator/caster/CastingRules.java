package io.plantagent.simulator.caster;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The casters' own rules and score: set-ups, heats poured, casts broken and lateness. */
final class CastingRules {
  /** The longest gap that a caster can bridge by slowing down. */
  static final long BRIDGE_SECONDS = 5 * 60;

  /** {@code alive} is false if the caster stopped under the heat. */
  private record Pour(int cast, long end, boolean alive) {}

  private final ShopDesign design;
  private final Map<Integer, Pour> lastPours = new HashMap<>();
  private final Set<Integer> castsBegun = new HashSet<>();
  private final Map<Long, Double> stillDue;
  private int poured;
  private int breaks;
  private long lastEnd;
  private double lateSeconds;

  CastingRules(ShopDesign design) {
    this.design = design;
    stillDue = new HashMap<>(design.heats().dueSeconds());
  }

  boolean canStart(int caster, long heat, long second) {
    Pour last = lastPours.get(caster);
    return last == null
        || followsOn(caster, heat, second)
        || second >= last.end + design.setupSeconds();
  }

  void start(int caster, long heat, long second) {
    int cast = design.heats().castOf(heat);
    if (cast != TrueHeats.UNKNOWN_CAST
        && !castsBegun.add(cast)
        && !followsOn(caster, heat, second)) {
      breaks++;
    }
  }

  void end(int caster, long heat, long second, boolean finished) {
    lastPours.put(caster, new Pour(design.heats().castOf(heat), second, finished));
    if (finished) {
      poured++;
      lastEnd = second;
      Double due = stillDue.remove(heat);
      lateSeconds += due == null ? 0 : Math.max(0, second - due);
    }
  }

  int poured() {
    return poured;
  }

  int breaks() {
    return breaks;
  }

  /** Until the last heat was poured, or until now while some are left. */
  double makespanMinutes(long second) {
    return (poured < design.heats().count() ? second : lastEnd) / 60.0;
  }

  /** Summed over the heats. One that is not poured yet counts until now. */
  double latenessMinutes(long second) {
    return (lateSeconds
            + stillDue.values().stream().mapToDouble(due -> Math.max(0, second - due)).sum())
        / 60;
  }

  private boolean followsOn(int caster, long heat, long second) {
    Pour last = lastPours.get(caster);
    int cast = design.heats().castOf(heat);
    return last != null
        && last.alive
        && (last.cast == cast || cast == TrueHeats.UNKNOWN_CAST)
        && second <= last.end + BRIDGE_SECONDS;
  }
}
