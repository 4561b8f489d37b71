package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the watched tags subscribed on one connection. Servers seldom say that a node has gone, has
 * come back, has another type or is no longer sampled, so it reads the tags in turn and compares.
 */
final class SubscriptionReconciler {
  private static final Logger LOG = LoggerFactory.getLogger(SubscriptionReconciler.class);

  private static final TagReading UNREPORTED = TagReading.bad(Message.of("link.changesUnreported"));

  private static final int MOST_PER_ROUND = 250;
  private static final int SHARE_DIVISOR = 5;

  private final OpcUaClientSession session;
  private final TagMetadataCache metadata;
  private final MonitoredItems monitored;
  private final LinkTimeouts timeouts;
  private final WatchedTags watchedTags;
  private final SlowTagSearch slowTags = new SlowTagSearch(this::look);
  private List<MonitoredTag> items;
  private long revision;
  private int next;

  SubscriptionReconciler(
      OpcUaClientSession session,
      TagMetadataCache metadata,
      MonitoredItems monitored,
      LinkTimeouts timeouts,
      WatchedTags watchedTags) {
    this.session = session;
    this.metadata = metadata;
    this.monitored = monitored;
    this.timeouts = timeouts;
    this.watchedTags = watchedTags;
    this.revision = watchedTags.revision();
    this.items = watchedTags.all().stream().map(MonitoredTag::new).toList();
  }

  /** Reads every tag's type, and returns what it found. After a time-out that is nothing yet. */
  Map<MonitoredTag, TagMetadataCache.Entry> inspectAll() throws LinkException {
    try {
      return look(items);
    } catch (LinkException e) {
      if (!e.is(StatusCodes.Bad_Timeout)) {
        throw e;
      }
      slowTags.search(items);
      return Map.of();
    }
  }

