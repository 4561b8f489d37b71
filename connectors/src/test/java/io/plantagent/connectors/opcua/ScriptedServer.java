package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ResponseHeader;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** A Milo server whose nodes and answers a test can change, for oddities that no scenario has. */
final class ScriptedServer implements AutoCloseable {
  static final String NAMESPACE = "urn:test";

  /** Answers in Milo's place. {@code milo} gives Milo's own answer to any request. */
  interface Script<R> {
    CompletableFuture<UaResponseMessageType> answer(
        R request, Function<UaRequestMessageType, CompletableFuture<UaResponseMessageType>> milo);
  }

  private final Map<Class<?>, Script<UaRequestMessageType>> scripts = new ConcurrentHashMap<>();
  private final Queue<UaRequestMessageType> requests =
      new java.util.concurrent.ConcurrentLinkedQueue<>();
  private final CompletableFuture<Integer> port = new CompletableFuture<>();
  private final OpcUaServer server;
  private final Space space;

  ScriptedServer() throws Exception {
    var transport =
        new OpcTcpServerTransport(
            OpcTcpServerTransportConfig.newBuilder()
                .setBootstrapCustomizer(listener -> listener.handler(new PortFinder()))
                .build());
    // It advertises a port that it does not listen on, as a server behind a router does.
    var endpoint = EndpointConfig.newBuilder().setBindAddress("127.0.0.1").setBindPort(0);
    server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri("urn:test:server")
                .setEndpoints(
                    Set.of(
                        endpoint.setHostname("127.0.0.1").build(),
                        endpoint.setPath("/discovery").build()))
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build(),
            profile -> transport);
    space = new Space(server);
    space.startup();
    transport.bind(
        scripted(server.getApplicationContext()),
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    server.startup().get();
  }

  private ServerApplicationContext scripted(ServerApplicationContext milo) {
    return (ServerApplicationContext)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ServerApplicationContext.class},
            (proxy, method, arguments) -> {
              if (!method.getName().equals("handleServiceRequest")) {
                return method.invoke(milo, arguments);
              }
              var request = (UaRequestMessageType) arguments[1];
              requests.add(request);
              return scripts
                  .getOrDefault(request.getClass(), (same, answer) -> answer.apply(same))
                  .answer(
                      request,
                      r -> milo.handleServiceRequest((ServiceRequestContext) arguments[0], r));
            });
  }

  URI endpoint() {
    return URI.create("opc.tcp://127.0.0.1:" + port.join());
  }

  OpcUaServer milo() {
    return server;
  }

  <R extends UaRequestMessageType> void on(Class<R> type, Script<R> script) {
    scripts.put(type, (request, milo) -> script.answer(type.cast(request), milo));
  }

  static CompletableFuture<UaResponseMessageType> fault(long status) {
    return CompletableFuture.failedFuture(new UaException(status));
  }

  static ResponseHeader header(UaRequestMessageType request) {
    UInteger handle = request.getRequestHeader().getRequestHandle();
    return new ResponseHeader(DateTime.now(), handle, StatusCode.GOOD, null, null, null);
  }

  <R> List<R> received(Class<R> type) {
    return requests.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Forgets the scripts, the requests and the nodes. */
  void reset() {
    scripts.clear();
    requests.clear();
    space.getNodeManager().getNodes().forEach(UaNode::delete);
  }

  NodeId id(String name) {
    return new NodeId(space.getNamespaceIndex(), name);
  }

  static TagAddress address(String name) {
    return TagAddress.named(NAMESPACE, name);
  }

  TagAddress add(String name, NodeId type, Object value) {
    add(NodeIds.ObjectsFolder, name, type, value);
    return address(name);
  }

  UaVariableNode add(NodeId parent, String name, NodeId type, Object value) {
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(space.getNodeContext())
            .setNodeId(id(name))
            .setBrowseName(new QualifiedName(space.getNamespaceIndex(), name))
            .setDisplayName(LocalizedText.english(name))
            .setDataType(type)
            .setAccessLevel(AccessLevel.READ_WRITE)
            .setUserAccessLevel(AccessLevel.READ_WRITE)
            .setValue(new DataValue(new Variant(value)))
            .buildAndAdd();
    organize(parent, node.getNodeId());
    return node;
  }

  NodeId folder(NodeId parent, String name) {
    var browseName = new QualifiedName(space.getNamespaceIndex(), name);
    space
        .getNodeManager()
        .addNode(
            new UaFolderNode(
                space.getNodeContext(), id(name), browseName, LocalizedText.english(name)));
    organize(parent, id(name));
    return id(name);
  }

  void organize(NodeId parent, NodeId child) {
    space
        .getNodeManager()
        .get(child)
        .addReference(new Reference(child, NodeIds.Organizes, parent.expanded(), false));
  }

  UaVariableNode node(String name) {
    return (UaVariableNode) space.getNodeManager().get(id(name));
  }

  void set(String name, Object value) {
    node(name).setValue(new DataValue(new Variant(value)));
  }

  Object get(String name) {
    return node(name).getValue().value().value();
  }

  /** Stops sampling the items that exist now, and tells no client. */
  void forgetItems() {
    space.sampling.onDataItemsDeleted(space.sampling.getDataItems());
  }

  @Override
  public void close() {
    space.shutdown();
    server.shutdown().join();
  }

  private final class PortFinder extends io.netty.channel.ChannelInboundHandlerAdapter {
    @Override
    public void channelActive(io.netty.channel.ChannelHandlerContext context) {
      port.complete(((InetSocketAddress) context.channel().localAddress()).getPort());
      context.fireChannelActive();
    }
  }

  private static final class Space extends ManagedNamespaceWithLifecycle {
    private final SubscriptionModel sampling;

    Space(OpcUaServer server) {
      super(server, NAMESPACE);
      sampling = new SubscriptionModel(server, this);
      getLifecycleManager().addLifecycle(sampling);
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
      sampling.onDataItemsCreated(items);
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {
      sampling.onDataItemsModified(items);
    }

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
      sampling.onDataItemsDeleted(items);
    }

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {
      sampling.onMonitoringModeChanged(items);
    }
  }
}
