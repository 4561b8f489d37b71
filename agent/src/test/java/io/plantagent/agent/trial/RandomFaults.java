package io.plantagent.agent.trial;

import io.plantagent.agent.trial.Script.Span;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.ArrayList;
import java.util.List;

/** What goes wrong with a server, an instrument or the agent's machine, and who meddles. */
final class RandomFaults {
  private final Script script;
  private final SweptPlant plant;
  private final List<String> inputs;

  RandomFaults(Script script, SweptPlant plant) {
    this.script = script;
    this.plant = plant;
    inputs = List.copyOf(plant.inputs.keySet());
  }

  /** One that the server or the agent's machine owns up to. */
  void fault() {
    String after = ", after: " + script.pick("0s", "200ms", "1s", "2900ms", "5s", "12s");
    String fault =
        switch (script.between(0, 15)) {
          case 0 -> script.pick("down", "notRunning");
          case 1 -> "restart";
          case 2 -> "deadSubscriptions, newOnesToo: " + script.chance(2);
          case 3 -> "journalDown";
          case 4, 5 -> "agentKilled, midWrite: " + script.chance(2);
          case 6 ->
              script.pick("clockAhead", "clockBehind", "agentClockAhead", "agentClockBehind")
                  + ", by: "
                  + script.pick("30s", "2h", "400d");
          case 7, 8 ->
              "quality, status: "
                  + script.pick("Bad_SensorFailure", "Uncertain", "Good_Clamped")
                  + target(inputs);
          case 9 -> script.pick("missing", "noValue") + target(inputs);
          case 10, 11 -> "refusedWrite" + target(plant.written());
          default ->
              script.pick("revertedWrite", "lateAnswer", "slowWrite", "asyncWrite")
                  + target(plant.written())
                  + after;
        };
    Span span = script.span();
    script.fault(fault + ", " + (fault.equals("restart") ? "at: " + span.at() + "s" : span));
  }

  /** A reading that is Good and false. */
  void lie() {
    Span span = script.span();
    Span seconds = new Span(span.at(), script.between(20, 300));
    switch (script.between(0, 6)) {
      case 0 -> script.fault("zeroed" + target(inputs) + ", " + seconds);
      case 1 -> zeroAGroup(seconds);
      case 2 -> script.fault("frozen" + target(inputs) + ", " + span);
      default -> {
        int length = script.between(600, script.trouble / 2);
        Span stuck = new Span(script.between(0, script.trouble - length), length);
        script.fault("frozen, tag: " + script.pick(inputs) + ", " + stuck);
        if (script.chance(2)) {
          script.restart(script.within(stuck));
        }
      }
    }
  }

  void zeroAGroup(Span span) {
    restartingPlc().forEach(tag -> script.fault("zeroed, tag: " + tag + ", " + span));
  }

  /** What could buy a step each time that it clears. */
  void flicker() {
    Span span = new Span(script.between(0, script.trouble - 1800), script.between(300, 1800));
    int spell = script.between(10, 100);
    String when = ", flickers: " + spell + "s, " + span;
    switch (script.between(0, 5)) {
      case 0 ->
          script.fault(
              "zeroed, tag: "
                  + plant.unit
                  + (plant.hasControlSystem() ? script.pick("Permit", "Running") : "Permit")
                  + when);
      case 1 -> {
        for (int at = span.at(); at < span.end() - spell; at += 2 * spell) {
          withdrawPermit(new Span(at, spell));
        }
      }
      case 2 -> script.fault("agentKilled, flickers: " + (spell + 120) + "s, " + span);
      default ->
          script.fault(
              "quality, status: "
                  + script.pick("Bad", "Uncertain")
                  + ", tag: "
                  + script.pick(inputs)
                  + when);
    }
  }

  void withdrawPermit(Span span) {
    script.disturb(
        plant.unit + (plant.hasControlSystem() ? "Enable" : "Permit"),
        "step: {to: false}, " + span);
  }

  void meddle() {
    int draw = script.between(0, 7);
    Span span = script.span();
    String input = script.pick(inputs);
    InputSettings.Live live = plant.inputs.get(input);
    if (draw < 2 && !plant.loop.outputs().isEmpty()) {
      OutputSettings output = script.pick(List.copyOf(plant.loop.outputs().values()));
      double low = output.limits().low();
      double value = low + script.random.nextDouble(-0.1, 1.1) * (output.limits().high() - low);
      script.disturb(
          output.tag().node().identifier(), "step: {to: " + (float) value + "}, " + span);
      if (script.chance(3)) {
        script.fault("agentKilled, at: " + Math.max(0, span.at() - 30) + "s, for: 1m");
      }
    } else if (draw < 2) {
      script.disturb(
          "Caster." + script.pick("EAF1", "LF2", "RH1", "CC1") + ".Available",
          "step: {to: false}, " + span);
    } else if (draw == 2 && plant.hasControlSystem()) {
      script.disturb(plant.unit + "Running", "step: {to: false}, " + span);
    } else if (draw == 3 && plant.hasControlSystem()) {
      boolean rival = script.chance(2);
      script.disturb(
          plant.unit + (rival ? "Heartbeat" : "Accept"),
          (rival ? "noise: 100, " : "ramp: {to: 30, over: 30m}, ") + span);
    } else if (draw == 4 && plant == SweptPlant.SINTER) {
      script.disturb(
          "Sinter." + script.pick("yandi", "pilbara", "newman") + ".Blocked",
          "step: {to: true}, " + span);
    } else if (draw > 4 && live.valid() != null) {
      script.disturb(input, "step: {to: " + (live.valid().high() + 2000) + "}, " + span);
    } else {
      withdrawPermit(span);
    }
  }

  /** Every tag of the plant, or only what it measures, as when those come from another PLC. */
  private List<String> restartingPlc() {
    List<String> measured = new ArrayList<>(inputs);
    measured.removeIf(tag -> tag.endsWith(".Available"));
    return script.chance(3) ? List.of(plant.unit + "*") : measured;
  }

  private String target(List<String> usual) {
    List<String> others =
        plant.hasControlSystem()
            ? List.of(
                "*", "Permit", "Running", "Heartbeat", "InControl", "Alarm", "AdviceId", "Accept")
            : List.of("*", "Permit");
    int draw = script.between(0, 10);
    return ", tag: "
        + (draw < 6
            ? script.pick(usual)
            : draw < 7 ? script.pick(plant.written()) : plant.unit + script.pick(others));
  }
}
