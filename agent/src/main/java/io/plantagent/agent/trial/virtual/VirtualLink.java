package io.plantagent.agent.trial.virtual;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.opcua.StatusCodeClassifier;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.Faults;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A link straight to the simulator's tags, for one thread at a time. Like a subscription, it
 * notifies only when it samples.
 */
public final class VirtualLink implements PlantLink {
  private static final Duration TIME_OUT = Duration.ofSeconds(4);
  private static final Sample UNKNOWN = new Sample(null, Status.BAD_NODE_ID_UNKNOWN, Instant.EPOCH);
  private static final TagReading DOWN = TagReading.bad(Message.of("link.down"));
  private static final WriteResult UNSENT =
      new WriteResult(WriteResult.Delivery.NOT_SENT, Message.of("link.unwritable"));

  private record Node(String name, DataType carrier, TagInfo info) {}

  private final class Watched {
    final TagAddress tag;
    final @Nullable Node node;
    final Report report;
    final Listener listener;
    @Nullable Sample last;
    boolean heardDown;

    Watched(TagAddress tag, Report report, Listener listener) {
      this.tag = tag;
      this.node = nodes.get(tag);
      this.report = report;
      this.listener = listener;
    }

    void sample() {
      Sample now = up ? look(node) : null;
      if (now == null ? !heardDown : isNews(now)) {
        last = now;
        heardDown = now == null;
        listener.onReading(tag, now == null ? DOWN : reading(now));
      }
    }

    private boolean isNews(Sample now) {
      return last == null
          || last.status() != now.status()
          || !Objects.equals(last.value(), now.value())
          || (report == Report.ON_SAMPLE && !last.sourceTime().equals(now.sourceTime()));
    }
  }

  private final Works works;
  private final Clocks clocks;
  private final Map<TagAddress, Node> nodes = new HashMap<>();
  private final List<Watched> watched = new ArrayList<>();
  private boolean up = true;
  private boolean notifying = true;
  private long timeOuts;
  private Consumer<List<TagWrite>> beforeCall = writes -> {};
  private Consumer<TagWrite> beforeWrite = write -> {};
  private Consumer<TagWrite> afterWrite = write -> {};

  /** Each tag answers to its own node id. */
  public VirtualLink(Works works, Clocks clocks) {
    this(works, clocks, works.tags().stream().collect(Collectors.toMap(TagSpec::node, tag -> tag)));
  }

  /** The tags answer to these node ids, and to no others. */
  public VirtualLink(Works works, Clocks clocks, Map<TagAddress, TagSpec> tags) {
    this.works = works;
    this.clocks = clocks;
    tags.forEach(
        (address, tag) -> {
          DataType carrier = tag.type().carrier();
          TagType type =
              carrier == DataType.BYTE_STRING ? TagType.OTHER : TagType.valueOf(carrier.name());
          nodes.put(
              address,
              new Node(tag.name(), carrier, new TagInfo(type, true, tag.access() != Access.READ)));
        });
  }

  public void setUp(boolean isUp) {
    up = isUp;
  }

  /** While false, notifications are held back but reads and writes work. */
  public void setNotifying(boolean isNotifying) {
    notifying = isNotifying;
  }

  /** Whether a change in the plant reaches the listeners at the next sample. */
  public boolean isHearing() {
    return up && notifying;
  }

  /** Hears all that the link is asked to write, whether or not it can. */
  public void beforeCall(Consumer<List<TagWrite>> action) {
    beforeCall = action;
  }

  /** Hears each write just before it reaches the plant. */
  public void beforeWrite(Consumer<TagWrite> action) {
    beforeWrite = action;
  }

  public void afterWrite(Consumer<TagWrite> action) {
    afterWrite = action;
  }

  /** How many calls have had no answer in time. */
  long timeOuts() {
    return timeOuts;
  }

  /** Notifies each tag that has changed. */
  public void sample() {
    if (notifying) {
      watched.forEach(Watched::sample);
    }
  }

  @Override
  public void watch(TagAddress tag, Report report, Listener listener) {
    watched.add(new Watched(tag, report, listener));
  }

  @Override
  public void start() {
    sample();
  }

  @Override
  public LinkHealth health() {
    Faults faults = works.faults();
    Duration ours =
        faults
            .find(Fault.AgentClockSkew.class)
            .map(Fault.AgentClockSkew::ahead)
            .orElse(Duration.ZERO);
    return new LinkHealth(
        up ? LinkHealth.State.UP : LinkHealth.State.DOWN,
        Message.of("link.virtual"),
        faults.clockSkew().minus(ours),
        List.of());
  }

  @Override
  public List<TagReading> read(List<TagAddress> tags) {
    return tags.stream().map(tag -> up ? reading(look(nodes.get(tag))) : DOWN).toList();
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    Node node = nodes.get(tag);
    return up && node != null && look(node).status() != Status.BAD_NODE_ID_UNKNOWN
        ? Optional.of(node.info)
        : Optional.empty();
  }

  /** One call, as over a real link: one value that cannot go stops all, and there is one answer. */
  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    beforeCall.accept(writes);
    List<TagValue> values = writes.stream().flatMap(write -> typed(write).stream()).toList();
    if (values.size() < writes.size()) {
      return Collections.nCopies(writes.size(), UNSENT);
    }
    List<WriteResult> results = new ArrayList<>();
    Duration wait = Duration.ZERO;
    for (int i = 0; up && i < writes.size(); i++) {
      Node node = requireNonNull(nodes.get(writes.get(i).tag()));
      beforeWrite.accept(writes.get(i));
      ReceivedWrite received =
          works.write(new ClientWrite(node.name, values.get(i), node.carrier, true, null));
      afterWrite.accept(writes.get(i));
      results.add(
          new WriteResult(
              StatusCodeClassifier.delivery(received.status().code()),
              received.status().toString()));
      wait = received.answerAfter().compareTo(wait) > 0 ? received.answerAfter() : wait;
    }
    boolean late = wait.compareTo(TIME_OUT) >= 0;
    if (!wait.isZero()) {
      clocks.pause(late ? TIME_OUT : wait);
    }
    timeOuts += late ? 1 : 0;
    if (late || !up) {
      Collections.fill(results, new WriteResult(WriteResult.Delivery.IN_DOUBT, "Bad_Timeout"));
    }
    results.addAll(Collections.nCopies(writes.size() - results.size(), UNSENT));
    return results;
  }

  @Override
  public void close() {
    watched.clear();
  }

  private Optional<TagValue> typed(TagWrite write) {
    TagType type = describe(write.tag()).map(TagInfo::type).orElse(null);
    if (type == null || !(write.value() instanceof TagValue.Numeric number)) {
      return type == null ? Optional.empty() : Optional.of(write.value());
    }
    OptionalDouble rounded = type.round(number.value());
    if (rounded.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        type == TagType.BOOLEAN
            ? new TagValue.Flag(number.value() != 0)
            : new TagValue.Numeric(rounded.getAsDouble()));
  }

  private Sample look(@Nullable Node node) {
    return node == null ? UNKNOWN : works.read(node.name);
  }

  private static TagReading reading(Sample sample) {
    Status status = sample.status();

    return new TagReading(
        sample.value(),
        StatusCodeClassifier.quality(status.code()),
        status.toString(),
        sample.sourceTime());
  }
}
