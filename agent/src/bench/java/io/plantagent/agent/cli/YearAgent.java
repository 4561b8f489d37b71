package io.plantagent.agent.cli;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** {@code run plant.yaml}, but on a calendar that keeps pace with the plant's time scale. */
public final class YearAgent {
  private YearAgent() {}

  public static void main(String[] args) {
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    BoundPlantFile plant =
        BoundPlantFile.read(YamlFile.read(Path.of("plant.yaml"), new Mistakes()), Clocks.SYSTEM);
    Instant start = Instant.now();
    long startNanos = System.nanoTime();
    Clocks calendar =
        new Clocks() {
          @Override
          public long nanos() {
            return System.nanoTime();
          }

          @Override
          public Instant now() {
            return start.plusNanos((long) ((nanos() - startNanos) * plant.file().timeScale()));
          }

          @Override
          public void pause(Duration time) {
            Clocks.SYSTEM.pause(time);
          }
        };
    Path logs = plant.file().data().resolve("logs");
    try (AgentWithConsole agentWithConsole =
        AgentWithConsole.start(
            plant,
            calendar,
            () -> LogbackConfigurator.toFiles(logs),
            LogbackConfigurator::decision)) {
      agentWithConsole.agent().followSaves();
      shutdown.awaitStop();
    }
    GracefulShutdown.exit(0);
  }
}
