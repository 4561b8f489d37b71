package io.plantagent.simulator;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats jobs in real time, each on its own thread, so that a restart never stops the plants. */
final class PeriodicJobRunner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PeriodicJobRunner.class);
  private static final long TICK_MILLIS = 20;

  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Long startNanos;

  void start(Runnable... jobs) {
    startNanos = System.nanoTime();
    for (Runnable job : jobs) {
      Thread thread = new Thread(() -> repeat(job), "simulator-tick");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Zero until the start. */
  Duration elapsed() {
    Long start = startNanos;
    return start == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - start);
  }

  private void repeat(Runnable job) {
    String lastFailure = "";
    try {
      while (!closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          job.run();
          lastFailure = "";
        } catch (RuntimeException e) {
          if (!lastFailure.equals(e.toString())) {
            LOG.error("The simulator keeps trying: {}", e.getMessage());
            LOG.debug("The cause", e);
          }
          lastFailure = e.toString();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
