package io.plantagent.agent.console;

import io.plantagent.config.plant.ConsoleSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.opcua.Credentials;
import io.plantagent.connectors.opcua.CredentialsException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.security.KeyStore;
import java.util.Optional;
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

/** The console's address and TLS key, checked before any loop starts. */
record Listener(InetAddress address, int port, @Nullable KeyStore key) {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  /**
   * Empty if the default port is taken: the loops matter more than a console that nobody set up.
   */
  static Optional<Listener> claim(ConsoleSettings settings, boolean hasUsers) {
    KeyStore key;
    try {
      key = settings.tls() == null ? null : Credentials.keyStore(settings.tls());
    } catch (CredentialsException e) {
      throw new BadInputException("console.tls: " + e.getMessage(), e);
    }
    try {
      InetAddress address = InetAddress.getByName(settings.host());
      if (!address.isLoopbackAddress() && !hasUsers) {
        LOG.warn(
            "With no users, the console listens on loopback only. Add one with `plant-agent user"
                + " add`, then restart.");
        address = InetAddress.getLoopbackAddress();
      } else if (!address.isLoopbackAddress() && key == null) {
        LOG.warn("The console's passwords cross the network in clear. Set console.tls.");
      }
      try (ServerSocket probe = new ServerSocket()) {
        probe.setReuseAddress(true);
        probe.bind(new InetSocketAddress(address, settings.port()));
      }
      return Optional.of(new Listener(address, settings.port(), key));
    } catch (IOException e) {
      String words =
          "The console cannot listen on "
              + settings.host()
              + ":"
              + settings.port()
              + ": "
              + e.getMessage()
              + ". Stop the program that is using it, or set console: {listen: \"HOST:PORT\"} or"
              + " console: off.";
      if (settings.chosen()) {
        throw new BadInputException(words, e);
      }
      LOG.warn("{} The loops run without it.", words);
      return Optional.empty();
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
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    return connector;
  }

  URI uri(int bound) {
    String host =
        (address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address).getHostAddress();
    return URI.create(
        (key == null ? "http://" : "https://")
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + bound
            + "/");
  }
}
