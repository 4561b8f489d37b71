package io.plantagent.agent.loop.input;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Range;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An input that people enter, with its recent entries. It never changes once made. */
public final class ManualInput {
  /** The sender's clock may be a little ahead of ours. */
  private static final Duration MOST_AHEAD = Duration.ofSeconds(10);

  private static final Duration OLDEST_SAMPLE = Duration.ofDays(31);
  private static final double DUE_SHARE = 0.8;
  private static final int RHYTHM_ENTRIES = 8;

  /** In plant time. Repeat assays, minutes apart, are no rhythm. */
  private static final Duration SHORTEST_RHYTHM = Duration.ofMinutes(30);

  private static final double FAR_SHARE_OF_LAST = 0.3;
  private static final double FAR_SHARE_OF_VALID = 0.25;

  private final InputDefinition definition;
  private final InputSettings.Manual settings;
  private final @Nullable Duration labTimeout;
  private final TimeScale scale;
  private final Clocks clocks;
  private final List<ManualEntry> entries;
  private final List<ManualEntry> standing;

  ManualInput(
      InputDefinition definition,
      InputSettings.Manual settings,
      @Nullable Duration labTimeout,
      TimeScale scale,
      Clocks clocks,
      List<ManualEntry> entries) {
    this.definition = definition;
    this.settings = settings;
    this.labTimeout = labTimeout;
    this.scale = scale;
    this.clocks = clocks;
    this.entries = List.copyOf(entries);
    this.standing = ManualEntry.standing(entries);
  }

  ManualInput with(List<ManualEntry> next) {
    return new ManualInput(definition, settings, labTimeout, scale, clocks, next);
  }

  public String name() {
    return definition.name();
  }

  public InputDefinition definition() {
    return definition;
  }

  public InputSettings.Manual settings() {
    return settings;
  }

  /** In the order in which they were made, with the withdrawn ones. */
  public List<ManualEntry> entries() {
    return entries;
  }

  /** Those that are not withdrawn, with the latest sample first. */
  public List<ManualEntry> standing() {
    return standing;
  }

  public Optional<ManualEntry> inForce() {
    return standing.stream().findFirst();
  }

  public Optional<ManualEntry> sampledAt(@Nullable Instant time) {
    return standing.stream().filter(entry -> entry.sampledAt().equals(time)).findFirst();
  }

  /** In wall time. */
  public Optional<Duration> maxAge() {
    return Optional.ofNullable(settings.maxAge()).map(scale::toWall);
  }

  /** The wall time since the sampling of the entry in force. */
  public Optional<Duration> age() {
    return inForce().map(entry -> entry.age(clocks));
  }

  /**
   * The wall time until the next entry is due, which is not positive once it is. Empty for never.
   */
  public Optional<Duration> untilDue() {
    if (definition.occasional()) {
      return Optional.empty();
    }
    if (standing.isEmpty() || !isValid(standing.get(0))) {
      return Optional.of(Duration.ZERO);
    }
    return maxAge()
        .map(ManualInput::shortlyBefore)
        .or(this::rhythm)
        .map(due -> due.minus(standing.get(0).age(clocks)));
  }

  /** Why the request's value or time cannot be taken, as a sentence. */
  public Optional<Message> objection(EntryRequest request) {
    Double value = request.value();
    if (value == null) {
      return Optional.empty();
    }
    Range valid = settings.valid();
    if (!Double.isFinite(value)) {
      return Optional.of(Message.of("entry.notFinite", SignalMention.input(name()).name()));
    }
    if (valid != null && !valid.contains(value)) {
      return Optional.of(
          Message.of(
              "entry.outsideValid",
              SignalMention.input(name()).name(),
              TextFormat.number(value),
              valid));
    }
    if (!definition.possible().test(value)) {
      return Optional.of(
          Message.of(
                  "entry.impossible", SignalMention.input(name()).name(), TextFormat.number(value))
              .then(definition.remedy()));
    }
    Instant time = request.sampledAt();
    if (time == null || sampledAt(time).isPresent()) {
      return Optional.empty();
    }
    Instant now = clocks.now();
    if (time.isAfter(now.plus(MOST_AHEAD))) {
      return Optional.of(
          Message.of("entry.inFuture", now.truncatedTo(ChronoUnit.SECONDS).toString()));
    }
    Duration oldest = Collections.max(List.of(OLDEST_SAMPLE, maxAge().orElse(Duration.ZERO)));
    return time.isBefore(now.minus(oldest))
        ? Optional.of(Message.of("entry.longAgo", oldest.toDays()))
        : Optional.empty();
  }

  /** The last value, if the request's is so far from it that it may be a slip of the hand. */
  public Optional<ManualEntry> farFrom(EntryRequest request) {
    if (definition.occasional()) {
      return Optional.empty();
    }
    Double value = request.value();
    Range valid = settings.valid();
    double ofValid =
        valid == null
            ? Double.POSITIVE_INFINITY
            : FAR_SHARE_OF_VALID * (valid.high() - valid.low());
    // A correction is compared with the entry before it, since the one that it replaces is wrong.
    return standing.stream()
        .filter(entry -> !entry.sampledAt().equals(request.replaces()))
        .findFirst()
        .filter(
            last ->
                value != null
                    && Math.abs(value - last.value())
                        > Math.min(ofValid, FAR_SHARE_OF_LAST * Math.abs(last.value())));
  }

  InputChannel.Verdict judge() {
    if (standing.isEmpty()) {
      return InputChannel.Verdict.bad(Message.of("entry.missing"));
    }
    ManualEntry entry = standing.get(0);
    if (!isValid(entry)) {
      return InputChannel.Verdict.bad(
          Message.of("entry.noLongerValid", TextFormat.number(entry.value())));
    }
    Duration maxAge = settings.maxAge();
    return maxAge != null && clocks.passed(entry.sampledNanos(), scale.toWall(maxAge))
        ? InputChannel.Verdict.bad(Message.of("entry.tooOld", Durations.format(maxAge)))
        : new InputChannel.Verdict(entry.value(), null);
  }

  /**
   * The age at which the next result usually comes: the time between samples, and to their entry.
   */
  private Optional<Duration> rhythm() {
    if (labTimeout == null) {
      return Optional.empty();
    }
    Duration latest = shortlyBefore(scale.toWall(labTimeout));
    List<ManualEntry> recent = standing.subList(0, Math.min(RHYTHM_ENTRIES, standing.size()));
    List<Duration> gaps =
        IntStream.range(1, recent.size())
            .mapToObj(
                i ->
                    Duration.ofNanos(
                        recent.get(i - 1).sampledNanos() - recent.get(i).sampledNanos()))
            .filter(gap -> gap.compareTo(scale.toWall(SHORTEST_RHYTHM)) >= 0)
            .toList();
    if (gaps.isEmpty()) {
      return Optional.of(latest);
    }
    List<Duration> delays =
        recent.stream()
            .map(entry -> Duration.between(entry.sampledAt(), entry.enteredAt()))
            .toList();
    return Optional.of(Collections.min(List.of(latest, median(gaps).plus(median(delays)))));
  }

  /** An edit may have narrowed the range since the entry was made. */
  private boolean isValid(ManualEntry entry) {
    return objection(EntryRequest.of(entry.value(), null)).isEmpty();
  }

  private static Duration median(List<Duration> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  private static Duration shortlyBefore(Duration limit) {
    return Duration.ofNanos(Math.round(DUE_SHARE * (double) limit.toNanos()));
  }
}
