package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Matches our login with the kinds that an endpoint takes. */
final class LoginPolicySelector {

  private LoginPolicySelector() {}

  /** The best protected way in which the endpoint takes our login, of those that are allowed. */
  static Optional<UserTokenPolicy> tokenPolicy(
      EndpointDescription endpoint, ServerSettings server) {
    return safePolicies(endpoint, server.login()).stream()
        .filter(p -> weakness(endpoint, p).map(server.allow()::contains).orElse(true))
        .findFirst();
  }

  /**
   * Strongest first. No word of {@code allow} sends a login bare over a channel that only signs.
   */
  static List<UserTokenPolicy> safePolicies(EndpointDescription endpoint, ServerLogin login) {
    return Lists.ofNullable(endpoint.getUserIdentityTokens()).stream()
        .filter(policy -> policy.getTokenType() == tokenType(login))
        .filter(
            p ->
                login instanceof ServerLogin.Anonymous
                    || (EndpointProtection.POLICIES.contains(uri(endpoint, p))
                        && !(EndpointProtection.onlySigns(endpoint)
                            && uri(endpoint, p).equals(SecurityPolicy.None.getUri()))))
        .sorted(
            Comparator.comparing(
                policy -> EndpointProtection.POLICIES.indexOf(uri(endpoint, policy))))
        .toList();
  }

  /**
   * A login's own policy counts where the channel only signs. Any other channel encrypts it again,
   * or was asked to be open.
   */
  static Optional<AllowedWeakness> weakness(EndpointDescription endpoint, UserTokenPolicy policy) {
    return EndpointProtection.onlySigns(endpoint)
            && policy.getTokenType() != UserTokenType.Anonymous
        ? EndpointProtection.weakness(uri(endpoint, policy))
        : Optional.empty();
  }

  private static String uri(EndpointDescription endpoint, UserTokenPolicy policy) {
    String own = policy.getSecurityPolicyUri();
    return own == null || own.isEmpty() ? String.valueOf(endpoint.getSecurityPolicyUri()) : own;
  }

  private static UserTokenType tokenType(ServerLogin login) {
    if (login instanceof ServerLogin.Password) {
      return UserTokenType.UserName;
    }
    return login instanceof ServerLogin.Certificate
        ? UserTokenType.Certificate
        : UserTokenType.Anonymous;
  }

  /** The endpoint with only the chosen way to log in, since Milo would take the first. */
  static EndpointDescription narrow(EndpointDescription endpoint, ServerSettings server) {
    return new EndpointDescription(
        endpoint.getEndpointUrl(),
        endpoint.getServer(),
        endpoint.getServerCertificate(),
        endpoint.getSecurityMode(),
        endpoint.getSecurityPolicyUri(),
        new UserTokenPolicy[] {tokenPolicy(endpoint, server).orElseThrow()},
        endpoint.getTransportProfileUri(),
        endpoint.getSecurityLevel());
  }

  /** What the password risks on an endpoint without security. */
  static Message passwordRisk(EndpointDescription endpoint, ServerLogin.Password login) {
    String protection = uri(endpoint, safePolicies(endpoint, login).get(0));
    return protection.equals(SecurityPolicy.None.getUri())
        ? Message.of("link.passwordInClear", login.username())
        : Message.of("link.passwordUnchecked", login.username());
  }

  static Message mismatch(List<EndpointDescription> endpoints, ServerLogin login) {
    if (endpoints.stream()
        .filter(EndpointProtection::onlySigns)
        .flatMap(endpoint -> Lists.ofNullable(endpoint.getUserIdentityTokens()).stream())
        .anyMatch(policy -> policy.getTokenType() == tokenType(login))) {
      return Message.of("certificate.loginUnprotected", words(tokenType(login)));
    }
    Message taken =
        endpoints.stream()
            .flatMap(endpoint -> Lists.ofNullable(endpoint.getUserIdentityTokens()).stream())
            .map(policy -> words(policy.getTokenType()))
            .distinct()
            .reduce((some, next) -> Message.of("link.either", some, next))
            .orElse(Message.of("link.noLogin"));
    return Message.of("link.loginNotTaken", words(tokenType(login)), taken);
  }

  private static Message words(@Nullable UserTokenType type) {
    return switch (requireNonNullElse(type, UserTokenType.IssuedToken)) {
      case Anonymous -> Message.of("link.anonymousLogin");
      case UserName -> Message.of("link.passwordLogin");
      case Certificate -> Message.of("link.certificateLogin");
      case IssuedToken -> Message.of("link.tokenLogin");
    };
  }

  static Message describe(ServerLogin login) {
    if (login instanceof ServerLogin.Password password) {
      return Message.of("link.asUser", password.username());
    }
    return login instanceof ServerLogin.Certificate certificate
        ? Message.of("link.asUserCertificate", certificate.files().certificate())
        : Message.of("link.asAnonymous");
  }
}
