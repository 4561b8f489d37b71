package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A loop that maps {@code outletCobalt}: it corrects its model from the laboratory. */
final class Feedback implements Tracker {
  private final Unit unit;
  private final TrainSettings train;
  private final Context context;
  private final Uptake uptake;

  private @Nullable Estimator estimator;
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
  public Optional<String> observe(Observation now) {
    if (estimator == null) {
      estimator = new Estimator(train, context, now);
    } else {
      newResult |= estimator.follow(now, interrupted);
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
    observe(now);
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
    return estimator == null ? List.of() : estimator.alarms();
  }
}
