package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.config.plant.LoopSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

  /** A blend in force, and the setpoints from which it was chosen. */
  private record Move(Map<String, Double> goal, Map<String, Double> start) {}

  private final LoopSettings loop;
  private final Map<String, Bounds> limits;
  private final Feeders feeders;
  private final FalseZeros zeros;
  private final StuckWeights weights;
  private final TableWatch<Recipe> table;

  /** The whole table in force, and the unit that blends what can be fed of it. */
  private @Nullable Recipe followed;

  private SinterUnit unit;
  private Optional<String> leftOut = Optional.empty();
  private @Nullable Yard decidedWith;

  /** The plant now, and at the last decision. */
  private @Nullable Observation latest;

  private @Nullable Observation decided;

  private @Nullable Move move;

  /** The move that was last written, so that a restart does not leave it half made. */
  private final Note<Move> written;

  private boolean adopted;

  BlendTracker(SinterUnit unit, Context context) {
    this.unit = unit;
    this.loop = context.loop();
    this.limits = Bounds.of(loop);
    this.zeros = new FalseZeros(context);
    this.weights = new StuckWeights(context);
    this.written = new Note<>(context.memory(), "move", Move.class);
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
  public Optional<String> observe(Observation seen) {
    table.follow();
    Recipe recipe = unit().recipe();
    zeros.observe(seen, recipe);
    Observation now = believed(seen);
    weights.observe(now, recipe);
    latest = now;
    return edit().or(() -> Optional.ofNullable(decided).flatMap(then -> news(then, now)));
  }

  @Override
  public Optional<String> fault() {
    return zeros.fault().or(weights::fault);
  }

  @Override
  public void interrupt() {
    weights.interrupt();
  }

  /** The table and what is fed by hand were never learned from tags, so they stay. */
  @Override
  public void forget(Loss loss) {
    if (loss == Loss.RECORDS_LOST) {
      feeders.rewrite();
      zeros.rewrite();
      weights.rewrite();
    } else {
      zeros.forget();
      weights.forget();
    }
    written.set(null);
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    if (decidedWith == null) {
      move = written.get().orElse(null);
    }
    decidedWith = unit().recipe().yard();
    latest = believed(now);
    decided = latest;
    adopted = false;
    // Once there, setpoints that someone else moves are not a move of ours to finish.
    if (move != null && !isUnderWay(move, now.setpoints())) {
      move = null;
    }
    Map<String, Object> state = new LinkedHashMap<>();
    if (move != null) {
      state.put(Choice.MOVING, true);
    }
    if (!zeros.standIns().isEmpty()) {
      state.put(Situation.STAND_INS, zeros.standIns());
    }
    return state;
  }

  @Override
  public void beforeWrite(Answer answer) {
    written.set(new Move(answer.outputs(), move == null ? decidedFrom() : move.start));
  }

  @Override
  public void adopt(Answer answer) {
    move = new Move(answer.outputs(), decidedFrom());
    adopted = true;
    if (Choice.hasArrived(move.goal, move.start, limits)) {
      written.set(null);
    }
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
    return Stream.of(table.alarm(), leftOut, zeros.alarm()).flatMap(Optional::stream).toList();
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

  private Optional<String> news(Observation then, Observation now) {
    return hasTarget(then) != hasTarget(now)
        ? Optional.of("the TFe target has gone to or from 0")
        : bins().news(then, now, adopted && move != null ? move.goal : Map.of());
  }

  private static boolean hasTarget(Observation seen) {
    return seen.inputs().getOrDefault(Signals.TFE_TARGET, 0.0) > 0;
  }

  private boolean isUnderWay(Move known, Map<String, Double> setpoints) {
    return !setpoints.equals(known.start) && !Choice.hasArrived(known.goal, setpoints, limits);
  }

  private Map<String, Double> decidedFrom() {
    return decided == null ? Map.of() : decided.setpoints();
  }

  private Observation believed(Observation seen) {
    if (zeros.standIns().isEmpty()) {
      return seen;
    }
    Map<String, Double> inputs = new HashMap<>(seen.inputs());
    inputs.putAll(zeros.standIns());
    return new Observation(
        seen.plantSeconds(), seen.time(), inputs, seen.setpoints(), seen.permitted());
  }

  private BinWatch bins() {
    return new BinWatch(unit.recipe(), loop);
  }
}
