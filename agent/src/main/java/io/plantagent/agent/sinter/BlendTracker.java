package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.config.plant.LoopSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sinter loop keeps between decisions: its table, its bins, and the blend it is moving to.
 */
final class BlendTracker implements Tracker {
  private static final Duration EDITS_ADD_UP = Duration.ofDays(1);

  private final LoopSettings loop;
  private final Map<String, Bounds> limits;
  private final Feeders feeders;
  private final TableWatch<Recipe> table;

  /** The whole table in force, and the unit that blends what can be fed of it. */
  private @Nullable Recipe followed;

  private SinterUnit unit;
  private Optional<String> leftOut = Optional.empty();
  private @Nullable Yard decidedWith;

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
    this.feeders = new Feeders(context);
    this.table =
        new TableWatch<>(
                context,
                RecipeReader.MATERIALS,
                unit.recipe(),
                feeders::read,
                (inForce, edited) -> TableReview.doubts(feeders.blended(inForce), edited))
            .summingEditsOver(EDITS_ADD_UP);
  }

  @Override
  public SinterUnit unit() {
    followTable();
    return unit;
  }

  @Override
  public Optional<String> observe(Observation now) {
    latest = now;
    table.follow();
    followTable();
    return edit()
        .or(
            () ->
                Optional.ofNullable(decided)
                    .flatMap(then -> bins().news(then, now, adopted ? goal : Map.of())));
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    decidedWith = unit().recipe().yard();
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
  public Optional<TableWatch<?>> table() {
    return Optional.of(table);
  }

  @Override
  public List<String> alarms() {
    return Stream.of(table.alarm(), leftOut).flatMap(Optional::stream).toList();
  }

  /** Brings the unit to the table in force. */
  private void followTable() {
    Recipe whole = table.model();
    if (!whole.equals(followed) && table.lack().isEmpty()) {
      feeders.follow(whole);
      unit = new SinterUnit(feeders.blended(whole), true);
      leftOut = feeders.alarm(whole);
      followed = whole;
    }
  }

  private Optional<String> edit() {
    return decidedWith == null || decidedWith.equals(unit().recipe().yard())
        ? Optional.empty()
        : Optional.of("the materials table was edited");
  }

  private BinWatch bins() {
    return new BinWatch(unit.recipe(), loop);
  }
}
