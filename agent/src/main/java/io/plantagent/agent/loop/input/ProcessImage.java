package io.plantagent.agent.loop.input;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.SelectingLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a loop's tags into snapshots, from the latest notifications or from a fresh read. */
public final class ProcessImage {
  private static final int MOST_READS = 3;

  private final LoopSettings loop;
  private final PlantLink link;
  private final Map<String, InputChannel> channels = new LinkedHashMap<>();
  private final Map<String, LatestReading> setpoints = new LinkedHashMap<>();
  private final ConditionList permit;
  private final ConditionList running;
  private final RestrictionReader restrictions;
  private final boolean safeToFreeze;

  /** The outputs that a Boolean tag can hold. */
  private final List<String> binaries;

  /** Written tags that have a read-back. They are watched so that the link knows their types. */
  private final List<LatestReading> writtenOnly = new ArrayList<>();

  private final List<LatestReading> signals = new ArrayList<>();
  private final List<TagAddress> allTags;
  private final MemberChangeCheck members;

  private final InputServers servers;
  private volatile Map<String, ManualInput> manualInputs;
  private volatile Map<String, List<ManualEntry>> entries = Map.of();

  /** Watches the loop's tags on a link that has not started. {@code wake} runs on each reading. */
  public ProcessImage(
      LoopSettings loop,
      Unit unit,
      PlantLink plant,
      Map<String, OtherServer> otherServers,
      TimeScale scale,
      Clocks clocks,
      Runnable wake) {
    this.loop = loop;
    this.link = SelectingLink.over(plant);
    this.members = new MemberChangeCheck(link);
    this.servers = new InputServers(loop, link, otherServers, clocks);
    Map<String, ManualInput> manual = new LinkedHashMap<>();
    for (InputDefinition input : unit.inputsOf(loop)) {
      if (loop.inputs().get(input.name()) instanceof InputSettings.Live live) {
        InputChannel channel = new InputChannel(input, live, scale, clocks, wake);
        servers.linkOf(channel).watch(channel.tag(), channel.report(), channel);
        channels.put(input.name(), channel);
      } else if (loop.inputs().get(input.name()) instanceof InputSettings.Manual settings) {
        Duration labTimeout = unit.settingsRules().labTimeout(input.name()).orElse(null);
        manual.put(
            input.name(), new ManualInput(input, settings, labTimeout, scale, clocks, List.of()));
      } else if (!loop.inputs().containsKey(input.name())
          && unit.settingsRules().takesEntriesUnmapped(loop, input.name())) {
        InputSettings.Manual unchecked = new InputSettings.Manual(null, null, null);
        manual.put(input.name(), new ManualInput(input, unchecked, null, scale, clocks, List.of()));
      }
    }
    manualInputs = Collections.unmodifiableMap(manual);
    loop.outputs()
        .forEach(
            (name, output) -> {
              setpoints.put(name, LatestReading.watch(link, output.workingTag(), wake));
              if (!output.workingTag().equals(output.tag().node())) {
                writtenOnly.add(LatestReading.watch(link, output.tag().node(), wake));
              }
            });
    permit = new ConditionList(loop.tags().permit(), link, wake);
    running = new ConditionList(loop.tags().running(), link, wake);
    restrictions = new RestrictionReader(loop, unit, link, wake);
    binaries =
        unit.outputs().stream()
            .filter(OutputDefinition::isBinary)
            .map(OutputDefinition::name)
            .toList();
    safeToFreeze = unit.stepRules().isSafeToFreeze();
    signals.addAll(setpoints.values());
    signals.addAll(running.tags());
    signals.addAll(permit.tags());
    // The permit comes last, so that in a read of several calls it is the freshest.
    Set<TagAddress> ordered = new LinkedHashSet<>();
    channels.values().stream()
        .filter(channel -> !channel.isOnOtherServer())
        .forEach(channel -> ordered.add(channel.tag()));
    Stream.of(setpoints.values(), restrictions.tags(), running.tags(), permit.tags())
        .flatMap(Collection::stream)
        .forEach(
            signal -> {
              ordered.remove(signal.tag());
              ordered.add(signal.tag());
            });
    allTags = List.copyOf(ordered);
  }

  public RestrictionReader restrictions() {
    return restrictions;
  }

  /** By name, the inputs that people enter. From any thread. */
  public Map<String, ManualInput> manualInputs() {
    return manualInputs;
  }

  /** By manual input. Empty until they have been read from the journal. */
  public Map<String, List<ManualEntry>> entries() {
    return entries;
  }

  /** Puts these entries in force, by input. */
  public void setEntries(Map<String, List<ManualEntry>> next) {
    Map<String, ManualInput> inputs = new LinkedHashMap<>(manualInputs);
    inputs.replaceAll((name, input) -> input.with(next.getOrDefault(name, List.of())));
    manualInputs = Collections.unmodifiableMap(inputs);
    entries =
        inputs.values().stream()
            .collect(Collectors.toUnmodifiableMap(ManualInput::name, ManualInput::entries));
  }

