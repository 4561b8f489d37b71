package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.PlantLink.Listener;
import io.plantagent.connectors.PlantLink.Report;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One user's share of a link. Closing it ends that user's watches and writes, and no other's. */
final class Lease implements PlantLink {
  private final OpcUaLink link;
  private final Watches watches;
  private final List<Runnable> unwatchers = new ArrayList<>();
  private volatile boolean closed;

  Lease(OpcUaLink link, Watches watches) {
    this.link = link;
    this.watches = watches;
  }

  @Override
  public synchronized void watch(TagAddress tag, Report report, Listener listener) {
    watches.add(tag, report, listener);
    unwatchers.add(() -> watches.remove(tag, listener));
  }

  @Override
  public void start() {
    link.start();
  }

  @Override
  public LinkHealth health() {
    return link.health();
  }

  @Override
  public List<Reading> read(List<TagAddress> tags) {
    return link.read(tags);
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    return link.describe(tag);
  }

  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    return closed ? Writer.notSent(writes.size(), "its loop has ended") : link.write(writes);
  }

  @Override
  public synchronized void close() {
    closed = true;
    unwatchers.forEach(Runnable::run);
    unwatchers.clear();
  }
}
