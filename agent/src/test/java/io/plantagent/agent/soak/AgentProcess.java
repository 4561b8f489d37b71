package io.plantagent.agent.soak;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** {@code plant-agent run} in a JVM of its own, to be killed. */
public final class AgentProcess implements AutoCloseable {
  private final Process process;
  private final Path output;

  public AgentProcess(Path plantFile) throws IOException {
    output = plantFile.resolveSibling("agent.out");
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                "io.plantagent.agent.cli.Main",
                "run",
                plantFile.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  /** Waits while the agent lives, and shows its last words if the wait is in vain. */
  public void until(BooleanSupplier condition) {
    soon()
        .pollInterval(Duration.ofMillis(5))
        .failFast(() -> assertThat(process.isAlive()).as(this::lastLines).isTrue())
        .untilAsserted(() -> assertThat(condition.getAsBoolean()).as(this::lastLines).isTrue());
  }

  /** How many entries Linux lists for the process under {@code task} or {@code fd}. */
  int count(String listing) {
    return requireNonNull(new File("/proc/" + process.pid(), listing).list(), "Needs Linux").length;
  }

  public long pid() {
    return process.pid();
  }

  void sigterm() {
    process.destroy();
  }

  void stop() {
    sigterm();
    assertThat(process.onExit().join().exitValue()).as(this::lastLines).isZero();
  }

  /** SIGKILL. Returns whether that is what ended it. */
  public boolean kill() {
    return process.destroyForcibly().onExit().join().exitValue() == 128 + 9;
  }

  private String lastLines() {
    try {
      String text = new String(Files.readAllBytes(output), UTF_8);
      return text.substring(Math.max(0, text.length() - 4000));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    kill();
  }
}
