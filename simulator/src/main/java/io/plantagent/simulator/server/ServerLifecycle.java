package io.plantagent.simulator.server;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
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
      boolean down,
      String host,
      Fault.BadCertificate.@Nullable Flaw flaw,
      Fault.OldSecurity.@Nullable Offer oldOffer) {
    static RestartCause of(Faults faults, ServerRole role) {
      return new RestartCause(
          faults.onsetsOf(Fault.Restart.class)
              + faults.onsetsOf(Fault.Down.class)
              + faults.onsetsOf(Fault.RenewedCertificate.class),
          faults.isDown(role.member()),
          advertisedHost(faults),
          faults.find(Fault.BadCertificate.class).map(Fault.BadCertificate::flaw).orElse(null),
          faults.find(Fault.OldSecurity.class).map(Fault.OldSecurity::offer).orElse(null));
    }
  }

  private final Works works;
  private final ServerRole role;
  private final int addressSpace;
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
   * @param addressSpace which of a twin's it serves; else 0
   * @param writeHandler where client writes go
   */
  public ServerLifecycle(
      Works works,
      ServerSecurity security,
      int port,
      ServerRole role,
      int addressSpace,
      Function<ClientWrite, ReceivedWrite> writeHandler)
      throws IOException {
    this.works = works;
    this.security = security;
    this.role = role;
    this.addressSpace = addressSpace;
    this.writeHandler = write -> writeHandler.apply(write.toMember(role.member()));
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
    if (server != null && !RestartCause.of(faults, role).equals(restartCause)) {
      stop();
      loopback.hold();
    }
    prepareKeys(faults);
    RunningServer running = server;
    if (running != null) {
      running.follow(faults);
    } else if (!faults.isDown(role.member())) {
      start(faults);
    }
    followed = faults;
  }

  /** The certificate that the server shows; empty where it needs none. */
  public synchronized Optional<X509Certificate> certificate() {
    return Optional.ofNullable(keys)
        .map(it -> it.identity(RestartCause.of(works.faults(), role).flaw()).certificate());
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

  private static String advertisedHost(Faults faults) {
    if (faults.has(Fault.UnreachableHost.class)) {
      return Fault.UnreachableHost.HOST;
    }
    return faults.has(Fault.UnderscoreHost.class) ? Fault.UnderscoreHost.HOST : LoopbackPort.HOST;
  }

  /** Each member of a pair has a certificate of its own. */
  private @Nullable Path keyFolder() {
    Path folder = security.folder();
    return folder != null && role == ServerRole.SECOND_OF_PAIR ? folder.resolve("partner") : folder;
  }

  private void prepareKeys(Faults faults) throws IOException {
    long wanted = faults.onsetsOf(Fault.RenewedCertificate.class);
    if (security.needsCertificate() && (keys == null || renewals != wanted)) {
      keys = renewals == wanted ? ServerKeys.open(keyFolder()) : ServerKeys.renew(keyFolder());
      renewals = wanted;
    }
  }

  private void start(Faults faults) throws IOException {
    loopback.hold();
    RestartCause next = RestartCause.of(faults, role);
    if (restartCause != null && faults.has(Fault.NamespaceMoves.class)) {
      spareNamespaces = (spareNamespaces + 1) % NAMESPACE_POSITIONS;
    }
    ServerStartSettings startSettings =
        new ServerStartSettings(
            next.host(),
            loopback.port(),
            spareNamespaces,
            security,
            next.oldOffer(),
            keys == null ? null : keys.identity(next.flaw()));
    RunningServer started =
        new RunningServer(startSettings, role, addressSpace, works, writeHandler);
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
