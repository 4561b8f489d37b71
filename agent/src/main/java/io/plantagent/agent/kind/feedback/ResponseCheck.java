package io.plantagent.agent.kind.feedback;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a measurement that keeps its level, noise apart, while the model's value moves away.
 *
 * <p>A real drift that the loop cancels looks the same. So learning first pauses: a drift then
 * shows in the measurement, and a stuck analyser does not.
 *
 * @param level the results since the measurement last moved; null before the first
 * @param block the results that are still being gathered, so that a fast analyser counts as a slow
 *     one
 * @param earlier the filter before each of the latest blocks
 */
record ResponseCheck(
    Phase phase, @Nullable Level level, @Nullable Block block, List<OffsetFilter> earlier) {
  static final ResponseCheck EMPTY =
      new ResponseCheck(new Phase(State.LEARNING, 0, 0, 0, 0, 0), null, null, List.of());

  /** A move of the model's value that must show, in errors of a result. */
  private static final double CLEAR_MOVE = 6;

  private static final double CLEAR_DIFFERENCE = 2;

  /** A drift that the offset trails by one error leaves the band within so many results. */
  private static final double BLOCKS_TO_SHOW_DRIFT = 20;

  /** A small step of the level is noticed only after so many blocks. */
  private static final int BLOCKS_TO_NOTICE = 5;

  /** The measurement has moved when its recent mean has, by this many of its own deviations. */
  private static final double LEVEL_BAND = 1.6;

  /**
   * A pause gives no verdict while the measurement is this many errors from where the pause found
   * it.
   */
  private static final double STILL = 0.7;

  private static final double SMOOTHING = 0.25;
  private static final int BLOCKS_IN_PATIENCE = 8;
  private static final int FEWEST_BLOCKS = 3;

  /**
   * A pause lasts this share of the time that the move took, in which a drift goes well out of the
   * band.
   */
  private static final double PAUSE_SHARE = 2 / 3.0;

  /** So many blocks fix a level. After that, a drift must not drag it along during a pause. */
  private static final int BLOCKS_IN_LEVEL = 10;

  enum State {
    LEARNING,
    PAUSED,
    LEARNING_AGAIN,
    STUCK
  }

  /**
   * A state, with the time, the model's value and the measurement at its start.
   *
   * @param seconds how long it may last
   */
  record Phase(
      State state, double since, double predicted, double measured, double seconds, int blocks) {}

  /**
   * The level that the measurement keeps.
   *
   * @param predicted the model's value at its start
   * @param trusted the filter to go back to if the level is false
   */
  record Level(
      double mean,
      double recent,
      int blocks,
      double since,
      double predicted,
      OffsetFilter trusted) {}

  record Block(double since, int count, double measured, OffsetFilter before) {}

  boolean allowsLearning() {
    return phase.state == State.LEARNING || phase.state == State.LEARNING_AGAIN;
  }

  /** The level, if the measurement is stuck at it. */
  Optional<Level> stuckLevel() {
    return Optional.ofNullable(level).filter(any -> phase.state == State.STUCK);
  }

  /**
   * For when the model's value may have moved without the plant. It does not clear a stuck
   * measurement.
   */
  ResponseCheck excused() {
    return phase.state == State.STUCK ? this : EMPTY;
  }

  /**
   * On a model that says {@code change} more. An edit does not clear a stuck measurement either.
   */
  ResponseCheck rebased(double change) {
    return stuckLevel()
        .map(
            stuck ->
                new ResponseCheck(
                    phase,
                    new Level(
                        stuck.mean,
                        stuck.recent,
                        stuck.blocks,
                        stuck.since,
                        stuck.predicted + change,
                        stuck.trusted.rebased(change)),
                    null,
                    earlier.stream().map(filter -> filter.rebased(change)).toList()))
        .orElse(EMPTY);
  }

  /**
   * Drops an old level at which the model has not moved. Against its long mean, a false level close
   * by would show so late that the move until then would be lost from the count.
   */
  ResponseCheck withoutIdleLevel(ComparedResult result, double error) {
    return level != null
            && phase.state == State.LEARNING
            && level.blocks >= BLOCKS_TO_NOTICE
            && Math.abs(result.predicted().value() - level.predicted) < error / 2
        ? new ResponseCheck(phase, null, block, earlier)
        : this;
  }

  /** {@code filter} has not had the result yet. */
  ResponseCheck with(
      ComparedResult result,
      OffsetFilter filter,
      OffsetFilter.Noise noise,
      double secondsSinceLast,
      double patience) {
    Block gathered =
        block == null
            ? new Block(result.seconds() - secondsSinceLast, 1, result.measured(), filter)
            : new Block(
                block.since,
                block.count + 1,
                block.measured + (result.measured() - block.measured) / (block.count + 1),
                block.before);
    // Results that are not continuous each count, however soon they follow one another.
    if (secondsSinceLast < MeasuredValue.CONTINUOUS_SECONDS
        && result.seconds() - gathered.since < patience / BLOCKS_IN_PATIENCE) {
      return new ResponseCheck(phase, level, gathered, earlier);
    }
    if (level == null) {
      return newLevel(result, gathered, gathered.before);
    }
    double recent = level.recent + SMOOTHING * (gathered.measured - level.recent);
    boolean agreesAgain =
        Math.abs(recent - result.predicted().value() - filter.offset())
            < Math.abs(recent - level.mean) / 2;
    double band =
        LEVEL_BAND
            * Math.max(noise.scatter(), noise.error() / 4)
            * (phase.state == State.STUCK && !agreesAgain ? 1.5 : 1);
    boolean jumps = Math.abs(gathered.measured - level.mean) > 3 * band;
    // The level's mean hides a measurement that was still on its way as the pause began.
    boolean drifts = phase.state == State.PAUSED && Math.abs(recent - phase.measured) > 1.2 * band;
    if (jumps || drifts || Math.abs(recent - level.mean) > band) {
      // Even a jump to a false level can begin in the block before.
      return newLevel(result, gathered, earlier.get(jumps ? earlier.size() - 1 : 0));
    }
    boolean fixed = phase.state == State.PAUSED && level.blocks >= BLOCKS_IN_LEVEL;
    Level longer =
        new Level(
            fixed ? level.mean : level.mean + (gathered.measured - level.mean) / (level.blocks + 1),
            recent,
            level.blocks + 1,
            level.since,
            level.predicted,
            level.trusted);
    Phase next = nextPhase(result, longer, filter.offset(), noise.error(), patience);
    return next == null
        ? newLevel(result, gathered, gathered.before)
        : new ResponseCheck(
            next, longer, null, RecentItems.with(earlier, gathered.before, BLOCKS_TO_NOTICE));
  }

  /** Null when the doubt has passed. */
  private @Nullable Phase nextPhase(
      ComparedResult result, Level kept, double offset, double error, double patience) {
    double now = result.seconds();
    double predicted = result.predicted().value();
    double moved = predicted - kept.predicted;
    Phase same =
        new Phase(
            phase.state,
            phase.since,
            phase.predicted,
            phase.measured,
            phase.seconds,
            phase.blocks + 1);
    Phase stuck = new Phase(State.STUCK, now, predicted, kept.recent, 0, 0);
    return switch (phase.state) {
      case LEARNING ->
          Math.abs(moved) > CLEAR_MOVE * error
              ? new Phase(
                  State.PAUSED,
                  now,
                  predicted,
                  kept.recent,
                  Math.max(patience, PAUSE_SHARE * (now - kept.since)),
                  0)
              : phase;
      case PAUSED -> {
        if (Math.abs(moved) < CLEAR_MOVE / 2 * error) {
          yield EMPTY.phase;
        }
        if (same.blocks < FEWEST_BLOCKS || now - phase.since < patience) {
          yield same;
        }
        double difference =
            Math.min(
                    Math.abs(kept.mean - predicted - offset),
                    Math.abs(phase.measured - predicted - offset))
                / error;
        if (same.blocks < FEWEST_BLOCKS + BLOCKS_TO_SHOW_DRIFT / Math.max(1, difference)
            || Math.abs(kept.recent - phase.measured) > STILL * error) {
          yield same;
        }
        if (difference > CLEAR_DIFFERENCE) {
          yield stuck;
        }
        // A drift may have ended just as the pause began. The offset then soon stops too.
        yield now - phase.since < phase.seconds
            ? same
            : new Phase(State.LEARNING_AGAIN, now, predicted, kept.recent, now - kept.since, 0);
      }
      case LEARNING_AGAIN ->
          Math.signum(moved) * (predicted - phase.predicted) > CLEAR_MOVE / 2 * error
              ? stuck
              : now - phase.since < phase.seconds ? phase : null;
      case STUCK -> phase;
    };
  }

  private ResponseCheck newLevel(ComparedResult result, Block first, OffsetFilter trusted) {
    return new ResponseCheck(
        EMPTY.phase,
        new Level(
            first.measured,
            first.measured,
            1,
            result.seconds(),
            result.predicted().value(),
            trusted),
        null,
        RecentItems.with(earlier, first.before, BLOCKS_TO_NOTICE));
  }
}
