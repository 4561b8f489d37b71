package io.plantagent.simulator.plant;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** The samples that a laboratory has taken, and the latest whose result it has reported. */
public final class PendingResults<T> {
  /** {@code sampledAt} is a plant second. */
  public record Reported<T>(T result, long sampledAt) {}

  private final Sampling sampling;
  private final Deque<Reported<T>> pending = new ArrayDeque<>();
  private Reported<T> reported;
  private long nextSample;

  /** Starts with one earlier sample reported, and that of second 0 taken. */
  public PendingResults(Sampling sampling, Supplier<T> sample) {
    this.sampling = sampling;
    long every = sampling.everySeconds();
    long rounds = Math.max(1, (sampling.delay().toSeconds() + every - 1) / every);
    reported = new Reported<>(sample.get(), -rounds * every);
    pending.add(new Reported<>(sample.get(), 0));
    nextSample = every;
  }

  /** Called at every step of the plant. A stopped unit is not sampled. */
  public void stepTo(long second, boolean running, Supplier<T> sample) {
    if (second >= nextSample) {
      nextSample = (second / sampling.everySeconds() + 1) * sampling.everySeconds();
      if (running) {
        pending.add(new Reported<>(sample.get(), second));
      }
    }
    while (!pending.isEmpty()
        && second >= pending.element().sampledAt + sampling.delay().toSeconds()) {
      reported = pending.remove();
    }
  }

  public Reported<T> reported() {
    return reported;
  }
}
