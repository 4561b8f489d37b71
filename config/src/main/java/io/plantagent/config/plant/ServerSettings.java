package io.plantagent.config.plant;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * One OPC UA server.
 *
 * @param endpoints {@code opc.tcp} addresses that always have a host and a port; more than one for
 *     a redundant set
 * @param publishEvery the publishing and sampling interval, in wall time
 * @param checkHostName whether the server's certificate must name the endpoint's host
 * @param timeout for the answer to a request, in wall time
 */
public record ServerSettings(
    String name,
    List<URI> endpoints,
    Security security,
    ServerLogin login,
    Duration publishEvery,
    boolean checkHostName,
    Duration timeout,
    Set<AllowedWeakness> allow) {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(4);

  public static final Duration DEFAULT_PUBLISH_EVERY = Duration.ofMillis(100);
  private static final int DEFAULT_PORT = 4840;

  /** A single server, with the default time-out and no weakness allowed. */
  public ServerSettings(
      String name,
      URI endpoint,
      Security security,
      ServerLogin login,
      Duration publishEvery,
      boolean checkHostName) {
    this(
        name,
        List.of(endpoint),
        security,
        login,
        publishEvery,
        checkHostName,
        DEFAULT_TIMEOUT,
        Set.of());
  }

  /** The address of a single server, or of a set's first member. */
  public URI endpoint() {
    return endpoints.get(0);
  }

  /** Each member of a redundant set as a single server. */
  public List<ServerSettings> members() {
    return endpoints.stream()
        .map(
            one ->
                new ServerSettings(
                    name,
                    List.of(one),
                    security,
                    login,
                    publishEvery,
                    checkHostName,
                    timeout,
                    allow))
        .toList();
  }

  /** A server without security or login, such as the simulator. */
  public static ServerSettings open(String name, URI endpoint) {
    return new ServerSettings(
        name, endpoint, Security.NONE, new ServerLogin.Anonymous(), DEFAULT_PUBLISH_EVERY, true);
  }

  /**
   * Reads an endpoint, and gives it OPC UA's usual port where it names none.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static URI parseEndpoint(String text) {
    String remedy = "Write the address as opc.tcp://HOST:PORT, such as opc.tcp://127.0.0.1:4840.";
    if (text.contains("@")) {
      throw new IllegalArgumentException("Give the user name and password apart from the address.");
    }
    URI uri;
    try {
      uri = URI.create(text.strip().replace(" ", "%20"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(remedy, e);
    }
    if (!"opc.tcp".equalsIgnoreCase(uri.getScheme())
        || uri.getHost() == null
        || uri.getPort() == 0
        || uri.getPort() > 65_535) {
      throw new IllegalArgumentException(remedy);
    }
    int port = uri.getPort() < 0 ? DEFAULT_PORT : uri.getPort();
    return URI.create("opc.tcp://" + uri.getHost() + ":" + port + uri.getRawPath());
  }
}
