package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.lang.reflect.Array;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/**
 * Finds out, by reading one element, whether a server ignores IndexRange. Such a server would take
 * the write of an element for the whole array, and answer Good.
 */
final class IndexRangeCheck {
  private final AttributeReader attributeReader;

  /** The arrays that need no more asking on this connection. */
  private final Set<NodeId> passed = ConcurrentHashMap.newKeySet();

  IndexRangeCheck(AttributeReader attributeReader) {
    this.attributeReader = attributeReader;
  }

  /** A server that refuses the read may still take the write, and answers for that itself. */
  void require(NodeId array, String range) throws LinkException {
    if (passed.contains(array)) {
      return;
    }
    var element = new ReadValueId(array, AttributeId.Value.uid(), range, QualifiedName.NULL_VALUE);
    DataValue answer = attributeReader.read(List.of(element), Duration.ZERO).get(0);
    Object raw = answer.value().value();
    Object elements = raw instanceof ByteString bytes ? bytes.bytesOrEmpty() : raw;
    if (elements != null && elements.getClass().isArray() && Array.getLength(elements) > 1) {
      throw new LinkException(Message.of("tag.indexRangeIgnored"));
    }
    if (raw != null
        || StatusCodeClassifier.is(
            answer.statusCode(), StatusCodes.Bad_NotReadable, StatusCodes.Bad_UserAccessDenied)) {
      passed.add(array);
    }
  }
}
