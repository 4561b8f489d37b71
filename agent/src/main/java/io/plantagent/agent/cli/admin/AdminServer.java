package io.plantagent.agent.cli.admin;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.base.ProductVersion;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers commands on a Unix domain socket in the data folder, for the agent's own user alone. */
public final class AdminServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AdminServer.class);
  static final int MOST_CALLERS = 16;
  private static final int LONGEST_REQUEST = 1 << 16;
  private static final Duration TRANSFER = Duration.ofSeconds(30);

  private final Path folder;
  private final Duration transfer;
  private final Semaphore places = new Semaphore(MOST_CALLERS);
  private volatile Bound bound;
  private @Nullable AdminRequestHandler handler;

  private record Bound(ServerSocketChannel server, FileIdentity socket) {}

  /**
   * Listens at once, so that commands wait here for a starting agent and leave it the journal. The
   * caller has claimed the folder, so a socket found there is a dead agent's.
   */
  public AdminServer(Path folder) {
    this(folder, TRANSFER);
  }

  AdminServer(Path folder, Duration transfer) {
    this.folder = folder;
    this.transfer = transfer;
    try {
      bound = bind(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "The data folder "
              + folder
              + " cannot hold a socket: "
              + e.getMessage()
              + ". Set data in the plant file to a folder on a local disk.",
          e);
    }
  }

  private static Bound bind(Path folder) throws IOException {
    Path socket = folder.resolve(AdminSocketPath.NAME);
    Files.deleteIfExists(socket);
    ServerSocketChannel server =
        AdminSocketPath.use(
            folder, address -> ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address));
    if (socket.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
    }
    return new Bound(server, FileIdentity.of(socket));
  }

  /** Starts to answer. */
  public synchronized void serve(AdminRequestHandler handler) {
    this.handler = handler;
    ServerSocketChannel server = bound.server;
    DaemonThreads.start("control-socket", () -> listen(server, handler));
  }

  /** Makes the socket again if it was deleted. The caller still has its claim on the folder. */
  public synchronized void renew() {
    Bound old = bound;
    if (handler == null || !old.server.isOpen() || old.socket.holds()) {
      return;
    }
    try {
      bound = bind(folder);
      serve(handler);
      old.server.close();
    } catch (IOException e) {
      LOG.debug("The control socket could not be made again", e);
    }
  }

  /** A caller past the limit waits in the system's queue. */
  private void listen(ServerSocketChannel server, AdminRequestHandler handler) {
    while (server.isOpen()) {
      places.acquireUninterruptibly();
      try {
        AdminConnection caller = new AdminConnection(server.accept());
        DaemonThreads.start("control", () -> answer(caller, handler));
      } catch (IOException e) {
        places.release();
        LOG.debug("The control socket took no call", e);
        Clocks.SYSTEM.pause(Duration.ofMillis(100));
      }
    }
  }

  private void answer(AdminConnection caller, AdminRequestHandler handler) {
    try (caller) {
      AdminReply reply = reply(caller, handler);
      // A stopping agent hangs up instead, and the command then goes to the journal itself.
      if (bound.server.isOpen() || reply.status() == 0) {
        caller.send(reply, transfer);
      }
    } catch (IOException e) {
      LOG.debug("A caller on the control socket left early", e);
    } finally {
      places.release();
    }
  }

  private AdminReply reply(AdminConnection caller, AdminRequestHandler handler) throws IOException {
    AdminRequest request;
    try {
      request = caller.receive(AdminRequest.class, LONGEST_REQUEST, transfer);
    } catch (UncheckedIOException e) {
      return AdminReply.failed(
          2,
          "The running agent, version "
              + ProductVersion.CURRENT
              + ", does not understand this command. Use that version's, or restart the agent.");
    }
    try {
      return handler.answer(request, caller.peer());
    } catch (RuntimeException e) {
      LOG.error("A command met an internal error", e);
      return AdminReply.failed(1, "The agent met an internal error; its log says more: " + e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (bound.server.isOpen()) {
        boolean ours = bound.socket.holds();
        bound.server.close();
        if (ours) {
          Files.deleteIfExists(bound.socket.path());
        }
      }
    } catch (IOException e) {
      LOG.warn("The control socket could not be removed: {}", e.toString());
    }
  }
}
