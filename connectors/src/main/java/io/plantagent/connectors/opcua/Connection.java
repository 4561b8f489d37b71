package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagBrowser;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** All that is known of a server for the life of one session, and thrown away with it. */
final class Connection {
  private static final Duration TOLERABLE_SKEW = Duration.ofSeconds(10);

  private final Dialer.Opened opened;
  private final Session session;
  private final LinkTimeouts timeouts;
  private final Attributes attributes;
  private final References references;
  private final Probe probe;
  private final Catalog catalog;
  private final Writer writer;
  private final MonitoredItems monitored;

  Connection(Dialer.Opened opened, Duration publishEvery, LinkTimeouts timeouts) {
    this.opened = opened;
    this.session = opened.session();
    this.timeouts = timeouts;
    this.attributes = new Attributes(session);
    this.references = new References(session);
    this.probe = new Probe(attributes);
    this.catalog = new Catalog(attributes, references, probe::namespaces);
    this.writer = new Writer(session, catalog);
    this.monitored = new MonitoredItems(session, publishEvery, timeouts);
  }

  /**
   * Learns the server's state, limits, namespaces and types.
   *
   * @return the job that subscribes to the tags and audits them until the session ends
   */
  Runnable prepare(Watches watches) throws LinkFailure {
    Map<NodeId, CallLimit> limits =
        Map.of(
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerWrite, writer.limit(),
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerBrowse, references.limit(),
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall,
                monitored.limit());
    readLimits(
        Map.of(
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead, attributes.limit()));
    readLimits(limits);
    probe.run();
    var audit = new Audit(session, catalog, monitored, timeouts, watches);
    Map<Item, Catalog.Entry> survey = audit.survey();
    return () -> audit.run(survey);
  }

  private void readLimits(Map<NodeId, CallLimit> limits) throws LinkFailure {
    List<NodeId> nodes = List.copyOf(limits.keySet());
    List<DataValue> answers = attributes.values(nodes);
    for (int i = 0; i < nodes.size(); i++) {
      if (answers.get(i).value().value() instanceof Number most) {
        requireNonNull(limits.get(nodes.get(i))).advertise(most.longValue());
      }
    }
  }

  /** Fails unless the server answers, is running, and is publishing. */
  void requireAlive() throws LinkFailure {
    monitored.requireAlive();
    probe.run();
  }

  boolean isOpen() {
    return session.isOpen();
  }

  LinkHealth health() {
    List<String> warnings = new ArrayList<>(opened.concerns().at(Instant.now()));
    Duration skew = probe.clockSkew();
    if (skew != null && skew.abs().compareTo(TOLERABLE_SKEW) > 0) {
      warnings.add(
          "The server's clock is more than %d s %s ours. Synchronize both, so that records agree."
              .formatted(TOLERABLE_SKEW.toSeconds(), skew.isNegative() ? "behind" : "ahead of"));
    }
    return new LinkHealth(LinkHealth.State.UP, opened.protection(), skew, warnings);
  }

  List<Reading> read(List<TagAddress> tags) throws LinkFailure {
    List<Optional<NodeId>> nodes = tags.stream().map(probe.namespaces()::nodeId).toList();
    Iterator<DataValue> values =
        attributes.values(nodes.stream().flatMap(Optional::stream).toList()).iterator();
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      readings.add(
          nodes.get(i).isPresent()
              ? Values.reading(values.next())
              : Catalog.noNamespace(tags.get(i)));
    }
    return readings;
  }

  Catalog catalog() {
    return catalog;
  }

  List<WriteResult> write(List<TagWrite> writes) {
    return writer.write(writes);
  }

  TreeWalk walk(int depth, TagBrowser.Visitor visitor) {
    var units = new Units(attributes, probe.namespaces(), session.encoding());
    return new TreeWalk(references, catalog, units, probe.namespaces(), depth, visitor);
  }
}
