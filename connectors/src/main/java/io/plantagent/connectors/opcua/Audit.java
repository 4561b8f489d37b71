package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.Reading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the watched tags subscribed on one connection. Servers seldom say that a node has gone, has
 * come back, has another type or is no longer sampled, so it reads the tags in turn and compares.
 */
final class Audit {
  private static final Logger LOG = LoggerFactory.getLogger(Audit.class);

  private static final Reading UNREPORTED =
      Reading.bad("the server does not report the tag's changes");

  private static final int MOST_PER_ROUND = 250;
  private static final int SHARE_DIVISOR = 5;

  private final Session session;
  private final Catalog catalog;
  private final MonitoredItems monitored;
  private final LinkTimeouts timeouts;
  private final Watches watches;
  private List<Item> items;
  private long revision;
  private int next;

  Audit(
      Session session,
      Catalog catalog,
      MonitoredItems monitored,
      LinkTimeouts timeouts,
      Watches watches) {
    this.session = session;
    this.catalog = catalog;
    this.monitored = monitored;
    this.timeouts = timeouts;
    this.watches = watches;
    this.revision = watches.revision();
    this.items = watches.all().stream().map(Item::new).toList();
  }

  /** Reads every tag's type, and returns what it found. */
  Map<Item, Catalog.Entry> survey() throws LinkFailure {
    return look(items);
  }

  /** Subscribes to what the survey found, then audits until the session ends. */
  void run(Map<Item, Catalog.Entry> survey) {
    try {
      settle(survey, System.nanoTime());
      while (session.outlasts(timeouts.probeEvery())) {
        follow();
        round();
      }
    } catch (LinkFailure e) {
      if (session.isOpen()) {
        session.giveUp("the subscription failed (" + e.getMessage() + ")");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.error("The audit of the tags failed.", e);
    } finally {
      // Values that nobody checks must not go on looking good.
      session.giveUp(session.isOpen() ? "the audit of the tags stopped" : session.ending());
    }
  }

  /** Takes in the tags that have come or gone, and leaves the others' subscriptions alone. */
  private void follow() throws LinkFailure {
    if (revision == watches.revision()) {
      return;
    }
    revision = watches.revision();
    Map<Watch, Item> old = new LinkedHashMap<>();
    items.forEach(item -> old.put(item.watch, item));
    List<Item> wanted = new ArrayList<>();
    List<Item> added = new ArrayList<>();
    for (Watch watch : watches.all()) {
      Item item = old.get(watch);
      if (item != null && (item.forSamples || !watch.wantsSamples())) {
        old.remove(watch);
      } else {
        item = new Item(watch);
        added.add(item);
      }
      wanted.add(item);
    }
    items = wanted;
    next = 0;
    monitored.remove(old.values(), item -> {});
    old.keySet().stream().map(Watch::tag).filter(tag -> !watches.has(tag)).forEach(catalog::forget);
    audit(added);
  }

  /**
   * The tags in question first, then the others in turn, for a small share of the server's time.
   */
  private void round() throws LinkFailure {
    long deadline = System.nanoTime() + timeouts.probeEvery().toNanos() / SHARE_DIVISOR;
    audit(items.stream().filter(Item::isInQuestion).limit(catalog.slice()).toList());
    int left = Math.min(items.size(), MOST_PER_ROUND);
    do {
      int count = Math.min(Math.min(left, catalog.slice()), items.size() - next);
      audit(items.subList(next, next + count));
      next = next + count == items.size() ? 0 : next + count;
      left -= count;
    } while (left > 0 && System.nanoTime() - deadline < 0);
  }

  private void audit(List<Item> due) throws LinkFailure {
    long began = System.nanoTime();
    Map<Item, Catalog.Entry> found;
    try {
      found = look(due);
    } catch (LinkFailure e) {
      // One slow device behind the server is no reason to lose every tag. The probe judges.
      LOG.debug("An audit was skipped: {}", e.getMessage());
      return;
    }
    settle(found, began);
  }

  private Map<Item, Catalog.Entry> look(List<Item> due) throws LinkFailure {
    Map<Item, Catalog.Entry> found = new LinkedHashMap<>();
    while (found.size() < due.size()) {
      List<Item> slice =
          due.subList(found.size(), Math.min(due.size(), found.size() + catalog.slice()));
      List<TagAddress> tags = slice.stream().map(item -> item.watch.tag()).toList();
      Iterator<Catalog.Entry> entries = catalog.refresh(tags, timeouts.probeEvery()).iterator();
      slice.forEach(item -> found.put(item, entries.next()));
    }
    return found;
  }

  private void settle(Map<Item, Catalog.Entry> found, long readNanos) throws LinkFailure {
    Map<Item, Reading> lost = new LinkedHashMap<>();
    Map<Item, NodeId> wanted = new LinkedHashMap<>();
    for (Map.Entry<Item, Catalog.Entry> look : found.entrySet()) {
      Item item = look.getKey();
      Catalog.Entry entry = look.getValue();
      Item.Place place = item.place;
      if (entry.info() == null) {
        lost.put(item, entry.reading());
      } else if (place == null) {
        wanted.put(item, entry.node());
      } else if (item.notifications.get() == 0) {
        if (hasNotStarted(item, place)) {
          lost.put(item, UNREPORTED);
          wanted.put(item, entry.node());
        }
      } else if (hasStopped(item, place, entry.reading(), readNanos)) {
        // A mere deadband on the server looks the same, so the first cure is a quiet one.
        item.revived = true;
        lost.put(item, entry.reading());
        wanted.put(item, entry.node());
      }
    }
    monitored.remove(lost.keySet(), item -> item.watch.tell(requireNonNull(lost.get(item))));
    monitored.add(wanted);
  }

  /** Whether reads have long disagreed with the last notification, and no other has come. */
  private boolean hasStopped(Item item, Item.Place place, Reading read, long readNanos) {
    long notifications = item.notifications.get();
    Item.Doubt doubt = item.doubt;
    if (item.watch.agreesWith(read)) {
      item.doubt = null;
      return false;
    }
    if (doubt == null || doubt.notifications() != notifications) {
      item.doubt = new Item.Doubt(notifications, System.nanoTime());
      return false;
    }
    return readNanos - doubt.sinceNanos()
        > timeouts.silence().dividedBy(3).plus(place.lag()).toNanos();
  }

  /**
   * Whether to stop waiting for a first notification. The tag reads bad well before that, but a
   * gateway that is only starting to scan a device is given time.
   *
   * @throws LinkFailure if the whole subscription sends nothing but keep-alives
   */
  private boolean hasNotStarted(Item item, Item.Place place) throws LinkFailure {
    Duration overdue = Duration.ofNanos(System.nanoTime() - place.sinceNanos()).minus(place.lag());
    if (overdue.compareTo(timeouts.silence().dividedBy(2)) < 0) {
      return false;
    }
    boolean hopeless = overdue.compareTo(timeouts.silence().multipliedBy(2)) > 0;
    long heard = monitored.notifications();
    if (item.revived ? heard == place.heardBefore() : hopeless && heard == 0) {
      throw new LinkFailure("it sends no data");
    }
    synchronized (item.watch) {
      if (item.notifications.get() == 0) {
        item.watch.tell(UNREPORTED);
      }
    }
    item.revived = false;
    return hopeless;
  }
}
