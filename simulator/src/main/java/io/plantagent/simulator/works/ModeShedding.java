package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the setpoints back from an agent that is in control and does not rewrite a tag in time. */
final class ModeShedding {
  private static final class Timer {
    Duration limit = Duration.ZERO;

    /** The last write, or the start of control if that is later. Null while it does not run. */
    @Nullable Duration since;
  }

  private final TagTable tags;
  private final RemoteSetpoints remotes;
  private final Function<String, Optional<ControlSystem>> controlSystemOf;
  private final Map<String, Timer> timers = new LinkedHashMap<>();

  ModeShedding(
      TagTable tags,
      RemoteSetpoints remotes,
      Function<String, Optional<ControlSystem>> controlSystemOf) {
    this.tags = tags;
    this.remotes = remotes;
    this.controlSystemOf = controlSystemOf;
  }

  void faultsChanged(Faults faults) {
    if (timers.isEmpty() && !faults.has(Fault.ShedsMode.class)) {
      return;
    }
    for (SimulatedTag tag : tags.all()) {
      String name = tag.spec().name();
      faults
          .find(Fault.ShedsMode.class, name)
          .ifPresentOrElse(
              fault -> timers.computeIfAbsent(name, any -> new Timer()).limit = fault.after(),
              () -> timers.remove(name));
    }
  }

  void written(String name, Duration wall) {
    Timer timer = timers.get(name);
    if (timer != null) {
      timer.since = wall;
    }
  }

  /** Returns whether a block has shed. */
  boolean scan(Duration wall) {
    boolean shed = false;
    for (Map.Entry<String, Timer> entry : timers.entrySet()) {
      Timer timer = entry.getValue();
      String working = remotes.workingTag(entry.getKey());
      ControlSystem control = controlSystemOf.apply(working).orElse(null);
      if (control != null && !control.isLent()) {
        timer.since = null;
      } else if (timer.since == null) {
        // An extra tag has no control system to say who is in control, so its first write counts.
        timer.since = control == null ? null : wall;
      } else if (wall.minus(timer.since).compareTo(timer.limit) >= 0) {
        timer.since = null;
        shed = true;
        if (control == null) {
          tags.get(working).reset();
        } else {
          control.shed(wall);
        }
      }
    }
    return shed;
  }
}
