package io.plantagent.agent.status;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.sense.Signal;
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
public final class Indicator {
  private static final Logger LOG = LoggerFactory.getLogger(Indicator.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final PlantLink link;
  private final Clocks clocks;
  private final @Nullable Signal signal;

  private double wanted = Double.NaN;
  private boolean taken;
  private long triedNanos;
  private @Nullable String refusal;

  /** With no tag it does nothing. */
  public Indicator(PlantLink link, @Nullable TagAddress tag, Clocks clocks) {
    this.link = link;
    this.clocks = clocks;
    this.signal = tag == null ? null : Signal.watch(link, tag, () -> {});
  }

  /** Brings the tag to {@code value}, and back to it if it strays. */
  public void keep(double value) {
    if (signal != null
        && (value != wanted
            || (clocks.passed(triedNanos, RETRY) && !(taken && shows(signal, value))))) {
      write(signal.tag(), value);
    }
  }

  /** Writes {@code value} unless that is what we last wrote, and then leaves the tag alone. */
  public void set(double value) {
    if (signal != null && !(taken && value == wanted)) {
      write(signal.tag(), value);
    }
  }

  /** Writes {@code value} each second, and sooner if the tag shows another. */
  void repeat(double value) {
    if (signal != null
        && (value != wanted
            || clocks.passed(triedNanos, shows(signal, value) ? RETRY : RETRY.dividedBy(5)))) {
      write(signal.tag(), value);
    }
  }

  /** Whether the server took {@code value}, and now shows another. */
  boolean hasStrayedFrom(double value) {
    return signal != null && taken && value == wanted && !shows(signal, value);
  }

  /** Takes back what we showed, if we showed anything. */
  public void clear() {
    if (!Double.isNaN(wanted)) {
      set(0);
    }
  }

  /** Whether the last write went through, or there is no tag. */
  public boolean isShown() {
    return signal == null || taken;
  }

  private static boolean shows(Signal signal, double value) {
    return signal.latest().number().orElse(value) == value;
  }

  private void write(TagAddress tag, double value) {
    wanted = value;
    triedNanos = clocks.nanos();
    WriteResult result = link.write(List.of(TagWrite.number(tag, value))).get(0);
    taken = result.fate() == WriteResult.Fate.ACCEPTED;
    boolean refused = result.fate() == WriteResult.Fate.REFUSED;
    if (refused && !result.status().equals(refusal)) {
      LOG.warn("The server refuses writes to {}: {}", tag, result.status());
    }
    refusal = refused ? result.status() : null;
  }
}