  /** Whether a reading is so bad that the control system must take over. */
  public boolean callsForFallback(TagSnapshot seen) {
    return !seen.stopped()
        && (!seen.inputFaults().isEmpty()
            || (!safeToFreeze && restrictions.hasFault(this::latestOf)));
  }

  public MemberChangeCheck members() {
    return members;
  }

  /** Takes over the ages of the tags that {@code old} watched on the same server. */
  public void takeOverFrom(ProcessImage old) {
    for (InputChannel channel : channels.values()) {
      old.channels.values().stream()
          .filter(
              other ->
                  other.tag().equals(channel.tag())
                      && ServerSettings.isSamePlant(
                          old.servers.identityOf(other), servers.identityOf(channel)))
          .findFirst()
          .ifPresent(channel::takeOverFrom);
    }
    members.takeOverFrom(
        old.members,
        loop.outputs().keySet().stream()
            .filter(name -> workingTagOf(name).equals(old.workingTagOf(name)))
            .collect(Collectors.toSet()));
  }

  private Optional<TagAddress> workingTagOf(String output) {
    return Optional.ofNullable(setpoints.get(output)).map(LatestReading::tag);
  }

  /** By node id, the ages that a restart should go on from. */
  public Map<String, SavedInputAge> agesToKeep(boolean howeverYoung) {
    Map<String, SavedInputAge> ages = new HashMap<>();
    for (InputChannel channel : channels.values()) {
      channel
          .ageToKeep(howeverYoung)
          .ifPresent(age -> servers.ageKeys(channel).forEach(key -> ages.putIfAbsent(key, age)));
    }
    return ages;
  }

  /** Goes on from the ages that an earlier run kept. */
  public void restore(Map<String, SavedInputAge> ages) {
    for (InputChannel channel : channels.values()) {
      servers.ageKeys(channel).stream()
          .flatMap(key -> Stream.ofNullable(ages.get(key)))
          .findFirst()
          .ifPresent(channel::restore);
    }
  }

  /** For a loop that keeps no history: an input then wakes it only with a fault or a drift. */
  public void calm() {
    channels.values().forEach(InputChannel::calm);
  }

  /** Notes the inputs of a decision, from which drift is counted. */
  public void decidedOn(Map<String, Double> inputs) {
    channels.forEach((name, channel) -> channel.decidedOn(inputs.getOrDefault(name, Double.NaN)));
  }

  /** Whether every tag has given a first reading, good or bad. Another server gets 10 s. */
  public boolean heardAll() {
    return channels.values().stream().noneMatch(servers::isAwaited)
        && Stream.of(signals, writtenOnly, restrictions.tags())
            .flatMap(List::stream)
            .allMatch(latest -> latest.notices() > 0);
  }

  /** Whether the latest notification of an input, a setpoint or a condition is not Good. */
  public boolean hasBadReading() {
    return !channels.values().stream().allMatch(InputChannel::isGood)
        || Stream.concat(signals.stream(), restrictions.tags().stream())
            .anyMatch(signal -> signal.latest().quality() != TagReading.Quality.GOOD);
  }

  /** How many readings of the inputs have come. */
  public long readings() {
    return channels.values().stream().mapToLong(InputChannel::readings).sum();
  }

  /** Grows whenever the setpoints stop being ours to watch, however briefly. */
  public long lapses() {
    return signals.stream().mapToLong(LatestReading::lapses).sum();
  }

  /** Grows whenever the permit or {@code running} reads false, however briefly. */
  public long takeBacks() {
    return permit.falseReadings() + running.falseReadings();
  }

  /** Grows with each notification of a setpoint, or of what restricts one. */
  public long setpointNotices() {
    return setpoints.values().stream().mapToLong(LatestReading::notices).sum()
        + restrictions.notices();
  }

  /** The time since each input's last new sample of good quality. */
  public Map<String, Duration> ages() {
    Map<String, Duration> ages = new HashMap<>();
    channels.forEach((name, channel) -> channel.age().ifPresent(age -> ages.put(name, age)));
    manualInputs.forEach((name, input) -> input.age().ifPresent(age -> ages.put(name, age)));
    return ages;
  }

  /** From the latest notifications. */
  public TagSnapshot snapshot() {
    return snapshot(this::judgeLatest, this::latestOf, (standing, faults) -> {});
  }

  private TagReading latestOf(LatestReading latest) {
    return SelectingLink.typeFault(link, latest.tag()).orElseGet(latest::latest);
  }

  /** From the loop's server, now. Another server must not delay a write, so it is not asked. */
  public TagSnapshot readFresh() {
    for (int reads = 1; ; reads++) {
      long memberChanges = link.memberChanges();
      List<TagReading> readings = allTags.isEmpty() ? List.of() : link.read(allTags);
      if (link.memberChanges() == memberChanges) {
        return freshSnapshot(readings, memberChanges);
      }
      // It is not known which member answered.
      if (reads == MOST_READS) {
        TagReading unknown = TagReading.bad(Message.of("redundancy.memberChanged"));
        return freshSnapshot(Collections.nCopies(allTags.size(), unknown), memberChanges);
      }
    }
  }

