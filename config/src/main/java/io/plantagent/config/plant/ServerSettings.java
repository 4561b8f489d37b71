package io.plantagent.config.plant;

import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

  /** Windows allows names that {@link URI} does not take for a host, such as WINCC_SRV01. */
  private static final Pattern NAME_AND_PORT = Pattern.compile("(\\w[\\w.-]*+)(?::(\\d{1,5}))?");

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

  /** Its addresses as one text that does not depend on their order; see {@link #isSamePlant}. */
  public String identity() {
    return endpoints.stream().map(URI::toString).sorted().collect(Collectors.joining(" "));
  }

  /** Whether two {@link #identity identities} have a member in common, and so show one plant. */
  public static boolean isSamePlant(String one, String other) {
    return !Collections.disjoint(addressesIn(one), addressesIn(other));
  }

  /** The members of an {@link #identity}. */
  public static List<String> addressesIn(String identity) {
    return List.of(identity.split(" "));
  }

  /** The host of a single server. {@link URI#getHost} has none for a name with an underscore. */
  public String host() {
    String authority = endpoint().getRawAuthority();
    return authority.substring(0, authority.lastIndexOf(':'));
  }

  /** The port of a single server. */
  public int port() {
    String authority = endpoint().getRawAuthority();
    return Integer.parseInt(authority.substring(authority.lastIndexOf(':') + 1));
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
    String host = uri.getHost();
    int port = uri.getPort();
    Matcher named = NAME_AND_PORT.matcher(Objects.requireNonNullElse(uri.getRawAuthority(), ""));
    if (host == null && named.matches() && named.group(1).contains("_")) {
      host = named.group(1);
      port = named.group(2) == null ? -1 : Integer.parseInt(named.group(2));
    }
    if (!"opc.tcp".equalsIgnoreCase(uri.getScheme())
        || host == null
        || port == 0
        || port > 65_535) {
      throw new IllegalArgumentException(remedy);
    }
    return URI.create(
        "opc.tcp://" + host + ":" + (port < 0 ? DEFAULT_PORT : port) + uri.getRawPath());
  }
}
