package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import java.time.Duration;
import java.util.List;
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

    assertThat(LoginPolicySelector.narrow(either, USER).getUserIdentityTokens())
        .extracting(UserTokenPolicy::getPolicyId)
        .containsExactly("Basic256Sha256");
    assertThat(LoginPolicySelector.passwordRisk(clear, USER).toString()).contains("in clear");
  }

  private static ServerSettings settings(Security security) {
    return new ServerSettings(
        "plc", server.endpoint(), security, USER, Duration.ofSeconds(1), true);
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
