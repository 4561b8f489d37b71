package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink.Listener;
import io.plantagent.connectors.PlantLink.Report;
import io.plantagent.connectors.TagReading;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One watched tag and its listeners. It outlives connections. */
final class WatchedTag {
  private static final Logger LOG = LoggerFactory.getLogger(WatchedTag.class);

  private record Registration(Report report, Listener listener) {}

  private final TagAddress tag;
  private volatile Registration[] registrations = new Registration[0];
  private @Nullable TagReading last;
  private boolean listenerFailed;

  WatchedTag(TagAddress tag) {
    this.tag = tag;
  }

  TagAddress tag() {
    return tag;
  }

  /** A latecomer hears at once what the others heard last. */
  synchronized void add(Report report, Listener listener) {
    registrations =
        Stream.concat(Stream.of(registrations), Stream.of(new Registration(report, listener)))
            .toArray(Registration[]::new);
    if (last != null) {
      listener.onReading(tag, last);
    }
  }

  /** Says whether it was the last. */
  synchronized boolean remove(Listener listener) {
    registrations =
        Stream.of(registrations)
            .filter(registration -> !registration.listener().equals(listener))
            .toArray(Registration[]::new);
    return registrations.length == 0;
  }

  boolean wantsSamples() {
    return Stream.of(registrations)
        .anyMatch(registration -> registration.report() == Report.ON_SAMPLE);
  }

  /** Whether the listeners last heard this value and quality. */
  synchronized boolean agreesWith(TagReading reading) {
    return last != null
        && last.quality() == reading.quality()
        && (reading.quality() == TagReading.Quality.BAD
            || Objects.equals(last.value(), reading.value()));
  }

  synchronized void tell(TagReading reading) {
    TagReading before = last;
    last = reading;
    boolean changed =
        before == null
            || !Objects.equals(before.value(), reading.value())
            || !before.status().equals(reading.status());
    boolean sampled =
        !changed && before != null && !Objects.equals(before.sourceTime(), reading.sourceTime());
    for (Registration registration : registrations) {
      if (changed || (sampled && registration.report() == Report.ON_SAMPLE)) {
        try {
          registration.listener().onReading(tag, reading);
        } catch (RuntimeException e) {
          // One listener's fault must not cost the others their readings, or flood the log.
          if (!listenerFailed) {
            LOG.error("A listener of {} failed.", tag, e);
          }
          listenerFailed = true;
        }
      }
    }
  }
}
