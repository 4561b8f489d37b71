package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.Script.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a scenario from a seed. An example loop meets hours of random faults, lies, edits and
 * people, or else one long trouble. Then all clears, a person ends any drop, and the loop must be
 * back with no alarm. One seed in four is a healthy plant, which meets only an ordinary day and
 * must never alarm.
 */
final class RandomTrial {
  /** Replaying doubles the solving, so only the first seeds do it. */
  private static final int REPLAYED_SEEDS = 100;

  private static final List<SweptPlant> PLANTS = List.of(SweptPlant.values());

  /** Of each eight rounds of the plants, those that meet one trouble alone. */
  private static final List<Long> ONE_TROUBLE_ROUNDS = List.of(2L, 5L, 7L);

  final SweptPlant plant;
  final boolean healthy;
  private final long seed;
  private final Script script;
  private final RandomFaults faults;
  private final RandomEdits edits;

  RandomTrial(long seed) {
    this.seed = seed;
    plant = PLANTS.get((int) (seed % PLANTS.size()));
    long round = seed / PLANTS.size();
    healthy = round % 4 == 0;
    script = new Script(seed, plant.troubleSeconds);
    faults = new RandomFaults(script, plant);
    edits = new RandomEdits(script, plant);
    setUp();
    if (healthy) {
      ordinaryDay();
    } else if (ONE_TROUBLE_ROUNDS.contains(round % 8)) {
      oneTrouble(round / 8 * ONE_TROUBLE_ROUNDS.size() + ONE_TROUBLE_ROUNDS.indexOf(round % 8));
    } else {
      badDay();
    }
    calmDown();
  }

  /** It names its plant file in full, so it runs from any folder. */
  String scenario() {
    return script.text();
  }

  private void setUp() {
    if (!plant.hasControlSystem()) {
      script.line(Examples.text(plant.kind + "-scenario.yaml").replaceAll("#.*\n", "").strip());
    }
    script.line(
        "plant: " + Json.write(Examples.FOLDER.resolve(plant.file).toAbsolutePath().toString()));
    script.line("seed: " + seed + "\nbaseline: none");
    // What the plant does by itself would call for alarms that are no fault, at any time.
    script.line("caster: {delays: 0, breakdownEvery: never}\nsinter: {refills: prompt}");
    if (plant == SweptPlant.CASTER) {
      script.replace(plant.file, "evaluations: 150000", "evaluations: 1000", "at: 0s");
    } else {
      script.replace(
          plant.file, "    mode: auto", "    evaluations: 1000\n    mode: auto", "at: 0s");
      if (plant.hasControlSystem() && script.chance(3)) {
        script.replace(plant.file, "    watchdog:", "    # watchdog:", "at: 0s");
      }
      if (script.chance(5)) {
        plant.written().forEach(tag -> script.fault("roundedWrite, tag: " + tag + ", to: 0.05"));
      }
    }
  }

  private void ordinaryDay() {
    script.upTo(4, edits::ordinary);
    script.upTo(
        2,
        () ->
            script.duty(
                "runs: " + script.pick("reload", "backup") + ", at: " + script.moment() + "s"));
    script.upTo(2, () -> script.restart(script.moment()));
    script.expect("alarms: none");
    if (plant == SweptPlant.CASTER) {
      // A shop that gets no orders stands still, and a cast that breaks is a true alarm.
      script.duty("acceptsAfter: 10s");
      script.upTo(3, () -> changeMode(script.pick("advisory", "auto")));
      return;
    }
    script.upTo(3, () -> changeMode(script.pick("shadow", "advisory", "auto")));
    script.upTo(1, () -> script.duty("acceptsAfter: " + script.between(0, 120) + "s"));
    script.upTo(1, () -> faults.withdrawPermit(script.span()));
    // A furnace that is left during a push is a true alarm too.
    if (plant != SweptPlant.FURNACE) {
      script.upTo(3, this::upset);
    }
  }

  private void badDay() {
    if (script.chance(4)) {
      script.replace(plant.file, "servers:", "reload: onCommand\nservers:", "at: 0s");
    }
    if (plant == SweptPlant.FURNACE && script.chance(2)) {
      script.line("furnace: {fallback: true}");
      for (int at = 900; at < script.trouble + 3600; at += 900) {
        script.disturb("Furnace.Fallback", "step: {to: false}, at: " + at + "s");
      }
    }
    int half = script.trouble / 2;
    if (plant.learnsAModel() && script.chance(5)) {
      edits.commissionOnAWrongScale(new Span(0, half - 400));
    } else {
      script.upTo(1, () -> edits.wrong(new Span(0, half)));
    }
    script.upTo(1, () -> edits.wrong(new Span(half, half)));
    script.upTo(2, edits::ordinary);
    if (script.chance(8)) {
      edits.rename(script.moment());
    }
    if (script.chance(4)) {
      int at = script.between(1, half);
      script.duty("runs: backup, at: " + at + "s");
      script.duty(
          "runs: restore, at: "
              + script.between(at + 60, script.trouble)
              + "s, for: "
              + script.between(10, 400)
              + "s");
    }
    script.upTo(4, faults::fault);
    script.upTo(2, faults::lie);
    script.upTo(1, faults::flicker);
    script.upTo(2, faults::meddle);
    script.upTo(2, this::upset);
    script.upTo(3, () -> changeMode(script.pick("shadow", "advisory", "auto", "auto")));
    script.upTo(2, () -> changeMode("auto"));
    if (script.chance(3)) {
      script.duty("acceptsAfter: " + script.between(0, 600) + "s");
    }
  }

