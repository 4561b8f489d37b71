package io.plantagent.agent.trial.virtual;

import io.plantagent.config.scenario.Fault;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.simulator.works.Faults;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a virtual link down and up as the server's faults would a real one. */
public final class LinkOutageSimulator {
  private static final long RECONNECT_NANOS = Duration.ofSeconds(1).toNanos();

  private static final Duration CONNECT_LIMIT = Duration.ofSeconds(30);

  /** How long a dead subscription passes for a quiet one. */
  private static final long SILENCE_NANOS = Duration.ofSeconds(6).toNanos();

  private static final Set<Class<? extends Fault>> OUTAGES =
      Set.of(
          Fault.Down.class,
          Fault.Restart.class,
          Fault.NotRunning.class,
          Fault.DeadSubscriptions.class,
          Fault.SlowSession.class,
          Fault.MemberDown.class);

  private final VirtualLink link;
  private long breaks;
  private long deaths;
  private long upAtNanos;
  private boolean connected;
  private @Nullable Long silentSinceNanos;

  /** What has happened before {@code faults} is no concern of this link's. */
  public LinkOutageSimulator(VirtualLink link, Faults faults, long nanos) {
    this.upAtNanos = nanos;
    if (faults.has(Fault.SlowSession.class)) {
      link.setUp(false);
      link.setConnecting(true);
    }
    this.link = link;
    this.breaks = breaksIn(faults);
    this.deaths = faults.onsetsOf(Fault.DeadSubscriptions.class);
  }

  /** Takes over an outage under way, as a new loop on the same real link would. */
  public void succeed(LinkOutageSimulator last) {
    breaks = last.breaks - last.link.timeOuts();
    deaths = last.deaths;
    upAtNanos = last.upAtNanos;
    connected = last.connected;
    link.setConnecting(last.link.health().state() == LinkHealth.State.CONNECTING);
    silentSinceNanos = last.silentSinceNanos;
  }

  /** False for a fault of the protocol, which only the OPC UA link can meet. */
  public static boolean plays(Fault fault) {
    return fault instanceof Fault.OfTag
        || fault instanceof Fault.OfAgent
        || fault instanceof Fault.ClockSkew
        || fault instanceof Fault.ServiceLevel
        || isOutage(fault);
  }

  /** Whether the fault can take a link down, or keep it from coming up. */
  public static boolean isOutage(Fault fault) {
    return OUTAGES.contains(fault.getClass());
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
    if (silenced || broken != breaks || isDown(faults) || faults.has(Fault.NotRunning.class)) {
      upAtNanos = nanos + RECONNECT_NANOS;
      silentSinceNanos = null;
      connected = false;
    }
    breaks = broken;
    connected = nanos >= upAtNanos && (connected || hasSession(faults, nanos));
    link.setUp(connected);
    if (nanos < upAtNanos || nanos - upAtNanos >= CONNECT_LIMIT.toNanos()) {
      link.setConnecting(false);
    }
    link.setNotifying(silentSinceNanos == null);
  }

  /** The simulator has two members, so only the faults of all servers reach any other. */
  private boolean isDown(Faults faults) {
    return (link.member() == 1 || link.member() == 2)
        ? faults.isDown(link.member())
        : faults.has(Fault.Down.class);
  }

  /** A server that takes longer than an attempt may last never gives one. */
  private boolean hasSession(Faults faults, long nanos) {
    Duration takes =
        faults.find(Fault.SlowSession.class).map(Fault.SlowSession::after).orElse(Duration.ZERO);
    return nanos - upAtNanos >= takes.toNanos()
        && (takes.compareTo(CONNECT_LIMIT) < 0 || takes.compareTo(link.timeout()) < 0);
  }

  /** A real link resets its socket when a write gets no answer. */
  private long breaksIn(Faults faults) {
    return faults.onsetsOf(Fault.Restart.class)
        + faults.onsetsOf(Fault.Down.class)
        + link.timeOuts();
  }
}
