package io.plantagent.agent.kind;

import io.plantagent.agent.base.Clocks;
import io.plantagent.solvers.search.Progress;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who is waiting for an answer.
 *
 * @param stop turns true when the deadline passes or the answer is no longer wanted
 * @param explain whether to add details too bulky to journal, such as a convergence curve
 * @param threads the most that a search may keep busy
 */
public record SolveControl(
    BooleanSupplier stop, Consumer<Progress> progress, boolean explain, int threads) {
  public SolveControl(BooleanSupplier stop, Consumer<Progress> progress, boolean explain) {
    this(stop, progress, explain, Integer.MAX_VALUE);
  }

  /** A watch whose time limit, if it has one, starts now. */
  public static SolveControl starting(
      @Nullable Duration limit, Clocks clocks, BooleanSupplier cancelled) {
    long start = clocks.nanos();
    return new SolveControl(
        () -> cancelled.getAsBoolean() || (limit != null && clocks.passed(start, limit)),
        progress -> {},
        false);
  }

  public SolveControl explaining(Consumer<Progress> listener) {
    return new SolveControl(stop, listener, true, threads);
  }

  /** For a search beside running loops, whose writes would otherwise queue for a core. */
  public SolveControl sparingACore() {
    return new SolveControl(
        stop, progress, explain, Math.max(1, Runtime.getRuntime().availableProcessors() - 1));
  }
}
