package io.plantagent.agent.console;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.config.plant.ConsoleSettings;
import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the console's address as soon as it is there, and serves on it. No loop waits for that. */
final class BindRetrier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BindRetrier.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** A name server that is not up yet may take much longer to say so. */
  private static final Duration FIRST_TRY = Duration.ofSeconds(3);

  /**
   * For the default address. A program that has it for longer is its owner, and must get it back
   * after a restart of its own: people would otherwise find another plant's console there.
   */
  private static final Duration DEFAULT_PATIENCE = Duration.ofMinutes(10);

  private final ConsoleSettings settings;
  private final Clocks clocks;
  private final @Nullable KeyStore key;
  private final boolean hasUsers;
  private final CountDownLatch tried = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable Function<ConsoleSocket, WebServer> starter;
  private @Nullable ConsoleSocket socket;
  private @Nullable WebServer server;

  /** Begins to try. Throws as {@link ConsoleSocket#key} does, since waiting mends no key. */
  BindRetrier(ConsoleSettings settings, boolean hasUsers, Clocks clocks) {
    this.clocks = clocks;
    this.settings = settings;
    this.key = ConsoleSocket.key(settings);
    this.hasUsers = hasUsers;
    DaemonThreads.start("console-address", this::keepTrying);
  }

  /** Starts the server now if the address is ours, and otherwise once it is. */
  void serve(Function<ConsoleSocket, WebServer> starter) {
    DaemonThreads.await(tried, FIRST_TRY);
    synchronized (this) {
      this.starter = starter;
      startIfReady();
    }
  }

  synchronized Optional<URI> address() {
    return server == null || socket == null ? Optional.empty() : Optional.of(socket.uri());
  }

  private void keepTrying() {
    long start = clocks.nanos();
    do {
      try {
        take(ConsoleSocket.claim(settings, key, hasUsers));
        return;
      } catch (IOException e) {
        if (tried.getCount() > 0) {
          LOG.warn("{}", bindWarning(e));
        }
      } catch (RuntimeException e) {
        LOG.error("The console could not start. The loops run without it.", e);
        return;
      } finally {
        tried.countDown();
      }
    } while (!DaemonThreads.await(closed, RETRY)
        && (settings.chosen() || !clocks.passed(start, DEFAULT_PATIENCE)));
  }

  private String bindWarning(IOException e) {
    return "The console cannot listen on "
        + settings.host()
        + ":"
        + settings.port()
        + ": "
        + (e instanceof UnknownHostException ? "that host name is not known" : e.getMessage())
        + ". The loops run without it"
        + (settings.chosen()
            ? ", and it starts by itself once it can use that address. If the address is wrong,"
                + " correct console.listen and restart."
            : ", and it starts by itself if that address is free within "
                + DEFAULT_PATIENCE.toMinutes()
                + " minutes. Otherwise set console: {listen: \"HOST:PORT\"} or console: off, and"
                + " restart.");
  }

  private synchronized void take(ConsoleSocket taken) {
    if (closed.getCount() == 0) {
      taken.close();
      return;
    }
    socket = taken;
    startIfReady();
  }

  private void startIfReady() {
    if (socket != null && starter != null) {
      server = starter.apply(socket);
      LOG.info("The console is at {}", socket.uri());
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    if (server != null) {
      server.close();
    }
    if (socket != null) {
      socket.close();
    }
  }
}
