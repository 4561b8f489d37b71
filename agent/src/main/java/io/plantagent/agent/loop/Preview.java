package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.guard.Plan;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.connectors.PlantLink;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a loop would decide now. It has no guard and no journal, so it cannot write. */
public final class Preview {

  /** {@code needsPerson} is true where something is wrong, not merely switched off. */
  public record Verdict(Snapshot seen, String words, boolean needsPerson) {}

  private final Senses senses;
  private final Solver solver;

  /** Watches the loop's tags on a link that has not started. */
  public Preview(LoopSettings loop, Unit unit, PlantLink link, TimeScale scale, Clocks clocks) {
    this.senses = new Senses(loop, unit, link, scale, clocks, () -> {});
    this.solver = new Solver(loop, unit, clocks);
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
    Solver.Solved solved = solver.solve(seen.inputs(), () -> false);
    Plan plan =
        solved.distrust().<Plan>map(Plan.Held::new).orElseGet(() -> solver.plan(solved, seen));
    if (plan instanceof Plan.Held held) {
      return new Verdict(seen, held.hold().sentence(), true);
    }
    String words =
        plan instanceof Plan.Step step
            ? "Would move " + solver.describe(solved, step)
            : ((Plan.Stay) plan).reason() + " " + solver.describe(solved, seen);
    Stream<String> permit =
        Stream.ofNullable(seen.permitFault())
            .map(fault -> "No setpoint could be written now: " + fault + ".");
    return new Verdict(
        seen,
        Stream.of(Stream.of(words), seen.fallbacks().stream(), permit)
            .flatMap(s -> s)
            .collect(Collectors.joining(" ")),
        false);
  }
}
