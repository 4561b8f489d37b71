package io.plantagent.connectors.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.plant.TagAddress;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/** A server's namespace URIs by index, which hold only for one connection. */
record NamespaceUriTable(List<String> uris) {

  /** Empty if the server does not have the tag's namespace. */
  Optional<NodeId> nodeId(TagAddress tag) {
    int index =
        tag.namespaceUri() == null ? tag.namespaceIndex() : uris.indexOf(tag.namespaceUri());
    if (index < 0) {
      return Optional.empty();
    }
    String id = tag.identifier();
    return Optional.of(
        switch (tag.form()) {
          case NUMERIC -> new NodeId(index, uint(Long.parseLong(id)));
          case STRING -> new NodeId(index, id);
          case GUID -> new NodeId(index, UUID.fromString(id));
          case OPAQUE -> new NodeId(index, ByteString.of(Base64.getDecoder().decode(id)));
        });
  }

  /** Empty for a node on another server. */
  Optional<NodeId> nodeId(ExpandedNodeId node) {
    if (!node.isLocal()) {
      return Optional.empty();
    }
    UShort index = node.getNamespaceIndex();
    return nodeId(
        address(
            node.getNamespaceUri(), index == null ? 0 : index.intValue(), node.getIdentifier()));
  }

  /** By URI, wherever that leads back to the same node. */
  TagAddress address(NodeId node) {
    int index = node.getNamespaceIndex().intValue();
    String uri = index > 0 && index < uris.size() ? uris.get(index) : "";
    return !uri.isBlank() && uris.indexOf(uri) == index
        ? address(uri, 0, node.getIdentifier())
        : address(null, index, node.getIdentifier());
  }

  private static TagAddress address(@Nullable String uri, int index, Object id) {
    if (id instanceof ByteString bytes) {
      String base64 = Base64.getEncoder().encodeToString(bytes.bytesOrEmpty());
      return new TagAddress(uri, index, TagAddress.Form.OPAQUE, base64);
    }
    TagAddress.Form form =
        id instanceof UInteger
            ? TagAddress.Form.NUMERIC
            : id instanceof UUID ? TagAddress.Form.GUID : TagAddress.Form.STRING;
    return new TagAddress(uri, index, form, String.valueOf(id));
  }

  /** Whether every index of {@code earlier} still means the same. */
  boolean keeps(NamespaceUriTable earlier) {
    int size = earlier.uris.size();
    return uris.size() >= size && uris.subList(0, size).equals(earlier.uris);
  }
}
