package io.plantagent.simulator.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.channel.ChannelOption;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** One Milo server, from its start to its stop. */
final class RunningServer implements AutoCloseable {
  private final ServerThreads threads = ServerThreads.start();
  private final ChannelGroup connections = new DefaultChannelGroup(threads.network().next(), true);
  private final OpcTcpServerTransport transport;
  private final OpcUaServer server;
  private final TagNamespace namespace;
  private final ServerStatusNodes statusNodes;
  private final DeadSubscriptions dead;
  private final FaultyServices services;

  RunningServer(
      ServerStartSettings startSettings,
      ServerRole role,
      int addressSpace,
      Works works,
      Function<ClientWrite, ReceivedWrite> writeHandler) {
    long lifetime = startSettings.security().tokenLifetime().toMillis();
    transport =
        new OpcTcpServerTransport(
            OpcTcpServerTransportConfig.newBuilder()
                .setEventLoop(threads.network())
                .setExecutor(threads.workers())
                .setBootstrapCustomizer(socket -> socket.option(ChannelOption.SO_REUSEADDR, true))
                .setChannelPipelineCustomizer(pipeline -> connections.add(pipeline.channel()))
                .setMinimumSecureChannelLifetime(uint(Math.min(lifetime, 60_000)))
                .setMaximumSecureChannelLifetime(uint(lifetime))
                .build());
    server = new OpcUaServer(startSettings.config(works, threads), profile -> transport);
    for (int i = 0; i < startSettings.spareNamespaces(); i++) {
      server.getNamespaceTable().add("urn:plant-agent:spare:" + i);
    }
    namespace = new TagNamespace(server, works, works.twinNodes(addressSpace));
    namespace.startup();
    statusNodes = new ServerStatusNodes(server, works, role);
    dead = new DeadSubscriptions(server);
    services =
        new FaultyServices(
            server,
            works,
            new RecordingWriteService(server, namespace, works, writeHandler),
            dead,
            new SlowRequests(namespace));
    follow(works.faults());
  }

  void listen(InetSocketAddress address) throws IOException {
    try {
      // Bound here first: Milo would only log a failure, and would leave out FaultyServices.
      transport.bind(services, address);
    } catch (IOException e) {
      throw e;
    } catch (Exception e) {
      throw new IOException("Cannot listen on " + address + ": " + e, e);
    }
    server.startup().join();
  }

  void follow(Faults faults) {
    namespace.follow(faults);
    statusNodes.follow(faults);
    dead.follow(faults);
  }

  int sessions() {
    return server.getSessionManager().getCurrentSessionCount().intValue();
  }

  int connections() {
    return connections.size();
  }

  int subscriptions() {
    return server.getSubscriptions().size();
  }

  @Override
  public void close() {
    // The clients first, so that they see a dead server and not a polite one.
    connections.close().awaitUninterruptibly(5, TimeUnit.SECONDS);
    transport.unbind();
    server.shutdown().exceptionally(neverStarted -> server).join();
    namespace.shutdown();
    threads.close();
  }
}
