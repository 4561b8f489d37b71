package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/** What the tags are on one connection: their nodes, types and access. */
final class TagMetadataCache {
  private static final List<AttributeId> ASKED =
      List.of(
          AttributeId.DataType,
          AttributeId.ValueRank,
          AttributeId.UserAccessLevel,
          AttributeId.Value);
  private static final int READ_BIT = 1;
  private static final int WRITE_BIT = 2;

  /**
   * One look at a tag.
   *
   * @param info null if it is no tag of this server, and then the reading says why
   */
  record Entry(NodeId node, @Nullable TagInfo info, TagReading reading) {}

  private final AttributeReader attributeReader;
  private final DataTypeResolver types;
  private final Supplier<NamespaceUriTable> namespaces;
  private final Map<TagAddress, Entry> known = new ConcurrentHashMap<>();

  TagMetadataCache(
      AttributeReader attributeReader,
      ReferenceBrowser referenceBrowser,
      Supplier<NamespaceUriTable> namespaces) {
    this.attributeReader = attributeReader;
    this.types = new DataTypeResolver(referenceBrowser, namespaces);
    this.namespaces = namespaces;
  }

  static TagReading noNamespace(TagAddress tag) {
    return TagReading.bad(Message.of("link.noNamespace", String.valueOf(tag.namespaceUri())));
  }

  /** How many tags to look at together, so that it takes a few calls at most. */
  int slice() {
    return Math.min(attributeReader.limit().size(), 250);
  }

  /** The last look, if it found the tag. */
  Optional<Entry> known(TagAddress tag) {
    return Optional.ofNullable(known.get(tag));
  }

  void forget(TagAddress tag) {
    known.remove(tag);
  }

  /** Asks the server, and remembers the answers. */
  List<Entry> refresh(List<TagAddress> tags, Duration maxAge) throws LinkException {
    List<Entry> entries = inspect(tags, maxAge);
    for (int i = 0; i < tags.size(); i++) {
      if (entries.get(i).info() == null) {
        known.remove(tags.get(i));
      } else {
        known.put(tags.get(i), entries.get(i));
      }
    }
    return entries;
  }

  /** Asks the server, and remembers nothing. */
  List<Entry> inspect(List<TagAddress> tags, Duration maxAge) throws LinkException {
    List<Optional<NodeId>> nodes = tags.stream().map(namespaces.get()::nodeId).toList();
    List<ReadValueId> questions =
        nodes.stream()
            .flatMap(Optional::stream)
            .flatMap(node -> ASKED.stream().map(attribute -> AttributeReader.of(node, attribute)))
            .toList();
    Iterator<DataValue> answers = attributeReader.read(questions, maxAge).iterator();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      Optional<NodeId> node = nodes.get(i);
      entries.add(
          node.isPresent()
              ? entry(node.get(), answers.next(), answers.next(), answers.next(), answers.next())
              : new Entry(NodeId.NULL_VALUE, null, noNamespace(tags.get(i))));
    }
    return entries;
  }

  private Entry entry(
      NodeId node, DataValue dataType, DataValue rank, DataValue access, DataValue value)
      throws LinkException {
    if (dataType.statusCode().isBad()) {
      boolean folder =
          StatusCodeClassifier.is(dataType.statusCode(), StatusCodes.Bad_AttributeIdInvalid);
      Message why =
          folder
              ? Message.of("link.notVariable")
              : StatusCodeClassifier.message(dataType.statusCode());
      return new Entry(node, null, TagReading.bad(why));
    }
    NodeId declared = dataType.value().value() instanceof NodeId id ? id : NodeIds.BaseDataType;
    boolean array = rank.value().value() instanceof Integer dimensions && dimensions >= 0;
    // A server that will not tell its access rights still enforces them.
    int rights = access.value().value() instanceof Number n ? n.intValue() : READ_BIT | WRITE_BIT;
    TagType type = array ? TagType.OTHER : types.of(declared, value.value());
    var info = new TagInfo(type, (rights & READ_BIT) != 0, (rights & WRITE_BIT) != 0);
    return new Entry(node, info, VariantConverter.reading(value));
  }
}
