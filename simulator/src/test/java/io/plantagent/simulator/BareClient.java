package io.plantagent.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.plant.TagAddress;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;

/** Milo's client with nothing of ours in it. */
final class BareClient implements AutoCloseable {
  final OpcUaClient milo;

  BareClient(URI endpoint) throws UaException {
    this(endpoint, SecurityPolicy.None, config -> {});
  }

  BareClient(URI endpoint, SecurityPolicy policy, Consumer<OpcUaClientConfigBuilder> configure)
      throws UaException {
    milo =
        OpcUaClient.create(
            endpoint.toString(),
            offered ->
                offered.stream()
                    .filter(it -> policy.getUri().equals(it.getSecurityPolicyUri()))
                    .findFirst()
                    .map(it -> EndpointUtil.updateUrl(it, endpoint.getHost(), endpoint.getPort())),
            transport -> {},
            config -> configure.accept(config.setRequestTimeout(uint(20_000))));
    try {
      milo.connect();
    } catch (UaException e) {
      milo.disconnect();
      throw e;
    }
  }

  static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(assertion);
  }

  /** The name of the status with which a call fails. */
  static String failure(org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
    Throwable thrown = org.assertj.core.api.Assertions.catchThrowable(call);
    assertThat(thrown).isNotNull();
    return name(UaException.extractStatusCode(thrown).orElseThrow());
  }

  static String name(StatusCode status) {
    return StatusCodes.lookup(status.value()).orElseThrow()[0];
  }

  NodeId id(String tag) {
    return new NodeId(milo.getNamespaceTable().getIndex(Simulator.NAMESPACE), tag);
  }

  NodeId id(TagAddress address) {
    return ExpandedNodeId.parse(address.toString())
        .toNodeId(milo.getNamespaceTable())
        .orElseThrow();
  }

  DataValue read(String tag) throws UaException {
    return read(id(tag));
  }

  DataValue read(NodeId node) throws UaException {
    return milo.readValue(0, TimestampsToReturn.Both, node);
  }

  Object value(String tag) throws UaException {
    return value(id(tag));
  }

  Object value(NodeId node) throws UaException {
    return read(node).value().value();
  }

  Object attribute(NodeId node, AttributeId attribute) throws UaException {
    ReadValueId asked = new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE);
    return milo.read(0, TimestampsToReturn.Neither, List.of(asked)).getResults()[0].value().value();
  }

  String write(String tag, Object value) throws UaException {
    return write(id(tag), DataValue.valueOnly(Variant.of(value)));
  }

  String write(NodeId node, DataValue value) throws UaException {
    return name(milo.writeValues(List.of(node), List.of(value)).get(0));
  }

  CompletableFuture<List<StatusCode>> writeAsync(String tag, Object value) {
    return milo.writeValuesAsync(List.of(id(tag)), List.of(DataValue.valueOnly(Variant.of(value))));
  }

  /** A node's children by their browse names. */
  Map<String, NodeId> children(NodeId node) throws UaException {
    Map<String, NodeId> children = new LinkedHashMap<>();
    for (ReferenceDescription child : milo.getAddressSpace().browse(node)) {
      children.put(
          child.getBrowseName().name(),
          child.getNodeId().toNodeId(milo.getNamespaceTable()).orElseThrow());
    }
    return children;
  }

  Watch watch(String tag) throws UaException {
    return new Watch(id(tag));
  }

  @Override
  public void close() throws UaException {
    milo.disconnect();
  }

  /** A subscription to one tag. */
  final class Watch {
    final List<DataValue> values = new CopyOnWriteArrayList<>();
    final AtomicInteger keepAlives = new AtomicInteger();

    private Watch(NodeId node) throws UaException {
      OpcUaSubscription subscription = new OpcUaSubscription(milo, 20.0);
      subscription.setTargetKeepAliveInterval(40.0);
      subscription.setSubscriptionListener(
          new OpcUaSubscription.SubscriptionListener() {
            @Override
            public void onKeepAliveReceived(OpcUaSubscription from) {
              keepAlives.incrementAndGet();
            }
          });
      subscription.create();
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node);
      item.setSamplingInterval(10);
      item.setDataValueListener((from, value) -> values.add(value));
      subscription.addMonitoredItem(item);
      subscription.synchronizeMonitoredItems();
    }

    DataValue last() {
      assertThat(values).isNotEmpty();
      return values.get(values.size() - 1);
    }

    void sees(Object value) {
      eventually(() -> assertThat(last().value().value()).isEqualTo(value));
    }

    void seesStatus(String status) {
      eventually(() -> assertThat(name(last().statusCode())).isEqualTo(status));
    }

    void awaitKeepAlives(int more) {
      int wanted = keepAlives.get() + more;
      eventually(() -> assertThat(keepAlives).hasValueGreaterThanOrEqualTo(wanted));
    }
  }
}
