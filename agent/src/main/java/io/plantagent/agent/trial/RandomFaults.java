package io.plantagent.agent.trial;

import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.plant.OutputSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What goes wrong with a server, an instrument or the agent's machine, and who meddles. */
final class RandomFaults {
  private final ScenarioBuilder builder;
  private final SweptLoop loop;
  private final List<String> inputs;

  RandomFaults(ScenarioBuilder builder, SweptLoop loop) {
    this.builder = builder;
    this.loop = loop;
    inputs = loop.inputTags();
  }

  /** One that the server or the agent's machine owns up to. */
  void fault() {
    String after = ", after: " + builder.pick("0s", "200ms", "1s", "2900ms", "5s", "12s");
    String fault =
        switch (builder.between(0, 15)) {
          case 0 -> builder.pick("down", "notRunning");
          case 1 -> "restart";
          case 2 -> "deadSubscriptions, newOnesToo: " + builder.chance(2);
          case 3 -> "journalDown";
          case 4, 5 -> "agentKilled, midWrite: " + builder.chance(2);
          case 6 ->
              builder.pick("clockAhead", "clockBehind", "agentClockAhead", "agentClockBehind")
                  + ", by: "
                  + builder.pick("30s", "2h", "400d");
          case 7, 8 ->
              "quality, status: "
                  + builder.pick("Bad_SensorFailure", "Uncertain", "Good_Clamped")
                  + target(inputs);
          case 9 -> builder.pick("missing", "noValue") + target(inputs);
          case 10, 11 -> "refusedWrite" + target(loop.written());
          default ->
              builder.pick("revertedWrite", "lateAnswer", "slowWrite", "asyncWrite")
                  + target(loop.written())
                  + after;
        };
    Span span = builder.span();
    builder.fault(fault + ", " + (fault.equals("restart") ? "at: " + span.at() + "s" : span));
  }

  /** A reading that is Good and false. */
  void lie() {
    Span span = builder.span();
    Span seconds = new Span(span.at(), builder.between(20, 300));
    switch (builder.between(0, 6)) {
      case 0 -> builder.fault("zeroed" + target(inputs) + ", " + seconds);
      case 1 -> zeroAGroup(seconds);
      case 2 -> builder.fault("frozen" + target(inputs) + ", " + span);
      default -> {
        int length = builder.between(600, builder.trouble / 2);
        Span stuck = new Span(builder.between(0, builder.trouble - length), length);
        builder.fault("frozen, tag: " + builder.pick(inputs) + ", " + stuck);
        if (builder.chance(2)) {
          builder.restart(builder.within(stuck));
        }
      }
    }
  }

  void zeroAGroup(Span span) {
    restartingPlc().forEach(tag -> builder.fault("zeroed, tag: " + tag + ", " + span));
  }

  /** What could buy a step each time that it clears. */
  void flicker() {
    Span span = new Span(builder.between(0, builder.trouble - 1800), builder.between(300, 1800));
    int spell = builder.between(10, 100);
    String when = ", flickers: " + spell + "s, " + span;
    switch (builder.between(0, 5)) {
      case 0 ->
          builder.fault(
              "zeroed, tag: "
                  + builder.pick(loop.conditions().isEmpty() ? inputs : loop.conditions())
                  + when);
      case 1 -> {
        for (int at = span.at(); at < span.end() - spell; at += 2 * spell) {
          withdrawPermit(new Span(at, spell));
        }
      }
      case 2 -> builder.fault("agentKilled, flickers: " + (spell + 120) + "s, " + span);
      default ->
          builder.fault(
              "quality, status: "
                  + builder.pick("Bad", "Uncertain")
                  + ", tag: "
                  + builder.pick(inputs)
                  + when);
    }
  }

  void withdrawPermit(Span span) {
    loop.permitSwitch().ifPresent(tag -> builder.disturb(tag, "step: {to: false}, " + span));
  }

  void meddle() {
    int draw = builder.between(0, 7);
    Span span = builder.span();
    Optional<String> keys =
        switch (draw) {
          case 0, 1 -> loop.settings.outputs().isEmpty() ? breakdown() : moveASetpoint(span);
          case 2 ->
              loop.settings.tags().running().isEmpty()
                  ? Optional.empty()
                  : loop.plantTag("Running").map(tag -> "tag: " + tag + ", step: {to: false}");
          case 3 ->
              builder.chance(2)
                  ? loop.plantTag("Heartbeat")
                      .filter(any -> loop.settings.tags().heartbeat() != null)
                      .map(tag -> "tag: " + tag + ", noise: 100")
                  : loop.plantTag("Accept")
                      .map(tag -> "tag: " + tag + ", ramp: {to: 30, over: 30m}");
          case 4 -> breakdown();
          default -> loop.absurdReading(builder.pick(inputs));
        };
    keys.ifPresentOrElse(some -> builder.disturb(some + ", " + span), () -> withdrawPermit(span));
  }

  private Optional<String> breakdown() {
    return loop.breakdowns().isEmpty()
        ? Optional.empty()
        : Optional.of(builder.pick(loop.breakdowns()));
  }

  private Optional<String> moveASetpoint(Span span) {
    OutputSettings output = builder.pick(List.copyOf(loop.settings.outputs().values()));
    double low = output.limits().low();
    double value = low + builder.random.nextDouble(-0.1, 1.1) * (output.limits().high() - low);
    if (builder.chance(3)) {
      builder.fault("agentKilled, at: " + Math.max(0, span.at() - 30) + "s, for: 1m");
    }
    return loop.setting(output, value);
  }

  /** Every tag of the plant, or only what it measures, as when those come from another PLC. */
  private List<String> restartingPlc() {
    return builder.chance(3)
        ? List.of(loop.allTags())
        : inputs.stream()
            .filter(tag -> !tag.matches(".*\\.(Available$|in\\.available\\.).*"))
            .toList();
  }

  private String target(List<String> usual) {
    int draw = builder.between(0, 10);
    return ", tag: "
        + builder.pick(
            draw < 6
                ? usual
                : draw < 7
                    ? loop.written()
                    : Stream.concat(Stream.of(loop.allTags()), loop.statusTags().stream())
                        .toList());
  }
}
