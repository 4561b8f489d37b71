package io.plantagent.agent.trial.referee;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.HashMap;
import java.util.Map;

/** A refresh repeats the last confirmed write or the standing value, and so moves nothing. */
final class RefreshCheck {
  /** Both are in the tag's units. */
  private record Confirmed(double sent, double readBack) {}

  private final RefereeContext context;
  private final Map<String, Confirmed> confirmed = new HashMap<>();

  RefreshCheck(RefereeContext context) {
    this.context = context;
  }

  void stored(LoopSettings loop, Decision decision) {
    for (Write write : decision.writes()) {
      OutputSettings output = loop.outputs().get(write.output());
      if (output != null && write.status() == Write.Status.CONFIRMED) {
        WorkingSetpoint setpoint = context.working(output);
        if (setpoint.confirms(write.tagValue(), setpoint.shown())) {
          confirmed.put(write.output(), new Confirmed(write.tagValue(), setpoint.shown()));
        }
      }
    }
  }

  void checkValue(String output, WorkingSetpoint setpoint, double value, ViolationLog log) {
    Confirmed last = confirmed.get(output);
    if (setpoint.confirms(value, setpoint.shown())) {
      return;
    }
    if (last == null || last.sent != value) {
      log.report(7, "though that is neither the last confirmed value nor the standing one");
    } else if (!setpoint.confirms(last.readBack, setpoint.shown())) {
      log.report(9, "over a value that someone else had set");
    }
  }
}
