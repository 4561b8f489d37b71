package io.plantagent.agent.screen;

import io.plantagent.agent.record.Move;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;

/** One setpoint's part in some advice. */
public record MoveRow(Move move, String unit, Range limits) {
  public String change() {
    return move.moves()
        ? (move.to() > move.from() ? "▲ " : "▼ ")
            + Words.number(Math.abs(move.to() - move.from()), 3)
        : "–";
  }

  public Band band() {
    return new Band(limits, move.to(), move.from(), false);
  }
}
