package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** Asks a server what it offers, and chooses. */
final class EndpointSelector {

  private EndpointSelector() {}

  static List<EndpointDescription> discover(URI url, InetSocketAddress address, Duration timeout)
      throws LinkException {
    try {
      return ask(url.toString(), address, timeout);
    } catch (LinkException e) {
      if (!e.is(
          StatusCodes.Bad_TcpEndpointUrlInvalid,
          StatusCodes.Bad_SecurityChecksFailed,
          StatusCodes.Bad_SecurityPolicyRejected)) {
        throw e;
      }
      // Some servers that insist on security answer this question only at a path of its own.
      return ask(url.toString().replaceFirst("/?$", "/discovery"), address, timeout);
    }
  }

  private static List<EndpointDescription> ask(
      String url, InetSocketAddress address, Duration timeout) throws LinkException {
    String binary = Stack.TCP_UASC_UABINARY_TRANSPORT_URI;
    var open =
        new EndpointDescription(
            url,
            null,
            null,
            MessageSecurityMode.None,
            SecurityPolicy.None.getUri(),
            null,
            binary,
            ubyte(0));
    // The first use loads Milo's codecs, which takes seconds on a busy machine. Left to the
    // handshake, that time would count against the server.
    requireNonNull(DefaultEncodingContext.INSTANCE);
    var transport = new SingleUseTransport(address, timeout);
    try {
      var client = new DiscoveryClient(open, transport);
      OpcUaClientSession.answer(client.connectAsync(), timeout.multipliedBy(2));
      var offer = client.getEndpoints(url, new String[0], new String[] {binary});
      return Lists.ofNullable(OpcUaClientSession.answer(offer, timeout).getEndpoints()).stream()
          .filter(e -> requireNonNullElse(e.getEndpointUrl(), "").startsWith("opc.tcp:"))
          .toList();
    } catch (LinkException e) {
      throw e.is(StatusCodes.Bad_Timeout) && transport.hasShakenHands()
          ? new LinkException(e.reason(), StatusCodes.Bad_Timeout, true)
          : e;
    } finally {
      transport.hangUp();
    }
  }

  /** The best endpoint that the settings allow, at the configured host and port. */
  static EndpointDescription choose(List<EndpointDescription> offered, ServerSettings server)
      throws LinkException {
    String path = EndpointUtil.getPath(server.endpoint().toString());
    List<EndpointDescription> ranked =
        offered.stream()
            .filter(e -> fits(e, server.security()))
            // Any encryption ranks above signing alone, which shows every value to the network.
            .sorted(
                Comparator.comparing(EndpointProtection::onlySigns)
                    .thenComparing(
                        e -> EndpointProtection.POLICIES.indexOf(e.getSecurityPolicyUri()))
                    .thenComparing(e -> !EndpointUtil.getPath(e.getEndpointUrl()).equals(path)))
            .toList();
    EndpointDescription chosen =
        ranked.stream()
            .filter(e -> isAllowed(e, server))
            .filter(e -> LoginPolicySelector.tokenPolicy(e, server).isPresent())
            .findFirst()
            .orElseThrow(() -> new LinkException(refusal(offered, ranked, server)));
    // The host that a server advertises is often one that only its own network knows.
    return EndpointUtil.updateUrl(chosen, server.host(), server.port());
  }

  /** Whether {@code security} admits it, if {@code allow} names its weaknesses. */
  private static boolean fits(EndpointDescription endpoint, Security security) {
    String policy = String.valueOf(endpoint.getSecurityPolicyUri());
    boolean open = policy.equals(SecurityPolicy.None.getUri());
    boolean secured =
        EndpointProtection.onlySigns(endpoint)
            || endpoint.getSecurityMode() == MessageSecurityMode.SignAndEncrypt;
    return switch (security) {
      case NONE -> open && endpoint.getSecurityMode() == MessageSecurityMode.None;
      case STRONGEST -> secured && !open && EndpointProtection.POLICIES.contains(policy);
      case AES256_SHA256_RSAPSS ->
          secured && policy.equals(SecurityPolicy.Aes256_Sha256_RsaPss.getUri());
      case AES128_SHA256_RSAOAEP ->
          secured && policy.equals(SecurityPolicy.Aes128_Sha256_RsaOaep.getUri());
      case BASIC256SHA256 -> secured && policy.equals(SecurityPolicy.Basic256Sha256.getUri());
    };
  }

  private static boolean isAllowed(EndpointDescription endpoint, ServerSettings server) {
    return server.allow().containsAll(EndpointProtection.weaknesses(endpoint));
  }

  private static Message refusal(
      List<EndpointDescription> offered, List<EndpointDescription> ranked, ServerSettings server) {
    List<EndpointDescription> allowed = ranked.stream().filter(e -> isAllowed(e, server)).toList();
    Optional<Message> remedy = allowRemedy(ranked, server);
    if (!allowed.isEmpty()) {
      return LoginPolicySelector.mismatch(allowed, server.login())
          .then(remedy.orElse(Message.EMPTY));
    }
    Message offer =
        Message.clauses(offered.stream().map(EndpointSelector::protection).distinct().toList());
    Message has =
        offer.isEmpty() ? Message.of("link.noEndpoint") : Message.of("link.serverOffers", offer);
    if (!ranked.isEmpty()) {
      Message enable =
          server.security() == Security.STRONGEST
              ? Message.of("certificate.enableEncryption")
              : Message.of("link.enablePolicy", server.security());
      return has.then(enable)
          .then(remedy.orElseGet(() -> LoginPolicySelector.mismatch(ranked, server.login())));
    }
    Message withoutSecurity =
        allowRemedy(offered.stream().filter(e -> fits(e, Security.STRONGEST)).toList(), server)
            .map(words -> Message.of("certificate.withoutSecurityKey").then(words))
            .orElse(Message.EMPTY);
    return has.then(
            switch (server.security()) {
              case NONE -> Message.of("link.removeSecurityNone");
              case STRONGEST -> Message.of("link.enableEncryption");
              default -> Message.of("link.enablePolicy", server.security());
            })
        .then(withoutSecurity);
  }

  /** Each smallest {@code allow} that would let our login in, if one is needed and would help. */
  private static Optional<Message> allowRemedy(
      List<EndpointDescription> endpoints, ServerSettings server) {
    List<Set<AllowedWeakness>> ways = new ArrayList<>();
    for (EndpointDescription endpoint : endpoints) {
      for (UserTokenPolicy token : LoginPolicySelector.safePolicies(endpoint, server.login())) {
        Set<AllowedWeakness> needed = EndpointProtection.weaknesses(endpoint);
        LoginPolicySelector.weakness(endpoint, token).ifPresent(needed::add);
        needed.removeAll(server.allow());
        ways.add(needed);
      }
    }
    return ways.stream()
        .distinct()
        .filter(
            way ->
                !way.isEmpty()
                    && ways.stream()
                        .noneMatch(other -> way.containsAll(other) && !way.equals(other)))
        .map(way -> Message.text(AllowSetting.with(server.allow(), way)))
        .reduce((some, next) -> Message.of("link.either", some, next))
        .map(settings -> Message.of("certificate.allowWeaker", settings));
  }

  static Message protection(EndpointDescription endpoint) {
    return endpoint.getSecurityMode() == MessageSecurityMode.None
        ? Message.of("link.noSecurity")
        : Message.of(
            "link.policyAndMode",
            String.valueOf(endpoint.getSecurityPolicyUri()).replaceFirst(".*#", ""),
            endpoint.getSecurityMode());
  }
}
