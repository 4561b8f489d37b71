package io.plantagent.agent.trial.referee;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.simulator.plant.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rule 2: whether the server shows every needed input fit to use. */
final class InputValidityCheck {
  /** In doubt, an input is as old as its limit, or the agent may rightly have lost its age. */
  enum Fitness {
    FIT,
    IN_DOUBT,
    UNFIT
  }

  private final class Needed {
    final InputDefinition input;
    final InputSettings.Live live;
    final ReadingAge changed = new ReadingAge(context);
    final ReadingAge sampled = new ReadingAge(context);
    @Nullable Sample last;

    Needed(InputDefinition input, InputSettings.Live live) {
      this.input = input;
      this.live = live;
    }

    Fitness fitness() {
      Sample sample = context.of(live).sample(live.tag().node());
      double value = RefereeContext.number(sample) * live.tag().scale() + live.tag().offset();
      if (!Double.isNaN(value) && context.hearing().getAsBoolean()) {
        boolean isNew = last == null || !Objects.equals(last.value(), sample.value());
        changed.hear(isNew);
        sampled.hear(isNew || last == null || !last.sourceTime().equals(sample.sourceTime()));
        last = sample;
      }
      if (!Double.isFinite(value)
          || (live.valid() != null && !RefereeContext.isWithin(value, live.valid()))
          || !input.possible().test(value)) {
        return Fitness.UNFIT;
      }
      if (last == null || !Objects.equals(last.value(), sample.value())) {
        return Fitness.FIT;
      }
      return worse(changed.under(live.frozenAfter()), sampled.under(live.maxAge()));
    }
  }

  private final LoopSettings loop;
  private final RefereeContext context;
  private final List<TagAddress> running;
  private final List<Needed> needed = new ArrayList<>();
  private final Map<InputDefinition, InputSettings.Manual> manual = new LinkedHashMap<>();
  private EnteredValues entered;
  private @Nullable String unfit;

  InputValidityCheck(LoopSettings loop, Unit unit, RefereeContext context) {
    this.loop = loop;
    this.context = context;
    this.running = loop.tags().running();
    this.entered = new EnteredValues(context);
    for (InputDefinition input : unit.inputsOf(loop)) {
      if (input.isNeeded() && loop.inputs().get(input.name()) instanceof InputSettings.Live live) {
        needed.add(new Needed(input, live));
      } else if (input.isNeeded()
          && loop.inputs().get(input.name()) instanceof InputSettings.Manual settings) {
        manual.put(input, settings);
      }
    }
  }

  /** An input that an edit leaves on its tag keeps its ages. */
  void succeed(InputValidityCheck before) {
    entered = before.entered;
    entered.follow(before.loop, loop);
    for (Needed one : needed) {
      for (Needed old : before.needed) {
        if (old.input.name().equals(one.input.name())
            && old.live.tag().node().equals(one.live.tag().node())) {
          one.last = old.last;
          one.changed.copy(old.changed, old.live.frozenAfter() == null);
          one.sampled.copy(old.sampled, old.live.maxAge() == null);
        }
      }
    }
  }

  /** Ages outlast the agent, but for those too short to be worth storing. */
  void agentDied() {
    for (Needed one : needed) {
      one.changed.mayBeLostIfShort(one.live.frozenAfter());
      one.sampled.mayBeLostIfShort(one.live.maxAge());
    }
  }

  /** With its journal or its clock at fault, a new agent cannot know how long a value has stood. */
  void agesMayBeLost() {
    entered.mayBeLost();
    for (Needed one : needed) {
      one.changed.mayBeLost();
      one.sampled.mayBeLost();
    }
  }

  void entered(String input, double value, Duration age) {
    entered.entered(input, value, age);
  }

  boolean showStopped() {
    return context.showsFalse(running);
  }

  Fitness fitness() {
    unfit = context.showsTrue(running) || showStopped() ? null : "the running tag";
    Fitness all = unfit == null ? Fitness.FIT : Fitness.UNFIT;
    for (Needed one : needed) {
      Fitness fitness = one.fitness();
      if (fitness != Fitness.FIT && !showsZero(one.input.sparedBy())) {
        all = worse(all, fitness);
        unfit = fitness == Fitness.UNFIT ? one.input.name() : unfit;
      }
    }
    for (Map.Entry<InputDefinition, InputSettings.Manual> one : manual.entrySet()) {
      Fitness fitness = entered.fitness(one.getKey(), one.getValue());
      all = worse(all, fitness);
      unfit = fitness == Fitness.UNFIT ? one.getKey().name() : unfit;
    }
    return all;
  }

  /** The name of one that is surely not fit; null if there is none. */
  @Nullable String unfit() {
    return fitness() == Fitness.UNFIT ? unfit : null;
  }

  private static Fitness worse(Fitness one, Fitness other) {
    return one.compareTo(other) > 0 ? one : other;
  }

  private boolean showsZero(@Nullable String input) {
    InputSettings settings = input == null ? null : loop.inputs().get(input);
    if (input != null && settings instanceof InputSettings.Manual) {
      return entered.isZero(input);
    }
    return settings instanceof InputSettings.Live live
        ? context.of(live).shown(live.tag().node()) * live.tag().scale() + live.tag().offset() == 0
        : settings instanceof InputSettings.Constant constant && constant.value() == 0;
  }
}
