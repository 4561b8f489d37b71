package io.plantagent.agent.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM and Ctrl-C into an orderly stop, with the command's own exit status. */
final class GracefulShutdown {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final CompletableFuture<Boolean> stop = new CompletableFuture<>();

  /** From here on, a signal waits for the command to end by itself. */
  GracefulShutdown() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stop.complete(true);
                  int status =
                      STATUS
                          .completeOnTimeout(Main.NO, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                          .join();
                  LogbackConfigurator.stop();
                  // The JVM would otherwise report the signal, as 143.
                  Runtime.getRuntime().halt(status);
                },
                "stop"));
  }

  void awaitStop() {
    stop.join();
  }

  static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }
}