  /** Subscribes to the tags that were found, then reconciles until the session ends. */
  void run(Map<MonitoredTag, TagMetadataCache.Entry> found) {
    try {
      settle(found, System.nanoTime());
      while (session.outlasts(timeouts.probeEvery())) {
        follow();
        settleSearched();
        round();
      }
    } catch (LinkException e) {
      if (session.isOpen()) {
        session.giveUp(Message.of("link.subscriptionFailed", e.reason()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.error("The audit of the tags failed.", e);
    } finally {
      slowTags.close();
      // Values that nobody checks must not go on looking good.
      session.giveUp(session.isOpen() ? Message.of("link.reconcilerStopped") : session.ending());
    }
  }

  /** Takes in the tags that have come or gone, and leaves the others' subscriptions alone. */
  private void follow() throws LinkException {
    if (revision == watchedTags.revision()) {
      return;
    }
    revision = watchedTags.revision();
    Map<WatchedTag, MonitoredTag> old = new LinkedHashMap<>();
    items.forEach(monitoredTag -> old.put(monitoredTag.watchedTag, monitoredTag));
    List<MonitoredTag> wanted = new ArrayList<>();
    List<MonitoredTag> added = new ArrayList<>();
    for (WatchedTag watchedTag : watchedTags.all()) {
      MonitoredTag monitoredTag = old.get(watchedTag);
      if (monitoredTag != null && (monitoredTag.forSamples || !watchedTag.wantsSamples())) {
        old.remove(watchedTag);
      } else {
        monitoredTag = new MonitoredTag(watchedTag);
        added.add(monitoredTag);
      }
      wanted.add(monitoredTag);
    }
    items = wanted;
    next = 0;
    monitored.remove(old.values(), monitoredTag -> {});
    old.keySet().stream()
        .map(WatchedTag::tag)
        .filter(tag -> !watchedTags.has(tag))
        .forEach(metadata::forget);
    reconcile(added);
  }

  /**
   * The tags in question first, then the others in turn, for a small share of the server's time.
   */
  private void round() throws LinkException {
    long deadline = System.nanoTime() + timeouts.probeEvery().toNanos() / SHARE_DIVISOR;
    reconcile(
        items.stream()
            .filter(monitoredTag -> monitoredTag.isInQuestion() && !slowTags.has(monitoredTag))
            .limit(metadata.slice())
            .toList());
    int left = Math.min(items.size(), MOST_PER_ROUND);
    do {
      int count = Math.min(Math.min(left, metadata.slice()), items.size() - next);
      reconcile(items.subList(next, next + count));
      next = next + count == items.size() ? 0 : next + count;
      left -= count;
    } while (left > 0 && System.nanoTime() - deadline < 0);
  }

  /** A tag that is subscribed already is left to the next round, whose read is newer. */
  private void settleSearched() throws LinkException {
    Map<MonitoredTag, TagMetadataCache.Entry> found = new LinkedHashMap<>(slowTags.collect(items));
    found.keySet().removeIf(monitoredTag -> monitoredTag.place != null);
    if (!found.isEmpty()) {
      settle(found, System.nanoTime());
    }
  }

  private void reconcile(List<MonitoredTag> candidates) throws LinkException {
    List<MonitoredTag> due =
        candidates.stream().filter(monitoredTag -> !slowTags.has(monitoredTag)).toList();
    long began = System.nanoTime();
    Map<MonitoredTag, TagMetadataCache.Entry> found;
    try {
      found = look(due);
    } catch (LinkException e) {
      // One slow device behind the server is no reason to lose every tag. The probe judges.
      LOG.debug("An audit was skipped: {}", e.getMessage());
      if (e.is(StatusCodes.Bad_Timeout)) {
        slowTags.search(due);
      }
      return;
    }
    settle(found, began);
  }

  private Map<MonitoredTag, TagMetadataCache.Entry> look(List<MonitoredTag> due)
      throws LinkException {
    Map<MonitoredTag, TagMetadataCache.Entry> found = new LinkedHashMap<>();
    while (found.size() < due.size()) {
      List<MonitoredTag> slice =
          due.subList(found.size(), Math.min(due.size(), found.size() + metadata.slice()));
      List<TagAddress> tags =
          slice.stream().map(monitoredTag -> monitoredTag.watchedTag.tag()).toList();
      Iterator<TagMetadataCache.Entry> entries =
          metadata.refresh(tags, timeouts.probeEvery()).iterator();
      slice.forEach(monitoredTag -> found.put(monitoredTag, entries.next()));
    }
    return found;
  }

  private void settle(Map<MonitoredTag, TagMetadataCache.Entry> found, long readNanos)
      throws LinkException {
    Map<MonitoredTag, TagReading> lost = new LinkedHashMap<>();
    Map<MonitoredTag, NodeId> wanted = new LinkedHashMap<>();
    for (Map.Entry<MonitoredTag, TagMetadataCache.Entry> look : found.entrySet()) {
      MonitoredTag monitoredTag = look.getKey();
      TagMetadataCache.Entry entry = look.getValue();
      MonitoredTag.Place place = monitoredTag.place;
      if (entry.info() == null) {
        lost.put(monitoredTag, entry.reading());
      } else if (place == null) {
        wanted.put(monitoredTag, entry.node());
      } else if (monitoredTag.notifications.get() == 0) {
        if (hasNotStarted(monitoredTag, place)) {
          lost.put(monitoredTag, UNREPORTED);
          wanted.put(monitoredTag, entry.node());
        }
      } else if (hasStopped(monitoredTag, place, entry.reading(), readNanos)) {
        // A mere deadband on the server looks the same, so the first cure is a quiet one.
        monitoredTag.revived = true;
        lost.put(monitoredTag, entry.reading());
        wanted.put(monitoredTag, entry.node());
      }
    }
    monitored.remove(
        lost.keySet(),
        monitoredTag -> monitoredTag.watchedTag.tell(requireNonNull(lost.get(monitoredTag))));
    monitored.add(wanted);
  }

  /** Whether reads have long disagreed with the last notification, and no other has come. */
  private boolean hasStopped(
      MonitoredTag monitoredTag, MonitoredTag.Place place, TagReading read, long readNanos) {
    long notifications = monitoredTag.notifications.get();
    MonitoredTag.Doubt doubt = monitoredTag.doubt;
    if (monitoredTag.watchedTag.agreesWith(read)) {
      monitoredTag.doubt = null;
      return false;
    }
    if (doubt == null || doubt.notifications() != notifications) {
      monitoredTag.doubt = new MonitoredTag.Doubt(notifications, System.nanoTime());
      return false;
    }
    return readNanos - doubt.sinceNanos()
        > timeouts.silence().dividedBy(3).plus(place.lag()).toNanos();
  }

  /**
   * Whether to stop waiting for a first notification. The tag reads bad well before that, but a
   * gateway that is only starting to scan a device is given time.
   *
   * @throws LinkException if the whole subscription sends nothing but keep-alives
   */
  private boolean hasNotStarted(MonitoredTag monitoredTag, MonitoredTag.Place place)
      throws LinkException {
    Duration overdue = Duration.ofNanos(System.nanoTime() - place.sinceNanos()).minus(place.lag());
    if (overdue.compareTo(timeouts.silence().dividedBy(2)) < 0) {
      return false;
    }
    boolean hopeless = overdue.compareTo(timeouts.silence().multipliedBy(2)) > 0;
    long heard = monitored.notifications();
    if (monitoredTag.revived ? heard == place.heardBefore() : hopeless && heard == 0) {
      throw new LinkException(Message.of("link.noData"));
    }
    synchronized (monitoredTag.watchedTag) {
      if (monitoredTag.notifications.get() == 0) {
        monitoredTag.watchedTag.tell(UNREPORTED);
      }
    }
    monitoredTag.revived = false;
    return hopeless;
  }
}
