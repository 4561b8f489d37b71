package io.plantagent.agent.kit;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.report.Report;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A link straight to the simulator's tags. Like a subscription, it notifies only when it samples.
 */
public final class VirtualLink implements PlantLink {
  private static final Duration TIME_OUT = Duration.ofSeconds(4);
  private static final Reading DOWN = Reading.bad("the link is down");

  private static final class Watched {
    TagAddress tag;
    Report report;
    Listener listener;
    Reading last;
  }

  private final Works works;
  private final Clocks clocks;
  private final Map<TagAddress, TagSpec> specs = new HashMap<>();
  private final List<Watched> watched = new ArrayList<>();
  private boolean up = true;
  private boolean notifying = true;
  private Consumer<TagWrite> beforeWrite = write -> {};
  private Consumer<TagWrite> afterWrite = write -> {};

  VirtualLink(Works works, Clocks clocks) {
    this.works = works;
    this.clocks = clocks;
    works.tags().forEach(spec -> specs.put(spec.node(), spec));
  }

  public void setUp(boolean isUp) {
    up = isUp;
  }

  /** While false, notifications are held back but reads and writes work. */
  public void setNotifying(boolean isNotifying) {
    notifying = isNotifying;
  }

  public void beforeWrite(Consumer<TagWrite> action) {
    beforeWrite = action;
  }

  public void afterWrite(Consumer<TagWrite> action) {
    afterWrite = action;
  }

  /** Notifies each tag that has changed. */
  public void sample() {
    if (!notifying) {
      return;
    }
    for (Watched one : watched) {
      Reading now = reading(one.tag);
      boolean same =
          one.last != null
              && Objects.equals(one.last.value(), now.value())
              && one.last.status().equals(now.status());
      if (!same || (one.report == Report.ON_SAMPLE && !now.equals(one.last))) {
        one.last = now;
        one.listener.onReading(one.tag, now);
      }
    }
  }

  @Override
  public void watch(TagAddress tag, Report report, Listener listener) {
    Watched one = new Watched();
    one.tag = tag;
    one.report = report;
    one.listener = listener;
    watched.add(one);
  }

  @Override
  public void start() {
    sample();
  }

  @Override
  public LinkHealth health() {
    return new LinkHealth(
        up ? LinkHealth.State.UP : LinkHealth.State.DOWN, "virtual", Duration.ZERO, List.of());
  }

  @Override
  public List<Reading> read(List<TagAddress> tags) {
    return tags.stream().map(this::reading).toList();
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    return Optional.ofNullable(specs.get(tag))
        .filter(spec -> up && works.read(spec.name()).status() != Status.BAD_NODE_ID_UNKNOWN)
        .map(
            spec ->
                new TagInfo(
                    TagType.valueOf(spec.type().carrier().name()),
                    true,
                    spec.access() != Access.READ));
  }

  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    return writes.stream().map(this::send).toList();
  }

  @Override
  public void close() {
    watched.clear();
  }

  private WriteResult send(TagWrite write) {
    Optional<TagInfo> info = describe(write.tag());
    if (info.isEmpty()) {
      return new WriteResult(WriteResult.Fate.NOT_SENT, "the tag cannot be reached");
    }
    TagValue value = write.value();
    if (value instanceof TagValue.Numeric number) {
      TagType type = info.get().type();
      OptionalDouble rounded = type.round(number.value());
      if (rounded.isEmpty()) {
        return new WriteResult(WriteResult.Fate.NOT_SENT, "it does not fit in " + type);
      }
      value =
          type == TagType.BOOLEAN
              ? new TagValue.Flag(number.value() != 0)
              : new TagValue.Numeric(rounded.getAsDouble());
    }
    beforeWrite.accept(write);
    TagSpec spec = specs.get(write.tag());
    ReceivedWrite received =
        works.write(new ClientWrite(spec.name(), value, spec.type().carrier(), true, null));
    afterWrite.accept(write);
    if (!received.answerAfter().isZero()) {
      clocks.pause(Collections.min(List.of(received.answerAfter(), TIME_OUT)));
    }
    if (!up || received.answerAfter().compareTo(TIME_OUT) >= 0) {
      return new WriteResult(WriteResult.Fate.IN_DOUBT, "Bad_Timeout");
    }
    WriteResult.Fate fate =
        received.status().isBad()
            ? WriteResult.Fate.REFUSED
            : received.status() == Status.GOOD_COMPLETES_ASYNCHRONOUSLY
                ? WriteResult.Fate.IN_DOUBT
                : WriteResult.Fate.ACCEPTED;
    return new WriteResult(fate, received.status().toString());
  }

  private Reading reading(TagAddress tag) {
    if (!up || !specs.containsKey(tag)) {
      return up ? Reading.bad("Bad_NodeIdUnknown") : DOWN;
    }
    Sample sample = works.read(specs.get(tag).name());
    Reading.Quality quality =
        sample.status().isBad()
            ? Reading.Quality.BAD
            : sample.status().code() >= Status.UNCERTAIN.code()
                ? Reading.Quality.UNCERTAIN
                : Reading.Quality.GOOD;
    return new Reading(sample.value(), quality, sample.status().toString(), sample.sourceTime());
  }
}
