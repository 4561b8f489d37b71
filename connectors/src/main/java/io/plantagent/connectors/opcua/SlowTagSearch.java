package io.plantagent.connectors.opcua;

import io.plantagent.connectors.TagReading;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.jspecify.annotations.Nullable;

/**
 * A server answers a read only when its slowest device has. After a read that timed out, this reads
 * its tags in smaller groups, side by side, until the slow ones stand alone. Only the audit's
 * thread calls it.
 */
final class SlowTagSearch implements AutoCloseable {
  private static final int MOST_AT_ONCE = 16;
  private static final int PARTS = 64;

  /** One read of some tags. */
  @FunctionalInterface
  interface Reader {
    Map<MonitoredTag, TagMetadataCache.Entry> look(List<MonitoredTag> tags) throws LinkException;
  }

  private record Finding(
      List<MonitoredTag> tags,
      Map<MonitoredTag, TagMetadataCache.Entry> found,
      @Nullable LinkException failure) {}

  private final Reader reader;
  private final ThreadPoolExecutor threads;
  private final Queue<Finding> findings = new ConcurrentLinkedQueue<>();

  /** Those that are being read here, or are known to be slow. */
  private final Set<MonitoredTag> apart = new HashSet<>();

  /** Those that are known to be slow, and wait to be tried again. */
  private final Deque<MonitoredTag> slow = new ArrayDeque<>();

  private @Nullable MonitoredTag retried;

  SlowTagSearch(Reader reader) {
    this.reader = reader;
    this.threads =
        new ThreadPoolExecutor(
            MOST_AT_ONCE,
            MOST_AT_ONCE,
            5,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            job -> {
              Thread thread = new Thread(job, "link-slow-tags");
              thread.setDaemon(true);
              return thread;
            });
    threads.allowCoreThreadTimeOut(true);
  }

  /** Whether the audit must leave the tag out of its own reads. */
  boolean has(MonitoredTag tag) {
    return apart.contains(tag);
  }

  void search(List<MonitoredTag> tags) {
    apart.addAll(tags);
    int size = Math.max(1, (tags.size() + PARTS - 1) / PARTS);
    for (int from = 0; from < tags.size(); from += size) {
      List<MonitoredTag> part = List.copyOf(tags.subList(from, Math.min(tags.size(), from + size)));
      threads.execute(() -> findings.add(read(part)));
    }
  }

  /** What has been read since the last call, of the tags that are still {@code wanted}. */
  Map<MonitoredTag, TagMetadataCache.Entry> collect(List<MonitoredTag> wanted) {
    if (apart.isEmpty()) {
      return Map.of();
    }
    Map<MonitoredTag, TagMetadataCache.Entry> found = new LinkedHashMap<>();
    for (Finding finding = findings.poll(); finding != null; finding = findings.poll()) {
      take(finding);
      found.putAll(finding.found);
    }
    Set<MonitoredTag> present = Set.copyOf(wanted);
    found.keySet().retainAll(present);
    slow.stream().filter(tag -> !present.contains(tag)).forEach(apart::remove);
    slow.retainAll(present);
    // One at a time, so that a device that hangs gathers no pile of reads.
    if (retried == null && !slow.isEmpty()) {
      MonitoredTag next = slow.removeFirst();
      retried = next;
      search(List.of(next));
    }
    return found;
  }

  private void take(Finding finding) {
    MonitoredTag first = finding.tags.get(0);
    boolean wasRetry = first.equals(retried);
    retried = wasRetry ? null : retried;
    if (finding.failure == null || !finding.failure.is(StatusCodes.Bad_Timeout)) {
      finding.tags.forEach(apart::remove);
      if (wasRetry) {
        // Its neighbours on the same device are likely back too.
        search(List.copyOf(slow));
        slow.clear();
      }
    } else if (finding.tags.size() > 1) {
      search(finding.tags);
    } else {
      slow.addLast(first);
      if (first.place == null) {
        first.watchedTag.tell(TagReading.bad(finding.failure.reason()));
      }
    }
  }

  private Finding read(List<MonitoredTag> tags) {
    try {
      return new Finding(tags, reader.look(tags), null);
    } catch (LinkException e) {
      return new Finding(tags, Map.of(), e);
    } catch (RuntimeException e) {
      // The audit reads them itself again, and reports the fault.
      return new Finding(tags, Map.of(), LinkException.of(e));
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
