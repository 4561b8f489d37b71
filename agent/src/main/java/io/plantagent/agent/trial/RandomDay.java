package io.plantagent.agent.trial;

import io.plantagent.config.plant.InputSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes what happens to one loop in a seed of a sweep: hours of random faults, false readings,
 * edits and people, or one long trouble, or an ordinary day. Then all clears, a person ends any
 * drop, and every loop must be back with no alarm. After an ordinary day, none may have had an
 * alarm at all.
 */
final class RandomDay {
  /** Of each eight rounds, those that meet one trouble alone. */
  private static final List<Long> ONE_TROUBLE_ROUNDS = List.of(2L, 5L, 7L);

  private static final int RELOAD_AFTER_SECONDS = 1140;
  private static final int MODE_AFTER_SECONDS = 1320;
  private static final int JUDGED_SECONDS = 900;

  /** The sort of day. */
  enum Sort {
    ORDINARY("an ordinary day"),
    ONE_TROUBLE("one long trouble"),
    BAD("a bad day");

    final String words;

    Sort(String words) {
      this.words = words;
    }
  }

  final Sort sort;
  private final long round;
  private final ScenarioBuilder builder;
  private final SweptLoop loop;
  private final RandomFaults faults;
  private final RandomEdits edits;

  /** The keys of the window in which an ordinary day must have no alarm. */
  private String quietFrom = "";

  /**
   * A shop then plans heats that have passed, and its alarm rightly asks a person to correct the
   * order book.
   */
  private boolean restores;

  /** {@code round} counts the turns that this loop has had. */
  RandomDay(long round, ScenarioBuilder builder, SweptLoop loop, RandomEdits edits) {
    this.round = round;
    this.builder = builder;
    this.loop = loop;
    this.edits = edits;
    faults = new RandomFaults(builder, loop);
    sort =
        round % 4 == 0
            ? Sort.ORDINARY
            : ONE_TROUBLE_ROUNDS.contains(round % 8) ? Sort.ONE_TROUBLE : Sort.BAD;
  }

  /** {@code all} are the plant file's loops. The run lasts at least {@code leastSeconds}. */
  void draw(List<SweptLoop> all, long leastSeconds) {
    // What a plant does by itself would call for alarms that are no fault, at any time.
    builder.setIfAbsent("caster", "delays", "0");
    builder.setIfAbsent("caster", "breakdownEvery", "never");
    builder.setIfAbsent("sinter", "refills", "prompt");
    for (SweptLoop one : all) {
      if (one.settings.inputs().values().stream()
          .anyMatch(InputSettings.Manual.class::isInstance)) {
        // Until its first entry, the loop rightly holds with an alarm.
        quietFrom = ", from: 5m";
      }
      if (!one.settings.mode().toString().equals(one.highestMode())) {
        builder.operatorTask("mode: " + one.highestMode() + ", " + one.key());
      }
      if (!one.settings.tags().hasPermit()) {
        builder.operatorTask("acceptsAfter: 30s, " + one.key());
      }
    }
    switch (sort) {
      case ORDINARY -> ordinaryDay();
      case ONE_TROUBLE ->
          oneTrouble(round / 8 * ONE_TROUBLE_ROUNDS.size() + ONE_TROUBLE_ROUNDS.indexOf(round % 8));
      case BAD -> badDay();
    }
    if (builder.isTrue("furnace", "fallback")) {
      all.forEach(one -> one.plantTag("Fallback").ifPresent(this::resetNowAndThen));
    }
    calmDown(
        all,
        Math.max(
            leastSeconds,
            builder.trouble + all.stream().mapToInt(SweptLoop::calmSeconds).max().orElse(0)));
  }

  private void resetNowAndThen(String fallback) {
    for (int at = 900;
        at < builder.trouble + 3600;
        at +=
            at < builder.trouble - 900
                ? Math.max(900, Math.min(builder.trouble / 200, builder.trouble - at))
                : 900) {
      builder.disturb(fallback, "step: {to: false}, at: " + at + "s");
    }
  }

  private void ordinaryDay() {
    builder.upTo(4, edits::ordinary);
    builder.upTo(
        2,
        () ->
            builder.operatorTask(
                "runs: "
                    + builder.pick(builder.canReload ? "reload" : "backup", "backup")
                    + ", at: "
                    + builder.moment()
                    + "s"));
    builder.upTo(2, () -> builder.restart(builder.moment()));
    builder.expect("alarms: none" + quietFrom);
    if (loop.kind.equals("caster")) {
      // A shop that gets no orders stands still, and a cast that breaks is a true alarm.
      builder.operatorTask("acceptsAfter: 10s");
      builder.upTo(3, () -> changeMode(builder.pick("advisory", loop.highestMode())));
      return;
    }
    builder.upTo(3, () -> changeMode(builder.pick("shadow", "advisory", loop.highestMode())));
    builder.upTo(1, () -> builder.operatorTask("acceptsAfter: " + builder.between(0, 120) + "s"));
    builder.upTo(1, () -> faults.withdrawPermit(builder.span()));
    // A furnace that is left during a push is a true alarm too.
    if (!loop.kind.equals("furnace")) {
      builder.upTo(3, this::upset);
    }
  }

