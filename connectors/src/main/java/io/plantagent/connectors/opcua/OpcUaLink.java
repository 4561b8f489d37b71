package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.PlantLink.Listener;
import io.plantagent.connectors.PlantLink.Report;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagBrowser;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plant link to one OPC UA server. */
public final class OpcUaLink implements PlantLink, TagBrowser {
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(3);

  private final Watches watches = new Watches();
  private final String noLink;
  private final Keeper keeper;
  private final Thread thread;
  private boolean started;
  private volatile boolean closed;

  public OpcUaLink(ServerSettings server, Credentials credentials) {
    this(server, credentials, LinkTimeouts.DEFAULT);
  }

  public OpcUaLink(ServerSettings server, Credentials credentials, LinkTimeouts timeouts) {
    this.noLink = Keeper.noLink(server);
    this.keeper = new Keeper(server, credentials, timeouts, watches);
    this.thread = new Thread(keeper, "link-" + server.name());
    thread.setDaemon(true);
  }

  @Override
  public void watch(TagAddress tag, Report report, Listener listener) {
    watches.add(tag, report, listener);
  }

  /** A share of this link that can be closed by itself. */
  public PlantLink lease() {
    return new Lease(this, watches);
  }

  @Override
  public synchronized void start() {
    if (!started && !closed) {
      started = true;
      thread.start();
    }
  }

  @Override
  public LinkHealth health() {
    return closed
        ? new LinkHealth(LinkHealth.State.DOWN, "The link is closed.", null, List.of())
        : keeper.health();
  }

  @Override
  public List<Reading> read(List<TagAddress> tags) {
    try {
      return live().read(tags);
    } catch (LinkFailure e) {
      return Collections.nCopies(tags.size(), Reading.bad(e.getMessage()));
    }
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    try {
      Catalog catalog = live().catalog();
      return watches.has(tag)
          ? catalog.known(tag).map(Catalog.Entry::info)
          : Optional.ofNullable(catalog.refresh(List.of(tag), Duration.ZERO).get(0).info());
    } catch (LinkFailure e) {
      return Optional.empty();
    }
  }

  /**
   * {@inheritDoc}
   *
   * <p>If a tag is missing or its type cannot hold its value, none of the values is sent.
   */
  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    try {
      return live().write(writes);
    } catch (LinkFailure e) {
      return Writer.notSent(writes.size(), e.getMessage());
    }
  }

  @Override
  public Optional<String> browse(@Nullable TagAddress from, int depth, Visitor visitor) {
    try {
      return live().walk(depth, visitor).from(from);
    } catch (LinkFailure e) {
      return Optional.of(e.getMessage());
    }
  }

  private Connection live() throws LinkFailure {
    return keeper.live().filter(c -> !closed).orElseThrow(() -> new LinkFailure(noLink));
  }

  @Override
  public synchronized void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(LONGEST_CLOSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
