package io.plantagent.agent.kit;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** A process that a test started, with all that it prints kept in a file. */
public final class ChildProcess implements AutoCloseable {
  private static final Path SCRIPTS =
      Path.of(System.getProperty("project.root"), "agent/src/test/node");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String EVENT = "event ";

  private final Process process;
  private final Path output;

  private ChildProcess(
      Path folder, Map<String, String> environment, List<String> command, String... arguments)
      throws IOException {
    output = Files.createTempFile(folder, "output", ".txt");
    var builder =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of(arguments)).toList());
    builder.environment().putAll(environment);
    process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  public static ChildProcess node(Path folder, String script, String... arguments)
      throws IOException {
    assertThat(SCRIPTS.resolve("node_modules/node-opcua"))
        .as("Run `npm install --no-package-lock` in %s", SCRIPTS)
        .isDirectory();
    return new ChildProcess(
        folder, Map.of(), List.of("node", SCRIPTS.resolve(script).toString()), arguments);
  }

  /** The {@code plant-agent} command, in a JVM of its own. */
  public static ChildProcess agent(
      Path folder, Map<String, String> environment, String... arguments) throws IOException {
    List<String> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            "io.plantagent.agent.cli.Main");
    return new ChildProcess(folder, environment, java, arguments);
  }

  public static ConditionFactory soon() {
    return Awaitility.await().pollInterval(Duration.ofMillis(50)).atMost(Duration.ofSeconds(60));
  }

  public long pid() {
    return process.pid();
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The events that a script has printed so far, of those that have this field. */
  public List<JsonNode> events(String field) {
    String text = output();
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith(EVENT))
        .map(line -> parse(line.substring(EVENT.length())))
        .filter(event -> event.has(field))
        .toList();
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits while the process lives, and shows what it printed if the wait is in vain. */
  public void until(BooleanSupplier condition) {
    soon()
        .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
        .untilAsserted(() -> assertThat(condition.getAsBoolean()).as(this::output).isTrue());
  }

  public void tell(Map<String, Object> message) throws IOException {
    type(JSON.writeValueAsString(message) + "\n");
  }

  public void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for the end, requires this exit status, and returns the output. */
  public String finish(int status) {
    try (this) {
      soon().untilAsserted(() -> assertThat(process.isAlive()).as(this::output).isFalse());
      assertThat(process.exitValue()).as(this::output).isEqualTo(status);
      return output();
    }
  }

  /** Sends SIGTERM, and then does as {@link #finish}. */
  public String terminate(int status) {
    process.destroy();
    return finish(status);
  }

  /** Sends SIGTERM, and kills the process if that does not end it. */
  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join().destroyForcibly();
  }
}
