package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.plant.TagSelection;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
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
   * @param parts the type and access of the whole, an element or a member
   */
  record Entry(
      NodeId node,
      @Nullable TagInfo info,
      TagReading reading,
      Function<TagSelection, TagInfo> parts) {
    static Entry missing(NodeId node, TagReading why) {
      return new Entry(node, null, why, part -> new TagInfo(TagType.OTHER, false, false));
    }

    /** Of the whole tag, or of the element or member that is selected. */
    @Nullable TagInfo infoOf(TagSelection selection) {
      return info == null ? null : parts.apply(selection);
    }
  }

  private final AttributeReader attributeReader;
  private final DataTypeResolver types;
  private final TagInterpreter interpreter;
  private final Supplier<NamespaceUriTable> namespaces;
  private final Map<TagAddress, Entry> known = new ConcurrentHashMap<>();

  TagMetadataCache(
      AttributeReader attributeReader,
      ReferenceBrowser referenceBrowser,
      Supplier<NamespaceUriTable> namespaces,
      EncodingContext encoding) {
    this.interpreter = new TagInterpreter(attributeReader, referenceBrowser, namespaces, encoding);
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

  TagInterpreter interpreter() {
    return interpreter;
  }

  /** The last look, if it found the tag. */
  Optional<Entry> known(TagAddress tag) {
    return Optional.ofNullable(known.get(tag.whole()));
  }

  void forget(TagAddress tag) {
    known.remove(tag);
  }

  /** Asks the server, and remembers the answers. */
  List<Entry> refresh(List<TagAddress> tags, Duration maxAge) throws LinkException {
    List<Entry> entries = inspect(tags, maxAge);
    for (int i = 0; i < tags.size(); i++) {
      if (entries.get(i).info() == null) {
        known.remove(tags.get(i).whole());
        interpreter.forget(entries.get(i).node());
      } else {
        known.put(tags.get(i).whole(), entries.get(i));
      }
    }
    return entries;
  }

  /** Asks the server, and remembers only what the values mean. */
  List<Entry> inspect(List<TagAddress> tags, Duration maxAge) throws LinkException {
    return inspect(tags, maxAge, Map.of());
  }

  /** The same, where the tags' children have been listed already. */
  List<Entry> inspect(
      List<TagAddress> tags, Duration maxAge, Map<NodeId, ReferenceBrowser.Found> children)
      throws LinkException {
    List<Optional<NodeId>> nodes = tags.stream().map(namespaces.get()::nodeId).toList();
    List<ReadValueId> questions =
        nodes.stream()
            .flatMap(Optional::stream)
            .flatMap(node -> ASKED.stream().map(attribute -> AttributeReader.of(node, attribute)))
            .toList();
    List<DataValue> attributes = attributeReader.read(questions, maxAge);
    List<TagInterpreter.Look> looks = new ArrayList<>();
    for (int i = 0; i < attributes.size(); i += ASKED.size()) {
      if (!attributes.get(i).statusCode().isBad()) {
        looks.add(
            look(
                questions.get(i).getNodeId(),
                attributes.get(i),
                attributes.get(i + 1),
                attributes.get(i + 3)));
      }
    }
    interpreter.learn(looks, children);
    Iterator<DataValue> answers = attributes.iterator();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      Optional<NodeId> node = nodes.get(i);
      entries.add(
          node.isPresent()
              ? entry(node.get(), answers.next(), answers.next(), answers.next(), answers.next())
              : Entry.missing(NodeId.NULL_VALUE, noNamespace(tags.get(i))));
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
      return Entry.missing(node, TagReading.bad(why));
    }
    TagInterpreter.Look look = look(node, dataType, rank, value);
    Object raw = value.value().value();
    boolean matrix = look.valueRank() > 1 || raw instanceof Matrix;
    boolean array = look.valueRank() >= 0 || (raw != null && raw.getClass().isArray());
    // A server that will not tell its access rights still enforces them.
    int rights = access.value().value() instanceof Number n ? n.intValue() : READ_BIT | WRITE_BIT;
    boolean readable = (rights & READ_BIT) != 0;
    boolean writable = (rights & WRITE_BIT) != 0;
    TagInfo other = new TagInfo(TagType.OTHER, readable, writable);
    TagInfo single =
        matrix
            ? other
            : interpreter.describe(
                node, types.of(look.dataType(), value.value()), readable, writable);
    Function<TagSelection, TagInfo> parts =
        part -> {
          if (part.member() != null) {
            return interpreter.describeMember(node, part, value, readable);
          }
          return array == (part.index() != null) ? single : other;
        };
    return new Entry(node, parts.apply(TagSelection.NONE), interpreter.reading(node, value), parts);
  }

  private static TagInterpreter.Look look(
      NodeId node, DataValue dataType, DataValue rank, DataValue value) {
    return new TagInterpreter.Look(
        node,
        dataType.value().value() instanceof NodeId id ? id : NodeIds.BaseDataType,
        rank.value().value() instanceof Integer dimensions ? dimensions : -1,
        value);
  }
}
