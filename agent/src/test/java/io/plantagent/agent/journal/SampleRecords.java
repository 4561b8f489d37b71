package io.plantagent.agent.journal;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.server.LoopbackPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plant files and records for tests of the journal and its commands. */
public final class SampleRecords {
  public static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

  /** Holds a port of our own on which nothing listens. */
  private static final Socket NO_SERVER = reservePort();

  /** Two loops in auto, on a server that is not there. */
  public static final String PLANT =
      """
      servers:
        plc: {endpoint: "opc.tcp://127.0.0.1:PORT", security: none}
      loops:
        dryer: &loop
          kind: formula
          mode: auto
          schedule: every 1h
          permit: ns=2;s=Permit
          model: {variables: {steam: [0, 40]}, minimize: steam}
          outputs: {steam: {node: "ns=2;s=Dryer", limits: [5, 40]}}
        kiln:
          <<: *loop
          outputs: {steam: {node: "ns=2;s=Kiln", limits: [5, 40]}}
      """
          .replace("PORT", Integer.toString(NO_SERVER.getLocalPort()));

  private SampleRecords() {}

  private static Socket reservePort() {
    try {
      Socket socket = new Socket();
      socket.bind(LoopbackPort.address(0));
      return socket;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes plant.yaml with more top-level settings, and reads it. */
  public static PlantFile plant(Path folder, String settings) {
    try {
      Path file = Files.createDirectories(folder).resolve("plant.yaml");
      Mistakes mistakes = new Mistakes();
      PlantFile plant =
          PlantFile.read(
              YamlFile.read(Files.writeString(file, PLANT + settings), mistakes),
              PlantFile.Secrets.UNUSED);
      mistakes.throwIfAny();
      return plant;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Decision written(String loop, Instant time, String reason) {
    return written(loop, time, reason, "{\"minimize\":\"steam\"}");
  }

  public static Decision written(String loop, Instant time, String reason, String model) {
    Basis basis =
        new Basis(
            "formula",
            model,
            Map.of("steam", new Bounds(5, 40, 2.0, 0.05, false)),
            "auto",
            Map.of("population", 30.0),
            1,
            "0.1.0");
    return new Decision(
        0,
        new Occasion(
            time,
            loop,
            Trigger.DRIFT,
            "demand moved",
            Mode.AUTO,
            Map.of("demand", 0.1 + 0.2),
            Map.of("steam", 30.0),
            Map.of("bias", List.of(1.5, -2.5)),
            basis),
        Outcome.WRITTEN,
        reason,
        new Answer(
            Answer.Status.FEASIBLE,
            588.25,
            null,
            Map.of("steam", 28.0),
            Map.of("binding", List.of("demand")),
            "Found.",
            "auto",
            1,
            2000,
            1.5),
        List.of(new Move("steam", 30, 28)),
        List.of(write(Write.Status.CONFIRMED)),
        null);
  }

  public static Write write(Write.Status status) {
    return new Write("steam", 30, 28, status, "ns=2;s=Dryer", 28, false, "Good");
  }

  public static ModeChange mode(String loop, Mode mode, boolean dropped, Instant time) {
    return new ModeChange(
        loop,
        mode,
        Mode.AUTO,
        dropped,
        Message.text("Now " + mode + "."),
        new Signature("ann", time));
  }

  public static List<Decision> all(Journal journal) {
    return journal.list(Journal.Filter.ALL, 0, Integer.MAX_VALUE);
  }

  /** Each file under a folder, with a digest of its bytes. */
  public static Map<Path, Integer> contents(Path folder) throws IOException {
    Map<Path, Integer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
