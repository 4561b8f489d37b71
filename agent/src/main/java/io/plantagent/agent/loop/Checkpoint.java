package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.guard.Custody;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.sense.InputAge;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.status.Beacon;
import io.plantagent.agent.status.Beat;
import io.plantagent.agent.status.Bulletin;
import io.plantagent.config.plant.LoopSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps across a restart what the safety rules know, whatever the loop's kind. */
final class Checkpoint {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoint.class);
  private static final long BEAT_MILLIS = 1000;

  /** By node id. */
  record Ages(String endpoint, Map<String, InputAge> tags) {}

  /**
   * The setpoints that are the loop's, by node id, and a heartbeat with its time. The count that
   * the server still shows after a crash then tells when the agent died, with no write each second.
   */
  record Owned(String endpoint, Map<String, Double> tags, long beatMillis, double beatCount) {
    long timeOf(double count) {
      return beatMillis + (count > beatCount ? Math.round((count - beatCount) * BEAT_MILLIS) : 0);
    }
  }

  /** An alarm whose cause a new run would need some time to find, or could not find at all. */
  record Alarm(String words) {}

  private final String endpoint;
  private final Clocks clocks;
  private final Senses senses;
  private final Custody custody;
  private final Beacon beacon;
  private final Bulletin bulletin;
  private final StepTimer timer;

  /** How old the saved time may be where the count cannot tell it, as when a watchdog resets it. */
  private final long slackMillis;

  private final Note<Ages> ages;
  private final Note<Owned> owned;
  private final Note<StepTimer.Saved> steps;
  private final Note<Alarm> writeAlarm;
  private final Note<Alarm> orderAlarm;

  Checkpoint(
      LoopSettings loop,
      Surroundings around,
      Senses senses,
      Custody custody,
      Beacon beacon,
      Bulletin bulletin,
      StepTimer timer) {
    Memory memory = around.journal().memory(loop.name());
    this.bulletin = bulletin;
    this.slackMillis =
        Math.max(BEAT_MILLIS, loop.watchdog() == null ? 0 : loop.watchdog().toMillis() / 4);
    this.endpoint = around.endpoint();
    this.clocks = around.clocks();
    this.senses = senses;
    this.custody = custody;
    this.beacon = beacon;
    this.timer = timer;
    this.ages = new Note<>(memory, "loop.ages", Ages.class);
    this.owned = new Note<>(memory, "loop.setpoints", Owned.class);
    this.steps = new Note<>(memory, "loop.steps", StepTimer.Saved.class);
    this.writeAlarm = new Note<>(memory, "loop.writeAlarm", Alarm.class);
    this.orderAlarm = new Note<>(memory, "loop.orderAlarm", Alarm.class);
  }

  /** {@code latest} is the loop's last decision on record. */
  void restore(Optional<Decision> latest) {
    timer.restore(steps.get(), latest);
    writeAlarm.get().ifPresent(alarm -> custody.raise(alarm.words()));
    orderAlarm.get().ifPresent(alarm -> bulletin.restoreOrderFault(alarm.words()));
    ages.get()
        .filter(saved -> saved.endpoint().equals(endpoint))
        .ifPresent(saved -> senses.restore(saved.tags()));
    owned
        .get()
        .filter(saved -> saved.endpoint().equals(endpoint))
        .ifPresent(saved -> custody.restore(saved.tags(), () -> absence(saved)));
  }

  /** Writes only what has changed. The {@code last} save of a run leaves no age out. */
  void save(boolean last) {
    steps.set(timer.saved());
    saveOwned();
    writeAlarm.set(custody.alarm().map(Alarm::new).orElse(null));
    orderAlarm.set(bulletin.orderFault().map(Alarm::new).orElse(null));
    Map<String, InputAge> standing = senses.agesToKeep(last);
    ages.set(standing.isEmpty() ? null : new Ages(endpoint, standing));
  }

  /**
   * Counts a step before it is sent, so that crashes during writes buy no more of them. The next
   * save takes that back if nothing was sent.
   */
  void beforeExtraStep() {
    long now = clocks.now().toEpochMilli();
    steps.set(new StepTimer.Saved(now, now));
  }

  /** For a journal that was restored: what it says of the plant's present is out of date. */
  void discard() {
    ages.set(null);
    owned.set(null);
    writeAlarm.set(null);
    orderAlarm.set(null);
  }

  /** For a journal that was repaired under a running loop, which knows better. */
  void rewrite() {
    List.of(ages, owned, steps, writeAlarm, orderAlarm).forEach(Note::rewrite);
  }

  /** Otherwise a crash would make the loop's own write look like an operator's move. */
  void afterWrite() {
    try {
      saveOwned();
    } catch (JournalException e) {
      LOG.debug("The write's outcome must be recorded all the same", e);
    }
  }

  private void saveOwned() {
    if (!custody.isAbsent()) {
      owned.set(custody.owned().map(this::withBeat).orElse(null));
    }
  }

  private Owned withBeat(Map<String, Double> tags) {
    Beat beat = beacon.lastBeat().orElseGet(() -> new Beat(clocks.nanos(), Double.NaN));
    long millis = clocks.now().toEpochMilli() - (clocks.nanos() - beat.nanos()) / 1_000_000;
    @Nullable Owned saved = owned.get().orElse(null);
    return saved != null
            && saved.tags().equals(tags)
            && saved.endpoint().equals(endpoint)
            && Double.isNaN(saved.beatCount()) == Double.isNaN(beat.count())
            && Math.abs(saved.timeOf(beat.count()) - millis)
                < (beat.count() > saved.beatCount() + 1 ? BEAT_MILLIS : slackMillis)
        ? saved
        : new Owned(endpoint, tags, millis, beat.count());
  }

  private Duration absence(Owned saved) {
    double count = beacon.readCount();
    long slack = count >= saved.beatCount() && count > 1 ? 0 : slackMillis;
    return Duration.ofMillis(clocks.now().toEpochMilli() - saved.timeOf(count) - slack);
  }
}
