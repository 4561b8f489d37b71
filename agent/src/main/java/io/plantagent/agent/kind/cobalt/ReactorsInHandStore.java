package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps across a restart what is known of the reactors that are in hand, or were a short while ago.
 */
final class ReactorsInHandStore {
  /** A smaller change of an ORP is not stored, so that a probe's noise writes nothing. */
  static final double SAME_ORP_MV = 5;

  private static final double SAME_SETPOINT_MV = 1;
  private static final String NOTE = "reactorsInHand";

  /**
   * One reactor in hand, by its index. The values are magnitudes.
   *
   * @param readingMv its probe's last reading that could be believed, or NaN
   * @param setpointThenMv the strongest setpoint that this reading may have shown
   * @param orpMv where it is taken to stand
   */
  record Held(int reactor, double readingMv, double setpointThenMv, double orpMv) {
    boolean isLike(Held other) {
      return reactor == other.reactor
          && isNear(readingMv, other.readingMv, SAME_ORP_MV)
          && isNear(setpointThenMv, other.setpointThenMv, SAME_SETPOINT_MV)
          && isNear(orpMv, other.orpMv, SAME_ORP_MV);
    }
  }

  record Saved(List<Held> inHand, List<GiveBackMargin.GivenBack> givenBack) {}

  private static final Saved NONE = new Saved(List.of(), List.of());

  private final PersistentValue<Saved> stored;

  ReactorsInHandStore(LoopMemory memory) {
    stored = new PersistentValue<>(memory, NOTE, Saved.class);
  }

  static void erase(LoopMemory memory) {
    memory.forget(NOTE);
  }

  Saved recall() {
    return stored.get().orElse(NONE);
  }

  void keep(Saved next) {
    Saved last = recall();
    boolean same =
        last.givenBack.equals(next.givenBack)
            && last.inHand.size() == next.inHand.size()
            && IntStream.range(0, last.inHand.size())
                .allMatch(i -> last.inHand.get(i).isLike(next.inHand.get(i)));
    if (!same) {
      stored.set(next.equals(NONE) ? null : next);
    }
  }

  private static boolean isNear(double one, double other, double within) {
    return Double.compare(one, other) == 0 || Math.abs(one - other) <= within;
  }
}
