package io.plantagent.connectors.opcua;

import static io.plantagent.config.plant.AllowedWeakness.BASIC128RSA15;
import static io.plantagent.config.plant.AllowedWeakness.BASIC256;
import static io.plantagent.config.plant.AllowedWeakness.EXPIRED;
import static io.plantagent.config.plant.AllowedWeakness.SIGN_ONLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.junit.jupiter.api.Test;

class EndpointSelectorTest extends ScriptedTest {
  private static final ServerLogin.Password USER =
      new ServerLogin.Password("agent", new Secret("zinc"));

  @Test
  void asksAtTheDiscoveryPathIfTheServerInsists() {
    server.on(
        GetEndpointsRequest.class,
        (request, milo) ->
            request.getEndpointUrl().endsWith("/discovery")
                ? milo.apply(request)
                : ScriptedServer.fault(StatusCodes.Bad_SecurityPolicyRejected));

    connect();

    assertThat(server.received(GetEndpointsRequest.class)).hasSize(2);
  }

  @Test
  void takesNeitherSigningAloneNorAnOldPolicy() {
    List<EndpointDescription> offered =
        List.of(
            endpoint(SecurityPolicy.None, MessageSecurityMode.None, SecurityPolicy.None),
            endpoint(SecurityPolicy.Basic256Sha256, MessageSecurityMode.Sign, SecurityPolicy.None),
            endpoint(
                SecurityPolicy.Basic256, MessageSecurityMode.SignAndEncrypt, SecurityPolicy.None));

    assertThatThrownBy(() -> EndpointSelector.choose(offered, settings(Security.STRONGEST)))
        .hasMessageStartingWith(
            "The server offers no security; Basic256Sha256 Sign; Basic256 SignAndEncrypt. Enable");
  }

  @Test
  void keepsTheConfiguredHostAndPortAndTheAdvertisedPath() throws LinkException {
    var offered = endpoint(SecurityPolicy.None, MessageSecurityMode.None, SecurityPolicy.None);

    assertThat(EndpointSelector.choose(List.of(offered), settings(Security.NONE)).getEndpointUrl())
        .isEqualTo(server.endpoint() + "/UA");
  }

  @Test
  void sendsAPasswordInClearOnlyIfThereIsNoOtherWay() {
    var either =
        endpoint(
            SecurityPolicy.None,
            MessageSecurityMode.None,
            SecurityPolicy.None,
            SecurityPolicy.Basic256Sha256);
    var clear = endpoint(SecurityPolicy.None, MessageSecurityMode.None, SecurityPolicy.None);

    assertThat(LoginPolicySelector.narrow(either, settings(Security.NONE)).getUserIdentityTokens())
        .extracting(UserTokenPolicy::getPolicyId)
        .containsExactly("Basic256Sha256");
    assertThat(LoginPolicySelector.passwordRisk(clear, USER).toString()).contains("in clear");
  }

  @Test
  void namesEachSmallestAllowThatWouldLetItIn() {
    var offered =
        List.of(
            encrypting(SecurityPolicy.Basic128Rsa15),
            signing(SecurityPolicy.Basic256, SecurityPolicy.Basic256),
            signing(SecurityPolicy.Basic128Rsa15, SecurityPolicy.Basic128Rsa15));
    assertThatThrownBy(() -> chosen(offered, Security.STRONGEST))
        .hasMessageEndingWith("set `allow: [Basic128Rsa15]` or `allow: [Basic256, signOnly]`.");
    assertThatThrownBy(() -> chosen(offered, Security.STRONGEST, BASIC256, EXPIRED))
        .hasMessageContaining("`allow: [Basic256, signOnly, expired]`");
  }

