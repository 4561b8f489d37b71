package io.plantagent.agent.kind;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a meter that stands still while its setpoint moves. It judges movement and not the gap
 * between the two, since a healthy plant may lag, ramp or fall short. A meter found stuck stays so,
 * across restarts too, until its reading moves.
 */
public final class StuckMeterCheck {
  /** A meter may ignore a move of so many of its own steps, through rounding or a deadband. */
  private static final double STEPS_IGNORED = 2.5;

  /** After this share of its time to respond, a reading is no longer used. */
  private static final double DOUBT_SHARE = 1 / 8.0;

  /**
   * Moves of the setpoint that must show in the reading.
   *
   * @param fine on a meter that has been seen to resolve it
   * @param unproven on a meter that has never been seen to move
   * @param clear through any noise
   */
  public record Moves(double fine, double unproven, double clear) {}

  /** {@code leeway} is how far the reading must move to be believed again. */
  record Stuck(double reading, double leeway) {}

  /** {@code resolution} is the smallest change seen in the reading, to within a factor of two. */
  record Saved(@Nullable Double resolution, @Nullable Stuck stuck) {}

  private final PersistentValue<Saved> note;
  private final Moves moves;
  private final Standstill exact = new Standstill();
  private final Standstill noisy = new Standstill();
  private Saved saved;
  private double last = Double.NaN;
  private double smoothed;
  private double patience;

  /** The range of recent setpoints, any of which a lagging reading may still be showing. */
  private double low;

  private double high;

  /** Reads its note, so the journal must be up. */
  public StuckMeterCheck(LoopMemory memory, String name, Moves moves) {
    this.note = new PersistentValue<>(memory, name, Saved.class);
    this.moves = moves;
    this.saved = note.get().orElse(new Saved(null, null));
  }

  /**
   * One moment.
   *
   * @param usualGap the setpoint less the reading, as learned so far
   * @param mustFollow false while the plant may be following another setpoint
   * @param seconds plant time since the moment before
   */
  public record Moment(
      double reading, double setpoint, double usualGap, boolean mustFollow, double seconds) {}

  /** {@code patienceSeconds} is how long a healthy reading may take to begin to respond. */
  public void observe(Moment now, double patienceSeconds) {
    patience = patienceSeconds;
    follow(now);
    Stuck stuck = saved.stuck;
    if (stuck != null) {
      if (Math.abs((stuck.leeway == 0 ? now.reading : smoothed) - stuck.reading) > stuck.leeway) {
        keep(saved.resolution, null);
        exact.begin(now.reading, now);
        noisy.begin(smoothed, now);
      }
      return;
    }
    Double resolution = saved.resolution;
    double coarsest = 2 * Math.max(moves.clear, moves.unproven);
    double least =
        resolution == null
            ? moves.unproven
            : Math.max(moves.fine, Math.min(coarsest, STEPS_IGNORED * resolution));
    exact.observe(now.reading, 0, least, now);
    noisy.observe(smoothed, moves.clear / 4, Math.max(least, moves.clear), now);
    if (exact.ignoredSeconds >= patience) {
      keep(resolution, new Stuck(now.reading, 0));
    } else if (noisy.ignoredSeconds >= patience) {
      declareStuck(smoothed);
    }
  }

  /** For a reading that the caller has found false in another way. */
  public void declareStuck(double reading) {
    if (saved.stuck == null) {
      keep(saved.resolution, new Stuck(reading, moves.clear / 2));
      last = Double.NaN;
    }
  }

  /** The reading at which the meter is stuck. */
  public Optional<Double> stuckAt() {
    return Optional.ofNullable(saved.stuck).map(Stuck::reading);
  }

  /** While the reading is late to respond: the usual gap from before it stood still. */
  public Optional<Double> gapBeforeDoubt() {
    return exact.isDoubted()
        ? Optional.of(exact.gap)
        : Optional.of(noisy.gap).filter(any -> noisy.isDoubted());
  }

  /** For how long the setpoint has been moving with no response, however small the moves. */
  public double unconfirmedSeconds() {
    return Math.max(exact.sinceMoveSeconds, noisy.isDoubted() ? noisy.sinceMoveSeconds : 0);
  }

  private void follow(Moment now) {
    if (Double.isNaN(last)) {
      smoothed = now.reading;
      low = now.setpoint;
      high = now.setpoint;
    }
    smoothed -= Math.expm1(-now.seconds / (DOUBT_SHARE * patience)) * (now.reading - smoothed);
    double fading = -Math.expm1(-now.seconds / patience);
    low = Math.min(now.setpoint, low + fading * (now.setpoint - low));
    high = Math.max(now.setpoint, high + fading * (now.setpoint - high));
    double change = Math.abs(now.reading - last);
    last = now.reading;
    Double resolution = saved.resolution;
    if (change > 0
        && (resolution == null
            || (change < resolution / 2 && STEPS_IGNORED * resolution > moves.fine))) {
      keep(change, saved.stuck);
    }
  }

  private void keep(@Nullable Double resolution, @Nullable Stuck stuck) {
    Saved next = new Saved(resolution, stuck);
    note.set(next);
    saved = next;
  }

  /** The time since the reading last moved, and what the setpoint has done meanwhile. */
  private final class Standstill {
    private double reading = Double.NaN;
    private double setpoint;
    private double lowest;
    private double highest;
    private double gap;
    private double previous;
    private boolean ignoring;
    private double ignoredSeconds;
    private double sinceMoveSeconds;

    void begin(double value, Moment now) {
      reading = value;
      setpoint = now.setpoint;
      previous = now.setpoint;
      lowest = low;
      highest = high;
      gap = now.usualGap;
      ignoring = false;
      ignoredSeconds = 0;
      sinceMoveSeconds = 0;
    }

    void observe(double value, double leeway, double move, Moment now) {
      if (!(Math.abs(value - reading) <= leeway) || (!now.mustFollow && now.setpoint != previous)) {
        begin(value, now);
      }
      previous = now.setpoint;
      // A reading that was on its way may have stopped just where the new setpoint belongs.
      double apart = Math.min(Math.abs(now.setpoint - value), Math.abs(now.setpoint - value - gap));
      boolean isNewGround = now.setpoint < lowest - move || now.setpoint > highest + move;
      boolean wasIgnoring = ignoring;
      ignoring =
          now.mustFollow
              && Math.abs(now.setpoint - setpoint) > move
              && apart > (isNewGround ? move / 2 : moves.clear);
      ignoredSeconds += ignoring && wasIgnoring ? now.seconds : 0;
      sinceMoveSeconds += sinceMoveSeconds > 0 || now.setpoint != setpoint ? now.seconds : 0;
    }

    boolean isDoubted() {
      return ignoring && ignoredSeconds >= DOUBT_SHARE * patience;
    }
  }
}
