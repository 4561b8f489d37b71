package io.plantagent.connectors.opcua;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.jspecify.annotations.Nullable;

/** A watched tag's place in a subscription, on one connection. */
final class MonitoredTag {
  final WatchedTag watchedTag;

  /** Where the server keeps it, or null while it does not. */
  @Nullable Place place;

  /** Its node on this connection, from before its first notification. */
  volatile NodeId node = NodeId.NULL_VALUE;

  /** Whether a listener wanted new timestamps when it was made. */
  final boolean forSamples;

  /** False once the server has refused to report on timestamps. */
  boolean filtered;

  /** True once it has had to be subscribed again because its notifications stopped. */
  boolean revived;

  /** How many have come since it took its place. */
  final AtomicLong notifications = new AtomicLong();

  /** Set while a read has shown something that no notification has brought. */
  @Nullable Doubt doubt;

  /**
   * A monitored item.
   *
   * @param handle our name for it, never used twice, so that a late notification finds nothing
   * @param lag how long a change may take to be sampled and published
   * @param heardBefore how many notifications the connection had brought when it was made
   */
  record Place(
      UInteger subscription,
      UInteger id,
      UInteger handle,
      Duration lag,
      long sinceNanos,
      long heardBefore) {}

  record Doubt(long notifications, long sinceNanos) {}

  MonitoredTag(WatchedTag watchedTag) {
    this.watchedTag = watchedTag;
    this.forSamples = watchedTag.wantsSamples();
    this.filtered = forSamples;
  }

  /** Whether it is not subscribed, or owes a notification. */
  boolean isInQuestion() {
    long heard = notifications.get();
    return place == null || heard == 0 || (doubt != null && doubt.notifications() == heard);
  }
}
