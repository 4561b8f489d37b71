package io.plantagent.solvers.caster;

/** How a shop is searched: {@link Auto}, or the paper's {@link Whales}. */
public abstract sealed class Method permits Auto, Whales {

  /**
   * What a search ends with.
   *
   * @param bound ticks that no plan can beat
   */
  record Found(Plan plan, long bound) {}

  Method() {}

  /** Weaves the heats of different casts together, and searches on two threads. */
  public static Method auto() {
    return new Auto();
  }

  /** A first way to add to {@code base} the sequences that it lacks. */
  abstract Plan first(Work work, Feed feed, Plan base);

  abstract Found improve(Assignment brief, Meter meter);
}
