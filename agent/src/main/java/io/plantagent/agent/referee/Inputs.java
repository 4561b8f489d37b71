package io.plantagent.agent.referee;

import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.simulator.plant.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rule 2: whether the server shows every needed input fit to use. */
final class Inputs {
  /** The agent hears of a change a moment after it happens. */
  private static final double LAG_SECONDS = 0.5;

  private final class Needed {
    final Input input;
    final InputSettings.Live live;
    @Nullable Sample last;
    double changed;
    double sampled;

    Needed(Input input, InputSettings.Live live) {
      this.input = input;
      this.live = live;
    }

    boolean isFit() {
      Sample sample = ground.sample(live.tag().node());
      double value = Ground.number(sample) * live.tag().scale() + live.tag().offset();
      if (!Double.isNaN(value) && ground.hearing().getAsBoolean()) {
        if (last == null || !Objects.equals(last.value(), sample.value())) {
          changed = ground.now();
          sampled = changed;
        } else if (!last.sourceTime().equals(sample.sourceTime())) {
          sampled = ground.now();
        }
        last = sample;
      }
      boolean unheard = last == null || !Objects.equals(last.value(), sample.value());
      return Double.isFinite(value)
          && (live.valid() == null || Ground.isWithin(value, live.valid()))
          && input.possible().test(value)
          && (unheard
              || (isYounger(changed, live.frozenAfter()) && isYounger(sampled, live.maxAge())));
    }

    private boolean isYounger(double since, @Nullable Duration limit) {
      return limit == null || ground.now() - since <= ground.inWallSeconds(limit) + LAG_SECONDS;
    }
  }

  private final LoopSettings loop;
  private final Ground ground;
  private final @Nullable TagAddress running;
  private final List<Needed> needed = new ArrayList<>();

  Inputs(LoopSettings loop, Unit unit, Ground ground) {
    this.loop = loop;
    this.ground = ground;
    this.running = loop.tags().running();
    for (Input input : unit.inputs(loop)) {
      if (input.isNeeded() && loop.inputs().get(input.name()) instanceof InputSettings.Live live) {
        needed.add(new Needed(input, live));
      }
    }
  }

  /** A new agent cannot know how long a value has stood. */
  void forgetAges() {
    needed.forEach(one -> one.last = null);
  }

  boolean showStopped() {
    return running != null && ground.shown(running) == 0;
  }

  /** The name of one that is not fit; null if all are. */
  @Nullable String unfit() {
    String unfit = ground.showsTrue(running) || showStopped() ? null : "the running tag";
    for (Needed one : needed) {
      unfit = one.isFit() || showsZero(one.input.sparedBy()) ? unfit : one.input.name();
    }
    return unfit;
  }

  private boolean showsZero(@Nullable String input) {
    InputSettings settings = input == null ? null : loop.inputs().get(input);
    return settings instanceof InputSettings.Live live
        ? ground.shown(live.tag().node()) * live.tag().scale() + live.tag().offset() == 0
        : settings instanceof InputSettings.Constant constant && constant.value() == 0;
  }
}