  @Test
  void takesTheStrongestOfWhatIsAllowed() throws LinkException {
    var offered =
        new ArrayList<>(
            List.of(
                signing(SecurityPolicy.Basic256Sha256, SecurityPolicy.Basic256Sha256),
                encrypting(SecurityPolicy.Basic128Rsa15),
                encrypting(SecurityPolicy.Basic256)));
    assertThat(chosen(offered, Security.STRONGEST, AllowedWeakness.values()))
        .isEqualTo("Basic256 SignAndEncrypt");
    assertThat(chosen(offered, Security.STRONGEST, BASIC128RSA15))
        .isEqualTo("Basic128Rsa15 SignAndEncrypt");
    assertThat(chosen(offered, Security.STRONGEST, SIGN_ONLY)).isEqualTo("Basic256Sha256 Sign");
    assertThat(chosen(offered, Security.BASIC256SHA256, AllowedWeakness.values()))
        .isEqualTo("Basic256Sha256 Sign");
    assertThatThrownBy(() -> chosen(offered, Security.AES256_SHA256_RSAPSS, BASIC256))
        .hasMessageContaining("change `security`");
    offered.add(encrypting(SecurityPolicy.Basic256Sha256));
    assertThat(chosen(offered, Security.STRONGEST, AllowedWeakness.values()))
        .isEqualTo("Basic256Sha256 SignAndEncrypt");
  }

  @Test
  void noWordAllowsAnOpenChannelOrAPasswordInClearOnOneThatOnlySigns() {
    var open =
        endpoint(SecurityPolicy.None, MessageSecurityMode.None, SecurityPolicy.Basic256Sha256);
    assertThatThrownBy(() -> chosen(List.of(open), Security.STRONGEST, AllowedWeakness.values()))
        .hasMessageContaining("`security: none`");
    assertThatThrownBy(
            () ->
                chosen(
                    List.of(signing(SecurityPolicy.Basic256Sha256, SecurityPolicy.None)),
                    Security.STRONGEST,
                    AllowedWeakness.values()))
        .hasMessageContaining("never sends a login in clear")
        .hasMessageNotContaining("`allow");
  }

  @Test
  void anOldPolicyForThePasswordNeedsItsOwnWordWhereTheChannelOnlySigns() {
    var offer =
        endpoint(
            SecurityPolicy.Basic256Sha256,
            MessageSecurityMode.Sign,
            SecurityPolicy.None,
            SecurityPolicy.Basic256,
            SecurityPolicy.Basic128Rsa15);
    assertThatThrownBy(() -> chosen(List.of(offer), Security.STRONGEST, SIGN_ONLY))
        .hasMessageContaining(
            "`allow: [Basic256, signOnly]` or `allow: [Basic128Rsa15, signOnly]`");
    var narrowed =
        LoginPolicySelector.narrow(offer, settings(Security.STRONGEST, SIGN_ONLY, BASIC128RSA15));
    assertThat(narrowed.getUserIdentityTokens())
        .extracting(UserTokenPolicy::getPolicyId)
        .containsExactly("Basic128Rsa15");
    assertThat(EndpointProtection.warnings(narrowed))
        .hasSize(2)
        .last()
        .asString()
        .contains("login", "Basic128Rsa15");
  }

  private static String chosen(
      List<EndpointDescription> offered, Security security, AllowedWeakness... allow)
      throws LinkException {
    return EndpointSelector.protection(EndpointSelector.choose(offered, settings(security, allow)))
        .toString();
  }

  private static EndpointDescription encrypting(SecurityPolicy policy) {
    return endpoint(policy, MessageSecurityMode.SignAndEncrypt, SecurityPolicy.None);
  }

  private static EndpointDescription signing(SecurityPolicy policy, SecurityPolicy forPasswords) {
    return endpoint(policy, MessageSecurityMode.Sign, forPasswords);
  }

  private static ServerSettings settings(Security security, AllowedWeakness... allow) {
    return new ServerSettings(
        "plc",
        List.of(server.endpoint()),
        security,
        USER,
        Duration.ofSeconds(1),
        true,
        ServerSettings.DEFAULT_TIMEOUT,
        Set.of(allow));
  }

  private static EndpointDescription endpoint(
      SecurityPolicy policy, MessageSecurityMode mode, SecurityPolicy... forPasswords) {
    UserTokenPolicy[] tokens =
        Stream.of(forPasswords)
            .map(p -> new UserTokenPolicy(p.name(), UserTokenType.UserName, null, null, p.getUri()))
            .toArray(UserTokenPolicy[]::new);
    return new EndpointDescription(
        "opc.tcp://plc.invalid:48010/UA",
        null,
        null,
        mode,
        policy.getUri(),
        tokens,
        null,
        ubyte(0));
  }
}
