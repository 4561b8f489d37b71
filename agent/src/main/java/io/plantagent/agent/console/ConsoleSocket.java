package io.plantagent.agent.console;

import io.plantagent.config.plant.ConsoleSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.security.KeyStore;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The console's socket and TLS key. */
record ConsoleSocket(InetAddress address, ServerSocketChannel socket, @Nullable KeyStore key)
    implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleSocket.class);

  /** Null for plain HTTP. Throws {@link BadInputException} if the key cannot be used. */
  static @Nullable KeyStore key(ConsoleSettings settings) {
    try {
      return settings.tls() == null ? null : CertificateStore.keyStore(settings.tls());
    } catch (CredentialsException e) {
      throw new BadInputException("console.tls: " + e.getMessage(), e);
    }
  }

  /** Throws if the address is busy, is not this machine's, or has a name that is not known. */
  static ConsoleSocket claim(ConsoleSettings settings, @Nullable KeyStore key, boolean hasUsers)
      throws IOException {
    InetAddress wanted = InetAddress.getByName(settings.host());
    boolean wide = !wanted.isLoopbackAddress();
    InetAddress address = wide && !hasUsers ? InetAddress.getLoopbackAddress() : wanted;
    ConsoleSocket consoleSocket =
        new ConsoleSocket(address, bind(new InetSocketAddress(address, settings.port())), key);
    if (wide && !hasUsers) {
      LOG.warn(
          "With no users, the console listens on loopback only. Add one with `plant-agent user"
              + " add`, then restart.");
    } else if (wide && key == null) {
      LOG.warn("The console's passwords cross the network in clear. Set console.tls.");
    }
    return consoleSocket;
  }

  private static ServerSocketChannel bind(InetSocketAddress place) throws IOException {
    ServerSocketChannel socket =
        ServerSocketChannel.open(
            place.getAddress() instanceof Inet4Address
                ? StandardProtocolFamily.INET
                : StandardProtocolFamily.INET6);
    try {
      return socket.bind(place);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("The console's socket did not close cleanly", e);
    }
  }

  ServerConnector connector(Server server, HttpConfiguration http) {
    SslContextFactory.Server tls = null;
    if (key != null) {
      tls = new SslContextFactory.Server();
      tls.setKeyStore(key);
      tls.setKeyStorePassword("");
      // There is one certificate, and the browser checks its name.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector =
        new ServerConnector(
            server,
            1,
            1,
            AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
    try {
      connector.open(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }

  URI uri() {
    String host =
        (address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address).getHostAddress();
    return URI.create(
        (key == null ? "http://" : "https://")
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + socket.socket().getLocalPort()
            + "/");
  }
}
