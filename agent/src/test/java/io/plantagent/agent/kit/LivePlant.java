package io.plantagent.agent.kit;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * The whole agent against the real simulator: OPC UA over TCP, Quartz, H2 and the control socket.
 */
public final class LivePlant implements AutoCloseable {
  public final Simulator simulator;
  public final Path file;

  /** Runs on the loop's own thread. */
  public volatile Consumer<Decision> onDecision = decision -> {};

  private final Map<Long, Decision> heard = new java.util.concurrent.ConcurrentSkipListMap<>();
  private AgentWithConsole agentWithConsole;

  /** Starts the simulator alone. The plant file gets its endpoint, and the examples beside it. */
  public LivePlant(Path folder, String plantFile, Scenario scenario) {
    simulator = Simulator.start(scenario, 0);
    file = folder.resolve("plant.yaml");
    rewrite(plantFile);
    Examples.copyTo(folder);
  }

  /** Patient enough for a loaded machine. */
  public static ConditionFactory soon() {
    return Awaitility.await().atMost(Duration.ofSeconds(90)).pollInterval(Duration.ofMillis(25));
  }

  public void rewrite(String plantFile) {
    try {
      // Tests run side by side, and most have no use for a console.
      String console = plantFile.contains("console:") ? "" : "console: off\n";
      Files.writeString(
          file,
          console + plantFile.replace("opc.tcp://127.0.0.1:4840", simulator.endpoint().toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public LivePlant start() {
    BoundPlantFile plant =
        BoundPlantFile.readToRun(
            YamlFile.read(file, new Mistakes()), Clocks.SYSTEM, PlantFile.Secrets.NEEDED);
    agentWithConsole =
        AgentWithConsole.start(
            plant,
            Clocks.SYSTEM,
            () -> {},
            decision -> {
              heard.put(decision.id(), decision);
              onDecision.accept(decision);
            });
    return this;
  }

  public void stop() {
    if (agentWithConsole != null) {
      agentWithConsole.close();
      agentWithConsole = null;
    }
  }

  public RunningAgent agent() {
    return agentWithConsole.agent();
  }

  public AgentWithConsole agentWithConsole() {
    return agentWithConsole;
  }

  /** Each decision as the agent last announced it. */
  public List<Decision> decisions() {
    return List.copyOf(heard.values());
  }

  /** Waits for the first decision after {@code afterId} that matches. */
  public Decision awaitDecision(long afterId, Predicate<Decision> wanted) {
    Predicate<Decision> match = decision -> decision.id() > afterId && wanted.test(decision);
    soon().untilAsserted(() -> assertThat(decisions()).anyMatch(match));
    return decisions().stream().filter(match).findFirst().orElseThrow();
  }

  public Decision awaitOutcome(long afterId, Outcome outcome) {
    return awaitDecision(afterId, decision -> decision.outcome() == outcome);
  }

  /** Waits for that many more heartbeats: time in which a wrong write could have come. */
  public void awaitBeats(String heartbeat, int beats) {
    int before = simulator.writes(heartbeat).size();
    soon().until(() -> simulator.writes(heartbeat).size() >= before + beats);
  }

  @Override
  public void close() {
    stop();
    simulator.close();
  }
}
