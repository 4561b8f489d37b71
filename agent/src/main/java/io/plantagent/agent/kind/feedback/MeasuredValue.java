package io.plantagent.agent.kind.feedback;

import io.plantagent.agent.kind.SignalMention;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows one measurement: compares each result with the model, and notices when results stop or
 * stick.
 */
final class MeasuredValue {
  /** Results that come sooner than this after one another are a continuous analyser's. */
  static final double CONTINUOUS_SECONDS = 30;

  private static final double SOONEST_REPEAT_SECONDS = 600;
  private static final double UNKNOWN_GAP_SECONDS = 2 * 3600;
  private static final double SOONEST_ALARM_SECONDS = 1800;

  /**
   * What outlasts a restart.
   *
   * @param watched the plant seconds for which the unit has been watched while it ran
   * @param heardAt that count at the last result that was believed
   * @param unseen whether the model's value for the last result was not known
   * @param samples null in older notes
   */
  record Saved(
      OffsetEstimate estimate,
      @Nullable TimedResults timed,
      AnalyserHabits habits,
      @Nullable StandingReading standing,
      List<PredictionHistory.Segment> history,
      double watched,
      double heardAt,
      boolean unseen,
      @Nullable SamplingTimes samples) {
    static final Saved EMPTY =
        new Saved(
            OffsetEstimate.EMPTY, null, AnalyserHabits.UNKNOWN, null, List.of(), 0, 0, false, null);
  }

  private final SignalMention input;
  private final MeasurementSettings settings;
  private final ResponseTimes times;
  private final boolean hasSamplingTimes;
  private PredictionHistory history;
  private OffsetEstimate estimate;
  private @Nullable TimedResults timed;
  private AnalyserHabits habits;
  private @Nullable StandingReading standing;
  private double watched;
  private double heardAt;
  private boolean unseen;
  private SamplingTimes samples;
  private double excusedUntil = Double.NEGATIVE_INFINITY;
  private boolean worthSaving;

  MeasuredValue(
      String input,
      MeasurementSettings settings,
      ResponseTimes times,
      boolean hasSamplingTimes,
      Saved saved) {
    this.input = SignalMention.input(input);
    this.settings = settings;
    this.times = times;
    this.hasSamplingTimes = hasSamplingTimes;
    history = new PredictionHistory(times, saved.history);
    estimate = saved.estimate;
    timed = saved.timed;
    habits = saved.habits;
    standing = saved.standing;
    watched = saved.watched;
    heardAt = saved.heardAt;
    unseen = saved.unseen;
    samples = saved.samples == null ? SamplingTimes.NONE : saved.samples;
  }

  Saved save() {
    worthSaving = false;
    return new Saved(
        estimate, timed, habits, standing, history.segments(), watched, heardAt, unseen, samples);
  }

  /** Whether it has learned something that a restart should not lose. */
  boolean isWorthSaving() {
    return worthSaving;
  }

  void stop(double now) {
    history.stop(now);
  }

  double correlation(MeasuredValue other) {
    return estimate.residuals().correlation(other.estimate.residuals());
  }

  /**
   * The model's value from now on, or null if it is not known. {@code passed} is the time since the
   * last call.
   */
  void predict(double now, double passed, @Nullable Double value) {
    watched += history.last() == null ? 0 : passed;
    Double last = history.last();
    // A product's history is long, and must not fill up with each small change of a moisture.
    if (settings.product() == null
        || value == null
        || last == null
        || Math.abs(value - last) > settings.errorAt(Math.abs(last)) / 10) {
      history.add(now, value);
    }
  }

  /**
   * After time out of sight. If the model's value is as it was, the plant is taken to have stood
   * there meanwhile.
   */
  void resume(double lastSeen, @Nullable Double value) {
    Double before = history.last();
    if (before != null
        && (value == null || Math.abs(value - before) > settings.errorAt(Math.abs(before)))) {
      history.add(lastSeen, null);
    }
  }

  /** The model's value has moved, and the plant need not follow. */
  void excuse() {
    excusedUntil = watched + times.delay() + times.transit() + times.patience();
  }

