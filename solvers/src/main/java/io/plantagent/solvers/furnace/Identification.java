package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Improvement;
import java.util.List;
import java.util.Optional;

/** What a record gave. */
public sealed interface Identification {
  long evaluations();

  /** Why a record cannot support a model. */
  enum Flaw {
    TOO_FEW_READINGS,
    STILL_POWER,
    STILL_TEMPERATURE,
    LOW_FIT,
    /** The record ends too soon, or says too little, to fix the gain. */
    VAGUE_GAIN
  }

  /** No search was worth making. */
  record Unfitted(Flaw flaw) implements Identification {
    @Override
    public long evaluations() {
      return 0;
    }
  }

  /**
   * The best model found, which is not to be used if there is a flaw.
   *
   * @param spikes places in the fit's history
   */
  record Fitted(
      Fit fit,
      Confidence confidence,
      Optional<Flaw> flaw,
      List<Integer> spikes,
      long evaluations,
      List<Improvement> curve)
      implements Identification {}
}
