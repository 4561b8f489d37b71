package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntryReader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loop that maps {@code outletCobalt}: it corrects its model from the laboratory. */
final class LabFeedbackTracker implements LoopTracker {
  /** The alarms, which are kept apart from the estimate since they show before any reading. */
  private record Checks(LabAlarms laboratory, OrpMeasurementCheck probes) {}

  private static final List<String> RESULTS =
      List.of(TrainStateEstimator.INLET, TrainStateEstimator.OUTLET);

  private final Unit unit;
  private final CobaltModelSettings train;
  private final Context context;
  private final AdviceDelayEstimator adviceDelay;

  private final ManualEntryReader entries;
  private Mode mode = Mode.SHADOW;
  private @Nullable Checks checks;
  private @Nullable TrainStateEstimator estimator;
  private boolean permitted;
  private boolean interrupted;
  private boolean newResult;

  LabFeedbackTracker(Unit unit, CobaltModelSettings train, Context context) {
    this.unit = unit;
    this.train = train;
    this.context = context;
    this.entries = new ManualEntryReader(context, RESULTS);
    this.adviceDelay = new AdviceDelayEstimator(context.loop());
  }

  static boolean isUsedBy(LoopSettings loop) {
    InputSettings outlet = loop.inputs().get("outletCobalt");
    return outlet != null && !(outlet instanceof InputSettings.Constant);
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public void enter(Mode next) {
    mode = next;
    checks = checks();
  }

  @Override
  public boolean learnsFrom(String name) {
    return !name.equals("target") && !name.startsWith("zinc.");
  }

  @Override
  public boolean usesEachEntry(String input) {
    return RESULTS.contains(input);
  }

  /** After lost records the estimate is worked forward from when it was kept, as after a stop. */
  @Override
  public void forget(ForgetReason reason) {
    LoopMemory memory = context.memory();
    if (reason != ForgetReason.RECORDS_LOST) {
      SavedEstimate.erase(memory);
      // What has been entered so far goes with the estimate.
      entries.poll();
    }
    if (reason == ForgetReason.SOURCE_CHANGED) {
      checks().laboratory.forgetEstimate();
    } else {
      LabAlarms.erase(memory);
    }
    if (reason == ForgetReason.DISCARDED) {
      ReactorsInHandStore.erase(memory);
    }
    OrpMeasurementCheck.erase(memory);
    FrozenInputCheck.erase(memory);
    estimator = null;
    checks = recall();
  }

  @Override
  public Optional<Message> observe(UnitObservation now) {
    permitted = now.permitted();
    if (estimator == null) {
      checks = checks();
      estimator =
          new TrainStateEstimator(train, context, checks.laboratory, checks.probes, entries, now);
    } else {
      newResult |=
          estimator.follow(now, interrupted, permitted && mode == Mode.AUTO && !isAllInHand(now));
    }
    interrupted = false;
    return newResult ? Optional.of(Message.of("cobalt.labResultArrived")) : Optional.empty();
  }

  /**
   * While it only waits for an entry of the inlet, the train is still in sight for the next sample.
   */
  @Override
  public void observeHeld(UnitObservation now) {
    if (estimator != null
        && now.permitted()
        && entries.isManual(TrainStateEstimator.INLET)
        && now.inputs().keySet().containsAll(List.of("flow", "temperature", "target"))
        && !now.inputs().containsKey(TrainStateEstimator.INLET)) {
      observe(now);
    } else {
      interrupt();
    }
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public Map<String, Object> prepare(
      UnitObservation now, boolean onSchedule, BooleanSupplier stop) {
    observe(now.withPermit(permitted));
    newResult = false;
    return requireNonNull(estimator).correction(now, adviceDelay.holdHours(now)).toState();
  }

  @Override
  public void adopt(Answer answer) {
    adviceDelay.adopt(answer.outputs());
    if (estimator != null) {
      estimator.assume(answer.outputs());
    }
  }

  @Override
  public List<Message> alarms() {
    return checks == null
        ? List.of()
        : Stream.concat(checks.laboratory.alarms().stream(), checks.probes.alarms().stream())
            .toList();
  }

  private static boolean isAllInHand(UnitObservation now) {
    return !now.setpoints().isEmpty() && now.setpoints().keySet().stream().allMatch(now::isInHand);
  }

  private Checks checks() {
    return checks == null ? recall() : checks;
  }

  private Checks recall() {
    return new Checks(
        new LabAlarms(train.feedback(), context.memory()), new OrpMeasurementCheck(train, context));
  }
}
