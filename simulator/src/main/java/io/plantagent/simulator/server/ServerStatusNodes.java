package io.plantagent.simulator.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.Works;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.sdk.server.model.objects.OperationLimitsTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.ServerCapabilitiesTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.ServerTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.variables.ServerStatusTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.RedundancySupport;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.eclipse.milo.opcua.stack.core.types.structured.ServerStatusDataType;

/** What the standard Server object says about the state, the clock, the limits and redundancy. */
final class ServerStatusNodes {
  private final OpcUaServerConfigLimits usual;
  private final ServerStatusTypeNode status;
  private final ServerCapabilitiesTypeNode capabilities;

  ServerStatusNodes(OpcUaServer server, Works works, ServerRole role) {
    ServerTypeNode node =
        (ServerTypeNode)
            server.getAddressSpaceManager().getManagedNode(NodeIds.Server).orElseThrow();
    usual = server.getConfig().getLimits();
    status = node.getServerStatusNode();
    capabilities = node.getServerCapabilitiesNode();
    Supplier<DateTime> clock = () -> new DateTime(Instant.now().plus(works.faults().clockSkew()));
    status.setStartTime(clock.get());
    node.getServerRedundancyNode()
        .setRedundancySupport(
            role == ServerRole.SINGLE ? RedundancySupport.None : RedundancySupport.Hot);
    serve(
        node.getServiceLevelNode(), clock, () -> ubyte(works.faults().serviceLevel(role.member())));
    serve(status.getCurrentTimeNode(), clock, clock::get);
    serve(
        status,
        clock,
        () ->
            ExtensionObject.encode(
                server.getStaticEncodingContext(),
                new ServerStatusDataType(
                    status.getStartTime(),
                    clock.get(),
                    status.getState(),
                    status.getBuildInfo(),
                    status.getSecondsTillShutdown(),
                    status.getShutdownReason())));
  }

  void follow(Faults faults) {
    status.setState(
        faults
            .find(Fault.NotRunning.class)
            .map(fault -> ServerState.valueOf(fault.state().toString()))
            .orElse(ServerState.Running));
    capabilities.setMaxSessions(usual.getMaxSessions());
    Optional<UInteger> shown =
        faults
            .find(Fault.OperationLimit.class)
            .map(limit -> uint(limit.advertised() ? limit.nodes() : 0));
    OperationLimitsTypeNode limits = capabilities.getOperationLimitsNode();
    limits.setMaxNodesPerRead(shown.orElse(usual.getMaxNodesPerRead()));
    limits.setMaxNodesPerWrite(shown.orElse(usual.getMaxNodesPerWrite()));
    limits.setMaxNodesPerBrowse(shown.orElse(usual.getMaxNodesPerBrowse()));
    limits.setMaxMonitoredItemsPerCall(shown.orElse(usual.getMaxMonitoredItemsPerCall()));
    limits.setMaxNodesPerTranslateBrowsePathsToNodeIds(
        shown.orElse(usual.getMaxNodesPerTranslateBrowsePathsToNodeIds()));
  }

  private static void serve(UaNode node, Supplier<DateTime> clock, Supplier<Object> value) {
    node.getFilterChain()
        .addFirst(
            AttributeFilters.getValue(
                asked -> new DataValue(Variant.of(value.get()), StatusCode.GOOD, clock.get())));
  }
}
