package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.ServerSettings;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.TagReading;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects, watches the connection, and connects again, until its thread is interrupted. */
final class ConnectionSupervisor implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaLink.class);

  /** The first pause between attempts is this fraction of the longest. */
  private static final int FIRST_RETRY_DIVISOR = 16;

  private final ServerSettings server;
  private final LinkTimeouts timeouts;
  private final ConnectionAttempt attempt;
  private final WatchedTags watchedTags;

  /** What the log has said since the link was last up. */
  private final Set<String> logged = new HashSet<>();

  private volatile @Nullable ServerConnection connection;
  private volatile LinkHealth whileDown;

  ConnectionSupervisor(
      ServerSettings server,
      CertificateStore certificateStore,
      LinkTimeouts timeouts,
      WatchedTags watchedTags) {
    this.server = server;
    this.timeouts = timeouts;
    this.attempt = new ConnectionAttempt(server, certificateStore, timeouts.request());
    this.watchedTags = watchedTags;
    this.whileDown =
        new LinkHealth(
            LinkHealth.State.CONNECTING,
            "Connecting to " + server.endpoint() + ".",
            null,
            List.of());
  }

  /** The connection, if it is live at this moment. */
  Optional<ServerConnection> live() {
    return Optional.ofNullable(connection).filter(ServerConnection::isOpen);
  }

  LinkHealth health() {
    return live().map(ServerConnection::health).orElse(whileDown);
  }

  @Override
  public void run() {
    Duration longest = timeouts.longestRetry();
    Duration pause = longest.dividedBy(FIRST_RETRY_DIVISOR);
    try {
      while (true) {
        if (connectOnce()) {
          pause = longest.dividedBy(FIRST_RETRY_DIVISOR);
        }
        TimeUnit.NANOSECONDS.sleep(pause.toNanos());
        pause = Collections.min(List.of(pause.multipliedBy(2), longest));
      }
    } catch (InterruptedException e) {
      whileDown = down("The link is closed.");
    }
  }

  /** Returns whether there was a connection that lasted. */
  private boolean connectOnce() throws InterruptedException {
    try {
      ConnectionAttempt.Opened opened = attempt.dial();
      try (OpcUaClientSession session = opened.session()) {
        return serve(session, new ServerConnection(opened, server.publishEvery(), timeouts));
      }
    } catch (LinkException e) {
      lose(e.getMessage());
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      // This thread is all that will ever bring the link back.
      if (isNews(e.toString())) {
        LOG.error("The link to {} met an unexpected fault.", server.name(), e);
      }
      lose("An unexpected fault ended the connection: " + e + ". See the log.");
    }
    return false;
  }

  private boolean serve(OpcUaClientSession session, ServerConnection fresh)
      throws InterruptedException {
    Thread audit = null;
    boolean lasted = false;
    try {
      audit = new Thread(fresh.prepare(watchedTags), "link-" + server.name() + "-audit");
      audit.setDaemon(true);
      connection = fresh;
      whileDown = down("The connection to " + server.endpoint() + " was lost. Connecting again.");
      long since = System.nanoTime();
      LOG.info(
          "Connected to {} at {}: {}.", server.name(), server.endpoint(), fresh.health().detail());
      audit.start();
      List<String> warned = List.of();
      do {
        fresh.requireAlive();
        warned = warn(fresh.health().warnings(), warned);
        lasted = System.nanoTime() - since > 2 * timeouts.silence().toNanos();
        logged.clear();
      } while (session.outlasts(timeouts.probeEvery()));
    } catch (LinkException e) {
      if (session.isOpen()) {
        session.giveUp(e.is(StatusCodes.Bad_Timeout) ? "the server fell silent" : e.getMessage());
      }
    } finally {
      connection = null;
    }
    session.giveUp(session.ending());
    lose(
        "The connection to %s ended: %s. If this lasts, check the server and the network."
            .formatted(server.endpoint(), session.ending()));
    session.close();
    if (audit != null) {
      audit.join();
    }
    return lasted;
  }

  private List<String> warn(List<String> warnings, List<String> warned) {
    warnings.stream()
        .filter(warning -> !warned.contains(warning))
        .forEach(warning -> LOG.warn("Server {}: {}", server.name(), warning));
    return warnings;
  }

  private void lose(String why) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    whileDown = down(why);
    if (isNews(why)) {
      LOG.warn("No link to {}. {}", server.name(), why);
    }
    TagReading lost = TagReading.bad(noLink(server));
    watchedTags.all().forEach(watch -> watch.tell(lost));
  }

  static String noLink(ServerSettings server) {
    return "no link to server " + server.name();
  }

  private boolean isNews(String message) {
    if (logged.size() > 100) {
      logged.clear();
    }
    return logged.add(message);
  }

  private static LinkHealth down(String why) {
    return new LinkHealth(LinkHealth.State.DOWN, why, null, List.of());
  }
}