  private TagSnapshot freshSnapshot(List<TagReading> readings, long memberChanges) {
    Function<TagAddress, TagReading> read = tag -> readings.get(allTags.indexOf(tag));
    return snapshot(
        channel ->
            channel.isOnOtherServer()
                ? judgeLatest(channel)
                : channel.judge(read.apply(channel.tag())),
        latest -> read.apply(latest.tag()),
        (standing, faults) -> members.screen(memberChanges, standing, faults));
  }

  private InputChannel.Verdict judgeLatest(InputChannel channel) {
    return SelectingLink.typeFault(servers.linkOf(channel), channel.tag())
        .map(channel::judge)
        .orElseGet(channel::judgeLatest);
  }

  private TagSnapshot snapshot(
      Function<InputChannel, InputChannel.Verdict> judge,
      Function<LatestReading, TagReading> read,
      BiConsumer<Map<String, SetpointReading>, Map<String, Message>> screen) {

    Map<String, Double> inputs = new LinkedHashMap<>();
    Map<String, Message> inputFaults = new LinkedHashMap<>();
    Map<String, Message> optionalFaults = new LinkedHashMap<>();
    List<Message> fallbacks = new ArrayList<>();
    loop.inputs()
        .forEach(
            (name, settings) -> {
              if (settings instanceof InputSettings.Constant constant) {
                inputs.put(name, constant.value());
                return;
              }
              ManualInput manual = manualInputs.get(name);
              InputDefinition input =
                  manual != null ? manual.definition() : requireNonNull(channels.get(name)).input();
              InputChannel.Verdict verdict = verdictOn(name, judge);
              if (verdict.fault() == null) {
                inputs.put(name, verdict.value());
              } else if (input.isNeeded() && !isSpared(input, judge)) {
                inputFaults.put(name, verdict.fault());
              } else if (manual == null || !input.occasional()) {
                optionalFaults.put(name, verdict.fault());
                fallbacks.add(
                    Message.of(
                        "input.fellBack",
                        SignalMention.input(name).name(),
                        verdict.fault(),
                        requireNonNull(input.fallback())));
              }
            });
    ConditionList.Truth runs = running.judge(read);
    boolean stopped = runs.anyFalse();
    if (!stopped && runs.fault() != null) {
      inputFaults.put(TagSnapshot.RUNNING.toString(), runs.fault());
    }
    Map<String, SetpointReading> standing = new LinkedHashMap<>();
    Map<String, Message> setpointFaults = new LinkedHashMap<>();
    setpoints.forEach(
        (name, latest) -> {
          TagReading reading = read.apply(latest);
          OutputSettings output = requireNonNull(loop.outputs().get(name));
          // A value is rounded by the tag that it is written to.
          Optional<TagInfo> info = link.describe(output.tag().node());
          if (reading.number().isEmpty()) {
            setpointFaults.put(name, ReadingFaults.of(reading));
          } else if (info.isEmpty() || !canHold(info.get().type(), name)) {
            setpointFaults.put(
                name,
                info.isEmpty()
                    ? Message.of("input.unreachable")
                    : Message.of("input.wrongType", info.get().type()));
          } else {
            standing.put(
                name,
                new SetpointReading(
                    name,
                    output.withTagDecimals(decimals(info.get(), latest.tag())),
                    info.get().type(),
                    reading.number().getAsDouble(),
                    restrictions.read(name, read)));
          }
        });
    screen.accept(standing, setpointFaults);
    ConditionList.Truth permitted = permit.judge(read);
    return new TagSnapshot(
        inputs,
        inputFaults,
        optionalFaults,
        fallbacks,
        stopped,
        permitFault(permitted),
        permitted.anyFalse(),
        standing,
        setpointFaults);
  }

  private boolean canHold(TagType type, String output) {
    return type.isNumeric() || (type == TagType.BOOLEAN && binaries.contains(output));
  }

  /** The written tag's ValuePrecision, or else the working tag's. */
  private @Nullable Integer decimals(TagInfo written, TagAddress working) {
    return written.decimals() != null
        ? written.decimals()
        : link.describe(working).map(TagInfo::decimals).orElse(null);
  }

  private boolean isSpared(
      InputDefinition input, Function<InputChannel, InputChannel.Verdict> judge) {
    InputSettings other = input.sparedBy() == null ? null : loop.inputs().get(input.sparedBy());
    if (other instanceof InputSettings.Constant constant) {
      return constant.value() == 0;
    }
    return other != null && verdictOn(requireNonNull(input.sparedBy()), judge).value() == 0;
  }

  private InputChannel.Verdict verdictOn(
      String input, Function<InputChannel, InputChannel.Verdict> judge) {
    ManualInput manual = manualInputs.get(input);
    return manual != null ? manual.judge() : judge.apply(requireNonNull(channels.get(input)));
  }

  private static @Nullable Message permitFault(ConditionList.Truth permit) {
    if (permit.fault() == null) {
      return permit.anyFalse() ? TagSnapshot.PERMIT_FALSE : null;
    }
    return permit.anyFalse()
        ? Message.of("input.permitFalseAndFault", permit.fault())
        : Message.of("input.permitFault", permit.fault());
  }
}
