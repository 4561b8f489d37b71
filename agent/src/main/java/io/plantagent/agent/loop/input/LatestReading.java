package io.plantagent.agent.loop.input;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** The latest reading of one tag. The link's thread writes it, and any thread may read it. */
public final class LatestReading implements PlantLink.Listener {
  private static final TagReading UNHEARD = TagReading.bad(Message.of("link.nothingHeard"));

  private final TagAddress tag;
  private final Predicate<TagReading> sound;
  private final Runnable wake;
  private final AtomicLong notices = new AtomicLong();
  private final AtomicLong lapses = new AtomicLong();
  private final AtomicLong falseReadings = new AtomicLong();
  private volatile TagReading latest = UNHEARD;

  private LatestReading(TagAddress tag, Predicate<TagReading> sound, Runnable wake) {
    this.tag = tag;
    this.sound = sound;
    this.wake = wake;
  }

  /**
   * Watches a tag, counts the readings that are not {@code sound}, and runs {@code wake} on each.
   */
  public static LatestReading watch(
      PlantLink link, TagAddress tag, Predicate<TagReading> sound, Runnable wake) {
    LatestReading latestReading = new LatestReading(tag, sound, wake);
    link.watch(tag, PlantLink.Report.ON_CHANGE, latestReading);
    return latestReading;
  }

  public static LatestReading watch(PlantLink link, TagAddress tag, Runnable wake) {
    return watch(link, tag, reading -> reading.number().isPresent(), wake);
  }

  @Override
  public void onReading(TagAddress from, TagReading reading) {
    if (!ConditionList.truthOf(reading).orElse(true)) {
      falseReadings.incrementAndGet();
    }
    if (!sound.test(reading)) {
      lapses.incrementAndGet();
    }
    latest = reading;
    notices.incrementAndGet();
    wake.run();
  }

  public TagAddress tag() {
    return tag;
  }

  public TagReading latest() {
    return latest;
  }

  /** How many readings have come. */
  public long notices() {
    return notices.get();
  }

  /** How many were not sound. A busy loop learns from this of a lapse that is already over. */
  public long lapses() {
    return lapses.get();
  }

  /** How many read 0 or false. */
  long falseReadings() {
    return falseReadings.get();
  }
}
