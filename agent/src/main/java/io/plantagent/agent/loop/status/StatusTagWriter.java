package io.plantagent.agent.loop.status;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.LatestReading;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A tag that we keep at a value: written on a change, and again if the server loses it. */
public final class StatusTagWriter {
  private static final Logger LOG = LoggerFactory.getLogger(StatusTagWriter.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final PlantLink link;
  private final Clocks clocks;
  private final @Nullable LatestReading latestReading;

  private double wanted = Double.NaN;
  private boolean taken;
  private long triedNanos;
  private @Nullable String refusal;

  /** With no tag it does nothing. */
  public StatusTagWriter(PlantLink link, @Nullable TagAddress tag, Clocks clocks) {
    this.link = link;
    this.clocks = clocks;
    this.latestReading = tag == null ? null : LatestReading.watch(link, tag, () -> {});
  }

  /** Brings the tag to {@code value}, and back to it if it strays. */
  public void keep(double value) {
    if (latestReading != null
        && (value != wanted
            || (clocks.passed(triedNanos, RETRY) && !(taken && shows(latestReading, value))))) {
      write(latestReading.tag(), value);
    }
  }

  /** Writes {@code value} unless that is what we last wrote, and then leaves the tag alone. */
  public void set(double value) {
    if (latestReading != null && !(taken && value == wanted)) {
      write(latestReading.tag(), value);
    }
  }

  /** Writes {@code value} each second, and sooner if the tag shows another. */
  void repeat(double value) {
    if (latestReading != null
        && (value != wanted
            || clocks.passed(
                triedNanos, shows(latestReading, value) ? RETRY : RETRY.dividedBy(5)))) {
      write(latestReading.tag(), value);
    }
  }

  /** Whether the server took {@code value}, and now shows another. */
  boolean hasStrayedFrom(double value) {
    return latestReading != null && taken && value == wanted && !shows(latestReading, value);
  }

  /** Takes back what we showed, if we showed anything. */
  public void clear() {
    if (!Double.isNaN(wanted)) {
      set(0);
    }
  }

  /** Whether the last write went through, or there is no tag. */
  public boolean isShown() {
    return latestReading == null || taken;
  }

  private static boolean shows(LatestReading latestReading, double value) {
    return latestReading.latest().number().orElse(value) == value;
  }

  private void write(TagAddress tag, double value) {
    wanted = value;
    triedNanos = clocks.nanos();
    WriteResult result = link.write(List.of(TagWrite.number(tag, value))).get(0);
    taken = result.delivery() == WriteResult.Delivery.ACCEPTED;
    boolean refused = result.delivery() == WriteResult.Delivery.REFUSED;
    if (refused && !result.status().equals(refusal)) {
      LOG.warn("The server refuses writes to {}: {}", tag, result.status());
    }
    refusal = refused ? result.status() : null;
  }
}
