package io.plantagent.agent.whole;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/**
 * A Milo server on loopback that reports every change instead of sampling, so that what a client
 * should have received is known exactly.
 */
final class LoadServer implements AutoCloseable {
  static final String NAMESPACE = "urn:plant-agent:load";

  private final int port = freePort();
  private final OpcUaServer server;
  private final Space space;

  /** One tag, and the clients' items on it. */
  static final class Tag {
    private final UaVariableNode node;
    private final List<DataItem> items = new CopyOnWriteArrayList<>();
    private volatile Runnable onChange = () -> {};

    private Tag(UaVariableNode node) {
      this.node = node;
      node.addAttributeObserver(
          (changed, attribute, value) -> {
            if (attribute == AttributeId.Value) {
              onChange.run();
              items.forEach(item -> item.setValue((DataValue) value));
            }
          });
    }

    void set(Object value) {
      node.setValue(new DataValue(new Variant(value)));
    }

    void onChange(Runnable action) {
      onChange = action;
    }
  }

  LoadServer() {
    var endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress("127.0.0.1")
            .setHostname("127.0.0.1")
            .setBindPort(port);
    server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri(NAMESPACE + ":server")
                .setEndpoints(Set.of(endpoint.build(), endpoint.setPath("/discovery").build()))
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .setLimits(
                    new OpcUaServerConfigLimits() {
                      @Override
                      public Double getMinPublishingInterval() {
                        return 1.0;
                      }
                    })
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    space = new Space(server);
    space.startup();
    server.startup().join();
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String endpoint() {
    return "opc.tcp://127.0.0.1:" + port;
  }

  /** A Double, an Integer or a Boolean. */
  Tag add(String name, Object value) {
    return space.add(name, value);
  }

  @Override
  public void close() {
    space.shutdown();
    server.shutdown().join();
  }

  private static final class Space extends ManagedNamespaceWithLifecycle {
    private final Map<NodeId, Tag> tags = new ConcurrentHashMap<>();

    Space(OpcUaServer server) {
      super(server, NAMESPACE);
    }

    Tag add(String name, Object value) {
      NodeId type =
          value instanceof Double
              ? NodeIds.Double
              : value instanceof Boolean ? NodeIds.Boolean : NodeIds.Int32;
      Tag tag =
          new Tag(
              new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                  .setNodeId(newNodeId(name))
                  .setBrowseName(new QualifiedName(getNamespaceIndex(), name))
                  .setDisplayName(LocalizedText.english(name))
                  .setDataType(type)
                  .setAccessLevel(AccessLevel.READ_WRITE)
                  .setUserAccessLevel(AccessLevel.READ_WRITE)
                  .setValue(new DataValue(new Variant(value)))
                  .buildAndAdd());
      tags.put(newNodeId(name), tag);
      return tag;
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
      for (DataItem item : items) {
        Tag tag = tags.get(item.getReadValueId().getNodeId());
        tag.items.add(item);
        item.setValue(tag.node.getValue());
      }
    }

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
      items.forEach(item -> tags.get(item.getReadValueId().getNodeId()).items.remove(item));
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {}

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {}
  }
}
