package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.guard.Plan;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Scratchpad;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.connectors.PlantLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a loop with no past would decide now. It has no guard and no journal, so it cannot write.
 */
public final class Preview {

  /** {@code needsPerson} is true where something is wrong, not merely switched off. */
  public record Verdict(Snapshot seen, String words, boolean needsPerson) {}

  private final Senses senses;
  private final Solver solver;

  /** Watches the loop's tags on a link that has not started. */
  public Preview(LoopSettings loop, Unit unit, PlantLink link, TimeScale scale, Clocks clocks) {
    this.senses = new Senses(loop, unit, link, scale, clocks, () -> {});
    this.solver = new Solver(loop, unit, new Scratchpad(), link, scale, clocks);
  }

  public Verdict decide() {
    Snapshot seen = senses.lookAfresh();
    if (seen.stopped()) {
      return new Verdict(seen, "Idle: the unit is not running.", false);
    }
    Optional<Hold> hold = Hold.forInputs(seen);
    if (hold.isPresent()) {
      return new Verdict(seen, hold.get().sentence(), true);
    }
    solver.tracker().enter(Mode.SHADOW);
    solver.observe(seen);
    Optional<Hold> falseReading = solver.tracker().fault().map(Hold::forFalseReading);
    if (falseReading.isPresent()) {
      return new Verdict(seen, falseReading.get().sentence(), true);
    }
    Solver.Solved solved =
        solver.solve(Trigger.START, seen.inputs(), seen.setpointValues(), () -> false);
    Plan plan = solved.distrust().<Plan>map(Plan.Held::new).orElseGet(() -> solved.plan(seen));
    if (plan instanceof Plan.Held held) {
      // A loop that has yet to learn its model is not wrongly set up.
      return new Verdict(
          seen, held.hold().sentence(), solved.answer().status() != Answer.Status.REFUSED);
    }
    List<String> words = new ArrayList<>();
    words.add(
        plan instanceof Plan.Step step
            ? solved.describe("Would move", step)
            : solved.describe((Plan.Stay) plan, seen));
    words.addAll(seen.fallbacks());
    if (seen.permitFault() != null) {
      words.add("No setpoint could be written now: " + seen.permitFault() + ".");
    }
    return new Verdict(seen, String.join(" ", words), false);
  }
}
