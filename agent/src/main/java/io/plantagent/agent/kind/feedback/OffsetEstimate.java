package io.plantagent.agent.kind.feedback;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a series of results has shown. It never changes, so an earlier one can be gone back to.
 *
 * @param changes the latest changes from one result's residual to the next, which show the noise
 * @param last the latest result
 * @param believed the latest result that was learned from. The default cap rests on it, so it is
 *     kept when the offset goes back
 * @param residuals empty except for a laboratory's assay
 */
record OffsetEstimate(
    OffsetFilter filter,
    ResponseCheck response,
    List<Double> changes,
    @Nullable ComparedResult last,
    @Nullable ComparedResult believed,
    ResidualSeries residuals) {
  static final OffsetEstimate EMPTY =
      new OffsetEstimate(
          OffsetFilter.EMPTY, ResponseCheck.EMPTY, List.of(), null, null, ResidualSeries.EMPTY);

  private static final int MOST_CHANGES = 81;

  /** With so many, two wild results cannot pass for noise. */
  private static final int FEWEST_CHANGES = 9;

  private static final int FEWEST_TO_SCATTER = 3;

  /** The median change between two results, in deviations of one. */
  private static final double MEDIAN_CHANGE = 0.954;

  /** A move of the offset by so many of its usual misses is no drift. */
  private static final double JUMP_DEVIATIONS = 3.5;

  /**
   * A stuck laboratory makes the misses grow, and must not widen its own test by more than this.
   */
  private static final double MOST_MISS_IN_ERRORS = 1.3;

  /** Where a result comes from. */
  enum Origin {
    NEW,
    /** It came with a sampling time, so it counts in full however soon it follows another. */
    TIMED,
    /** It stood on its tag before the loop first looked. */
    FOUND,
    /** A tag has kept its value for so long that it must have been measured again. */
    REPEATED
  }

  OffsetEstimate {
    // Older notes have none.
    residuals = Objects.requireNonNullElse(residuals, ResidualSeries.EMPTY);
  }

  OffsetEstimate with(
      ComparedResult result, Origin origin, MeasurementSettings settings, ResponseTimes times) {
    OffsetFilter.Noise noise = noise(result, settings);
    boolean isNew = origin == Origin.NEW || origin == Origin.TIMED;
    double seconds =
        last == null || origin == Origin.TIMED
            ? times.patience()
            : Math.abs(result.seconds() - last.seconds());
    ResponseCheck checked =
        !isNew
            ? response
            : settings.product() == null
                ? response.with(result, filter, noise, seconds, times.patience())
                : response
                    .withoutIdleLevel(result, noise.error())
                    .with(
                        result,
                        filter,
                        levelNoise(result, noise, settings),
                        seconds,
                        times.patience());
    List<Double> more =
        isNew && last != null
            ? RecentItems.with(
                changes,
                Math.min(
                    Math.abs(result.residual() - last.residual()),
                    Math.abs(result.measured() - last.measured())),
                MOST_CHANGES)
            : changes;
    // A repeat is compared with the same prediction each time, so it needs no pause.
    if (isNew ? !checked.allowsLearning() : checked.stuckLevel().isPresent()) {
      return checked
          .stuckLevel()
          .map(
              level ->
                  new OffsetEstimate(
                      level.trusted().withoutWild(), checked, more, result, believed, residuals))
          .orElseGet(() -> new OffsetEstimate(filter, checked, more, result, believed, residuals));
    }
    SampledProduct product = settings.product();
    if (product != null) {
      double given = given(result, settings);
      double miss = Math.max(residuals.nextMiss(given), noise.error());
      OffsetFilter next =
          filter.withGain(
              result,
              noise,
              residuals.nextGain(given),
              OffsetFilter.WILD_DEVIATIONS * miss + residuals.doubt());
      if (!next.wild().isEmpty()) {
        return new OffsetEstimate(next, checked, more, result, believed, residuals);
      }
      boolean jumped =
          residuals.doubt() > miss
              || Math.abs(next.offset() - filter.offset()) > JUMP_DEVIATIONS * miss;
      ResidualSeries series =
          jumped ? residuals.shifted(next.offset() - filter.offset()) : residuals;
      return new OffsetEstimate(
          next,
          checked,
          more,
          result,
          result,
          isNew ? series.with(result, product.mostGain()) : series);
    }
    OffsetFilter next = filter.with(result, noise, seconds, !isNew);
    return new OffsetEstimate(
        next, checked, more, result, next.wild().isEmpty() ? result : believed, residuals);
  }

  OffsetEstimate excused() {
    return new OffsetEstimate(filter, response.excused(), changes, last, believed, residuals);
  }

  /** The same corrected value, on a model that says {@code change} more. */
  OffsetEstimate rebased(double change) {
    return new OffsetEstimate(
        filter.rebased(change),
        response.rebased(change),
        changes,
        null,
        believed == null ? null : believed.rebased(change),
        residuals.rebased(change));
  }

  /** After an edit by which a product's model says {@code change} more, real or not. */
  OffsetEstimate withEdit(double change) {
    return new OffsetEstimate(
        filter, response, changes, last, believed, residuals.withEdit(change));
  }

  /**
   * The part of such a change that the offset already makes up for. The edits since the last result
   * count as one, so an edit that is taken back leaves the offset as it was.
   */
  double explainedOf(double change) {
    double offset = filter.offset() + residuals.absorbed();
    return Math.max(Math.min(0, offset), Math.min(Math.max(0, offset), residuals.edited() + change))
        - residuals.absorbed();
  }

  /** With the offset of an earlier moment. */
  OffsetEstimate backTo(OffsetFilter earlier) {
    return new OffsetEstimate(
        earlier.withoutWild(), response.excused(), changes, last, believed, residuals);
  }

  OffsetFilter.Noise noise(ComparedResult result, MeasurementSettings settings) {
    double given = given(result, settings);
    double scatter =
        Math.max(
            result.step() / 2,
            changes.size() < FEWEST_CHANGES ? given : RecentItems.median(changes) / MEDIAN_CHANGE);
    return new OffsetFilter.Noise(Math.max(given, scatter), scatter);
  }

  /** Whether results differ by several of their last digits, and so are seldom the same twice. */
  boolean scatters(MeasurementSettings settings) {
    return believed != null
        && believed.measured() > 0
        && changes.size() >= FEWEST_TO_SCATTER
        && RecentItems.median(changes)
            > Math.max(
                given(believed, settings) / 10, 2.5 * LabReadings.lastDigit(believed.measured()));
  }

  /** A drifting product moves by its usual miss at each result, so only a larger move must show. */
  private OffsetFilter.Noise levelNoise(
      ComparedResult result, OffsetFilter.Noise noise, MeasurementSettings settings) {
    return new OffsetFilter.Noise(
        Math.max(
            noise.error(),
            Math.min(
                MOST_MISS_IN_ERRORS * noise.error(), residuals.nextMiss(given(result, settings)))),
        noise.error());
  }

  /** A wild result must not widen its own gate, so its error rests on what was expected. */
  private double given(ComparedResult result, MeasurementSettings settings) {
    return Math.max(
        Double.MIN_NORMAL,
        settings.errorAt(
            Math.max(
                Math.abs(result.predicted().value()),
                Math.abs(result.predicted().value() + filter.offset()))));
  }

  /**
   * The largest offset. By default it is never within the noise, or a value near zero would reach
   * it.
   */
  double cap(MeasurementSettings settings) {
    if (settings.maxOffset() != null) {
      return settings.maxOffset();
    }
    SampledProduct product = settings.product();
    return believed == null
        ? Double.POSITIVE_INFINITY
        : Math.max(
            product == null
                ? believed.size() / 2
                : product.largestOffset().applyAsDouble(Math.abs(believed.predicted().value())),
            OffsetFilter.WILD_DEVIATIONS * noise(believed, settings).error());
  }

  /**
   * The offset of a value that has just become small is over the default cap, though no result asks
   * for that.
   */
  boolean isAtCap(MeasurementSettings settings) {
    double cap = cap(settings);
    return Math.abs(filter.offset()) >= cap
        && (settings.maxOffset() != null
            || (believed != null && Math.abs(believed.unexplained(0)) >= cap));
  }
}
