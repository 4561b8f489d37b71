package io.plantagent.simulator;

import io.plantagent.simulator.server.LoopbackPort;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP relay on loopback that cuts, stalls and delays what passes through it. */
public final class FaultyProxy implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FaultyProxy.class);
  private static final int MOST_CONNECTIONS = 256;

  /** Which bytes a fault affects. */
  public enum Direction {
    TO_SERVER,
    TO_CLIENT,
    BOTH
  }

  private record Connection(Socket client, Socket server, ProxyPipe toServer, ProxyPipe toClient) {
    void shape(Direction direction, UnaryOperator<ProxyPipe.Shape> change) {
      if (direction != Direction.TO_CLIENT) {
        toServer.shape(change);
      }
      if (direction != Direction.TO_SERVER) {
        toClient.shape(change);
      }
    }
  }

  private final ServerSocket listener;
  private final int serverPort;
  private final Set<Connection> open = new HashSet<>();
  private ProxyPipe.Shape toServer = ProxyPipe.Shape.CLEAR;
  private ProxyPipe.Shape toClient = ProxyPipe.Shape.CLEAR;
  private boolean cut;
  private volatile Consumer<byte[]> tap = bytes -> {};

  private FaultyProxy(ServerSocket listener, int serverPort) {
    this.listener = listener;
    this.serverPort = serverPort;
  }

  /** Listens on a free port, and relays to this port of 127.0.0.1. */
  public static FaultyProxy start(int serverPort) {
    if (serverPort < 1 || serverPort > 65_535) {
      throw new IllegalArgumentException("Give the server's port, from 1 to 65535.");
    }
    try {
      FaultyProxy proxy =
          new FaultyProxy(new ServerSocket(0, 0, LoopbackPort.address(0).getAddress()), serverPort);
      ProxyPipe.spawn(proxy::accept);
      return proxy;
    } catch (IOException e) {
      throw SimulatorException.of(e, 0);
    }
  }

  public int port() {
    return listener.getLocalPort();
  }

  public URI endpoint() {
    return LoopbackPort.endpoint(port());
  }

  /** Ends every fault, and delivers what was held, even if its sender has since closed. */
  public synchronized void pass() {
    cut = false;
    shape(Direction.BOTH, shape -> ProxyPipe.Shape.CLEAR);
  }

  /** Closes every connection, losing what it held, and each new one as it comes. */
  public synchronized void cut() {
    cut = true;
    List.copyOf(open).forEach(this::end);
  }

  /** Holds bytes, and the news of a close, as a pulled cable does. New connections stall too. */
  public synchronized void stall(Direction direction) {
    shape(direction, ProxyPipe.Shape::stall);
  }

  /** Stalls only the connections that are open now, so a client can come back on another. */
  public synchronized void stallOpenConnections(Direction direction) {
    open.forEach(connection -> connection.shape(direction, ProxyPipe.Shape::stall));
  }

  /** Delivers each byte this long after it came, in order. */
  public synchronized void delay(Direction direction, Duration delay) {
    shape(direction, shape -> new ProxyPipe.Shape(shape.stalled(), delay));
  }

  /**
   * Shows {@code listener} each piece that a client sends, before it is passed on. A fault that the
   * listener begins takes that piece too, so a test can lose one chosen request.
   */
  public void beforeRequest(Consumer<byte[]> listener) {
    tap = listener;
  }

  /** Connections that one side still has open, or that still hold bytes. */
  public synchronized int connections() {
    return open.size();
  }

  /** Bytes received and not yet delivered, on all connections. */
  public synchronized long heldBytes(Direction direction) {
    long held = 0;
    for (Connection connection : open) {
      held += direction == Direction.TO_CLIENT ? 0 : connection.toServer().heldBytes();
      held += direction == Direction.TO_SERVER ? 0 : connection.toClient().heldBytes();
    }
    return held;
  }

  @Override
  public void close() {
    closeQuietly(listener);
    cut();
  }

  private void shape(Direction direction, UnaryOperator<ProxyPipe.Shape> change) {
    toServer = direction == Direction.TO_CLIENT ? toServer : change.apply(toServer);
    toClient = direction == Direction.TO_SERVER ? toClient : change.apply(toClient);
    open.forEach(connection -> connection.shape(direction, change));
  }

  private void accept() {
    try {
      while (!listener.isClosed()) {
        relay(listener.accept());
      }
    } catch (IOException e) {
      if (!listener.isClosed()) {
        LOG.error("The proxy stopped listening: {}", e.getMessage());
      }
    }
  }

  private synchronized void relay(Socket client) {
    if (cut || open.size() >= MOST_CONNECTIONS) {
      closeQuietly(client);
      return;
    }
    Socket server = new Socket();
    Connection connection =
        new Connection(
            client,
            server,
            new ProxyPipe(client, server, toServer, bytes -> tap.accept(bytes)),
            new ProxyPipe(server, client, toClient, bytes -> {}));
    try {
      server.connect(LoopbackPort.address(serverPort), 2000);
      server.setTcpNoDelay(true);
      client.setTcpNoDelay(true);
    } catch (IOException serverIsDown) {
      end(connection);
      return;
    }
    open.add(connection);
    AtomicInteger flowing = new AtomicInteger(2);
    Runnable ended =
        () -> {
          if (flowing.decrementAndGet() == 0) {
            end(connection);
          }
        };
    connection.toServer().start(ended);
    connection.toClient().start(ended);
  }

  private synchronized void end(Connection connection) {
    open.remove(connection);
    connection.toServer().abandon();
    connection.toClient().abandon();
    closeQuietly(connection.client());
    closeQuietly(connection.server());
  }

  private static void closeQuietly(java.io.Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("Closing a socket failed", e);
    }
  }
}
