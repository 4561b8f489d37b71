package io.plantagent.simulator.server;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import io.plantagent.config.scenario.Status;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** Takes the place of Milo's, so that refused writes too are on record. */
final class RecordingWriteService {
  private final OpcUaServer server;
  private final TagNamespace namespace;
  private final Works works;
  private final Function<ClientWrite, ReceivedWrite> writeHandler;

  RecordingWriteService(
      OpcUaServer server,
      TagNamespace namespace,
      Works works,
      Function<ClientWrite, ReceivedWrite> writeHandler) {
    this.server = server;
    this.namespace = namespace;
    this.works = works;
    this.writeHandler = writeHandler;
  }

  CompletableFuture<UaResponseMessageType> write(
      ServiceRequestContext context, WriteRequest request, int mostNodes) {
    try {
      server.getSessionManager().getSession(context, request.getRequestHeader());
    } catch (UaException e) {
      return CompletableFuture.failedFuture(e);
    }
    WriteValue[] writes = request.getNodesToWrite();
    if (writes == null || writes.length == 0) {
      return CompletableFuture.failedFuture(new UaException(StatusCodes.Bad_NothingToDo));
    }
    boolean tooMany = writes.length > mostNodes;
    StatusCode[] results = new StatusCode[writes.length];
    long delayNanos = 0;
    for (int i = 0; i < writes.length; i++) {
      NodeId node = writes[i].getNodeId();
      String tag = namespace.tagAt(node).orElseGet(node::toParseableString);
      Status refusal = tooMany ? Status.BAD_TOO_MANY_OPERATIONS : refusal(writes[i]);
      String part = writes[i].getIndexRange();
      ReceivedWrite received =
          writeHandler.apply(
              refusal != null || part == null || part.isEmpty()
                  ? TagVariants.clientWrite(tag, writes[i].getValue(), refusal)
                  : TagVariants.elementWrite(tag, Integer.parseInt(part), writes[i].getValue()));
      results[i] = new StatusCode(received.status().code());
      delayNanos = Math.max(delayNanos, received.answerAfter().toNanos());
    }
    if (tooMany) {
      return CompletableFuture.failedFuture(new UaException(StatusCodes.Bad_TooManyOperations));
    }
    return CompletableFuture.supplyAsync(
        () -> {
          // A slow write must have landed before its answer leaves.
          works.advance();
          return new WriteResponse(createResponseHeader(request), results, new DiagnosticInfo[0]);
        },
        after(delayNanos));
  }

  private Executor after(long nanos) {
    return task -> {
      Future<?> unused =
          server.getScheduledExecutorService().schedule(task, nanos, TimeUnit.NANOSECONDS);
    };
  }

  private @Nullable Status refusal(WriteValue write) {
    if (server.getAddressSpaceManager().getManagedNode(write.getNodeId()).isEmpty()) {
      return Status.BAD_NODE_ID_UNKNOWN;
    }
    if (namespace.tagAt(write.getNodeId()).isEmpty()
        || !AttributeId.Value.isEqual(write.getAttributeId())) {
      return Status.BAD_NOT_WRITABLE;
    }
    String part = write.getIndexRange();
    return part == null || part.matches("[0-9]{0,9}") ? null : Status.BAD_WRITE_NOT_SUPPORTED;
  }
}
