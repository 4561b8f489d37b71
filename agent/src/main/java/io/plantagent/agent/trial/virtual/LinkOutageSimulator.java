package io.plantagent.agent.trial.virtual;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.works.Faults;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a virtual link down and up as the server's faults would a real one. */
public final class LinkOutageSimulator {
  private static final long RECONNECT_NANOS = Duration.ofSeconds(1).toNanos();

  /** How long a dead subscription passes for a quiet one. */
  private static final long SILENCE_NANOS = Duration.ofSeconds(6).toNanos();

  private static final Set<Class<? extends Fault>> PLAYED =
      Set.of(
          Fault.Down.class,
          Fault.Restart.class,
          Fault.NotRunning.class,
          Fault.DeadSubscriptions.class,
          Fault.ClockSkew.class);

  private final VirtualLink link;
  private long breaks;
  private long deaths;
  private long upAtNanos;
  private @Nullable Long silentSinceNanos;

  /** What has happened before {@code faults} is no concern of this link's. */
  public LinkOutageSimulator(VirtualLink link, Faults faults) {
    this.link = link;
    this.breaks = breaksIn(faults);
    this.deaths = faults.onsetsOf(Fault.DeadSubscriptions.class);
  }

  /** Takes over an outage under way, as a new loop on the same real link would. */
  public void succeed(LinkOutageSimulator last) {
    breaks = last.breaks - last.link.timeOuts();
    deaths = last.deaths;
    upAtNanos = last.upAtNanos;
    silentSinceNanos = last.silentSinceNanos;
  }

  /** False for a fault of the protocol, which only the OPC UA link can meet. */
  public static boolean plays(Fault fault) {
    return fault instanceof Fault.OfTag
        || fault instanceof Fault.OfAgent
        || PLAYED.contains(fault.getClass());
  }

  public void follow(Faults faults, long nanos) {
    Optional<Fault.DeadSubscriptions> dead = faults.find(Fault.DeadSubscriptions.class);
    long died = faults.onsetsOf(Fault.DeadSubscriptions.class);
    if (dead.isEmpty() || nanos < upAtNanos) {
      silentSinceNanos = null;
    } else if (died != deaths && silentSinceNanos == null) {
      silentSinceNanos = nanos;
    }
    deaths = died;
    boolean silenced =
        silentSinceNanos == null
            ? dead.isPresent() && dead.get().newOnesToo()
            : nanos - silentSinceNanos >= SILENCE_NANOS;
    long broken = breaksIn(faults);
    if (silenced
        || broken != breaks
        || faults.has(Fault.Down.class)
        || faults.has(Fault.NotRunning.class)) {
      upAtNanos = nanos + RECONNECT_NANOS;
      silentSinceNanos = null;
    }
    breaks = broken;
    link.setUp(nanos >= upAtNanos);
    link.setNotifying(silentSinceNanos == null);
  }

  /** A real link resets its socket when a write gets no answer. */
  private long breaksIn(Faults faults) {
    return faults.onsetsOf(Fault.Restart.class)
        + faults.onsetsOf(Fault.Down.class)
        + link.timeOuts();
  }
}
