package io.plantagent.agent.referee;

import io.plantagent.config.plant.StatusTags;
import io.plantagent.config.plant.TagAddress;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rule 10: the heartbeat, {@code inControl} and {@code alarm} tell the plant the truth. */
final class Lamps {
  /** For the agent to hear of a change. */
  private static final double HEAR_SECONDS = 1;

  /** For it to show one. */
  private static final double SHOW_SECONDS = 3;

  /** For a write under way to end, and a heartbeat to listen for a rival and start again. */
  private static final double SETTLE_SECONDS = 10;

  private final StatusTags tags;
  private final Ground ground;
  private final Mandate mandate;
  private final Whistle whistle;
  private final List<String> names;
  private final Spell able = new Spell();
  private final Spell sound = new Spell();
  private final Spell unsound = new Spell();
  private final Spell barred = new Spell();
  private final Spell demoted = new Spell();
  private final Spell dropped = new Spell();
  private final Spell stopped = new Spell();
  private final Spell running = new Spell();
  private double beatAt;
  private double beatValue;
  private double count;

  Lamps(StatusTags tags, Ground ground, Mandate mandate, Whistle whistle) {
    this.tags = tags;
    this.ground = ground;
    this.mandate = mandate;
    this.whistle = whistle;
    this.names =
        Stream.of(tags.heartbeat(), tags.inControl(), tags.alarm())
            .filter(Objects::nonNull)
            .map(ground::name)
            .toList();
  }

  void beat(double value) {
    beatAt = ground.now();
    beatValue = value;
    if (unsound.length(beatAt) > HEAR_SECONDS) {
      whistle.blow(10, "the heartbeat counted while an input was bad or the journal was down");
    }
  }

  double secondsSinceBeat() {
    return ground.now() - beatAt;
  }

  /** A loop that starts afresh needs time to show its lamps again. */
  void interrupt() {
    able.note(false, ground.now());
  }

  void watch(Inputs.Fitness inputs, boolean isStopped, boolean permitted, boolean ordersLost) {
    double now = ground.now();
    boolean hearing = ground.hearing().getAsBoolean();
    boolean journal = ground.journalIsUp();
    boolean isSound = journal && (inputs != Inputs.Fitness.UNFIT || isStopped);
    // A loop that has found a reading to be false stops its heartbeat, and says so.
    boolean excused =
        !isStopped
            && (inputs == Inputs.Fitness.IN_DOUBT
                || (ground.hasLied().getAsBoolean() && !shows(tags.alarm(), 0)));
    double soundFor = sound.note(isSound && !excused, now);
    double unsoundFor = unsound.note(hearing && !isSound, now);
    double barredFor = barred.note(!isSound || isStopped || !permitted, now);
    double demotedFor = demoted.note(!mandate.isAuto() || ordersLost, now);
    double droppedFor = dropped.note((mandate.isDropped() || ordersLost) && !isStopped, now);
    double stoppedFor = stopped.note(isStopped, now);
    double runningFor = running.note(!isStopped, now);
    // An agent that starts with no journal does not know its mode, and so writes nothing.
    boolean knowsMode = journal || able.length(now) > HEAR_SECONDS;
    boolean free = isCountOurs() && tagsWork();
    if (able.note(hearing && knowsMode && free && !mandate.isShadow(), now) <= SETTLE_SECONDS) {
      return;
    }
    if (tags.heartbeat() != null && soundFor > SETTLE_SECONDS && now - beatAt > SHOW_SECONDS) {
      whistle.blow(10, "the heartbeat stood still with nothing wrong");
    }
    if (shows(tags.inControl(), 1) && (barredFor > SHOW_SECONDS || demotedFor > SETTLE_SECONDS)) {
      whistle.blow(10, "inControl was true while the loop could not write");
    }
    if (shows(tags.alarm(), 1) && stoppedFor > SHOW_SECONDS) {
      whistle.blow(1, "the alarm was on while the unit was stopped");
    }
    boolean needsPerson = unsoundFor > SHOW_SECONDS || droppedFor > SETTLE_SECONDS;
    // A stopped unit raises no alarm, so the time to show one starts when it runs again.
    if (shows(tags.alarm(), 0) && needsPerson && runningFor > SHOW_SECONDS) {
      whistle.blow(10, "the alarm was off while the loop needed a person");
    }
  }

  private boolean shows(@Nullable TagAddress tag, double value) {
    return tag != null && ground.shown(tag) == value;
  }

  /** False at the moment that the count changes to a value that the agent did not just send. */
  private boolean isCountOurs() {
    double before = count;
    count = tags.heartbeat() == null ? 0 : ground.shown(tags.heartbeat());
    return count == before || count == beatValue;
  }

  private boolean tagsWork() {
    return ground.works().faults().active().isEmpty() || names.stream().noneMatch(ground::isFaulty);
  }
}