  /**
   * After an edit, the model says {@code change} more for the same setpoints and inputs. For a
   * product, new assays of its materials may tell of a real change, or correct what the offset
   * already makes up for. So the change uses up the offset if it points the same way, and the rest
   * of it is real.
   */
  void followEdit(double change, double size, double now) {
    if (settings.product() == null) {
      rebase(change, 0, now);
      return;
    }
    double explained = estimate.explainedOf(change);
    if (Math.abs(change) > 2 * settings.errorAt(size)) {
      // Nobody can tell which table was true for the samples that are on their way.
      history = new PredictionHistory(times, List.of(new PredictionHistory.Segment(now, null)));
      rebase(explained, change, now);
    } else if (explained != 0) {
      rebase(explained, change, now);
    } else {
      estimate = estimate.withEdit(change);
      worthSaving = true;
    }
  }

  private void rebase(double change, double edited, double now) {
    estimate = estimate.rebased(change).withEdit(edited);
    timed =
        timed == null
            ? null
            : timed.with(TimedResults.Item.edit(now, change, edited), this::withItem);
    standing = standing == null ? null : standing.rebased(change);
    history =
        new PredictionHistory(
            times,
            history.segments().stream()
                .map(
                    old ->
                        new PredictionHistory.Segment(
                            old.from(), old.value() == null ? null : old.value() + change))
                .toList());
    worthSaving = true;
  }

  /** A result with its own sampling time. */
  void addTimed(long id, double value, double sampledAt, double now) {
    double madeAt = sampledAt - settings.transportSeconds();
    Optional<PredictedValue> predicted = history.at(madeAt);
    unseen = predicted.isEmpty();
    worthSaving = true;
    if (predicted.isPresent()) {
      ComparedResult result =
          new ComparedResult(watched - (now - sampledAt), value, predicted.get(), 0);
      ComparedResult last = estimate.last();
      if (last != null && result.seconds() > last.seconds()) {
        habits = habits.withGap(result.seconds() - last.seconds());
      }
      samples = samples.withLateness(now - madeAt);
      TimedResults earlier = timed == null ? new TimedResults(estimate, List.of()) : timed;
      // It takes its place before any later edit, so it is compared with the model of that time.
      ComparedResult asThen = result.rebased(-earlier.modelChangeSince(sampledAt));
      timed =
          earlier.with(
              new TimedResults.Item(id, sampledAt, asThen, watched < excusedUntil, 0, 0),
              this::withItem);
      estimate = timed.estimate(this::withItem);
      heardAt = estimate.filter().wild().isEmpty() ? watched : heardAt;
    }
  }

  /** Undoes what these manual entries have taught. */
  void withdraw(Set<Long> ids) {
    if (timed != null && !timed.without(ids).equals(timed)) {
      timed = timed.without(ids);
      estimate = timed.estimate(this::withItem);
      unseen = false;
      worthSaving = true;
    }
  }

  /** The good value that the tag held at {@code now}. */
  void read(double value, double now) {
    Optional<PredictedValue> predicted = history.at(now - times.delay());
    if (standing == null || value != standing.value()) {
      takeNew(value, now, times.delay(), predicted.orElse(null));
    } else if (value == 0
        && predicted.filter(PredictedValue::isOff).isPresent()
        && !standing.stuck()) {
      // The meter of a part that is off stands at 0. That says nothing of the offset while it runs.
      estimate = estimate.backTo(standing.before());
      // While the part starts, the model's range reaches its load, which a 0 must not stand for.
      standing =
          StandingReading.of(0, watched, false, new PredictedValue(0, 0, 0), estimate.filter());
      heardAt = watched;
    } else if (predicted.isPresent() && !standing.stuck()) {
      judgeStanding(standing, predicted.get(), false);
    } else {
      standing = standing.followed(watched);
    }
  }

