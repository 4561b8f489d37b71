package io.plantagent.simulator.server;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.works.Faults;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** Says how long the faults make a request wait. */
record SlowRequests(TagNamespace namespace) {

  Duration delayOf(UaRequestMessageType request, Faults faults) {
    if (request instanceof CreateSessionRequest) {
      return faults
          .find(Fault.SlowSession.class)
          .map(Fault.SlowSession::after)
          .orElse(Duration.ZERO);
    }
    if (!faults.has(Fault.SlowRead.class)) {
      return Duration.ZERO;
    }
    return readBy(request)
        .filter(read -> AttributeId.Value.isEqual(read.getAttributeId()))
        .flatMap(read -> namespace.tagAt(read.getNodeId()).stream())
        .flatMap(tag -> faults.find(Fault.SlowRead.class, tag).stream())
        .map(Fault.SlowRead::after)
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  private static Stream<ReadValueId> readBy(UaRequestMessageType request) {
    if (request instanceof ReadRequest read && read.getNodesToRead() != null) {
      return Stream.of(read.getNodesToRead());
    }
    if (request instanceof CreateMonitoredItemsRequest create
        && create.getItemsToCreate() != null) {
      return Stream.of(create.getItemsToCreate()).map(MonitoredItemCreateRequest::getItemToMonitor);
    }
    return Stream.empty();
  }
}
