package io.plantagent.agent.trial;

import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.ArrayList;
import java.util.List;

/** What goes wrong with a server, an instrument or the agent's machine, and who meddles. */
final class RandomFaults {
  private final ScenarioBuilder builder;
  private final SweptPlant plant;
  private final List<String> inputs;

  RandomFaults(ScenarioBuilder builder, SweptPlant plant) {
    this.builder = builder;
    this.plant = plant;
    inputs = List.copyOf(plant.inputs.keySet());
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
          case 10, 11 -> "refusedWrite" + target(plant.written());
          default ->
              builder.pick("revertedWrite", "lateAnswer", "slowWrite", "asyncWrite")
                  + target(plant.written())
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
                  + plant.unit
                  + (plant.hasControlSystem() ? builder.pick("Permit", "Running") : "Permit")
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
    builder.disturb(
        plant.unit + (plant.hasControlSystem() ? "Enable" : "Permit"),
        "step: {to: false}, " + span);
  }

  void meddle() {
    int draw = builder.between(0, 7);
    Span span = builder.span();
    String input = builder.pick(inputs);
    InputSettings.Live live = plant.inputs.get(input);
    if (draw < 2 && !plant.loop.outputs().isEmpty()) {
      OutputSettings output = builder.pick(List.copyOf(plant.loop.outputs().values()));
      double low = output.limits().low();
      double value = low + builder.random.nextDouble(-0.1, 1.1) * (output.limits().high() - low);
      builder.disturb(
          output.tag().node().identifier(), "step: {to: " + (float) value + "}, " + span);
      if (builder.chance(3)) {
        builder.fault("agentKilled, at: " + Math.max(0, span.at() - 30) + "s, for: 1m");
      }
    } else if (draw < 2) {
      builder.disturb(
          "Caster." + builder.pick("EAF1", "LF2", "RH1", "CC1") + ".Available",
          "step: {to: false}, " + span);
    } else if (draw == 2 && plant.hasControlSystem()) {
      builder.disturb(plant.unit + "Running", "step: {to: false}, " + span);
    } else if (draw == 3 && plant.hasControlSystem()) {
      boolean rival = builder.chance(2);
      builder.disturb(
          plant.unit + (rival ? "Heartbeat" : "Accept"),
          (rival ? "noise: 100, " : "ramp: {to: 30, over: 30m}, ") + span);
    } else if (draw == 4 && plant == SweptPlant.SINTER) {
      builder.disturb(
          "Sinter." + builder.pick("yandi", "pilbara", "newman") + ".Blocked",
          "step: {to: true}, " + span);
    } else if (draw > 4 && live.valid() != null) {
      builder.disturb(input, "step: {to: " + (live.valid().high() + 2000) + "}, " + span);
    } else {
      withdrawPermit(span);
    }
  }

  /** Every tag of the plant, or only what it measures, as when those come from another PLC. */
  private List<String> restartingPlc() {
    List<String> measured = new ArrayList<>(inputs);
    measured.removeIf(tag -> tag.endsWith(".Available"));
    return builder.chance(3) ? List.of(plant.unit + "*") : measured;
  }

  private String target(List<String> usual) {
    List<String> others =
        plant.hasControlSystem()
            ? List.of(
                "*", "Permit", "Running", "Heartbeat", "InControl", "Alarm", "AdviceId", "Accept")
            : List.of("*", "Permit");
    int draw = builder.between(0, 10);
    return ", tag: "
        + (draw < 6
            ? builder.pick(usual)
            : draw < 7 ? builder.pick(plant.written()) : plant.unit + builder.pick(others));
  }
}
