package io.plantagent.agent.soak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Write;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.FaultyProxy;
import io.plantagent.simulator.Simulator;
import io.plantagent.simulator.works.ReceivedWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Two loops whose setpoints follow one rising demand, behind a proxy. No value is right twice, so
 * one that the server receives twice was sent twice. Only {@code east} has a heartbeat.
 */
public final class FollowerLoops implements AutoCloseable {
  public static final List<String> LOOPS = List.of("east", "west");
  public static final String HEARTBEAT = "east.Beat";

  private static final String PLANT =
      """
      console: off
      servers:
        plc: {endpoint: ENDPOINT, security: none}
      loops:
        east:
          <<: &loop
            kind: formula
            mode: auto
            schedule: every 1h
            minInterval: 1ms
            evaluations: 400
            permit: NODE=Permit
            model:
              variables: {a: [0, 100000], b: [0, 100000]}
              minimize: (a - demand)^2 + (b - 2 * demand)^2
            inputs:
              demand: {node: "NODE=Demand", drift: 0.5}
          heartbeat: NODE=east.Beat
          outputs:
            a: {node: "NODE=east.SetA", limits: [0, 100000], deadband: 0.4}
            b: {node: "NODE=east.SetB", limits: [0, 100000], deadband: 0.4}
        west:
          <<: *loop
          outputs:
            a: {node: "NODE=west.SetA", limits: [0, 100000], deadband: 0.4}
            b: {node: "NODE=west.SetB", limits: [0, 100000], deadband: 0.4}
      """;

  /** A value on its way to a setpoint. */
  public record Sent(String tag, double value) {
    public static Sent of(Write write) {
      return new Sent(write.node().substring(write.node().lastIndexOf('=') + 1), write.tagValue());
    }
  }

  public final Simulator simulator;
  public final FaultyProxy link;
  final List<FaultyProxy> links;
  public final Path file;
  private final List<Sent> received = Collections.synchronizedList(new ArrayList<>());
  private final AtomicInteger demand = new AtomicInteger(10);

  public FollowerLoops(Path folder) throws IOException {
    this(folder, 1);
  }

  /** On one server, or on a redundant pair. */
  FollowerLoops(Path folder, int members) throws IOException {
    Scenario scenario =
        Scenario.still()
            .withTags(
                TagSpec.of("Demand", DataType.DOUBLE).withValue(demand.get()),
                TagSpec.of("Permit", DataType.BOOLEAN).withValue(true),
                TagSpec.of(HEARTBEAT, DataType.INT16));
    for (String loop : LOOPS) {
      scenario =
          scenario.withTags(
              TagSpec.of(loop + ".SetA", DataType.INT32),
              TagSpec.of(loop + ".SetB", DataType.INT32));
    }
    simulator = members == 1 ? Simulator.start(scenario, 0) : Simulator.startPair(scenario, 0, 0);
    simulator.onWrite(
        write -> {
          if (isSetpoint(write)) {
            received.add(new Sent(write.tag(), write.number()));
          }
        });
    links =
        IntStream.rangeClosed(1, members)
            .mapToObj(member -> FaultyProxy.start(simulator.endpoint(member).getPort()))
            .toList();
    link = links.get(0);
    file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            PLANT
                .replace(
                    "ENDPOINT",
                    links.stream().map(proxy -> "'" + proxy.endpoint() + "'").toList().toString())
                .replace("NODE", "nsu=" + Simulator.NAMESPACE + ";s"));
  }

  public static boolean isSetpoint(ReceivedWrite write) {
    return write.tag().contains(".Set");
  }

  /** Whether bytes from a client hold a WriteRequest, whose type is node 673, for a setpoint. */
  public static boolean writesSetpoint(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    return text.contains("\1\0\241\2") && text.contains(".Set");
  }

  public BoundPlantFile plant() {
    return BoundPlantFile.read(YamlFile.read(file, new Mistakes()), Clocks.SYSTEM);
  }

  /** Calls for a decision of each loop, and returns the new demand. */
  public synchronized int raiseDemand() {
    simulator.set("Demand", demand.incrementAndGet());
    return demand.get();
  }

  public int demand() {
    return demand.get();
  }

  /** Whether every setpoint has reached a demand, or passed it. */
  public boolean hasFollowed(int toDemand) {
    return LOOPS.stream()
        .allMatch(
            loop ->
                simulator.number(loop + ".SetA") >= toDemand
                    && simulator.number(loop + ".SetB") >= 2 * toDemand);
  }

  /** Every setpoint that the server has received, in order. */
  public List<Sent> received() {
    synchronized (received) {
      return List.copyOf(received);
    }
  }

  /** Rule 7, for setpoints that were received before the decisions were read. */
  public static void assertEachOnRecordAndSentOnce(List<Sent> received, List<Decision> decisions) {
    Set<Sent> recorded =
        decisions.stream()
            .flatMap(decision -> decision.writes().stream())
            .filter(write -> write.status() != Write.Status.UNSENT)
            .map(Sent::of)
            .collect(Collectors.toSet());
    assertThat(received.stream().filter(sent -> !recorded.contains(sent)))
        .as("received, but not in the journal")
        .isEmpty();
    Set<Sent> once = new HashSet<>();
    assertThat(received.stream().filter(sent -> !once.add(sent))).as("received twice").isEmpty();
  }

  @Override
  public void close() {
    links.forEach(FaultyProxy::close);
    simulator.close();
  }
}
