package io.plantagent.agent.console;

import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Watch;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.config.yaml.Numbers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;

/** Solves a loop's problem on other inputs. It has no link and no journal, so it cannot write. */
final class WhatIf {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  /** One at a time, so that the loops keep their CPU. */
  private final Semaphore turn = new Semaphore(1);

  private final Clocks clocks;

  WhatIf(Clocks clocks) {
    this.clocks = clocks;
  }

  /** The loop's last question, with the inputs that were typed in place of the present ones. */
  Question ask(LoopView loop, UnaryOperator<String> typed) {
    if (loop.outlook().lacksTable()) {
      throw new Refusal(409, "The loop has no table that it can use.");
    }
    Map<String, Double> inputs = new LinkedHashMap<>(loop.outlook().seen().inputs());
    for (Input input : loop.unit().inputs()) {
      String text = typed.apply(input.name());
      if (!text.isBlank()) {
        inputs.put(input.name(), number(input, text));
      } else if (input.required() && !inputs.containsKey(input.name())) {
        throw new Refusal(400, input.name() + ": Give it a value.");
      }
    }
    Map<String, Bounds> limits = new LinkedHashMap<>();
    loop.settings().outputs().forEach((name, output) -> limits.put(name, Bounds.of(output)));
    Outlook.Insight last = loop.outlook().insight();
    return new Question(
        inputs,
        limits,
        loop.outlook().seen().setpointValues(),
        last == null ? Map.of() : last.question().state(),
        loop.settings().solver(),
        Watch.starting(TIME_LIMIT, clocks, () -> false).sparingACore().explaining(progress -> {}));
  }

  Answer solve(LoopView loop, Question question) {
    if (!turn.tryAcquire()) {
      throw new Refusal(429, "Another what-if is being solved. Try again in a moment.");
    }
    try {
      return Answer.timed(loop.unit(), question, clocks);
    } finally {
      turn.release();
    }
  }

  private static double number(Input input, String text) {
    double value;
    try {
      value = Numbers.parse(text);
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, input.name() + ": " + e.getMessage());
    }
    if (!input.possible().test(value)) {
      throw new Refusal(400, input.name() + ": " + input.remedy());
    }
    return value;
  }
}
