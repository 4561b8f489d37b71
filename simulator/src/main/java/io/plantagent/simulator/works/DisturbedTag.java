package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Disturbance;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The disturbances of one tag. The latest that holds it wins, and the offsets add up. A tag that
 * the simulation drives is overlaid. Any other is set, as an operator would, and may be set again.
 */
final class DisturbedTag {
  private final SimulatedTag tag;
  private final TimedEventQueue events;
  private final UnaryOperator<Duration> inWallTime;
  private final List<ActiveDisturbance> underWay = new ArrayList<>();

  /** For a tag that is set: where it would stand undisturbed, and what it was last set to. */
  private double base;

  private @Nullable TagValue stored;

  DisturbedTag(SimulatedTag tag, TimedEventQueue events, UnaryOperator<Duration> inWallTime) {
    this.tag = tag;
    this.events = events;
    this.inWallTime = inWallTime;
  }

  void schedule(Disturbance disturbance, SplittableRandom random) {
    events.add(inWallTime.apply(disturbance.at()), () -> begin(disturbance, random));
  }

  private void begin(Disturbance disturbance, SplittableRandom random) {
    catchUp();
    double held = held();
    ActiveDisturbance active =
        new ActiveDisturbance(disturbance.shape(), Double.isNaN(held) ? base : held, random);
    underWay.add(active);
    if (disturbance.lasts() != null) {
      events.add(
          inWallTime.apply(disturbance.at().plus(disturbance.lasts())),
          () -> {
            catchUp();
            underWay.remove(active);
            show();
          });
    }
    move(disturbance, active, Duration.ZERO);
  }

  private void move(Disturbance disturbance, ActiveDisturbance active, Duration age) {
    if (!underWay.contains(active)) {
      return;
    }
    catchUp();
    active
        .moveTo(age)
        .ifPresent(
            next ->
                events.add(
                    inWallTime.apply(disturbance.at().plus(next)),
                    () -> move(disturbance, active, next)));
    show();
  }

  /** Whoever has set the tag since has had the last word. */
  private void catchUp() {
    if (tag.isSimulated()) {
      base = tag.undisturbed();
    } else if (!tag.value().equals(stored)) {
      base = tag.undisturbed() - offset();
      underWay.forEach(active -> active.held = Double.NaN);
      stored = tag.value();
    }
  }

  private void show() {
    double held = held();
    if (tag.isSimulated()) {
      tag.disturb(held, offset());
    } else {
      tag.valueOf((Double.isNaN(held) ? base : held) + offset()).ifPresent(tag::store);
      stored = tag.value();
    }
  }

  private double held() {
    double held = Double.NaN;
    for (ActiveDisturbance active : underWay) {
      held = Double.isNaN(active.held) ? held : active.held;
    }
    return held;
  }

  private double offset() {
    return underWay.stream().mapToDouble(active -> active.offset).sum();
  }
}