  /**
   * The good value that the tag held at {@code now}, where another tag tells the sampling time.
   *
   * @param time in seconds since 1970; 0 if that tag is bad
   * @param secondsAgo how long ago that is; null if it cannot be a sample's time
   */
  void readSample(double value, double time, @Nullable Double secondsAgo, double now) {
    boolean isNew = standing == null || value != standing.value();
    if (!isNew && (secondsAgo == null || time == samples.latest())) {
      return;
    }
    // A time that came with the value before is stuck.
    Double age = isNew && time == samples.ofValue() ? null : secondsAgo;
    double delay = age == null ? times.delay() : age + settings.transportSeconds();
    // A result that was there at the first look, with a time that is not recent, may be of any age.
    boolean isLeftOver = standing == null && time != 0 && age == null;
    PredictedValue predicted = isLeftOver ? null : history.at(now - delay).orElse(null);
    worthSaving = true;
    if (isNew) {
      samples =
          (predicted == null ? samples : samples.withLateness(delay))
              .withValueAt(time, age == null);
      takeNew(value, now, delay, predicted);
    } else {
      samples = samples.withRepeatAt(time);
      if (unseen && predicted != null && standing != null && standing.explains() == null) {
        // This is the first sample with that value whose making was seen.
        standing = null;
        takeNew(value, now, delay, predicted);
      } else if (standing != null && predicted != null && !standing.stuck()) {
        judgeStanding(standing, predicted, true);
      }
    }
  }

  LearnedOffset learned() {
    OffsetFilter filter = estimate.filter();
    double cap = estimate.cap(settings);
    return new LearnedOffset(
        Math.max(-cap, Math.min(cap, filter.offset())),
        remainingError(),
        isAtCap(),
        note(),
        alarm());
  }

  private @Nullable Double remainingError() {
    OffsetFilter filter = estimate.filter();
    ComparedResult last = estimate.last();
    if (settings.product() == null) {
      return filter.weight() == 0
          ? null
          : filter.remainingError(last == null ? 0 : estimate.noise(last, settings).error());
    }
    Double modelled =
        history.last() != null
            ? history.last()
            : last == null ? null : (Double) last.predicted().value();
    if (modelled == null) {
      return null;
    }
    // What is made now is steered by a result that is late, and on average half an interval old.
    double gap = habits.usualGap(UNKNOWN_GAP_SECONDS);
    double lateness = samples.lateness() > 0 ? samples.lateness() : times.delay();
    double age = lateness + Math.max(gap / 2, watched - heardAt - gap / 2);
    return estimate
        .residuals()
        .remainingError(settings.errorAt(Math.abs(modelled + filter.offset())), age / gap);
  }

  private boolean isAtCap() {
    return Math.abs(estimate.filter().offset()) > 0 && estimate.isAtCap(settings);
  }

  private Message alarm() {
    if (standing != null && standing.stuck()) {
      return Message.of("feedback.standsStill", input.name(), input.value(standing.value(), 4));
    }
    if (estimate.response().stuckLevel().isPresent()) {
      return Message.of("feedback.doesNotFollow", input.name());
    }
    return watched - heardAt > timeout()
        ? Message.of("feedback.quiet", input.name())
        : Message.EMPTY;
  }

  private Message note() {
    ComparedResult last = estimate.last();
    if (unseen) {
      return Message.of("feedback.unseen", input.name());
    }
    return last == null || !estimate.filter().wild().contains(last)
        ? samples.doubted()
            ? Message.of(
                "assay.timeDoubted", SignalMention.input(MeasurementFeedback.SAMPLING_TIME).name())
            : Message.EMPTY
        : Message.of(
            "feedback.rejected",
            input.name(),
            input.value(last.measured(), 4),
            input.value(last.predicted().value() + estimate.filter().offset(), 4));
  }

  private void takeNew(double value, double now, double delay, @Nullable PredictedValue predicted) {
    StandingReading before = standing;
    boolean afterAlarm = before != null && before.stuck();
    if (before != null) {
      if (before.fresh() && !afterAlarm && watched > before.since()) {
        habits = habits.withGap(watched - before.since());
      }
      if (predicted != null) {
        habits = habits.withChange(value - before.value(), predicted.high() - predicted.low());
      }
    }
    worthSaving |= before == null || afterAlarm || watched - before.since() >= CONTINUOUS_SECONDS;
    standing =
        StandingReading.of(
            value,
            watched,
            before != null,
            predicted == null
                ? null
                : history
                    .over(
                        now - delay - times.transit(),
                        settings.product() == null ? now : now - delay)
                    .orElse(predicted),
            estimate.filter());
    unseen = predicted == null;
    if (predicted != null) {
      learn(
          value,
          predicted,
          before == null ? OffsetEstimate.Origin.FOUND : OffsetEstimate.Origin.NEW);
    }
  }

