package io.plantagent.agent.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.Threads;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers commands on a Unix domain socket in the data folder, for the agent's own user alone. */
public final class ControlServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
  private static final int MOST_CALLERS = 16;
  private static final int LONGEST_REQUEST = 1 << 16;
  private static final Duration LONGEST_CALL = Duration.ofMinutes(2);

  private final Path socket;
  private final Clerk clerk;
  private final ServerSocketChannel server;
  private final ExecutorService callers =
      new ThreadPoolExecutor(
          0,
          MOST_CALLERS,
          10,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Threads.named("control"));
  private final java.util.concurrent.ScheduledThreadPoolExecutor hangUps =
      new java.util.concurrent.ScheduledThreadPoolExecutor(1, Threads.named("control-timer"));

  /** The caller holds the folder's agent lock, so a socket found there is a dead agent's. */
  public ControlServer(Path folder, Clerk clerk) {
    this.socket = folder.resolve(SocketPath.NAME);
    this.clerk = clerk;
    hangUps.setRemoveOnCancelPolicy(true);
    try {
      Files.deleteIfExists(socket);
      server =
          SocketPath.use(
              folder,
              address -> ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address));
      if (socket.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
      }
    } catch (IOException e) {
      throw new BadInputException(
          "The data folder "
              + folder
              + " cannot hold a socket: "
              + e.getMessage()
              + ". Set data in the plant file to a folder on a local disk.",
          e);
    }
    Threads.start("control-socket", this::listen);
  }

  private void listen() {
    while (server.isOpen()) {
      try {
        SocketChannel caller = server.accept();
        try {
          callers.execute(() -> serve(caller));
        } catch (RejectedExecutionException e) {
          hangUp(caller);
        }
      } catch (IOException e) {
        LOG.debug("The control socket took no call", e);
        Clocks.SYSTEM.pause(Duration.ofMillis(100));
      }
    }
  }

  private void serve(SocketChannel caller) {
    try (caller) {
      Future<?> deadline =
          hangUps.schedule(() -> hangUp(caller), LONGEST_CALL.toMillis(), TimeUnit.MILLISECONDS);
      String text = new String(Channels.newInputStream(caller).readNBytes(LONGEST_REQUEST), UTF_8);
      Reply reply = clerk.answer(Json.read(text, Request.class), who(caller));
      Channels.newOutputStream(caller).write(Json.write(reply).getBytes(UTF_8));
      deadline.cancel(false);
    } catch (IOException | RuntimeException e) {
      LOG.warn("A call on the control socket failed: {}", e.toString());
    }
  }

  /** By the system's word, not the caller's. */
  private static String who(SocketChannel caller) throws IOException {
    return caller.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)
        ? caller.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName()
        : System.getProperty("user.name");
  }

  private static void hangUp(SocketChannel caller) {
    try {
      caller.close();
    } catch (IOException e) {
      LOG.debug("A caller was gone already", e);
    }
  }

  @Override
  public void close() {
    callers.shutdown();
    hangUps.shutdownNow();
    try {
      server.close();
      Files.deleteIfExists(socket);
    } catch (IOException e) {
      LOG.warn("The control socket could not be removed: {}", e.toString());
    }
  }
}
