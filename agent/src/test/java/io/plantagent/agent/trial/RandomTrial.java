package io.plantagent.agent.trial;

import io.plantagent.agent.kind.Kinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Writes a scenario from a seed: a kind's example loop meets two plant hours of random faults,
 * upsets and operators. Then all clears, a person ends any drop, and the loop must be back.
 */
final class RandomTrial {
  private static final int TROUBLE_SECONDS = 7200;

  /** Replaying doubles the solving, so only the first seeds do it. */
  private static final int REPLAYED_SEEDS = 100;

  private static final List<String> KINDS = List.copyOf(Kinds.names());

  private final SplittableRandom random;
  private final long seed;
  private final String kind;
  private final LoopSettings loop;
  private final String unit;
  private final List<String> inputs = new ArrayList<>();
  private final List<String> written = new ArrayList<>();
  private final List<String> setpoints = new ArrayList<>();

  RandomTrial(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    kind = KINDS.get((int) (seed % KINDS.size()));
    loop =
        Examples.plant(Examples.text(kind + "-plant.yaml"), Examples.FOLDER)
            .file()
            .loops()
            .values()
            .iterator()
            .next();
    unit = loop.tags().permit().identifier().replace("Permit", "");
    for (InputSettings input : loop.inputs().values()) {
      if (input instanceof InputSettings.Live live) {
        inputs.add(live.tag().node().identifier());
      }
    }
    loop.outputs().values().forEach(output -> setpoints.add(output.tag().node().identifier()));
    written.addAll(setpoints);
    if (setpoints.isEmpty()) {
      loop.reports().values().forEach(report -> written.add(report.node().identifier()));
    }
  }

  String kind() {
    return kind;
  }

  String scenario() {
    List<String> operator = some(2, this::duty);
    operator.add("{mode: auto, at: 140m}");
    List<String> expect =
        new ArrayList<>(
            List.of(
                "{mode: auto, from: 160m}",
                "{state: active, from: 160m}",
                "{decisions: any, atLeast: 1, from: 140m}"));
    if (seed <= REPLAYED_SEEDS) {
      expect.add("{replays: same}");
    }
    if (hasControlSystem()) {
      expect.add("{tag: " + unit + "InControl, is: true, from: 160m}");
    }
    List<String> faults = some(7, this::fault);
    faults.add(fault());
    return (hasControlSystem() ? "" : Examples.text(kind + "-scenario.yaml"))
        + Trials.inline("plant", Trials.quickPlant(kind))
        + "seed: %d\nduration: 3h\nbaseline: none\n".formatted(seed)
        + list("faults", faults)
        + list("disturbances", some(4, this::disturbance))
        + list("operator", operator)
        + list("expect", expect);
  }

  private boolean hasControlSystem() {
    return loop.tags().heartbeat() != null;
  }

  private String fault() {
    String after = ", after: " + pick(List.of("0s", "200ms", "1s", "2900ms", "5s", "12s"));
    String fault =
        switch (random.nextInt(16)) {
          case 0 -> pick(List.of("down", "notRunning"));
          case 1 -> "restart";
          case 2 -> "deadSubscriptions, newOnesToo: " + random.nextBoolean();
          case 3 -> "journalDown";
          case 4, 5 -> "agentKilled, midWrite: " + random.nextBoolean();
          case 6 ->
              pick(List.of("clockAhead", "clockBehind", "agentClockAhead", "agentClockBehind"))
                  + ", by: "
                  + pick(List.of("30s", "2h", "400d"));
          case 7, 8 ->
              "quality, status: "
                  + pick(List.of("Bad_SensorFailure", "Uncertain", "Good_Clamped"))
                  + target(inputs);
          case 9, 10 -> pick(List.of("missing", "noValue", "frozen")) + target(inputs);
          case 11 -> "refusedWrite" + target(written);
          default ->
              pick(List.of("revertedWrite", "lateAnswer", "slowWrite", "asyncWrite"))
                  + target(written)
                  + after;
        };
    return "{fault: " + fault + when(!fault.equals("restart")) + "}";
  }

  private String target(List<String> usual) {
    List<String> others =
        hasControlSystem()
            ? List.of(
                "*", "Permit", "Running", "Heartbeat", "InControl", "Alarm", "AdviceId", "Accept")
            : List.of("*", "Permit");
    int draw = random.nextInt(10);
    return ", tag: " + (draw < 6 ? pick(usual) : draw < 7 ? pick(written) : unit + pick(others));
  }

  private String disturbance() {
    int draw = random.nextInt(7);
    String what = unit + (hasControlSystem() ? "Enable" : "Permit") + ", step: {to: false}";
    if (draw < 2 && !setpoints.isEmpty()) {
      OutputSettings output = pick(List.copyOf(loop.outputs().values()));
      double low = output.limits().low();
      double value = low + random.nextDouble(-0.1, 1.1) * (output.limits().high() - low);
      what = output.tag().node().identifier() + ", step: {to: " + (float) value + "}";
    } else if (draw == 2 && hasControlSystem()) {
      what = unit + "Running, step: {to: false}";
    } else if (draw == 3 && hasControlSystem()) {
      what = unit + pick(List.of("Heartbeat, noise: 100", "Accept, ramp: {to: 30, over: 30m}"));
    } else if (draw > 4
        && pick(List.copyOf(loop.inputs().values())) instanceof InputSettings.Live live
        && live.valid() != null) {
      what = live.tag().node().identifier() + ", step: {to: " + (live.valid().high() + 2000) + "}";
    }
    return "{tag: " + what + when(true) + "}";
  }

  private String duty() {
    return random.nextBoolean()
        ? "{acceptsAfter: " + random.nextInt(600) + "s}"
        : "{mode: " + pick(List.of("shadow", "advisory", "advisory", "auto")) + when(false) + "}";
  }

  /** From a blink to most of an hour, evenly in the logarithm, and over in time. */
  private String when(boolean lasts) {
    int length = (int) Math.exp(random.nextDouble(Math.log(20), Math.log(3000)));
    int at = random.nextInt(10) == 0 ? 0 : random.nextInt(TROUBLE_SECONDS - length);
    return ", at: " + at + "s" + (lasts ? ", for: " + length + "s" : "");
  }

  private List<String> some(int most, Supplier<String> item) {
    return new ArrayList<>(Stream.generate(item).limit(random.nextInt(most + 1)).toList());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String list(String key, List<String> items) {
    return items.isEmpty() ? "" : key + ":\n  - " + String.join("\n  - ", items) + "\n";
  }
}