  /** {@code resampled} says that the laboratory has given the value again, with a new time. */
  private void judgeStanding(StandingReading reading, PredictedValue predicted, boolean resampled) {
    PredictedValue explains = reading.explains();
    if (explains == null || watched < excusedUntil) {
      // It appeared while the unit was out of sight, so it is only watched from here on.
      // The 0 of a part that was off must not stand for the load at which an operator starts it.
      PredictedValue range =
          explains == null
              ? predicted
              : reading.value() == 0 && explains.isOff() ? explains : explains.including(predicted);
      standing = reading.explaining(range).followed(watched);
      return;
    }
    PredictedValue nearest = explains.nearest(predicted.value());
    ComparedResult asResult =
        new ComparedResult(watched, reading.value(), predicted, habits.step());
    double mayHide =
        Math.max(
            OffsetFilter.WILD_DEVIATIONS * estimate.noise(asResult, settings).error(),
            2 * habits.mayHide(reading.value(), asResult.size()));
    boolean follows = Math.abs(predicted.value() - nearest.value()) <= mayHide;
    // A laboratory that scatters does not give the same wild value twice.
    boolean isOld =
        settings.product() != null
            && (estimate.filter().wild().isEmpty()
                ? !resampled && habits.hasShownNoise()
                : estimate.scatters(settings));
    double heardBefore = heardAt;
    StandingReading next = follows ? reading.followed(watched) : reading;
    double wait =
        settings.timeout() != null && settings.product() == null ? timeout() : habits.sureWait();
    double silence =
        settings.timeout() != null
            ? timeout()
            : habits.isNoisy() ? Math.max(SOONEST_ALARM_SECONDS, habits.longestSilence()) : 0;
    if (watched - next.followedAt() > times.patience() + wait
        || (habits.isNoisy() && watched - next.since() > silence)) {
      next = next.asStuck();
      estimate = estimate.backTo(next.before());
      worthSaving = true;
    } else if (follows
        && !habits.isNoisy()
        && !isOld
        && (resampled || watched - next.repeatedAt() >= repeatSeconds())) {
      next = next.repeated(watched);
      worthSaving = true;
      if (!unseen) {
        learn(
            next.value(),
            new PredictedValue(nearest.value(), nearest.value(), nearest.value()),
            OffsetEstimate.Origin.REPEATED);
      }
    }
    // A good value that is neither stuck nor wild may be a slow laboratory's latest.
    heardAt = !next.stuck() && estimate.filter().wild().isEmpty() && !isOld ? watched : heardBefore;
    standing = next;
  }

  /** A wild value must not be believed only because it stood until the next sample. */
  private double repeatSeconds() {
    boolean doubted = !estimate.filter().wild().isEmpty() && estimate.filter().weight() > 0;
    return Math.max(
        doubted ? times.patience() : SOONEST_REPEAT_SECONDS,
        1.5 * habits.usualGap(doubted ? UNKNOWN_GAP_SECONDS : 0));
  }

  private void learn(double value, PredictedValue predicted, OffsetEstimate.Origin origin) {
    boolean wasAtCap = isAtCap();
    boolean wasStuck = estimate.response().stuckLevel().isPresent();
    estimate =
        (watched < excusedUntil ? estimate.excused() : estimate)
            .with(
                new ComparedResult(watched, value, predicted, habits.step()),
                origin,
                settings,
                times);
    heardAt = estimate.filter().wild().isEmpty() ? watched : heardAt;
    worthSaving |=
        wasAtCap != isAtCap() || wasStuck != estimate.response().stuckLevel().isPresent();
  }

  private OffsetEstimate withItem(OffsetEstimate before, TimedResults.Item item) {
    ComparedResult result = item.result();
    return result == null
        ? before.rebased(item.modelChange()).withEdit(item.edited())
        : (item.excused() ? before.excused() : before)
            .with(result, OffsetEstimate.Origin.TIMED, settings, times);
  }

  /** People enter results less evenly than an analyser gives them. */
  private double timeout() {
    if (settings.timeout() != null) {
      return ResponseTimes.seconds(settings.timeout());
    }
    return times.delay()
        + times.transit()
        + (hasSamplingTimes || settings.product() != null
            ? Math.max(AnalyserHabits.LONGEST_USUAL_WAIT, 2.5 * habits.usualGap(0))
            : Math.max(2 * SOONEST_ALARM_SECONDS, 5 * habits.usualGap(0)));
  }
}
