package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A link's watched tags, in the order in which they were first asked for. */
final class WatchedTags {
  private final Map<TagAddress, WatchedTag> byTag = new ConcurrentHashMap<>();
  private final Set<WatchedTag> ordered = new LinkedHashSet<>();
  private volatile long revision;

  synchronized void add(TagAddress tag, PlantLink.Report report, PlantLink.Listener listener) {
    WatchedTag watchedTag = byTag.computeIfAbsent(tag, WatchedTag::new);
    watchedTag.add(report, listener);
    ordered.add(watchedTag);
    revision++;
  }

  /** A tag goes with its last listener. */
  synchronized void remove(TagAddress tag, PlantLink.Listener listener) {
    WatchedTag watchedTag = byTag.get(tag);
    if (watchedTag != null && watchedTag.remove(listener)) {
      byTag.remove(tag);
      ordered.remove(watchedTag);
      revision++;
    }
  }

  boolean has(TagAddress tag) {
    return byTag.containsKey(tag);
  }

  synchronized List<WatchedTag> all() {
    return List.copyOf(ordered);
  }

  /** Grows with each change. */
  long revision() {
    return revision;
  }
}
