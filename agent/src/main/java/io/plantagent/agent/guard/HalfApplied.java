package io.plantagent.agent.guard;

import io.plantagent.agent.record.Move;
import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says when a step has ended neither where it started nor where it was going. */
final class HalfApplied {
  private HalfApplied() {}

  /** A sentence with the values that stand. Setpoints that cannot be read prove nothing. */
  static Optional<String> of(List<Move> moves, Snapshot now) {
    boolean offOld = false;
    boolean offNew = false;
    List<String> standing = new ArrayList<>();
    for (Move move : moves.stream().filter(Move::moves).toList()) {
      Setpoint setpoint = now.setpoints().get(move.output());
      if (setpoint != null) {
        offOld |= !setpoint.isNear(move.from());
        offNew |= !setpoint.isNear(move.to());
      }
      standing.add(
          move.output()
              + (setpoint == null
                  ? " cannot be read"
                  : " stands at " + Words.number(setpoint.value()))
              + " (old value "
              + Words.number(move.from())
              + ", new value "
              + Words.number(move.to())
              + ")");
    }
    return offOld && offNew
        ? Optional.of("The move is half applied: " + String.join(", ", standing) + ".")
        : Optional.empty();
  }
}
