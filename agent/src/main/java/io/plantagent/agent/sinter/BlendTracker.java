package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a sinter loop keeps between decisions: its table, its bins, and the blend it is moving to.
 */
final class BlendTracker implements Tracker {
  private final LoopSettings loop;
  private final Map<String, Bounds> limits;
  private final TableWatch<TableEdit> table;

  private SinterUnit unit;

  /** The plant now, and at the last decision. */
  private @Nullable Observation latest;

  private @Nullable Observation decided;

  /** The blend in force, and the setpoints from which it was chosen. */
  private Map<String, Double> goal = Map.of();

  private Map<String, Double> start = Map.of();
  private boolean adopted;

  BlendTracker(SinterUnit unit, Context context) {
    this.unit = unit;
    this.loop = context.loop();
    this.limits = Bounds.of(loop);
    List<String> names = unit.recipe().yard().names();
    this.table =
        new TableWatch<>(
            context,
            "materials",
            new TableEdit(unit.recipe(), List.of()),
            model -> TableEdit.read(model, loop, names),
            (inForce, edited) -> List.of());
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public Optional<String> observe(Observation now) {
    latest = now;
    table.look();
    return edit()
        .or(
            () ->
                Optional.ofNullable(decided)
                    .flatMap(then -> bins().news(then, now, adopted ? goal : Map.of())));
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    unit = edit().isPresent() ? new SinterUnit(table.model().recipe(), true) : unit;
    latest = now;
    decided = now;
    adopted = false;
    boolean moving =
        !goal.isEmpty()
            && !now.setpoints().equals(start)
            && !Choice.hasArrived(goal, now.setpoints(), limits);
    // Once there, setpoints that someone else moves are not a move of ours to finish.
    goal = moving ? goal : Map.of();
    return moving ? Map.of(Choice.MOVING, true) : Map.of();
  }

  @Override
  public void adopt(Answer answer) {
    goal = answer.outputs();
    start = decided == null ? Map.of() : decided.setpoints();
    adopted = true;
  }

  @Override
  public Optional<String> outdates(Answer advice) {
    return edit()
        .or(
            () ->
                Optional.ofNullable(latest).flatMap(now -> bins().shortage(advice.outputs(), now)));
  }

  @Override
  public List<String> alarms() {
    return table.alarm().or(table.model()::alarm).stream().toList();
  }

  private Optional<String> edit() {
    return table.model().recipe().yard().equals(unit.recipe().yard())
        ? Optional.empty()
        : Optional.of("the materials table was edited");
  }

  private BinWatch bins() {
    return new BinWatch(unit.recipe(), loop);
  }
}
