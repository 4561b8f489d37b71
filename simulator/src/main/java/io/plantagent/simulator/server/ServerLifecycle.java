package io.plantagent.simulator.server;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, stops and restarts the server as the faults demand. */
public final class ServerLifecycle implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerLifecycle.class);
  private static final int NAMESPACE_POSITIONS = 8;

  /** The faults whose change takes a restart. */
  private record RestartCause(
      long restarts,
      boolean unreachable,
      Fault.BadCertificate.@Nullable Flaw flaw,
      Fault.OldSecurity.@Nullable Offer oldOffer) {
    static RestartCause of(Faults faults) {
      return new RestartCause(
          faults.onsetsOf(Fault.Restart.class)
              + faults.onsetsOf(Fault.Down.class)
              + faults.onsetsOf(Fault.RenewedCertificate.class),
          faults.has(Fault.UnreachableHost.class),
          faults.find(Fault.BadCertificate.class).map(Fault.BadCertificate::flaw).orElse(null),
          faults.find(Fault.OldSecurity.class).map(Fault.OldSecurity::offer).orElse(null));
    }
  }

  private final Works works;
  private final ServerSecurity security;
  private final Function<ClientWrite, ReceivedWrite> writeHandler;
  private final LoopbackPort loopback;
  private volatile @Nullable RunningServer server;
  private @Nullable ServerKeys keys;
  private @Nullable Faults followed;
  private @Nullable RestartCause restartCause;
  private long renewals;
  private int spareNamespaces;
  private boolean closed;

  /**
   * Takes the port; the server starts at the first {@link #follow}.
   *
   * @param writeHandler where client writes go
   */
  public ServerLifecycle(
      Works works,
      ServerSecurity security,
      int port,
      Function<ClientWrite, ReceivedWrite> writeHandler)
      throws IOException {
    this.works = works;
    this.security = security;
    this.writeHandler = writeHandler;
    this.loopback = new LoopbackPort(port);
  }

  public URI endpoint() {
    return LoopbackPort.endpoint(loopback.port());
  }

  /** Brings the server in line with the faults now in force. After a failure, call it again. */
  public synchronized void follow() throws IOException {
    Faults faults = works.faults();
    if (closed || faults.equals(followed)) {
      return;
    }
    if (server != null && !RestartCause.of(faults).equals(restartCause)) {
      stop();
      loopback.hold();
    }
    prepareKeys(faults);
    RunningServer running = server;
    if (running != null) {
      running.follow(faults);
    } else if (!faults.has(Fault.Down.class)) {
      start(faults);
    }
    followed = faults;
  }

  /** The certificate that the server shows; empty where it needs none. */
  public synchronized Optional<X509Certificate> certificate() {
    return Optional.ofNullable(keys)
        .map(it -> it.identity(RestartCause.of(works.faults()).flaw()).certificate());
  }

  public int sessions() {
    return count(RunningServer::sessions);
  }

  public int connections() {
    return count(RunningServer::connections);
  }

  public int subscriptions() {
    return count(RunningServer::subscriptions);
  }

  @Override
  public synchronized void close() {
    closed = true;
    stop();
    try {
      loopback.close();
    } catch (IOException e) {
      LOG.warn("Cannot give back port {}: {}", loopback.port(), e.getMessage());
    }
  }

  private int count(Function<RunningServer, Integer> of) {
    RunningServer running = server;
    return running == null ? 0 : of.apply(running);
  }

  private void prepareKeys(Faults faults) throws IOException {
    long wanted = faults.onsetsOf(Fault.RenewedCertificate.class);
    if (security.needsCertificate() && (keys == null || renewals != wanted)) {
      keys =
          renewals == wanted
              ? ServerKeys.open(security.folder())
              : ServerKeys.renew(security.folder());
      renewals = wanted;
    }
  }

  private void start(Faults faults) throws IOException {
    loopback.hold();
    RestartCause next = RestartCause.of(faults);
    if (restartCause != null && faults.has(Fault.NamespaceMoves.class)) {
      spareNamespaces = (spareNamespaces + 1) % NAMESPACE_POSITIONS;
    }
    ServerStartSettings startSettings =
        new ServerStartSettings(
            next.unreachable() ? Fault.UnreachableHost.HOST : LoopbackPort.HOST,
            loopback.port(),
            spareNamespaces,
            security,
            next.oldOffer(),
            keys == null ? null : keys.identity(next.flaw()));
    RunningServer started = new RunningServer(startSettings, works, writeHandler);
    try {
      started.listen(loopback.handOver());
    } catch (IOException e) {
      started.close();
      throw e;
    }
    server = started;
    restartCause = next;
  }

  private void stop() {
    RunningServer running = server;
    server = null;
    if (running != null) {
      running.close();
    }
  }
}
