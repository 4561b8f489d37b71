package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/** Reads nodes' attributes on one session, within the server's limits. */
final class AttributeReader {
  private final OpcUaClientSession session;
  private final OperationsPerCallLimit limit = new OperationsPerCallLimit();

  AttributeReader(OpcUaClientSession session) {
    this.session = session;
  }

  static ReadValueId of(NodeId node, AttributeId attribute) {
    return new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE);
  }

  OperationsPerCallLimit limit() {
    return limit;
  }

  /** The present values, never from the server's cache. */
  List<DataValue> values(List<NodeId> nodes) throws LinkException {
    return read(nodes.stream().map(node -> of(node, AttributeId.Value)).toList(), Duration.ZERO);
  }

  List<DataValue> read(List<ReadValueId> attributes, Duration maxAge) throws LinkException {
    long deadline = System.nanoTime() + 2 * session.timeout().toNanos();
    return limit.all(
        attributes,
        DataValue::statusCode,
        batch -> {
          if (System.nanoTime() - deadline > 0) {
            throw new LinkException(Message.of("link.serverSlow"), StatusCodes.Bad_Timeout, false);
          }
          return call(batch, maxAge);
        });
  }

  private DataValue @Nullable [] call(List<ReadValueId> batch, Duration maxAge)
      throws LinkException {
    ReadValueId[] nodes = batch.toArray(ReadValueId[]::new);
    double millis = (double) maxAge.toMillis();
    try {
      return session
          .call(
              ReadResponse.class, h -> new ReadRequest(h, millis, TimestampsToReturn.Source, nodes))
          .getResults();
    } catch (LinkException e) {
      // Unlike a write, a read whose answer did not fit can safely be split and asked again.
      throw e.is(StatusCodes.Bad_ResponseTooLarge, StatusCodes.Bad_EncodingLimitsExceeded)
          ? new LinkException(e.reason(), StatusCodes.Bad_RequestTooLarge, true)
          : e;
    }
  }
}
