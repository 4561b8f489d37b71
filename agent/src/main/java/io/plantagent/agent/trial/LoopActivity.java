package io.plantagent.agent.trial;

import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.score.TrialState;
import io.plantagent.config.plant.Mode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What one loop did in a run. */
final class LoopActivity {
  private static final int STRETCHES = 300;

  /** What a loop is doing. Of two in one stretch of the picture, the later in this list shows. */
  enum Activity {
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

    static Activity of(Optional<LoopStatus> status) {
      if (status.isEmpty()) {
        return DEAD;
      }
      return switch (status.get().state()) {
        case WAITING -> WAITING;
        case IDLE -> IDLE;
        case HELD -> HELD;
        case ACTIVE ->
            status.get().mode() == Mode.AUTO
                ? AUTO
                : status.get().mode() == Mode.ADVISORY ? ADVISORY : SHADOW;
      };
    }
  }

  final String loop;
  long setpointWrites;

  private final long stepsInAll;
  private final Map<Activity, Long> stepsByActivity = new EnumMap<>(Activity.class);
  private final List<Activity> stretches = new ArrayList<>();
  private final Map<Long, Outcome> outcomes = new HashMap<>();
  private long steps;

  LoopActivity(String loop, long stepsInAll) {
    this.loop = loop;
    this.stepsInAll = stepsInAll;
  }

  void sample(TrialState state) {
    Activity activity = Activity.of(state.status(loop));
    stepsByActivity.merge(activity, 1L, Long::sum);
    int stretch = (int) (steps++ * Math.min(STRETCHES, stepsInAll + 1) / (stepsInAll + 1));
    if (stretch == stretches.size()) {
      stretches.add(activity);
    } else if (activity.compareTo(stretches.get(stretch)) > 0) {
      stretches.set(stretch, activity);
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
  Map<Activity, Double> time() {
    Map<Activity, Double> shares = new EnumMap<>(Activity.class);
    stepsByActivity.forEach((activity, count) -> shares.put(activity, (double) count / steps));
    return shares;
  }

  /** The run in equal stretches. */
  List<Activity> stretches() {
    return stretches;
  }
}
