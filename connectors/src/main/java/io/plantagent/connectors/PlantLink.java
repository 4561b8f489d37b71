package io.plantagent.connectors;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.yaml.Range;
import java.util.List;
import java.util.Optional;

/**
 * A connection to one control system that keeps itself up. Every method may be called from any
 * thread, returns within a few seconds, and reports a failure in its result instead of throwing.
 */
public interface PlantLink extends AutoCloseable {

  /** Hears a tag's readings, in order, on a thread that it must not block. */
  @FunctionalInterface
  interface Listener {
    void onReading(TagAddress tag, TagReading reading);

    /** A reading from a member that has taken over, and that is older than the one heard last. */
    default void onEarlierReading(TagAddress tag, TagReading reading) {
      onReading(tag, reading);
    }
  }

  /** What makes a watched tag report. */
  enum Report {
    /** A new value or quality. */
    ON_CHANGE,
    /** A new source timestamp too, where the server can tell. */
    ON_SAMPLE
  }

  /**
   * Watches a tag until the link is closed; a tag may have several listeners. Each hears a first
   * reading soon after this call or the {@link #start}, a bad one if the tag or the server cannot
   * be reached; a bad one within 10 s of the link falling silent; and the present value whenever
   * the tag comes back.
   */
  void watch(TagAddress tag, Report report, Listener listener);

  /** Starts to connect and returns at once. The link retries until it is closed. */
  void start();

  LinkHealth health();

  /**
   * Sets the one action that runs, on a thread that it must not block, each time the link has asked
   * the server for its health.
   */
  default void afterHealthProbe(Runnable action) {}

  /** Whether the server has ever answered. A link that is still connecting is then only slow. */
  default boolean hasAnswered() {
    return false;
  }

  /** Asks the server now, never a cache. The answers are in the order of {@code tags}. */
  List<TagReading> read(List<TagAddress> tags);

  /**
   * A tag's type and access on the present connection, or empty if the tag or the link is missing.
   * For a watched tag the answer comes at once, and is there before its first good reading.
   */
  Optional<TagInfo> describe(TagAddress tag);

  /** The EURange of a tag that has been described, if it has one. */
  default Optional<Range> range(TagAddress tag) {
    return Optional.empty();
  }

  /**
   * Subscribes to the array, if {@code tag} selects an element. No element is written to an array
   * that has no value, and some gateways give one only while it is subscribed.
   */
  default void keepScanned(TagAddress tag) {
    if (tag.selection().index() != null) {
      watch(tag.whole(), Report.ON_CHANGE, (array, reading) -> {});
    }
  }

  /**
   * Finds out, by reading only, whether the array element that {@code tag} selects can be written
   * alone.
   */
  default ElementAccess elementAccess(TagAddress tag) {
    return ElementAccess.UNKNOWN;
  }

  /**
   * Sends bare values in each tag's own type, at most once and only on a connection that is live
   * now. When they need several calls, the first call with a failure is the last one sent. The
   * answers are in the order of {@code writes}.
   */
  List<WriteResult> write(List<TagWrite> writes);

  /**
   * How often another member of a redundant set has taken over. Calls between two equal answers all
   * went to one member.
   */
  default long memberChanges() {
    return 0;
  }

  /** Like {@link #write(List)}, but sends nothing unless {@link #memberChanges} is still that. */
  default List<WriteResult> write(List<TagWrite> writes, long memberChanges) {
    return write(writes);
  }

  /**
   * A watched tag's last good values, oldest first, on the member in use, also from before it took
   * over.
   */
  default List<TagValue> recentValues(TagAddress tag) {
    return List.of();
  }

  /** A share of this link that can be closed by itself. A link for one user is its own share. */
  default PlantLink share() {
    return this;
  }

  @Override
  void close();
}
