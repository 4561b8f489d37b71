package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sinter loop keeps between decisions: its table, its bins, and the blend it is moving to.
 */
final class BlendTracker implements LoopTracker {
  private static final Duration EDITS_ADD_UP = Duration.ofDays(1);

  /** A blend in force, and the setpoints from which it was chosen. */
  private record Move(Map<String, Double> goal, Map<String, Double> start) {}

  private final LoopSettings loop;
  private final Map<String, Bounds> limits;
  private final FeederCoverage feederCoverage;
  private final FalseZeroCheck zeros;
  private final StuckBinWeightCheck weights;
  private final TableReloader<SinterModel> table;
  private final @Nullable BlendFeedback feedback;

  /** The whole table in force, and the unit that blends what can be fed of it. */
  private @Nullable SinterModel followed;

  private volatile SinterUnit unit;
  private Optional<Message> leftOut = Optional.empty();
  private @Nullable MaterialsTable decidedWith;

  /** The plant now, and at the last decision. */
  private @Nullable UnitObservation latest;

  private @Nullable UnitObservation decided;

  private @Nullable Move move;

  /** The move that was last written, so that a restart does not leave it half made. */
  private final PersistentValue<Move> written;

  private boolean adopted;

  /** The bins that feeders in hand are about to empty. */
  private List<String> emptying = List.of();

  BlendTracker(SinterUnit unit, Context context) {
    this.unit = unit;
    this.loop = context.loop();
    this.limits = Bounds.of(loop);
    this.zeros = new FalseZeroCheck(context);
    this.weights = new StuckBinWeightCheck(context);
    this.written = new PersistentValue<>(context.memory(), "move", Move.class);
    this.feedback =
        BlendFeedback.measuredBy(loop, unit.sinterModel()).isEmpty()
            ? null
            : new BlendFeedback(unit.sinterModel(), context);
    this.feederCoverage = new FeederCoverage(context);
    this.table =
        new TableReloader<>(
                context,
                SinterModelReader.MATERIALS,
                unit.sinterModel(),
                feederCoverage::read,
                (inForce, edited) ->
                    MaterialsEditCheck.doubts(feederCoverage.blended(inForce), edited))
            .summingEditsOver(EDITS_ADD_UP);
  }

  @Override
  public SinterUnit unit() {
    followTable();
    return unit;
  }

