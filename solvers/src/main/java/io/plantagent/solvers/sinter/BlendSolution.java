package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Improvement;
import java.util.List;
import java.util.OptionalDouble;

/** What a solver makes of a problem. */
public sealed interface BlendSolution {

  /** Linear programmes for the exact method; blends for a swarm. */
  long evaluations();

  /**
   * The exact method's answer.
   *
   * @param front from the cheapest blend, which is the answer, to the richest
   * @param bound no blend costs less; the answer's own cost once that is proved
   * @param complete false if a deadline or a cap on work left the front or the prices unproved
   */
  record Exact(
      List<Blend> front,
      double bound,
      List<Binding> binding,
      List<BreakEven> breakEven,
      boolean complete,
      long evaluations)
      implements BlendSolution {
    public Blend cheapest() {
      return front.get(0);
    }

    public boolean proved() {
      return bound >= cheapest().cost();
    }
  }

  /**
   * A swarm's answer.
   *
   * @param bound no blend costs less
   * @param highestTfe the exact method's
   */
  record Searched(
      List<Blend> front, double bound, double highestTfe, List<Improvement> curve, long evaluations)
      implements BlendSolution {}

  /**
   * Proof that there is no blend.
   *
   * @param conflict limits that conflict, and would not if any one were dropped
   * @param relaxation the least change that lets a blend through; its parts are needed together
   * @param alternatives other changes, each enough alone, the smallest first
   */
  record Infeasible(
      List<Limit> conflict, List<Change> relaxation, List<Change> alternatives, long evaluations)
      implements BlendSolution {}

  /** No blend was found, and nothing was proved. */
  record NotFound(long evaluations) implements BlendSolution {}

  /**
   * A limit that the answer stands on.
   *
   * @param shadowPrice the fall in cost for each unit by which it is relaxed
   */
  record Binding(Limit limit, double shadowPrice) {}

  /**
   * A material that the answer leaves out.
   *
   * @param price below this it comes in; empty if the limits shut it out at any price
   */
  record BreakEven(String material, OptionalDouble price) {}

  /** A limit and the value that it should move to. */
  record Change(Limit limit, double to) {
    /** Relative to the larger end, so that changes in unlike units compare. */
    double size() {
      return Math.abs(to - limit.value()) / Math.max(Math.abs(to), Math.abs(limit.value()));
    }
  }
}
