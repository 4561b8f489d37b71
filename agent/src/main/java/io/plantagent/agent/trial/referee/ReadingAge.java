package io.plantagent.agent.trial.referee;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long a reading has stood: truly, and at the least as far as the agent can know. */
final class ReadingAge {
  /** The agent hears of a change a moment after it happens. */
  private static final double LAG_SECONDS = 0.5;

  /** A kill may lose an age under this, and under a quarter of its limit. */
  private static final double UNSTORED_SECONDS = 30;

  private final RefereeContext context;
  private double since;

  /** NaN from a loss until the agent hears the reading again. */
  private double knownSince;

  ReadingAge(RefereeContext context) {
    this.context = context;
  }

  void hear(boolean isNew) {
    since = isNew ? context.now() : since;
    knownSince = isNew || Double.isNaN(knownSince) ? context.now() : knownSince;
  }

  void copy(ReadingAge other, boolean wasUnwatched) {
    since = other.since;
    knownSince = wasUnwatched ? Double.NaN : other.knownSince;
  }

  void mayBeLost() {
    knownSince = Double.NaN;
  }

  void mayBeLostIfShort(@Nullable Duration limit) {
    if (limit == null
        || context.now() - knownSince
            < Math.min(context.inWallSeconds(limit) / 4, UNSTORED_SECONDS) + LAG_SECONDS) {
      mayBeLost();
    }
  }

  InputValidityCheck.Fitness under(@Nullable Duration limit) {
    if (limit == null) {
      return InputValidityCheck.Fitness.FIT;
    }
    double most = context.inWallSeconds(limit);
    if (context.now() - knownSince > most + LAG_SECONDS) {
      return InputValidityCheck.Fitness.UNFIT;
    }
    return context.now() - since > most
        ? InputValidityCheck.Fitness.IN_DOUBT
        : InputValidityCheck.Fitness.FIT;
  }
}
