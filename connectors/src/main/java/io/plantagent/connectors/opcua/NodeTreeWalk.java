package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.BrowsedNode;
import io.plantagent.connectors.TagBrowser;
import io.plantagent.connectors.TagValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.jspecify.annotations.Nullable;

/** One depth-first listing of a server's nodes. */
final class NodeTreeWalk {
  private static final int DEEPEST = 64;
  private static final int MOST_NODES = 500_000;
  private static final int SIBLINGS_AT_ONCE = 50;

  private static final int FIRST_ELEMENTS = 8;

  /** What a decoder puts in place of bytes that are not UTF-8. */
  private static final char REPLACEMENT = '\ufffd';

  private record Node(NodeId id, List<String> path, BrowsedNode.Kind kind) {}

  private final ReferenceBrowser referenceBrowser;
  private final TagMetadataCache metadata;
  private final EngineeringUnitReader units;
  private final NamespaceUriTable namespaces;
  private final int depth;
  private final TagBrowser.Visitor visitor;
  private final Set<NodeId> seen = new HashSet<>();
  private @Nullable String gap;
  private int mostElements = FIRST_ELEMENTS;

  NodeTreeWalk(
      ReferenceBrowser referenceBrowser,
      TagMetadataCache metadata,
      EngineeringUnitReader units,
      NamespaceUriTable namespaces,
      int depth,
      TagBrowser.Visitor visitor) {
    this.referenceBrowser = referenceBrowser;
    this.metadata = metadata;
    this.units = units;
    this.namespaces = namespaces;
    this.depth = depth;
    this.visitor = visitor;
  }

  /** Returns what was left out, if anything was. */
  Optional<String> from(@Nullable TagAddress start) throws LinkException {
    TagAddress address = start == null ? namespaces.address(NodeIds.ObjectsFolder) : start;
    TagMetadataCache.Entry entry = metadata.inspect(List.of(address), Duration.ZERO).get(0);
    NodeId root = entry.node();
    ReferenceBrowser.Found children = childrenOf(List.of(root)).get(0);
    if (root.isNull() || children.status().isBad()) {
      String why =
          root.isNull() ? entry.reading().status() : StatusCodeClassifier.name(children.status());
      throw new LinkException(Message.of("link.cannotBrowse", address, why));
    }
    seen.add(root);
    if (start == null) {
      seen.addAll(List.of(NodeIds.Server, NodeIds.Aliases, NodeIds.Locations));
    }
    if (entry.info() != null) {
      mostElements = Integer.MAX_VALUE;
    }
    List<Node> first =
        entry.info() == null
            ? unseen(new Node(root, List.of(), BrowsedNode.Kind.OBJECT), children)
            : List.of(new Node(root, List.of(address.identifier()), BrowsedNode.Kind.VARIABLE));
    return visit(first) ? Optional.ofNullable(gap) : Optional.empty();
  }

  /** Returns false once the visitor has had enough. */
  private boolean visit(List<Node> siblings) throws LinkException {
    int atOnce = Math.min(SIBLINGS_AT_ONCE, metadata.slice());
    for (int from = 0; from < siblings.size(); from += atOnce) {
      List<Node> batch = siblings.subList(from, Math.min(siblings.size(), from + atOnce));
      List<ReferenceBrowser.Found> children = childrenOf(batch.stream().map(Node::id).toList());
      List<BrowsedNode> described = describe(batch, children);
      for (int i = 0; i < batch.size(); i++) {
        if (hasLostItsId(batch.get(i), children.get(i), described.get(i))) {
          visitor.passOver(batch.get(i).path());
        } else if (!visitor.visit(described.get(i))
            || !visit(unseen(batch.get(i), children.get(i)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** An id that was changed in decoding leads to no node. */
  private static boolean hasLostItsId(
      Node node, ReferenceBrowser.Found children, BrowsedNode seen) {
    return node.id().getIdentifier() instanceof String id
        && id.indexOf(REPLACEMENT) >= 0
        && (children.status().isBad()
            || (node.kind() == BrowsedNode.Kind.VARIABLE && seen.info() == null));
  }

  private List<ReferenceBrowser.Found> childrenOf(List<NodeId> nodes) throws LinkException {
    return referenceBrowser.of(nodes, BrowseDirection.Forward, NodeIds.HierarchicalReferences);
  }

  private List<BrowsedNode> describe(List<Node> nodes, List<ReferenceBrowser.Found> children)
      throws LinkException {
    Map<NodeId, ReferenceBrowser.Found> variables = new LinkedHashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).kind() == BrowsedNode.Kind.VARIABLE) {
        variables.put(nodes.get(i).id(), children.get(i));
      }
    }
    List<TagAddress> tags = variables.keySet().stream().map(namespaces::address).toList();
    Iterator<TagMetadataCache.Entry> entries =
        metadata.inspect(tags, Duration.ZERO, variables).iterator();
    Map<NodeId, String> symbols = units.of(variables);
    List<BrowsedNode> described = new ArrayList<>();
    for (Node node : nodes) {
      TagMetadataCache.Entry entry = variables.containsKey(node.id()) ? entries.next() : null;
      described.add(
          new BrowsedNode(
              node.path(),
              namespaces.address(node.id()),
              node.kind(),
              entry == null ? null : entry.info(),
              symbols.get(node.id()),
              entry == null ? null : BrowsedParts.printed(entry.reading()),
              entry != null && entry.reading().value() instanceof TagValue.Array array
                  ? array.elements().size()
                  : 0,
              entry == null
                  ? List.of()
                  : BrowsedParts.of(entry.reading(), entry.parts(), mostElements)));
    }
    return described;
  }

  private List<Node> unseen(Node parent, ReferenceBrowser.Found children) throws LinkException {
    if (parent.path().size() >= depth || parent.kind() == BrowsedNode.Kind.METHOD) {
      return List.of();
    }
    if (children.status().isBad() || parent.path().size() >= DEEPEST) {
      String why =
          children.status().isBad() ? StatusCodeClassifier.name(children.status()) : "too deep";
      gap = "cannot list " + namespaces.address(parent.id()) + ": " + why;
      return List.of();
    }
    List<Node> nodes = new ArrayList<>();
    for (ReferenceDescription child : children.references()) {
      Optional<NodeId> id = namespaces.nodeId(child.getNodeId());
      if (id.isPresent() && !isAboutItsParent(parent, child) && seen.add(id.get())) {
        List<String> path = new ArrayList<>(parent.path());
        path.add(requireNonNullElse(child.getBrowseName().name(), "?"));
        nodes.add(new Node(id.get(), path, kind(child.getNodeClass())));
      }
    }
    if (seen.size() > MOST_NODES) {
      throw new LinkException(Message.of("link.tooManyNodes", MOST_NODES));
    }
    return nodes;
  }

  /** A variable's standard properties, such as its unit and range, are not tags of their own. */
  private static boolean isAboutItsParent(Node parent, ReferenceDescription child) {
    return parent.kind() == BrowsedNode.Kind.VARIABLE
        && child.getReferenceTypeId().equals(NodeIds.HasProperty)
        && child.getBrowseName().namespaceIndex().intValue() == 0;
  }

  private static BrowsedNode.Kind kind(@Nullable NodeClass nodeClass) {
    return switch (requireNonNullElse(nodeClass, NodeClass.Unspecified)) {
      case Object -> BrowsedNode.Kind.OBJECT;
      case Variable -> BrowsedNode.Kind.VARIABLE;
      case Method -> BrowsedNode.Kind.METHOD;
      default -> BrowsedNode.Kind.OTHER;
    };
  }
}
