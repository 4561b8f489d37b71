package io.plantagent.agent.whole;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Many cobalt units on a {@link LoadServer}, with inputs that flicker inside their drifts. */
final class LoadPlant implements AutoCloseable {
  static final int LOOPS = 200;
  static final List<String> INPUTS = List.of("flow", "temperature", "inletCobalt", "target");
  private static final double[] LEVELS = {250, 72, 6.3, 0.48};
  private static final double[] SETPOINTS = {-608, -624.7, -627.5, -608.2};

  final LoadServer server = new LoadServer();
  private final List<LoadServer.Tag> inputs = new ArrayList<>();
  private final SplittableRandom noise = new SplittableRandom(1);

  /** One unit's tags, for a benchmark to move and watch. */
  record Unit(List<LoadServer.Tag> inputs, List<LoadServer.Tag> setpoints) {}

  LoadPlant() {
    for (int i = 1; i <= LOOPS; i++) {
      inputs.addAll(add("unit" + i).inputs);
    }
  }

  Unit add(String name) {
    Unit unit = new Unit(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < LEVELS.length; i++) {
      unit.inputs.add(server.add(name + "." + INPUTS.get(i), LEVELS[i]));
      unit.setpoints.add(server.add(name + ".orp" + (i + 1), SETPOINTS[i]));
    }
    server.add(name + ".permit", true);
    server.add(name + ".heartbeat", 0);
    return unit;
  }

  /** Changes every input in turn, at that many updates a second, and returns how many it made. */
  long flicker(int perSecond, Duration time) {
    long start = System.nanoTime();
    long rounds = time.toSeconds() * perSecond / inputs.size();
    for (long round = 0; round < rounds; round++) {
      LockSupport.parkNanos(start + round * time.toNanos() / rounds - System.nanoTime());
      for (int i = 0; i < inputs.size(); i++) {
        inputs.get(i).set(LEVELS[i % LEVELS.length] * (1 + noise.nextDouble(-1e-3, 1e-3)));
      }
    }
    return rounds * inputs.size();
  }

  /** The {@code loops} of a plant file, for the flickering units. */
  static String loops(String mode) {
    return IntStream.rangeClosed(1, LOOPS)
        .mapToObj(i -> loop("unit" + i, "works", mode))
        .collect(Collectors.joining());
  }

  static String loop(String name, String server, String mode) {
    return """
      NAME:
        kind: cobalt
        server: %s
        mode: %s
        minInterval: 0s
        permit: TAG.permit
        heartbeat: TAG.heartbeat
        model: cobalt-model.yaml
        inputs:
          flow: {node: "TAG.flow", valid: [50, 500], drift: 3}
          temperature: {node: "TAG.temperature", valid: [50, 100], drift: 0.5}
          inletCobalt: {node: "TAG.inletCobalt", valid: [0.5, 20], drift: 2%%}
          target: {node: "TAG.target", valid: [0.1, 1], drift: 0.005}
        outputs:
          orp.1: {node: "TAG.orp1", limits: [-610, -505], deadband: 0.2}
          orp.2: {node: "TAG.orp2", limits: [-650, -570], deadband: 0.2}
          orp.3: {node: "TAG.orp3", limits: [-670, -595], deadband: 0.2}
          orp.4: {node: "TAG.orp4", limits: [-690, -600], deadband: 0.2}
    """
        .formatted(server, mode)
        .replace("TAG", "nsu=" + LoadServer.NAMESPACE + ";s=NAME")
        .replace("NAME", name);
  }

  /** An entry of a plant file's {@code servers}. */
  String server(String name, int publishMillis) {
    return "  %s: {endpoint: \"%s\", security: none, publishEvery: %dms}\n"
        .formatted(name, server.endpoint(), publishMillis);
  }

  @Override
  public void close() {
    server.close();
  }
}
