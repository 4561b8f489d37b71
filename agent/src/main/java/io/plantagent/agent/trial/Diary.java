package io.plantagent.agent.trial;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.score.Scene;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What one loop did in a run. */
final class Diary {
  private static final int STRETCHES = 300;

  /** What a loop is doing. Of two in one stretch of the picture, the later in this list shows. */
  enum Doing {
    AUTO,
    ADVISORY,
    SHADOW,
    IDLE,
    WAITING,
    HELD,
    DEAD;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Doing of(Optional<Standing> standing) {
      if (standing.isEmpty()) {
        return DEAD;
      }
      return switch (standing.get().state()) {
        case WAITING -> WAITING;
        case IDLE -> IDLE;
        case HELD -> HELD;
        case ACTIVE ->
            standing.get().mode() == Mode.AUTO
                ? AUTO
                : standing.get().mode() == Mode.ADVISORY ? ADVISORY : SHADOW;
      };
    }
  }

  final String loop;
  long setpointWrites;

  private final long stepsInAll;
  private final Map<Doing, Long> stepsDoing = new EnumMap<>(Doing.class);
  private final List<Doing> stretches = new ArrayList<>();
  private final Map<Long, Outcome> outcomes = new HashMap<>();
  private long steps;

  Diary(String loop, long stepsInAll) {
    this.loop = loop;
    this.stepsInAll = stepsInAll;
  }

  void sample(Scene scene) {
    Doing doing = Doing.of(scene.standing(loop));
    stepsDoing.merge(doing, 1L, Long::sum);
    int stretch = (int) (steps++ * Math.min(STRETCHES, stepsInAll + 1) / (stepsInAll + 1));
    if (stretch == stretches.size()) {
      stretches.add(doing);
    } else if (doing.compareTo(stretches.get(stretch)) > 0) {
      stretches.set(stretch, doing);
    }
  }

  void stored(Decision decision) {
    outcomes.put(decision.id(), decision.outcome());
  }

  /** By how they ended. */
  Map<Outcome, Long> decisions() {
    Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
    outcomes.values().forEach(outcome -> counts.merge(outcome, 1L, Long::sum));
    return counts;
  }

  /** Shares of the whole run. */
  Map<Doing, Double> time() {
    Map<Doing, Double> shares = new EnumMap<>(Doing.class);
    stepsDoing.forEach((doing, count) -> shares.put(doing, (double) count / steps));
    return shares;
  }

  /** The run in equal stretches. */
  List<Doing> stretches() {
    return stretches;
  }
}
