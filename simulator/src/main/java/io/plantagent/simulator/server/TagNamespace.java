package io.plantagent.simulator.server;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.Works;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;

/** The tags' part of the address space, in folders by their dotted names. */
final class TagNamespace extends ManagedAddressSpaceFragmentWithLifecycle {
  private final Works works;
  private final SubscriptionModel sampling;
  private final Map<NodeId, TagSpec> specs = new LinkedHashMap<>();
  private final Map<String, NodeId> folders = new HashMap<>();
  private final Set<DataItem> monitored = ConcurrentHashMap.newKeySet();
  private final UShort home;
  private final TagDataTypes types;
  private final AddressSpaceFilter filter;

  /** {@code placed} gives the tags that stand at a plant file's node ids. */
  TagNamespace(OpcUaServer server, Works works, Map<TagAddress, String> placed) {
    super(server);
    this.works = works;
    NamespaceTable namespaces = server.getNamespaceTable();
    // A namespace that a plant file gives by its index is kept apart from those that it gives by
    // URI.
    int highest = placed.keySet().stream().mapToInt(TagAddress::namespaceIndex).max().orElse(0);
    for (int index = namespaces.toArray().length; index <= highest; index++) {
      namespaces.add(TagSpec.NAMESPACE + ":" + index);
    }
    UShort first = namespaces.add(TagSpec.NAMESPACE);
    home = first;
    Function<TagAddress, NodeId> idOf =
        node ->
            TagNodeFactory.nodeId(
                node,
                node.namespaceUri() == null
                    ? UShort.valueOf(node.namespaceIndex())
                    : namespaces.add(node.namespaceUri()));
    Set<String> moved = Set.copyOf(placed.values());
    works.tags().stream()
        .filter(spec -> !moved.contains(spec.name()))
        .forEach(spec -> specs.put(idOf.apply(spec.node()), spec));
    placed.forEach((node, name) -> specs.put(idOf.apply(node), works.spec(name)));
    filter =
        SimpleAddressSpaceFilter.create(
            id -> id.getNamespaceIndex().compareTo(first) >= 0 || specs.containsKey(id));
    types = new TagDataTypes(getNodeContext(), home, works.tags());
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
  }

  /** Ahead of the server's own namespaces, in which a plant file may have nodes too. */
  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  /** The name of the tag that has, or had, this node. */
  Optional<String> tagAt(NodeId id) {
    return Optional.ofNullable(specs.get(id)).map(TagSpec::name);
  }

  /** Adds the nodes that should be there, and deletes those that are to be missing. */
  void follow(Faults faults) {
    specs.forEach(
        (id, spec) -> {
          Optional<UaNode> node = getNodeManager().getNode(id);
          if (faults.find(Fault.Missing.class, spec.name()).isPresent()) {
            node.ifPresent(UaNode::delete);
          } else if (node.isEmpty()) {
            file(
                TagNodeFactory.add(
                    getNodeContext(),
                    id,
                    spec,
                    types.typeOf(spec),
                    works.isReadable(spec.name()),
                    () -> read(id, spec)),
                spec.name());
          } else if (node.get() instanceof UaVariableNode variable) {
            TagNodeFactory.setAccess(variable, spec, works.isReadable(spec.name()));
          }
        });
  }

  private DataValue read(NodeId id, TagSpec spec) {
    if (works.faults().find(Fault.BadUntilSubscribed.class, spec.name()).isPresent()
        && monitored.stream().noneMatch(item -> item.getReadValueId().getNodeId().equals(id))) {
      return new DataValue(Status.BAD_WAITING_FOR_INITIAL_DATA.code());
    }
    return TagVariants.dataValue(spec, works.read(spec.name()), types);
  }

  private void file(UaNode node, String name) {
    int dot = name.lastIndexOf('.');
    NodeId parent = dot < 0 ? NodeIds.ObjectsFolder : folder(name.substring(0, dot));
    node.addReference(new Reference(node.getNodeId(), NodeIds.Organizes, parent.expanded(), false));
  }

  private NodeId folder(String path) {
    NodeId id = folders.get(path);
    if (id == null) {
      id = new NodeId(home, specs.containsKey(new NodeId(home, path)) ? path + "/" : path);
      String leaf = TagNodeFactory.leaf(path);
      UaFolderNode folder =
          new UaFolderNode(
              getNodeContext(), id, new QualifiedName(home, leaf), LocalizedText.english(leaf));
      getNodeManager().addNode(folder);
      folders.put(path, id);
      file(folder, path);
    }
    return id;
  }

  @Override
  public List<HistoryReadResult> historyRead(
      HistoryReadContext context,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      List<HistoryReadValueId> nodes) {
    var service = new RawHistoryService(works, types, getServer().getStaticEncodingContext());
    return nodes.stream()
        .map(
            node ->
                service.read(
                    getNodeManager().containsNode(node.getNodeId())
                        ? specs.get(node.getNodeId())
                        : null,
                    node,
                    details,
                    timestamps))
        .toList();
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return filter;
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    monitored.addAll(items);
    sampling.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    sampling.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    items.forEach(monitored::remove);
    sampling.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    sampling.onMonitoringModeChanged(items);
  }
}
