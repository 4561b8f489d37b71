package io.plantagent.agent.loop.safety;

import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Move;
import io.plantagent.config.yaml.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says when a step has ended neither where it started nor where it was going. */
final class HalfAppliedStepCheck {
  private HalfAppliedStepCheck() {}

  /** A sentence with the values that stand. Setpoints that cannot be read prove nothing. */
  static Optional<String> of(List<Move> moves, TagSnapshot now) {
    boolean offOld = false;
    boolean offNew = false;
    List<String> standing = new ArrayList<>();
    for (Move move : moves.stream().filter(Move::moves).toList()) {
      SetpointReading setpoint = now.setpoints().get(move.output());
      if (setpoint != null) {
        offOld |= !setpoint.isNear(move.from());
        offNew |= !setpoint.isNear(move.to());
      }
      standing.add(
          move.output()
              + (setpoint == null
                  ? " cannot be read"
                  : " stands at " + TextFormat.number(setpoint.value()))
              + " (old value "
              + TextFormat.number(move.from())
              + ", new value "
              + TextFormat.number(move.to())
              + ")");
    }
    return offOld && offNew
        ? Optional.of("The move is half applied: " + String.join(", ", standing) + ".")
        : Optional.empty();
  }
}
