package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** Asks a server what it offers, and chooses. */
final class EndpointSelector {
  /** Strongest first. */
  private static final List<SecurityPolicy> ENCRYPTING =
      List.of(
          SecurityPolicy.Aes256_Sha256_RsaPss,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Basic256Sha256);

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
    List<SecurityPolicy> allowed = allowedBy(server.security());
    MessageSecurityMode mode =
        server.security() == Security.NONE
            ? MessageSecurityMode.None
            : MessageSecurityMode.SignAndEncrypt;
    List<String> uris = allowed.stream().map(SecurityPolicy::getUri).toList();
    String path = EndpointUtil.getPath(server.endpoint().toString());
    List<EndpointDescription> fitting =
        offered.stream()
            .filter(e -> e.getSecurityMode() == mode)
            .filter(e -> uris.contains(String.valueOf(e.getSecurityPolicyUri())))
            .sorted(
                Comparator.comparing(
                        (EndpointDescription e) -> uris.indexOf(e.getSecurityPolicyUri()))
                    .thenComparing(e -> !EndpointUtil.getPath(e.getEndpointUrl()).equals(path)))
            .toList();
    if (fitting.isEmpty()) {
      throw new LinkException(mismatch(offered, server.security()));
    }
    EndpointDescription chosen =
        fitting.stream()
            .filter(e -> LoginPolicySelector.tokenPolicy(e, server.login()).isPresent())
            .findFirst()
            .orElseThrow(
                () -> new LinkException(LoginPolicySelector.mismatch(fitting, server.login())));
    // The host that a server advertises is often one that only its own network knows.
    return EndpointUtil.updateUrl(chosen, server.host(), server.port());
  }

  private static List<SecurityPolicy> allowedBy(Security security) {
    return switch (security) {
      case STRONGEST -> ENCRYPTING;
      case AES256_SHA256_RSAPSS -> List.of(SecurityPolicy.Aes256_Sha256_RsaPss);
      case AES128_SHA256_RSAOAEP -> List.of(SecurityPolicy.Aes128_Sha256_RsaOaep);
      case BASIC256SHA256 -> List.of(SecurityPolicy.Basic256Sha256);
      case NONE -> List.of(SecurityPolicy.None);
    };
  }

  private static Message mismatch(List<EndpointDescription> offered, Security security) {
    Message offer =
        Message.clauses(offered.stream().map(EndpointSelector::protection).distinct().toList());
    Message has =
        offer.isEmpty() ? Message.of("link.noEndpoint") : Message.of("link.serverOffers", offer);
    return has.then(
        switch (security) {
          case NONE -> Message.of("link.removeSecurityNone");
          case STRONGEST -> Message.of("link.enableEncryption");
          default -> Message.of("link.enablePolicy", security);
        });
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
