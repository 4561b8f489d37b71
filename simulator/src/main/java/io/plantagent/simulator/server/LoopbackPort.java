package io.plantagent.simulator.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The simulator's port. While no server listens it is held, so that nothing else is given it. */
public final class LoopbackPort implements AutoCloseable {
  static final String HOST = "127.0.0.1";

  private final int port;
  private @Nullable Socket holder;

  /** Takes a port, or any free one for 0. */
  LoopbackPort(int wanted) throws IOException {
    holder = bound(wanted);
    port = holder.getLocalPort();
  }

  /** Always IPv4, which is what the endpoints and the certificate name. */
  public static InetSocketAddress address(int port) throws IOException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
  }

  public static URI endpoint(int port) {
    return URI.create("opc.tcp://" + HOST + ":" + port);
  }

  int port() {
    return port;
  }

  /** Lets go of the port, for a server to take. */
  InetSocketAddress handOver() throws IOException {
    close();
    return address(port);
  }

  void hold() throws IOException {
    if (holder == null) {
      holder = bound(port);
    }
  }

  @Override
  public void close() throws IOException {
    if (holder != null) {
      holder.close();
      holder = null;
    }
  }

  // Bound but not listening, so a client is refused just as by a server that is down.
  private static Socket bound(int port) throws IOException {
    Socket socket = new Socket();
    try {
      socket.setReuseAddress(true);
      socket.bind(address(port));
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
