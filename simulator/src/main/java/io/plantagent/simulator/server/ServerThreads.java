package io.plantagent.simulator.server;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads of one run of the server. Milo's shared ones would keep each stopped server alive
 * through its timers, and would mix with those of a client in the same process.
 */
record ServerThreads(
    EventLoopGroup network, ExecutorService workers, ScheduledExecutorService timer)
    implements AutoCloseable {
  private static final int MOST_WORKERS = 64;
  private static final long STOP_SECONDS = 5;

  static ServerThreads start() {
    // Once shut down, both policies drop what Milo's stragglers still submit.
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, named("timer"), new ThreadPoolExecutor.DiscardPolicy());
    timer.setRemoveOnCancelPolicy(true);
    ExecutorService workers =
        new ThreadPoolExecutor(
            0,
            MOST_WORKERS,
            10,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            named("worker"),
            new ThreadPoolExecutor.CallerRunsPolicy());
    return new ServerThreads(new NioEventLoopGroup(1, named("network")), workers, timer);
  }

  private static ThreadFactory named(String job) {
    return new DefaultThreadFactory("simulator-" + job, true);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    workers.shutdown();
    try {
      workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    network
        .shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS)
        .awaitUninterruptibly(STOP_SECONDS, TimeUnit.SECONDS);
  }
}
