package io.plantagent.agent.runtime;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Wakes one waiting thread. Any number of signals while it is busy become one. */
final class WakeSignal {
  private final BlockingQueue<Boolean> token = new ArrayBlockingQueue<>(1);

  void signal() {
    token.offer(true);
  }

  /** Waits for a signal, or for that long. */
  void await(Duration time) {
    try {
      token.poll(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw new IllegalStateException("Nothing may interrupt a loop", e);
    }
  }
}
