package io.plantagent.agent.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Observation;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.yaml.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Watches what becomes of the latest power that was put in force. */
final class Aftermath {
  /** After so many periods with no other decision in force, a power has outstayed its plan. */
  private static final double PERIODS_ALLOWED = 3;

  /** A share of the limits' width: a smaller push is harmless, and a smaller change is rounding. */
  private static final double SMALL = 0.02;

  private record Move(double power, double steady, double until) {}

  private final @Nullable OutputSettings output;
  private @Nullable Move move;
  private double shortfall;
  private boolean outstayed;

  /** {@code output} is null for a loop that writes no power. */
  Aftermath(@Nullable OutputSettings output) {
    this.output = output;
  }

  void adopt(double power, double steady, double now, double periodSeconds) {
    move = new Move(power, steady, now + PERIODS_ALLOWED * periodSeconds);
    outstayed = false;
  }

  /** {@code weight} is this observation's share in the running mean of the shortfall. */
  void observe(Observation seen, double now, double weight) {
    Double setpoint = seen.setpoints().get(FurnaceUnit.POWER);
    if (output == null || move == null || setpoint == null) {
      return;
    }
    double small =
        Math.max(output.deadband(), SMALL * (output.limits().high() - output.limits().low()));
    boolean isOurs = Math.abs(setpoint - move.power) <= small;
    outstayed = isOurs && now > move.until && Math.abs(move.power - move.steady) > small;
    // At other times the heater may be following someone else's setpoint.
    if (isOurs && now <= move.until) {
      shortfall +=
          weight * (setpoint - requireNonNull(seen.inputs().get(FurnaceUnit.POWER)) - shortfall);
    }
  }

  /** How much less the heater gives than it is asked for, which would otherwise leave an offset. */
  double shortfall() {
    return shortfall;
  }

  Optional<String> alarm() {
    return outstayed && move != null
        ? Optional.of(
            "The power of "
                + Words.number(move.power, 4)
                + " was a short push, and has been left standing. Accept the new advice, or set the"
                + " steady power of "
                + Words.number(move.steady, 4)
                + ".")
        : Optional.empty();
  }
}
