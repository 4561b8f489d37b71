package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.Mode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loop that maps {@code outletCobalt}: it corrects its model from the laboratory. */
final class Feedback implements Tracker {
  /** The alarms, which are kept apart from the estimate since they show before any reading. */
  private record Watches(LabAlarms laboratory, OrpChecks probes) {}

  private final Unit unit;
  private final TrainSettings train;
  private final Context context;
  private final Uptake uptake;

  private Mode mode = Mode.SHADOW;
  private @Nullable Watches watches;
  private @Nullable Estimator estimator;
  private boolean permitted;
  private boolean interrupted;
  private boolean newResult;

  Feedback(Unit unit, TrainSettings train, Context context) {
    this.unit = unit;
    this.train = train;
    this.context = context;
    this.uptake = new Uptake(context.loop());
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public void enter(Mode next) {
    mode = next;
    watches = watches();
  }

  @Override
  public boolean learnsFrom(String name) {
    return !name.equals("target") && !name.startsWith("zinc.");
  }

  /** After lost records the estimate is worked forward from when it was kept, as after a stop. */
  @Override
  public void forget(Loss loss) {
    Memory memory = context.memory();
    if (loss != Loss.RECORDS_LOST) {
      Learned.erase(memory);
    }
    if (loss == Loss.SOURCE_CHANGED) {
      watches().laboratory.forgetEstimate();
    } else {
      LabAlarms.erase(memory);
    }
    OrpChecks.erase(memory);
    StillInput.erase(memory);
    estimator = null;
    watches = recall();
  }

  @Override
  public Optional<String> observe(Observation now) {
    permitted = now.permitted();
    if (estimator == null) {
      watches = watches();
      estimator = new Estimator(train, context, watches.laboratory, watches.probes, now);
    } else {
      newResult |= estimator.follow(now, interrupted, permitted && mode == Mode.AUTO);
    }
    interrupted = false;
    return newResult ? Optional.of("a laboratory result arrived") : Optional.empty();
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    observe(now.withPermit(permitted));
    newResult = false;
    return requireNonNull(estimator).correction(now, uptake.holdHours(now)).toState();
  }

  @Override
  public void adopt(Answer answer) {
    uptake.adopt(answer.outputs());
    if (estimator != null) {
      estimator.assume(answer.outputs());
    }
  }

  @Override
  public List<String> alarms() {
    return watches == null
        ? List.of()
        : Stream.concat(watches.laboratory.alarms().stream(), watches.probes.alarms().stream())
            .toList();
  }

  private Watches watches() {
    return watches == null ? recall() : watches;
  }

  private Watches recall() {
    return new Watches(
        new LabAlarms(train.feedback(), context.memory()), new OrpChecks(train, context));
  }
}
