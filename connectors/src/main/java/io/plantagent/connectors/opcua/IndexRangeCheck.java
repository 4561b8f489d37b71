package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.ElementAccess;
import java.lang.reflect.Array;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/**
 * Finds out, by reading one element, whether a server ignores IndexRange. Such a server would take
 * the write of an element for the whole array, and answer Good.
 */
final class IndexRangeCheck {
  private final AttributeReader attributeReader;

  /** The arrays that need no more asking on this connection. */
  private final Map<NodeId, ElementAccess> passed = new ConcurrentHashMap<>();

  IndexRangeCheck(AttributeReader attributeReader) {
    this.attributeReader = attributeReader;
  }

  void require(NodeId array, String range) throws LinkException {
    ElementAccess access = of(array, range);
    if (access == ElementAccess.IGNORED) {
      throw new LinkException(Message.of("tag.indexRangeIgnored"));
    }
    if (access == ElementAccess.NO_VALUE) {
      throw new LinkException(Message.of("tag.arrayWithoutValue"));
    }
  }

  ElementAccess of(NodeId array, String range) throws LinkException {
    ElementAccess known = passed.get(array);
    if (known != null) {
      return known;
    }
    DataValue answer = read(array, range);
    StatusCode status = answer.statusCode();
    if (elementsIn(answer) > 1) {
      return ElementAccess.IGNORED;
    }
    // With these two the server has looked at the index, and answers for the write itself.
    if (StatusCodeClassifier.is(status, StatusCodes.Bad_IndexRangeNoData)) {
      return ElementAccess.SHOWN;
    }
    if (StatusCodeClassifier.is(status, StatusCodes.Bad_IndexRangeInvalid)) {
      return ElementAccess.UNKNOWN;
    }
    if (StatusCodeClassifier.is(
        status, StatusCodes.Bad_NotReadable, StatusCodes.Bad_UserAccessDenied)) {
      // A write-only array will never show anything, so ask of the one array that every server has.
      return elementsIn(read(NodeIds.Server_NamespaceArray, "0")) > 1
          ? ElementAccess.IGNORED
          : pass(array, ElementAccess.UNKNOWN);
    }
    // What comes with a Bad status may be a placeholder of one element.
    return !status.isBad() && elementsIn(answer) == 1
        ? pass(array, ElementAccess.SHOWN)
        : ElementAccess.NO_VALUE;
  }

  private ElementAccess pass(NodeId array, ElementAccess access) {
    passed.put(array, access);
    return access;
  }

  private DataValue read(NodeId array, String range) throws LinkException {
    var element = new ReadValueId(array, AttributeId.Value.uid(), range, QualifiedName.NULL_VALUE);
    return attributeReader.read(List.of(element), Duration.ZERO).get(0);
  }

  private static int elementsIn(DataValue answer) {
    Object raw = answer.value().value();
    Object elements = raw instanceof ByteString bytes ? bytes.bytesOrEmpty() : raw;
    if (elements == null) {
      return 0;
    }
    return elements.getClass().isArray() ? Array.getLength(elements) : 1;
  }
}
