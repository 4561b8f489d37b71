package io.plantagent.config.scenario;

import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the simulator protects itself. A path to certificates is a PEM or DER file or a folder of
 * them; it is read at each connection, so it need not exist yet.
 *
 * @param policies one endpoint each; never {@link Security#STRONGEST}
 * @param anonymous whether a client may come without a login
 * @param userCertificates those that may log in
 * @param trustedClients the application certificates that may connect; empty to trust any
 * @param checkApplicationUri whether a client's URI must be the one in its certificate
 * @param folder keeps the server's key and certificate; null for new ones at each start
 * @param tokenLifetime the longest that a secure channel may use one key before the client renews
 *     it
 */
public record ServerSecurity(
    List<Security> policies,
    boolean anonymous,
    Map<String, Secret> users,
    List<Path> userCertificates,
    List<Path> trustedClients,
    boolean checkApplicationUri,
    @Nullable Path folder,
    Duration tokenLifetime) {

  /** With a token lifetime of one day. */
  public ServerSecurity(
      List<Security> policies,
      boolean anonymous,
      Map<String, Secret> users,
      List<Path> userCertificates,
      List<Path> trustedClients,
      boolean checkApplicationUri,
      @Nullable Path folder) {
    this(
        policies,
        anonymous,
        users,
        userCertificates,
        trustedClients,
        checkApplicationUri,
        folder,
        Duration.ofDays(1));
  }

  public ServerSecurity {
    if (tokenLifetime.toSeconds() < 1 || tokenLifetime.compareTo(Duration.ofDays(1)) > 0) {
      throw new IllegalArgumentException("Give a token lifetime from 1 second to 1 day.");
    }
    if (policies.isEmpty() || policies.contains(Security.STRONGEST)) {
      throw new IllegalArgumentException("Name each policy that the server is to offer.");
    }
    if (!anonymous && users.isEmpty() && userCertificates.isEmpty()) {
      throw new IllegalArgumentException(
          "Nobody could log in. Allow anonymous clients, or add users or userCertificates.");
    }
    policies = policies.stream().distinct().toList();
    users = Map.copyOf(users);
    userCertificates = List.copyOf(userCertificates);
    trustedClients = List.copyOf(trustedClients);
  }

  /** No security and no login. */
  public static ServerSecurity open() {
    return offering(Security.NONE);
  }

  /** The three SignAndEncrypt policies, for any anonymous client. */
  public static ServerSecurity encrypted() {
    return offering(
        Security.BASIC256SHA256, Security.AES128_SHA256_RSAOAEP, Security.AES256_SHA256_RSAPSS);
  }

  /** These policies, for any anonymous client. */
  public static ServerSecurity offering(Security... policies) {
    return new ServerSecurity(List.of(policies), true, Map.of(), List.of(), List.of(), true, null);
  }

  /** Whether the server needs a key: a login is encrypted even on an open connection. */
  public boolean needsCertificate() {
    return !policies.equals(List.of(Security.NONE))
        || !users.isEmpty()
        || !userCertificates.isEmpty();
  }

  /**
   * Refuses a fault that could not show on such a server.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public void check(Fault fault) {
    if (!needsCertificate()
        && (fault instanceof Fault.BadCertificate
            || fault instanceof Fault.OldSecurity
            || fault instanceof Fault.RenewedCertificate)) {
      throw new IllegalArgumentException(
          "A server without security has no certificate. Give the scenario a security policy.");
    }
  }

  /** Adds a user, and turns anonymous clients away. */
  public ServerSecurity withUser(String name, String password) {
    Map<String, Secret> all = new HashMap<>(users);
    all.put(name, new Secret(password));
    return new ServerSecurity(
        policies,
        false,
        all,
        userCertificates,
        trustedClients,
        checkApplicationUri,
        folder,
        tokenLifetime);
  }

  /** Lets these certificates log in, and turns anonymous clients away. */
  public ServerSecurity withUserCertificates(Path... paths) {
    return new ServerSecurity(
        policies,
        false,
        users,
        List.of(paths),
        trustedClients,
        checkApplicationUri,
        folder,
        tokenLifetime);
  }

  public ServerSecurity withAnonymous(boolean anonymous) {
    return new ServerSecurity(
        policies,
        anonymous,
        users,
        userCertificates,
        trustedClients,
        checkApplicationUri,
        folder,
        tokenLifetime);
  }

  public ServerSecurity withTrustedClients(Path... paths) {
    return new ServerSecurity(
        policies,
        anonymous,
        users,
        userCertificates,
        List.of(paths),
        checkApplicationUri,
        folder,
        tokenLifetime);
  }

  public ServerSecurity withApplicationUriCheck(boolean check) {
    return new ServerSecurity(
        policies, anonymous, users, userCertificates, trustedClients, check, folder, tokenLifetime);
  }

  public ServerSecurity withFolder(Path folder) {
    return new ServerSecurity(
        policies,
        anonymous,
        users,
        userCertificates,
        trustedClients,
        checkApplicationUri,
        folder,
        tokenLifetime);
  }

  public ServerSecurity withTokenLifetime(Duration tokenLifetime) {
    return new ServerSecurity(
        policies,
        anonymous,
        users,
        userCertificates,
        trustedClients,
        checkApplicationUri,
        folder,
        tokenLifetime);
  }
}
