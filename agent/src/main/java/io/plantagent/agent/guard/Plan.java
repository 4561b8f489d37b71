package io.plantagent.agent.guard;

import io.plantagent.agent.record.Move;
import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
import java.util.List;

/** What the rules make of an answer. */
public sealed interface Plan {

  /** A rule forbids it. */
  record Held(Hold hold) implements Plan {}

  /** The setpoints are near enough to it already. */
  record Stay(String reason) implements Plan {}

  /**
   * A step that keeps to every limit. With no targets, it puts a plan in force.
   *
   * @param shortened whether later decisions must finish the move
   */
  record Step(List<Target> targets, boolean shortened) implements Plan {

    public List<Move> moves() {
      return targets.stream()
          .map(target -> new Move(target.output(), target.from().value(), target.value()))
          .toList();
    }

    /** Whether every setpoint still stands where this step starts. */
    public boolean startsFrom(Snapshot seen) {
      return targets.stream()
          .allMatch(target -> target.from().equals(seen.setpoints().get(target.output())));
    }
  }

  /** One setpoint's part in a step. */
  record Target(Setpoint from, double tagValue) {
    public String output() {
      return from.output();
    }

    /** In our units. */
    public double value() {
      return from.rules().tag().toOurs(tagValue);
    }

    public boolean moves() {
      return tagValue != from.tagValue();
    }
  }
}
