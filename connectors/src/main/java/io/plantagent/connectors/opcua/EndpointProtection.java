package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Ranks security policies, and says which words of {@code allow} an endpoint needs. */
final class EndpointProtection {
  /** Strongest first. */
  static final List<String> POLICIES =
      Stream.of(
              SecurityPolicy.Aes256_Sha256_RsaPss,
              SecurityPolicy.Aes128_Sha256_RsaOaep,
              SecurityPolicy.Basic256Sha256,
              SecurityPolicy.Basic256,
              SecurityPolicy.Basic128Rsa15,
              SecurityPolicy.None)
          .map(SecurityPolicy::getUri)
          .toList();

  private EndpointProtection() {}

  static boolean onlySigns(EndpointDescription endpoint) {
    return endpoint.getSecurityMode() == MessageSecurityMode.Sign;
  }

  /** Those of the channel, without the login's. */
  static Set<AllowedWeakness> weaknesses(EndpointDescription endpoint) {
    Set<AllowedWeakness> all = EnumSet.noneOf(AllowedWeakness.class);
    weakness(endpoint.getSecurityPolicyUri()).ifPresent(all::add);
    if (onlySigns(endpoint)) {
      all.add(AllowedWeakness.SIGN_ONLY);
    }
    return all;
  }

  static Optional<AllowedWeakness> weakness(@Nullable String policy) {
    if (SecurityPolicy.Basic256.getUri().equals(policy)) {
      return Optional.of(AllowedWeakness.BASIC256);
    }
    return SecurityPolicy.Basic128Rsa15.getUri().equals(policy)
        ? Optional.of(AllowedWeakness.BASIC128RSA15)
        : Optional.empty();
  }

  /** One for each word of {@code allow} that a chosen endpoint and its one login use. */
  static List<Message> warnings(EndpointDescription chosen) {
    List<Message> warnings = new ArrayList<>();
    Optional<AllowedWeakness> old = weakness(chosen.getSecurityPolicyUri());
    old.ifPresent(word -> warnings.add(Message.of("certificate.oldPolicyUsed", word.toString())));
    if (onlySigns(chosen)) {
      warnings.add(Message.of("certificate.signOnlyUsed"));
    }
    Lists.ofNullable(chosen.getUserIdentityTokens()).stream()
        .flatMap(token -> LoginPolicySelector.weakness(chosen, token).stream())
        .filter(word -> !old.equals(Optional.of(word)))
        .forEach(
            word -> warnings.add(Message.of("certificate.oldLoginPolicyUsed", word.toString())));
    return warnings;
  }
}
