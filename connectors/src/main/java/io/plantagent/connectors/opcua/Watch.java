package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink.Listener;
import io.plantagent.connectors.PlantLink.Report;
import io.plantagent.connectors.Reading;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One watched tag and its listeners. It outlives connections. */
final class Watch {
  private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

  private record Audience(Report report, Listener listener) {}

  private final TagAddress tag;
  private volatile Audience[] audiences = new Audience[0];
  private @Nullable Reading last;
  private boolean listenerFailed;

  Watch(TagAddress tag) {
    this.tag = tag;
  }

  TagAddress tag() {
    return tag;
  }

  /** A latecomer hears at once what the others heard last. */
  synchronized void add(Report report, Listener listener) {
    audiences =
        Stream.concat(Stream.of(audiences), Stream.of(new Audience(report, listener)))
            .toArray(Audience[]::new);
    if (last != null) {
      listener.onReading(tag, last);
    }
  }

  /** Says whether it was the last. */
  synchronized boolean remove(Listener listener) {
    audiences =
        Stream.of(audiences)
            .filter(audience -> !audience.listener().equals(listener))
            .toArray(Audience[]::new);
    return audiences.length == 0;
  }

  boolean wantsSamples() {
    return Stream.of(audiences).anyMatch(audience -> audience.report() == Report.ON_SAMPLE);
  }

  /** Whether the listeners last heard this value and quality. */
  synchronized boolean agreesWith(Reading reading) {
    return last != null
        && last.quality() == reading.quality()
        && (reading.quality() == Reading.Quality.BAD
            || Objects.equals(last.value(), reading.value()));
  }

  synchronized void tell(Reading reading) {
    Reading before = last;
    last = reading;
    boolean changed =
        before == null
            || !Objects.equals(before.value(), reading.value())
            || !before.status().equals(reading.status());
    boolean sampled =
        !changed && before != null && !Objects.equals(before.sourceTime(), reading.sourceTime());
    for (Audience audience : audiences) {
      if (changed || (sampled && audience.report() == Report.ON_SAMPLE)) {
        try {
          audience.listener().onReading(tag, reading);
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