  @Override
  public Optional<Message> observe(UnitObservation seen) {

    table.follow();
    SinterModel model = unit().sinterModel();
    zeros.observe(seen, model);
    UnitObservation now = believed(seen);
    weights.observe(now, model);
    emptying = bins().emptiedInHand(now, emptying);
    latest = now;
    Optional<Message> result = Optional.empty();
    if (fault().isEmpty()) {
      result = feedback().flatMap(lab -> lab.observe(now));
    } else if (feedback != null) {
      feedback.interrupt();
    }
    return Stream.of(
            edit()
                .or(() -> Optional.ofNullable(decided).flatMap(then -> reasonToDecide(then, now))),
            result)
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  public void enter(Mode mode) {
    feedback().ifPresent(lab -> lab.enter(mode));
  }

  @Override
  public void observeStopped(Map<String, Double> inputs) {
    weights.interrupt();
    feedback().ifPresent(BlendFeedback::observeStopped);
  }

  @Override
  public boolean usesEachEntry(String input) {
    return input.startsWith(MeasurementFeedback.PREFIX);
  }

  /** Another tag for a bin or a price leaves the offsets true. */
  @Override
  public void forgetInput(String name) {
    feedback().ifPresent(lab -> lab.forgetInput(name));
    if (!name.startsWith(MeasurementFeedback.PREFIX)) {
      forgetReadings(ForgetReason.SOURCE_CHANGED);
    }
  }

  @Override
  public Optional<AnswerPresenter> presenterInForce() {
    return Optional.ofNullable(feedback)
        .map(lab -> new SinterPresenter(unit.sinterModel(), lab.overview()));
  }

  @Override
  public Optional<Message> fault() {

    return zeros.fault().or(weights::fault);
  }

  @Override
  public void interrupt() {
    weights.interrupt();
    if (feedback != null) {
      feedback.interrupt();
    }
  }

  /** The table and what is fed by hand were never learned from tags, so they stay. */
  @Override
  public void forget(ForgetReason reason) {
    forgetReadings(reason);
    feedback().ifPresent(lab -> lab.forget(reason));
  }

  private void forgetReadings(ForgetReason reason) {
    if (reason == ForgetReason.RECORDS_LOST) {
      feederCoverage.rewrite();
      zeros.rewrite();
      weights.rewrite();
    } else {
      zeros.forget();
      weights.forget();
    }
    written.set(null);
  }

  @Override
  public Map<String, Object> prepare(
      UnitObservation now, boolean onSchedule, BooleanSupplier stop) {
    if (decidedWith == null) {
      move = written.get().orElse(null);
    }
    decidedWith = unit().sinterModel().materialsTable();
    latest = believed(now);
    decided = latest;
    adopted = false;
    // Once there, setpoints that someone else moves are not a move of ours to finish.
    if (move != null && !isUnderWay(move, now)) {
      move = null;
    }
    return Question.stateOf(
        new BlendTrackerState(
            move != null,
            zeros.standIns(),
            unit.hasLargeYard(),
            feedback().map(BlendFeedback::prepare).orElse(null)));
  }

  @Override
  public void beforeWrite(Answer answer) {
    written.set(new Move(answer.outputs(), move == null ? decidedFrom() : move.start));
  }

  @Override
  public void adopt(Answer answer) {
    move = new Move(answer.outputs(), decidedFrom());
    adopted = true;
    feedback().ifPresent(lab -> lab.adopt(answer));
    if (BlendChooser.hasArrived(move.goal, move.start, limitsAt(decided))) {
      written.set(null);
    }
  }

  @Override
  public Optional<Message> outdates(Answer advice) {
    return edit()
        .or(
            () ->
                feedback()
                    .filter(BlendFeedback::isAtCap)
                    .map(lab -> Message.of("feedback.reachedCap")))
        .or(
            () ->
                Optional.ofNullable(latest).flatMap(now -> bins().shortage(advice.outputs(), now)));
  }

  @Override
  public Supplier<List<ReportFigure>> pictures(Question question, Answer answer) {
    return new BlendPictures(unit(), question, answer);
  }

  @Override
  public Optional<TableReloader<?>> table() {
    return Optional.of(table);
  }

  @Override
  public List<Message> alarms() {

    return Stream.concat(
            Stream.of(table.alarm(), leftOut, zeros.alarm(), emptyingAlarm())
                .flatMap(Optional::stream),
            Stream.ofNullable(feedback).flatMap(lab -> lab.alarms().stream()))
        .toList();
  }

  /** On the table in force. Empty for a loop with no laboratory. */
  private Optional<BlendFeedback> feedback() {
    return Optional.ofNullable(feedback).map(lab -> lab.on(unit().sinterModel()));
  }

  private Optional<Message> emptyingAlarm() {
    return emptying.isEmpty()
        ? Optional.empty()
        : Optional.of(Message.of("given.binEmptying", Message.list(emptying)).oneLine());
  }

  /** Brings the unit to the table in force. */
  private void followTable() {
    SinterModel whole = table.model();
    if (!whole.equals(followed) && table.lack().isEmpty()) {
      feederCoverage.follow(whole);
      unit = new SinterUnit(feederCoverage.blended(whole), true);
      leftOut = feederCoverage.alarm(whole);
      followed = whole;
    }
  }

  private Optional<Message> edit() {
    return decidedWith == null || decidedWith.equals(unit().sinterModel().materialsTable())
        ? Optional.empty()
        : Optional.of(Message.of("sinter.tableEdited"));
  }

  private Optional<Message> reasonToDecide(UnitObservation then, UnitObservation now) {
    return hasTarget(then) != hasTarget(now)
        ? Optional.of(Message.of("sinter.targetSwitched"))
        : bins().reasonToDecide(then, now, adopted && move != null ? move.goal : Map.of());
  }

  private static boolean hasTarget(UnitObservation seen) {
    return seen.inputs().getOrDefault(SinterSignalNames.TFE_TARGET, 0.0) > 0;
  }

  private boolean isUnderWay(Move known, UnitObservation now) {
    Map<String, Double> free = new HashMap<>(now.setpoints());
    free.replaceAll(
        (output, rate) -> now.isInHand(output) ? known.start.getOrDefault(output, rate) : rate);
    return !free.equals(known.start) && !BlendChooser.hasArrived(known.goal, free, limitsAt(now));
  }

  private Map<String, Bounds> limitsAt(@Nullable UnitObservation seen) {
    Map<String, Bounds> inForce = new HashMap<>(limits);
    inForce.putAll(seen == null ? Map.of() : seen.restricted());
    return inForce;
  }

  private Map<String, Double> decidedFrom() {
    return decided == null ? Map.of() : decided.setpoints();
  }

  private UnitObservation believed(UnitObservation seen) {
    if (zeros.standIns().isEmpty()) {
      return seen;
    }
    Map<String, Double> inputs = new HashMap<>(seen.inputs());
    inputs.putAll(zeros.standIns());
    return new UnitObservation(
        seen.plantSeconds(),
        seen.time(),
        inputs,
        seen.setpoints(),
        seen.permitted(),
        seen.restricted());
  }

  private BinLevelMonitor bins() {
    return new BinLevelMonitor(unit.sinterModel(), loop);
  }
}
