package io.plantagent.agent.console.view;

import io.plantagent.agent.record.Move;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;

/** One setpoint's part in some advice. */
public record MoveRow(Move move, String unit, Range limits) {
  public String change() {
    return move.moves()
        ? (move.to() > move.from() ? "▲ " : "▼ ")
            + TextFormat.number(Math.abs(move.to() - move.from()), 3)
        : "–";
  }

  public RangeGauge gauge() {
    return new RangeGauge(limits, move.to(), move.from(), false);
  }
}
