package io.plantagent.agent.kind.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.solvers.furnace.History;
import java.time.Duration;
import java.util.List;

/** Turns a loop's observations into samples, and its samples into histories. */
final class FurnaceSampler {
  /** Across a gap of so few samples, the power is taken as known. */
  private static final int BRIDGED = 5;

  /** A thermocouple is often wrong for a little while before it is seen to be. */
  private static final int DOUBTED = 10;

  /** A longer silence is a machine that slept, not a slow decision. */
  private static final double LONGEST_STALL_WALL_SECONDS = 30;

  private final SampleStore store;
  private final double interval;
  private final double longestStall;

  /** What to add to this run's plant time. */
  private final double origin;

  private boolean broken = true;
  private double now;
  private double power;
  private double temperature;
  private double sampledAt;
  private double due;

  /** The integral since the last sample of the power's distance from its present reading. */
  private double excess;

  FurnaceSampler(
      SampleStore store, FurnaceLoopSettings settings, TimeScale scale, UnitObservation first) {
    this.store = store;
    this.interval = SecondsConversion.of(settings.sample());
    this.longestStall = LONGEST_STALL_WALL_SECONDS * scale.factor() + BRIDGED * interval;
    List<FurnaceSample> samples = store.samples();
    // Only the wall clock knows how long the agent was away, and it may have been set back.
    double away =
        Duration.between(store.lastTime(), first.time()).toMillis() / 1e3 * scale.factor();
    double gap = away > 0 ? Math.min(away, 1e7 * interval) : 2 * BRIDGED * interval;
    origin =
        (samples.isEmpty()
                ? 0
                : samples.get(samples.size() - 1).seconds() + Math.max(interval, gap))
            - first.plantSeconds();
    store.doubtFrom(standingFrom());
  }

  double now() {
    return now;
  }

  /** The number of samples, less those that only note a power. */
  int gathered() {
    return (int) store.samples().stream().filter(sample -> !sample.isPowerOnly()).count();
  }

  private int size() {
    return store.samples().size();
  }

  /** Whether that made a sample. */
  boolean take(UnitObservation seen) {
    double time = origin + seen.plantSeconds();
    double reading = requireNonNull(seen.inputs().get(FurnaceUnit.POWER));
    boolean afterGap = broken || time - now > longestStall;
    double mean = afterGap || time == sampledAt ? reading : power + excess / (time - sampledAt);
    excess += (power - reading) * (time - sampledAt);
    now = time;
    power = reading;
    temperature = requireNonNull(seen.inputs().get(FurnaceUnit.TEMPERATURE));
    // A little early is on time, or ticks as far apart as the samples would skip every other.
    if (!afterGap && time < due - interval / 20) {
      return false;
    }
    store.add(new FurnaceSample(time, mean, temperature, afterGap), seen.time());
    due = afterGap || time > due + interval / 2 ? time + interval : due + interval;
    sampledAt = time;
    excess = 0;
    broken = false;
    return true;
  }

  /** Notes the power alone, within a gap that {@link #interrupt} has begun. */
  void takePower(UnitObservation seen, double reading) {
    double time = origin + seen.plantSeconds();
    if (time >= due - interval / 20) {
      store.add(FurnaceSample.ofPower(time, reading), seen.time());
      now = time;
      sampledAt = time;
      power = reading;
      excess = 0;
      due = time + interval;
    }
  }

  void interrupt() {
    interrupt(0);
  }

  /**
   * Also drops the temperatures of the last {@code falseSeconds}, so that none is fitted. Returns
   * whether that began a gap.
   */
  boolean interrupt(double falseSeconds) {
    boolean begins = !broken;
    if (begins) {
      store.doubtFrom(Math.max(0, Math.min(standingFrom(), placeOfLast(falseSeconds)) - DOUBTED));
    }
    broken = true;
    return begins;
  }

  /**
   * The window to identify from. It leaves out the time in which a reading may have been stuck: a
   * last temperature that stands still, and the last {@code unconfirmedSeconds} of the power.
   */
  History window(double seconds, double unconfirmedSeconds) {
    List<FurnaceSample> samples =
        since(now - seconds, Math.min(standingFrom(), placeOfLast(unconfirmedSeconds)));
    History.Builder history =
        History.from(samples.isEmpty() ? power : samples.get(0).power(), History.Start.FREE);
    for (int i = 0; i < samples.size(); i++) {
      FurnaceSample sample = samples.get(i);
      FurnaceSample next = samples.get(Math.min(i + 1, samples.size() - 1));
      boolean ends = next.afterGap() && next.seconds() - sample.seconds() > BRIDGED * interval;
      history.add(
          onGrid(sample.seconds() - samples.get(0).seconds()),
          ends ? sample.power() : next.power(),
          sample.temperature());
      if (ends) {
        history.interrupt();
      }
    }
    return history.build();
  }

  /**
   * The power over that time, and the temperatures since the last gap, up to this moment. A gap is
   * filled with the power found after it, since a fallback takes over soon after a hold begins.
   */
  History recent(double seconds) {
    List<FurnaceSample> samples = since(Math.min(sampledAt, now - seconds), size());
    int trusted = samples.size() - 1;
    while (trusted > 0 && !samples.get(trusted).afterGap()) {
      trusted--;
    }
    History.Builder history = History.from(samples.get(0).power(), History.Start.REST);
    double lately = now == sampledAt ? power : power + excess / (now - sampledAt);
    for (int i = 0; i < samples.size(); i++) {
      history.add(
          onGrid(samples.get(i).seconds()),
          i + 1 < samples.size() ? samples.get(i + 1).power() : lately,
          i < trusted ? Double.NaN : samples.get(i).temperature());
    }
    return history
        .add(onGrid(now), Double.NaN, now == sampledAt ? Double.NaN : temperature)
        .build();
  }

  private List<FurnaceSample> since(double seconds, int end) {
    List<FurnaceSample> samples = store.samples();
    int first = end;
    while (first > 0 && samples.get(first - 1).seconds() >= seconds) {
      first--;
    }
    return samples.subList(first, end);
  }

  private int placeOfLast(double seconds) {
    return seconds > 0 ? size() - since(now - seconds, size()).size() : size();
  }

  /** Where the last temperature began to repeat itself. */
  private int standingFrom() {
    List<FurnaceSample> samples = store.samples();
    int place = samples.size();
    while (place > 1
        && samples.get(place - 1).temperature() == samples.get(place - 2).temperature()) {
      place--;
    }
    return place;
  }

  /** Ticks jitter. On a grid the intervals repeat, which makes a fit several times quicker. */
  private double onGrid(double seconds) {
    double grid = Math.scalb(1.0, Math.getExponent(interval)) / 16;
    return grid * Math.rint(seconds / grid);
  }
}
