package io.plantagent.agent.loop.status;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The {@code alarm} tag, which a second agent may raise too. That agent writes it again each
 * second, and the first leaves it on for as long as the server shows such writes.
 */
final class AlarmTagWriter {
  private static final Logger LOG = LoggerFactory.getLogger(AlarmTagWriter.class);
  private static final Duration QUIET = Duration.ofSeconds(5);

  /** Some servers stamp every sample anew, so only clearing the tag shows who is still there. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private static final int MOST_PATIENCE = 12;

  private final PlantLink link;
  private final @Nullable TagAddress tag;
  private final Clocks clocks;
  private final StatusTagWriter statusTagWriter;
  private @Nullable Long foreignNanos;
  private @Nullable Instant stamp;
  private long stampedNanos;
  private boolean warned;

  /**
   * Grows each time that the tag comes on again just after it was cleared, so that it does not
   * chatter.
   */
  private int patience = 1;

  private @Nullable Long clearedNanos;
  private boolean restamped;

  AlarmTagWriter(PlantLink link, @Nullable TagAddress tag, Clocks clocks) {
    this.link = link;
    this.tag = tag;
    this.clocks = clocks;
    this.statusTagWriter = new StatusTagWriter(link, tag, clocks);
  }

  void keep(boolean on) {
    if (on || !isRaisedByAnother()) {
      clearedNanos = foreignNanos == null || on ? clearedNanos : (Long) clocks.nanos();
      foreignNanos = null;
      statusTagWriter.keep(on ? 1 : 0);
    }
  }

  /** For the second agent. */
  void insist() {
    statusTagWriter.repeat(1);
  }

  void clear() {
    statusTagWriter.clear();
  }

  private boolean isRaisedByAnother() {
    if (tag == null || !statusTagWriter.hasStrayedFrom(0)) {
      return false;
    }
    Instant now = link.read(List.of(tag)).get(0).sourceTime();
    if (foreignNanos == null) {
      foreignNanos = clocks.nanos();
      stampedNanos = foreignNanos;
      restamped = false;
      boolean answered = clearedNanos != null && !clocks.passed(clearedNanos, QUIET);
      patience = answered ? Math.min(MOST_PATIENCE, 4 * patience) : 1;
    } else if (!Objects.equals(now, stamp)) {
      stampedNanos = clocks.nanos();
      restamped = true;
      if (!warned) {
        LOG.warn("Someone else is raising the alarm tag {}. Look for a second agent.", tag);
        warned = true;
      }
    }
    stamp = now;
    return !clocks.passed(stampedNanos, QUIET.multipliedBy(restamped ? 1 : patience))
        && !clocks.passed(foreignNanos, LONGEST_WAIT.multipliedBy(patience));
  }
}