  private void badDay() {
    if (loop.kind.equals("furnace") && builder.chance(2)) {
      builder.setIfAbsent("furnace", "fallback", "true");
    }
    edits.badDay();
    if (builder.chance(4)) {
      int at = builder.between(1, builder.trouble / 2);
      backUpAndRestore(at, builder.between(at + 60, builder.trouble));
    }
    builder.upTo(4, faults::fault);
    builder.upTo(2, faults::lie);
    builder.upTo(1, faults::flicker);
    builder.upTo(2, faults::meddle);
    builder.upTo(2, this::upset);
    builder.upTo(
        3,
        () ->
            changeMode(builder.pick("shadow", "advisory", loop.highestMode(), loop.highestMode())));
    builder.upTo(2, () -> changeMode(loop.highestMode()));
    if (builder.chance(3)) {
      builder.operatorTask("acceptsAfter: " + builder.between(0, 600) + "s");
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
                this::leaveAutoDuringAnAnswer,
                this::restoreAnEarlyBackup));
    kinds.addAll(3, edits.longTroubles());
    kinds.get((int) (turn % kinds.size())).run();
  }

  private void stickAnInput() {
    ScenarioBuilder.Span stuck = builder.hours();
    builder.fault("frozen, tag: " + builder.pick(loop.inputTags()) + ", " + stuck);
    builder.upTo(1, () -> changeDemand(builder.within(stuck), 0.5));
  }

  private void zeroAGroupAfterProgress() {
    if (loop.kind.equals("caster")) {
      // A shop has poured its first heats only after hours.
      builder.trouble = Math.max(builder.trouble, 2 * loop.troubleSeconds());
    }
    faults.zeroAGroup(
        new ScenarioBuilder.Span(
            builder.between(builder.trouble / 2, builder.trouble - 300), builder.between(20, 300)));
  }

  private void leaveAutoDuringAnAnswer() {
    int at = builder.hours().at();
    changeDemand(at, 0.5);
    int left = at + builder.between(60, 400);
    if (builder.chance(4)) {
      setMode("shadow", left);
      builder.upTo(1, () -> setMode("advisory", left + 1800));
    } else {
      setMode("advisory", left);
    }
    builder.restart(left + builder.between(30, 900));
  }

  private void restoreAnEarlyBackup() {
    ScenarioBuilder.Span lost = builder.hours();
    backUpAndRestore(lost.at(), lost.end());
  }

  private void backUpAndRestore(int backup, int restore) {
    restores = true;
    builder.operatorTask("runs: backup, at: " + backup + "s");
    builder.operatorTask(
        "runs: restore, at: " + restore + "s, for: " + builder.between(10, 400) + "s");
  }

  private void changeMode(String mode) {
    setMode(mode, builder.moment());
  }

  private void setMode(String mode, int at) {
    builder.operatorTask(
        "mode: " + mode + ", " + loop.key() + ", at: " + builder.whenFilesAreRight(at) + "s");
  }

  private void upset() {
    int at = builder.moment();
    changeDemand(at, 0);
    if (sort != Sort.ORDINARY && builder.chance(3)) {
      // The loop is taken out of auto in the middle of its answer.
      setMode(builder.pick("advisory", "shadow"), at + builder.between(60, 400));
      builder.upTo(
          1, () -> builder.restart(Math.min(builder.trouble, at + builder.between(600, 1200))));
    }
  }

  /** By at least that share of its largest change. */
  private void changeDemand(int at, double leastShare) {
    List<SweptLoop.Demand> demands = loop.demands();
    if (!demands.isEmpty()) {
      SweptLoop.Demand demand = builder.pick(demands);
      double draw = builder.random.nextDouble(loop.kind.equals("caster") ? 0 : -1, 1);
      double by = demand.change() * (Math.copySign(leastShare, draw) + (1 - leastShare) * draw);
      builder.disturb(demand.tag(), "step: {by: " + (float) by + "}, at: " + at + "s");
    }
  }

  private void calmDown(List<SweptLoop> all, long end) {
    builder.set("duration", end + "s");
    if (builder.canReload) {
      builder.operatorTask("runs: reload, at: " + (builder.trouble + RELOAD_AFTER_SECONDS) + "s");
    }
    String back = (builder.trouble + MODE_AFTER_SECONDS) + "s";
    for (SweptLoop one : all) {
      String late = ", from: " + (end - JUDGED_SECONDS) + "s";
      builder.operatorTask("mode: " + one.highestMode() + ", " + one.key() + ", at: " + back);
      builder.expect("mode: " + one.highestMode() + ", " + one.key() + late);
      builder.expect("state: active, " + one.key() + late);
      builder.expect("decisions: any, atLeast: 1, " + one.key() + ", from: " + back);
      // A shop that has stood still, or gone on unseen, has true setbacks for many hours.
      boolean hasSetbacks = sort != Sort.ORDINARY && one.kind.equals("caster");
      if (sort != Sort.ORDINARY) {
        builder.expect(
            "alarms: none, "
                + one.key()
                + (hasSetbacks
                    ? ", except: [breaks at heat, longer after, more setback, was not looking"
                        + (restores ? ", has not taken its order]" : "]")
                    : "")
                + late);
      }
      if (one.hasEnvelope()) {
        builder.expect("envelope: kept, " + one.key());
      }
      if (one.settings.tags().hasPermit()) {
        one.mapped(one.settings.tags().inControl())
            .ifPresent(tag -> builder.expect("tag: " + tag + ", is: true" + late));
      }
      if (!hasSetbacks) {
        one.mapped(one.settings.tags().alarm())
            .ifPresent(
                tag ->
                    builder.expect(
                        "tag: "
                            + tag
                            + ", is: false"
                            + (sort == Sort.ORDINARY ? quietFrom : late)));
      }
    }
  }
}
