package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.input.SavedInputAge;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.loop.status.HeartbeatCount;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.loop.status.StatusPublisher;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps across a restart what the safety rules know, whatever the loop's kind. */
final class SafetyCheckpoint {
  private static final Logger LOG = LoggerFactory.getLogger(SafetyCheckpoint.class);
  private static final long BEAT_MILLIS = 1000;

  /** By node id. */
  record Ages(String endpoint, Map<String, SavedInputAge> tags) {}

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
  record Alarm(Message words) {}

  /** Notes follow a loop to a new name, and decisions do not. A write may still be on its way. */
  record Name(String loop) {}

  private final LoopSettings loop;
  private final String endpoint;
  private final Clocks clocks;
  private final ProcessImage image;
  private final SetpointOwnership ownership;
  private final StatusPublisher publisher;
  private final ReportWriter reportWriter;
  private final StepRateLimiter stepLimiter;

  /** How old the saved time may be where the count cannot tell it, as when a watchdog resets it. */
  private final long slackMillis;

  private final PersistentValue<Name> name;
  private final PersistentValue<Ages> ages;
  private final PersistentValue<Owned> owned;
  private final PersistentValue<StepRateLimiter.Saved> steps;
  private final PersistentValue<Alarm> writeAlarm;
  private final PersistentValue<Alarm> orderAlarm;

  SafetyCheckpoint(
      LoopSettings loop,
      String endpoint,
      LoopMemory memory,
      Clocks clocks,
      ProcessImage image,
      SetpointOwnership ownership,
      StatusPublisher publisher,
      ReportWriter reportWriter,
      StepRateLimiter stepLimiter) {

    this.loop = loop;
    this.name = new PersistentValue<>(memory, "loop.name", Name.class);
    this.reportWriter = reportWriter;
    this.slackMillis =
        Math.max(BEAT_MILLIS, loop.watchdog() == null ? 0 : loop.watchdog().toMillis() / 4);
    this.endpoint = endpoint;
    this.clocks = clocks;
    this.image = image;
    this.ownership = ownership;
    this.publisher = publisher;
    this.stepLimiter = stepLimiter;
    this.ages = new PersistentValue<>(memory, "loop.ages", Ages.class);
    this.owned = new PersistentValue<>(memory, "loop.setpoints", Owned.class);
    this.steps = new PersistentValue<>(memory, "loop.steps", StepRateLimiter.Saved.class);
    this.writeAlarm = new PersistentValue<>(memory, "loop.writeAlarm", Alarm.class);
    this.orderAlarm = new PersistentValue<>(memory, "loop.orderAlarm", Alarm.class);
  }

  /** {@code latest} is the loop's last decision on record. */
  void restore(Optional<Decision> latest) {
    stepLimiter.restore(steps.get(), latest);
    writeAlarm.get().ifPresent(alarm -> ownership.raise(alarm.words()));
    orderAlarm.get().ifPresent(alarm -> reportWriter.restoreOrderFault(alarm.words()));
    ages.get()
        .filter(saved -> ServerSettings.isSamePlant(saved.endpoint(), endpoint))
        .ifPresent(saved -> image.restore(saved.tags()));
    owned
        .get()
        .filter(saved -> ServerSettings.isSamePlant(saved.endpoint(), endpoint))
        .ifPresent(saved -> ownership.restore(saved.tags(), () -> absence(saved)));
  }

  /** The loop's name in its last run, if that was another and its setpoints take time. */
  Optional<String> formerName() {
    return name.get().map(Name::loop).filter(former -> !former.equals(loop.name()));
  }

  /** Writes only what has changed. The {@code last} save of a run leaves no age out. */
  void save(boolean last) {
    boolean slow =
        loop.outputs().values().stream()
            .anyMatch(output -> output.settle().compareTo(OutputSettings.DEFAULT_SETTLE) > 0);
    name.set(slow ? new Name(loop.name()) : null);
    steps.set(stepLimiter.saved());
    saveOwned();
    writeAlarm.set(ownership.alarm().map(Alarm::new).orElse(null));
    orderAlarm.set(reportWriter.orderFault().map(Alarm::new).orElse(null));
    Map<String, SavedInputAge> standing = image.agesToKeep(last);
    ages.set(standing.isEmpty() ? null : new Ages(endpoint, standing));
  }

  /**
   * Counts a step before it is sent, so that crashes during writes buy no more of them. The next
   * save takes that back if nothing was sent.
   */
  void beforeExtraStep() {
    long now = clocks.now().toEpochMilli();
    steps.set(new StepRateLimiter.Saved(now, now));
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
    List.of(name, ages, owned, steps, writeAlarm, orderAlarm).forEach(PersistentValue::rewrite);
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
    if (!ownership.isAbsent()) {
      owned.set(ownership.owned().map(this::withBeat).orElse(null));
    }
  }

  private Owned withBeat(Map<String, Double> tags) {
    HeartbeatCount beat =
        publisher.lastBeat().orElseGet(() -> new HeartbeatCount(clocks.nanos(), Double.NaN));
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
    double count = publisher.readCount();
    long slack = count >= saved.beatCount() && count > 1 ? 0 : slackMillis;
    return Duration.ofMillis(clocks.now().toEpochMilli() - saved.timeOf(count) - slack);
  }
}