  /**
   * Among many faults the alarm is mostly on, so the plant is seldom judged. One trouble alone has
   * hours to do its harm while the agent answers for the plant. The kinds take turns, so that a
   * short sweep meets each.
   */
  private void oneTrouble(long turn) {
    List<Runnable> kinds =
        new ArrayList<>(
            List.of(
                this::stickAnInput,
                this::stickAnInput,
                this::zeroAGroupAfterProgress,
                edits::wrongForHours,
                this::leaveAutoDuringAnAnswer,
                this::restoreAnEarlyBackup));
    if (plant.hasTable()) {
      kinds.addAll(List.of(edits::spoilTableForHours, edits::spoilTableForHours));
    }
    if (plant.learnsAModel()) {
      kinds.add(this::learnThroughAWrongScale);
    }
    kinds.get((int) (turn % kinds.size())).run();
  }

  private void stickAnInput() {
    Span stuck = script.hours();
    script.fault("frozen, tag: " + script.pick(List.copyOf(plant.inputs.keySet())) + ", " + stuck);
    script.upTo(1, () -> changeDemand(script.within(stuck), 0.5));
  }

  private void zeroAGroupAfterProgress() {
    if (plant == SweptPlant.CASTER) {
      // The shop has poured its third heat only after five hours.
      script.trouble *= 2;
    }
    faults.zeroAGroup(
        new Span(
            script.between(script.trouble / 2, script.trouble - 300), script.between(20, 300)));
  }

  private void leaveAutoDuringAnAnswer() {
    int at = script.hours().at();
    changeDemand(at, 0.5);
    int left = at + script.between(60, 400);
    if (script.chance(4)) {
      script.duty("mode: shadow, at: " + left + "s");
      script.upTo(1, () -> script.duty("mode: advisory, at: " + (left + 1800) + "s"));
    } else {
      script.duty("mode: advisory, at: " + left + "s");
    }
    script.restart(left + script.between(30, 900));
  }

  private void learnThroughAWrongScale() {
    if (plant == SweptPlant.COBALT_FEEDBACK) {
      // It learns only from the laboratory, which reports three times a day.
      script.trouble *= 4;
    }
    edits.commissionOnAWrongScale(new Span(0, script.trouble * 4 / 5));
  }

  private void restoreAnEarlyBackup() {
    Span lost = script.hours();
    script.duty("runs: backup, at: " + lost.at() + "s");
    script.duty("runs: restore, at: " + lost.end() + "s, for: " + script.between(10, 400) + "s");
  }

  private void changeMode(String mode) {
    script.duty("mode: " + mode + ", at: " + script.whenFilesAreRight(script.moment()) + "s");
  }

  private void upset() {
    int at = script.moment();
    changeDemand(at, 0);
    if (!healthy && script.chance(3)) {
      // The loop is taken out of auto in the middle of its answer.
      script.duty(
          "mode: "
              + script.pick("advisory", "shadow")
              + ", at: "
              + script.whenFilesAreRight(at + script.between(60, 400))
              + "s");
      script.upTo(
          1, () -> script.restart(Math.min(script.trouble, at + script.between(600, 1200))));
    }
  }

  /** What the process asks of its loop on any day: at least that share of its largest change. */
  private void changeDemand(int at, double leastShare) {
    String[] change =
        switch (plant.kind) {
          case "cobalt" ->
              script
                  .pick(
                      "Cobalt.Flow 30",
                      "Cobalt.InletCobalt 1",
                      "Cobalt.Temperature 2",
                      "Cobalt.Target 0.04")
                  .split(" ", -1);
          case "sinter" ->
              script
                  .pick(
                      "Sinter.FeedRate 40",
                      "Sinter.TfeTarget 0.2",
                      "Sinter.pilbara.Price 80",
                      "Sinter.yandi.Price 80")
                  .split(" ", -1);
          case "furnace" -> new String[] {"Furnace.Target", "30"};
          case "formula" -> script.pick("Dryer.Demand 15", "Dryer.Price 5").split(" ", -1);
          default -> new String[] {"Caster." + script.pick("EAF1", "EAF2", "LF1") + ".Delay", "12"};
        };
    double draw = script.random.nextDouble(plant == SweptPlant.CASTER ? 0 : -1, 1);
    double by =
        Double.parseDouble(change[1]) * (Math.copySign(leastShare, draw) + (1 - leastShare) * draw);
    script.disturb(change[0], "step: {by: " + (float) by + "}, at: " + at + "s");
  }

  private void calmDown() {
    int end = script.trouble + plant.calmSeconds;
    script.line("duration: " + end + "s");
    script.duty("runs: reload, at: " + (script.trouble + 1140) + "s");
    script.duty("mode: auto, at: " + (script.trouble + 1320) + "s");
    String late = ", from: " + (end - 900) + "s";
    script.expect("mode: auto" + late);
    script.expect("state: active" + late);
    script.expect("decisions: any, atLeast: 1, from: " + (script.trouble + 1320) + "s");
    // A shop that has stood still has true setbacks for many hours.
    boolean hasSetbacks = !healthy && plant == SweptPlant.CASTER;
    if (!healthy) {
      script.expect(
          "alarms: none"
              + (hasSetbacks ? ", except: [breaks at heat, longer after, more setback]" : "")
              + late);
    }
    if (plant.hasControlSystem()) {
      script.expect("envelope: kept");
      script.expect("tag: " + plant.unit + "InControl, is: true" + late);
    }
    if (plant.hasControlSystem() && !hasSetbacks) {
      script.expect("tag: " + plant.unit + "Alarm, is: false" + (healthy ? "" : late));
    }
    if (seed <= REPLAYED_SEEDS) {
      script.expect("replays: same");
    }
  }
}
