package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.PlantLink.Listener;
import io.plantagent.connectors.PlantLink.Report;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One user's share of a link. Closing it ends that user's watches and writes, and no other's. */
final class SharedLinkHandle implements PlantLink {
  private final OpcUaLink link;
  private final WatchedTags watchedTags;
  private final List<Runnable> unwatchers = new ArrayList<>();
  private volatile boolean closed;

  SharedLinkHandle(OpcUaLink link, WatchedTags watchedTags) {
    this.link = link;
    this.watchedTags = watchedTags;
  }

  @Override
  public synchronized void watch(TagAddress tag, Report report, Listener listener) {
    watchedTags.add(tag, report, listener);
    unwatchers.add(() -> watchedTags.remove(tag, listener));
  }

  @Override
  public void start() {
    link.start();
  }

  @Override
  public Optional<Range> range(TagAddress tag) {
    return link.range(tag);
  }

  @Override
  public LinkHealth health() {
    return link.health();
  }

  @Override
  public List<TagReading> read(List<TagAddress> tags) {
    return link.read(tags);
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    return link.describe(tag);
  }

  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    return closed
        ? TagWriter.notSent(writes.size(), Message.of("link.loopEnded"))
        : link.write(writes);
  }

  @Override
  public synchronized void close() {
    closed = true;
    unwatchers.forEach(Runnable::run);
    unwatchers.clear();
  }
}
