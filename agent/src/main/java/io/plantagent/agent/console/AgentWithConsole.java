package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.view.DemoControls;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.plant.ConsoleSettings;
import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An agent with its console, if the plant file has one. */
public final class AgentWithConsole implements AutoCloseable {
  private final RunningAgent agent;
  private final @Nullable WebConsole console;

  private AgentWithConsole(RunningAgent agent, @Nullable WebConsole console) {
    this.agent = agent;
    this.console = console;
  }

  /** As {@link RunningAgent#start}. A console's bad key is refused before any loop starts. */
  public static AgentWithConsole start(
      BoundPlantFile plant, Clocks clocks, Runnable whenLocked, Consumer<Decision> listener) {
    return start(plant, clocks, whenLocked, listener, null);
  }

  /** With {@code demo}, every page says that the plant is simulated, and one page acts on it. */
  public static AgentWithConsole start(
      BoundPlantFile plant,
      Clocks clocks,
      Runnable whenLocked,
      Consumer<Decision> listener,
      @Nullable DemoControls demo) {
    ConsoleSettings settings = plant.file().console();
    if (settings == null) {
      return new AgentWithConsole(RunningAgent.start(plant, clocks, whenLocked, listener), null);
    }
    WebConsole console = new WebConsole(plant.file(), clocks, demo);
    Runnable claim =
        () -> {
          whenLocked.run();
          console.claim(settings);
        };
    RunningAgent agent = null;
    try {
      agent = RunningAgent.start(plant, clocks, claim, listener.andThen(console::hear));
      console.serve(agent);
      return new AgentWithConsole(agent, console);
    } catch (RuntimeException e) {
      console.close();
      if (agent != null) {
        agent.close();
      }
      throw e;
    }
  }

  public RunningAgent agent() {
    return agent;
  }

  /** As {@link RunningAgent#changeTimeScale}. */
  public void changeTimeScale(double timeScale, String who, Runnable save) {
    agent.changeTimeScale(who, save);
    if (console != null) {
      console.setTimeScale(timeScale);
    }
  }

  /** Where the console is served; empty while it is off or waits for its address. */
  public Optional<URI> address() {
    return Optional.ofNullable(console).flatMap(WebConsole::address);
  }

  /** Adds an engineer with no password, and returns a link that signs them in. */
  public Optional<URI> invite(String name) {
    return address().map(root -> root.resolve(requireNonNull(console).invite(name)));
  }

  @Override
  public void close() {
    try (agent) {
      if (console != null) {
        console.close();
      }
    }
  }
}
