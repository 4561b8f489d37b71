package io.plantagent.agent.referee;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long a reading has stood: truly, and at the least as far as the agent can know. */
final class Age {
  /** The agent hears of a change a moment after it happens. */
  private static final double LAG_SECONDS = 0.5;

  /** A kill may lose an age under this, and under a quarter of its limit. */
  private static final double UNSTORED_SECONDS = 30;

  private final Ground ground;
  private double since;

  /** NaN from a loss until the agent hears the reading again. */
  private double knownSince;

  Age(Ground ground) {
    this.ground = ground;
  }

  void hear(boolean isNew) {
    since = isNew ? ground.now() : since;
    knownSince = isNew || Double.isNaN(knownSince) ? ground.now() : knownSince;
  }

  void copy(Age other, boolean wasUnwatched) {
    since = other.since;
    knownSince = wasUnwatched ? Double.NaN : other.knownSince;
  }

  void mayBeLost() {
    knownSince = Double.NaN;
  }

  void mayBeLostIfShort(@Nullable Duration limit) {
    if (limit == null
        || ground.now() - knownSince
            < Math.min(ground.inWallSeconds(limit) / 4, UNSTORED_SECONDS) + LAG_SECONDS) {
      mayBeLost();
    }
  }

  Inputs.Fitness under(@Nullable Duration limit) {
    if (limit == null) {
      return Inputs.Fitness.FIT;
    }
    double most = ground.inWallSeconds(limit);
    if (ground.now() - knownSince > most + LAG_SECONDS) {
      return Inputs.Fitness.UNFIT;
    }
    return ground.now() - since > most ? Inputs.Fitness.IN_DOUBT : Inputs.Fitness.FIT;
  }
}
