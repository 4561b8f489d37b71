package io.plantagent.agent.trial;

import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.ArrayList;
import java.util.List;

/** What goes wrong with a server, an instrument or the agent's machine, and who meddles. */
final class RandomFaults {
  private final ScenarioBuilder scenarioBuilder;
  private final SweptPlant plant;
  private final List<String> inputs;

  RandomFaults(ScenarioBuilder scenarioBuilder, SweptPlant plant) {
    this.scenarioBuilder = scenarioBuilder;
    this.plant = plant;
    inputs = List.copyOf(plant.inputs.keySet());
  }

  /** One that the server or the agent's machine owns up to. */
  void fault() {
    String after = ", after: " + scenarioBuilder.pick("0s", "200ms", "1s", "2900ms", "5s", "12s");
    String fault =
        switch (scenarioBuilder.between(0, 15)) {
          case 0 -> scenarioBuilder.pick("down", "notRunning");
          case 1 -> "restart";
          case 2 -> "deadSubscriptions, newOnesToo: " + scenarioBuilder.chance(2);
          case 3 -> "journalDown";
          case 4, 5 -> "agentKilled, midWrite: " + scenarioBuilder.chance(2);
          case 6 ->
              scenarioBuilder.pick(
                      "clockAhead", "clockBehind", "agentClockAhead", "agentClockBehind")
                  + ", by: "
                  + scenarioBuilder.pick("30s", "2h", "400d");
          case 7, 8 ->
              "quality, status: "
                  + scenarioBuilder.pick("Bad_SensorFailure", "Uncertain", "Good_Clamped")
                  + target(inputs);
          case 9 -> scenarioBuilder.pick("missing", "noValue") + target(inputs);
          case 10, 11 -> "refusedWrite" + target(plant.written());
          default ->
              scenarioBuilder.pick("revertedWrite", "lateAnswer", "slowWrite", "asyncWrite")
                  + target(plant.written())
                  + after;
        };
    Span span = scenarioBuilder.span();
    scenarioBuilder.fault(
        fault + ", " + (fault.equals("restart") ? "at: " + span.at() + "s" : span));
  }

  /** A reading that is Good and false. */
  void lie() {
    Span span = scenarioBuilder.span();
    Span seconds = new Span(span.at(), scenarioBuilder.between(20, 300));
    switch (scenarioBuilder.between(0, 6)) {
      case 0 -> scenarioBuilder.fault("zeroed" + target(inputs) + ", " + seconds);
      case 1 -> zeroAGroup(seconds);
      case 2 -> scenarioBuilder.fault("frozen" + target(inputs) + ", " + span);
      default -> {
        int length = scenarioBuilder.between(600, scenarioBuilder.trouble / 2);
        Span stuck = new Span(scenarioBuilder.between(0, scenarioBuilder.trouble - length), length);
        scenarioBuilder.fault("frozen, tag: " + scenarioBuilder.pick(inputs) + ", " + stuck);
        if (scenarioBuilder.chance(2)) {
          scenarioBuilder.restart(scenarioBuilder.within(stuck));
        }
      }
    }
  }

  void zeroAGroup(Span span) {
    restartingPlc().forEach(tag -> scenarioBuilder.fault("zeroed, tag: " + tag + ", " + span));
  }

  /** What could buy a step each time that it clears. */
  void flicker() {
    Span span =
        new Span(
            scenarioBuilder.between(0, scenarioBuilder.trouble - 1800),
            scenarioBuilder.between(300, 1800));
    int spell = scenarioBuilder.between(10, 100);
    String when = ", flickers: " + spell + "s, " + span;
    switch (scenarioBuilder.between(0, 5)) {
      case 0 ->
          scenarioBuilder.fault(
              "zeroed, tag: "
                  + plant.unit
                  + (plant.hasControlSystem()
                      ? scenarioBuilder.pick("Permit", "Running")
                      : "Permit")
                  + when);
      case 1 -> {
        for (int at = span.at(); at < span.end() - spell; at += 2 * spell) {
          withdrawPermit(new Span(at, spell));
        }
      }
      case 2 -> scenarioBuilder.fault("agentKilled, flickers: " + (spell + 120) + "s, " + span);
      default ->
          scenarioBuilder.fault(
              "quality, status: "
                  + scenarioBuilder.pick("Bad", "Uncertain")
                  + ", tag: "
                  + scenarioBuilder.pick(inputs)
                  + when);
    }
  }

  void withdrawPermit(Span span) {
    scenarioBuilder.disturb(
        plant.unit + (plant.hasControlSystem() ? "Enable" : "Permit"),
        "step: {to: false}, " + span);
  }

  void meddle() {
    int draw = scenarioBuilder.between(0, 7);
    Span span = scenarioBuilder.span();
    String input = scenarioBuilder.pick(inputs);
    InputSettings.Live live = plant.inputs.get(input);
    if (draw < 2 && !plant.loop.outputs().isEmpty()) {
      OutputSettings output = scenarioBuilder.pick(List.copyOf(plant.loop.outputs().values()));
      double low = output.limits().low();
      double value =
          low + scenarioBuilder.random.nextDouble(-0.1, 1.1) * (output.limits().high() - low);
      scenarioBuilder.disturb(
          output.tag().node().identifier(), "step: {to: " + (float) value + "}, " + span);
      if (scenarioBuilder.chance(3)) {
        scenarioBuilder.fault("agentKilled, at: " + Math.max(0, span.at() - 30) + "s, for: 1m");
      }
    } else if (draw < 2) {
      scenarioBuilder.disturb(
          "Caster." + scenarioBuilder.pick("EAF1", "LF2", "RH1", "CC1") + ".Available",
          "step: {to: false}, " + span);
    } else if (draw == 2 && plant.hasControlSystem()) {
      scenarioBuilder.disturb(plant.unit + "Running", "step: {to: false}, " + span);
    } else if (draw == 3 && plant.hasControlSystem()) {
      boolean rival = scenarioBuilder.chance(2);
      scenarioBuilder.disturb(
          plant.unit + (rival ? "Heartbeat" : "Accept"),
          (rival ? "noise: 100, " : "ramp: {to: 30, over: 30m}, ") + span);
    } else if (draw == 4 && plant == SweptPlant.SINTER) {
      scenarioBuilder.disturb(
          "Sinter." + scenarioBuilder.pick("yandi", "pilbara", "newman") + ".Blocked",
          "step: {to: true}, " + span);
    } else if (draw > 4 && live.valid() != null) {
      scenarioBuilder.disturb(input, "step: {to: " + (live.valid().high() + 2000) + "}, " + span);
    } else {
      withdrawPermit(span);
    }
  }

  /** Every tag of the plant, or only what it measures, as when those come from another PLC. */
  private List<String> restartingPlc() {
    List<String> measured = new ArrayList<>(inputs);
    measured.removeIf(tag -> tag.endsWith(".Available"));
    return scenarioBuilder.chance(3) ? List.of(plant.unit + "*") : measured;
  }

  private String target(List<String> usual) {
    List<String> others =
        plant.hasControlSystem()
            ? List.of(
                "*", "Permit", "Running", "Heartbeat", "InControl", "Alarm", "AdviceId", "Accept")
            : List.of("*", "Permit");
    int draw = scenarioBuilder.between(0, 10);
    return ", tag: "
        + (draw < 6
            ? scenarioBuilder.pick(usual)
            : draw < 7
                ? scenarioBuilder.pick(plant.written())
                : plant.unit + scenarioBuilder.pick(others));
  }
}
