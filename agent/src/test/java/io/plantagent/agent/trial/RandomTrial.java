package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.ScenarioBuilder.Span;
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
  private final ScenarioBuilder scenarioBuilder;
  private final RandomFaults faults;
  private final RandomEdits edits;

  RandomTrial(long seed) {
    this.seed = seed;
    plant = PLANTS.get((int) (seed % PLANTS.size()));
    long round = seed / PLANTS.size();
    healthy = round % 4 == 0;
    scenarioBuilder = new ScenarioBuilder(seed, plant.troubleSeconds);
    faults = new RandomFaults(scenarioBuilder, plant);
    edits = new RandomEdits(scenarioBuilder, plant);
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
    return scenarioBuilder.text();
  }

  private void setUp() {
    if (!plant.hasControlSystem()) {
      scenarioBuilder.line(
          Examples.text(plant.kind + "-scenario.yaml").replaceAll("#.*\n", "").strip());
    }
    scenarioBuilder.line(
        "plant: " + Json.write(Examples.FOLDER.resolve(plant.file).toAbsolutePath().toString()));
    scenarioBuilder.line("seed: " + seed + "\nbaseline: none");
    // What the plant does by itself would call for alarms that are no fault, at any time.
    scenarioBuilder.line("caster: {delays: 0, breakdownEvery: never}\nsinter: {refills: prompt}");
    if (plant == SweptPlant.CASTER) {
      scenarioBuilder.replace(plant.file, "evaluations: 150000", "evaluations: 1000", "at: 0s");
    } else {
      scenarioBuilder.replace(
          plant.file, "    mode: auto", "    evaluations: 1000\n    mode: auto", "at: 0s");
      if (plant.hasControlSystem() && scenarioBuilder.chance(3)) {
        scenarioBuilder.replace(plant.file, "    watchdog:", "    # watchdog:", "at: 0s");
      }
      if (scenarioBuilder.chance(5)) {
        plant
            .written()
            .forEach(tag -> scenarioBuilder.fault("roundedWrite, tag: " + tag + ", to: 0.05"));
      }
    }
  }

  private void ordinaryDay() {
    scenarioBuilder.upTo(4, edits::ordinary);
    scenarioBuilder.upTo(
        2,
        () ->
            scenarioBuilder.duty(
                "runs: "
                    + scenarioBuilder.pick("reload", "backup")
                    + ", at: "
                    + scenarioBuilder.moment()
                    + "s"));
    scenarioBuilder.upTo(2, () -> scenarioBuilder.restart(scenarioBuilder.moment()));
    scenarioBuilder.expect("alarms: none");
    if (plant == SweptPlant.CASTER) {
      // A shop that gets no orders stands still, and a cast that breaks is a true alarm.
      scenarioBuilder.duty("acceptsAfter: 10s");
      scenarioBuilder.upTo(3, () -> changeMode(scenarioBuilder.pick("advisory", "auto")));
      return;
    }
    scenarioBuilder.upTo(3, () -> changeMode(scenarioBuilder.pick("shadow", "advisory", "auto")));
    scenarioBuilder.upTo(
        1, () -> scenarioBuilder.duty("acceptsAfter: " + scenarioBuilder.between(0, 120) + "s"));
    scenarioBuilder.upTo(1, () -> faults.withdrawPermit(scenarioBuilder.span()));
    // A furnace that is left during a push is a true alarm too.
    if (plant != SweptPlant.FURNACE) {
      scenarioBuilder.upTo(3, this::upset);
    }
  }

  private void badDay() {
    if (scenarioBuilder.chance(4)) {
      scenarioBuilder.replace(plant.file, "servers:", "reload: onCommand\nservers:", "at: 0s");
    }
    if (plant == SweptPlant.FURNACE && scenarioBuilder.chance(2)) {
      scenarioBuilder.line("furnace: {fallback: true}");
      for (int at = 900; at < scenarioBuilder.trouble + 3600; at += 900) {
        scenarioBuilder.disturb("Furnace.Fallback", "step: {to: false}, at: " + at + "s");
      }
    }
    int half = scenarioBuilder.trouble / 2;
    if (plant.learnsAModel() && scenarioBuilder.chance(5)) {
      edits.commissionOnAWrongScale(new Span(0, half - 400));
    } else {
      scenarioBuilder.upTo(1, () -> edits.wrong(new Span(0, half)));
    }
    scenarioBuilder.upTo(1, () -> edits.wrong(new Span(half, half)));
    scenarioBuilder.upTo(2, edits::ordinary);
    if (scenarioBuilder.chance(8)) {
      edits.rename(scenarioBuilder.moment());
    }
    if (scenarioBuilder.chance(4)) {
      int at = scenarioBuilder.between(1, half);
      scenarioBuilder.duty("runs: backup, at: " + at + "s");
      scenarioBuilder.duty(
          "runs: restore, at: "
              + scenarioBuilder.between(at + 60, scenarioBuilder.trouble)
              + "s, for: "
              + scenarioBuilder.between(10, 400)
              + "s");
    }
    scenarioBuilder.upTo(4, faults::fault);
    scenarioBuilder.upTo(2, faults::lie);
    scenarioBuilder.upTo(1, faults::flicker);
    scenarioBuilder.upTo(2, faults::meddle);
    scenarioBuilder.upTo(2, this::upset);
    scenarioBuilder.upTo(
        3, () -> changeMode(scenarioBuilder.pick("shadow", "advisory", "auto", "auto")));
    scenarioBuilder.upTo(2, () -> changeMode("auto"));
    if (scenarioBuilder.chance(3)) {
      scenarioBuilder.duty("acceptsAfter: " + scenarioBuilder.between(0, 600) + "s");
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
    Span stuck = scenarioBuilder.hours();
    scenarioBuilder.fault(
        "frozen, tag: " + scenarioBuilder.pick(List.copyOf(plant.inputs.keySet())) + ", " + stuck);
    scenarioBuilder.upTo(1, () -> changeDemand(scenarioBuilder.within(stuck), 0.5));
  }

  private void zeroAGroupAfterProgress() {
    if (plant == SweptPlant.CASTER) {
      // The shop has poured its third heat only after five hours.
      scenarioBuilder.trouble *= 2;
    }
    faults.zeroAGroup(
        new Span(
            scenarioBuilder.between(scenarioBuilder.trouble / 2, scenarioBuilder.trouble - 300),
            scenarioBuilder.between(20, 300)));
  }

  private void leaveAutoDuringAnAnswer() {
    int at = scenarioBuilder.hours().at();
    changeDemand(at, 0.5);
    int left = at + scenarioBuilder.between(60, 400);
    if (scenarioBuilder.chance(4)) {
      scenarioBuilder.duty("mode: shadow, at: " + left + "s");
      scenarioBuilder.upTo(
          1, () -> scenarioBuilder.duty("mode: advisory, at: " + (left + 1800) + "s"));
    } else {
      scenarioBuilder.duty("mode: advisory, at: " + left + "s");
    }
    scenarioBuilder.restart(left + scenarioBuilder.between(30, 900));
  }

  private void learnThroughAWrongScale() {
    if (plant == SweptPlant.COBALT_FEEDBACK) {
      // It learns only from the laboratory, which reports three times a day.
      scenarioBuilder.trouble *= 4;
    }
    edits.commissionOnAWrongScale(new Span(0, scenarioBuilder.trouble * 4 / 5));
  }

  private void restoreAnEarlyBackup() {
    Span lost = scenarioBuilder.hours();
    scenarioBuilder.duty("runs: backup, at: " + lost.at() + "s");
    scenarioBuilder.duty(
        "runs: restore, at: " + lost.end() + "s, for: " + scenarioBuilder.between(10, 400) + "s");
  }

  private void changeMode(String mode) {
    scenarioBuilder.duty(
        "mode: "
            + mode
            + ", at: "
            + scenarioBuilder.whenFilesAreRight(scenarioBuilder.moment())
            + "s");
  }

  private void upset() {
    int at = scenarioBuilder.moment();
    changeDemand(at, 0);
    if (!healthy && scenarioBuilder.chance(3)) {
      // The loop is taken out of auto in the middle of its answer.
      scenarioBuilder.duty(
          "mode: "
              + scenarioBuilder.pick("advisory", "shadow")
              + ", at: "
              + scenarioBuilder.whenFilesAreRight(at + scenarioBuilder.between(60, 400))
              + "s");
      scenarioBuilder.upTo(
          1,
          () ->
              scenarioBuilder.restart(
                  Math.min(scenarioBuilder.trouble, at + scenarioBuilder.between(600, 1200))));
    }
  }

  /** What the process asks of its loop on any day: at least that share of its largest change. */
  private void changeDemand(int at, double leastShare) {
    String[] change =
        switch (plant.kind) {
          case "cobalt" ->
              scenarioBuilder
                  .pick(
                      "Cobalt.Flow 30",
                      "Cobalt.InletCobalt 1",
                      "Cobalt.Temperature 2",
                      "Cobalt.Target 0.04")
                  .split(" ", -1);
          case "sinter" ->
              scenarioBuilder
                  .pick(
                      "Sinter.FeedRate 40",
                      "Sinter.TfeTarget 0.2",
                      "Sinter.pilbara.Price 80",
                      "Sinter.yandi.Price 80")
                  .split(" ", -1);
          case "furnace" -> new String[] {"Furnace.Target", "30"};
          case "formula" -> scenarioBuilder.pick("Dryer.Demand 15", "Dryer.Price 5").split(" ", -1);
          default ->
              new String[] {
                "Caster." + scenarioBuilder.pick("EAF1", "EAF2", "LF1") + ".Delay", "12"
              };
        };
    double draw = scenarioBuilder.random.nextDouble(plant == SweptPlant.CASTER ? 0 : -1, 1);
    double by =
        Double.parseDouble(change[1]) * (Math.copySign(leastShare, draw) + (1 - leastShare) * draw);
    scenarioBuilder.disturb(change[0], "step: {by: " + (float) by + "}, at: " + at + "s");
  }

  private void calmDown() {
    int end = scenarioBuilder.trouble + plant.calmSeconds;
    scenarioBuilder.line("duration: " + end + "s");
    scenarioBuilder.duty("runs: reload, at: " + (scenarioBuilder.trouble + 1140) + "s");
    scenarioBuilder.duty("mode: auto, at: " + (scenarioBuilder.trouble + 1320) + "s");
    String late = ", from: " + (end - 900) + "s";
    scenarioBuilder.expect("mode: auto" + late);
    scenarioBuilder.expect("state: active" + late);
    scenarioBuilder.expect(
        "decisions: any, atLeast: 1, from: " + (scenarioBuilder.trouble + 1320) + "s");
    // A shop that has stood still has true setbacks for many hours.
    boolean hasSetbacks = !healthy && plant == SweptPlant.CASTER;
    if (!healthy) {
      scenarioBuilder.expect(
          "alarms: none"
              + (hasSetbacks ? ", except: [breaks at heat, longer after, more setback]" : "")
              + late);
    }
    if (plant.hasControlSystem()) {
      scenarioBuilder.expect("envelope: kept");
      scenarioBuilder.expect("tag: " + plant.unit + "InControl, is: true" + late);
    }
    if (plant.hasControlSystem() && !hasSetbacks) {
      scenarioBuilder.expect("tag: " + plant.unit + "Alarm, is: false" + (healthy ? "" : late));
    }
    if (seed <= REPLAYED_SEEDS) {
      scenarioBuilder.expect("replays: same");
    }
  }
}
