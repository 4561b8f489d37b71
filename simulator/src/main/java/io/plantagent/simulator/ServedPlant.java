package io.plantagent.simulator;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.works.Works;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A twin, or else the bundled plants, served over OPC UA on loopback for the agent's own commands.
 */
public record ServedPlant(@Nullable Twin twin, Simulator simulator) implements AutoCloseable {
  /**
   * Starts it, and returns once its servers listen.
   *
   * @param ports one port, or the two of a redundant pair; 0 for any free one. A twin's further
   *     address spaces take any free port
   * @throws SimulatorException if a port is taken or the scenario cannot be played
   */
  public static ServedPlant start(Scenario scenario, @Nullable Twin twin, List<Integer> ports) {
    return new ServedPlant(twin, Simulator.start(scenario, twin, ports));
  }

  /** The addresses that stand in for one of the plant file's servers. */
  public List<URI> endpointsOf(String server) {
    return simulator.endpointsOf(twin == null ? 0 : twin.addressSpaces().getOrDefault(server, 0));
  }

  public Works works() {
    return simulator.works();
  }

  @Override
  public void close() {
    simulator.close();
  }
}
