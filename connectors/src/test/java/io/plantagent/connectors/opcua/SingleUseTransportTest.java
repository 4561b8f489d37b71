package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.junit.jupiter.api.Test;

class SingleUseTransportTest {

  /** A reset is the visible sign that the kernel threw away what it had not yet delivered. */
  @Test
  void resetsTheSocketAndNeverOpensAnother() throws Exception {
    try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      var transport =
          new SingleUseTransport(
              (InetSocketAddress) listener.getLocalSocketAddress(), Duration.ofSeconds(30));
      var endpoint =
          new EndpointDescription(
              "opc.tcp://127.0.0.1",
              null,
              null,
              MessageSecurityMode.None,
              SecurityPolicy.None.getUri(),
              null,
              null,
              ubyte(0));
      var client = new DiscoveryClient(endpoint, transport);
      CompletableFuture<?> connecting = client.connectAsync();

      try (Socket peer = listener.accept()) {
        assertThat(peer.getInputStream().readNBytes(3)).asString(UTF_8).isEqualTo("HEL");
        transport.reset();
        assertThatThrownBy(peer.getInputStream()::readAllBytes).isInstanceOf(SocketException.class);
      }

      assertThatThrownBy(connecting::join).hasMessageContaining("Bad_ConnectionClosed");
      assertThat(client.getEndpoints("", null, null)).isCompletedExceptionally();
    }
  }
}
