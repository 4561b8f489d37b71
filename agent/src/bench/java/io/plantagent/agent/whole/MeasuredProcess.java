package io.plantagent.agent.whole;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kit.Examples;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process under measurement, in a folder of its own. Its memory is read from Linux's /proc. */
final class MeasuredProcess implements AutoCloseable {
  static final Path LAUNCHER = Path.of(System.getProperty("project.root"), "plant-agent");
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  final Path folder;
  final Process process;
  private final int port = LoadServer.freePort();

  private MeasuredProcess(Path folder, String plantFile, ProcessBuilder builder)
      throws IOException {
    this.folder = folder;
    Examples.copyTo(folder);
    Files.writeString(
        folder.resolve("plant.yaml"),
        "console: {listen: \"127.0.0.1:" + port + "\"}\n" + plantFile);
    // As the launcher sets it, for a JVM that is started without it.
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    builder.environment().putIfAbsent("MALLOC_MMAP_THRESHOLD_", "262144");
    process = builder.directory(folder.toFile()).start();
  }

  /** {@code plant-agent run}, through the launcher and with its console. */
  static MeasuredProcess agent(String plantFile) throws IOException {
    return start(plantFile, List.of(LAUNCHER.toString(), "run", "plant.yaml"));
  }

  static MeasuredProcess start(String plantFile, List<String> command) throws IOException {
    Path folder = Files.createTempDirectory("whole-benchmark");
    return new MeasuredProcess(
        folder,
        plantFile,
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output.txt").toFile()));
  }

  /**
   * A class of the benchmark, in a JVM with the flags and the class cache that this one was given.
   */
  List<String> java(Class<?> main, Object... args) {
    List<String> given = List.of(process.info().arguments().orElseThrow());
    int jar = given.indexOf("-jar");
    List<String> command = new ArrayList<>(List.of(process.info().command().orElseThrow()));
    command.addAll(given.subList(0, jar));
    command.addAll(
        List.of(
            "-cp",
            given.get(jar + 1) + File.pathSeparator + System.getProperty("java.class.path"),
            main.getName()));
    Stream.of(args).map(Object::toString).forEach(command::add);
    return command;
  }

  /** Without the JIT compilers, which work in bursts for minutes and then stop. */
  static double cpuSeconds(Process process) {
    double seconds = process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
      return seconds - threads.mapToDouble(MeasuredProcess::compilerSeconds).sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double compilerSeconds(Path thread) {
    try {
      return Files.readString(thread.resolve("comm")).contains("Compiler")
          ? Long.parseLong(Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]) / 1e9
          : 0;
    } catch (IOException e) {
      // The thread has just ended, which a compiler's does not.
      return 0;
    }
  }

  /** {@code field} is VmRSS for now, or VmHWM for the peak. */
  static double megabytes(Process process, String field) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
            .filter(line -> line.startsWith(field))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .sum()
        * 1024
        / 1e6;
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("output.txt")), StandardCharsets.UTF_8);
  }

  /** Empty while the console is not up. */
  String get(String path) throws InterruptedException {
    try {
      return HTTP.send(
              HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build(),
              HttpResponse.BodyHandlers.ofString())
          .body();
    } catch (IOException e) {
      return "";
    }
  }

  /** The sum of the metrics whose lines match. */
  double metric(String pattern) throws InterruptedException {
    return get("/metrics")
        .lines()
        .filter(Pattern.compile("^" + pattern).asPredicate())
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  void await(Callable<Boolean> condition, Duration pause) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (!process.isAlive() || Clocks.SYSTEM.passed(start, Duration.ofMinutes(2))) {
        throw new IllegalStateException("The agent did not get there:\n" + output());
      }
      Clocks.SYSTEM.pause(pause);
    }
  }

  void awaitDecisions(int count) throws Exception {
    await(
        () -> metric("plant_agent_decisions_total.*(logged|written|unchanged)") >= count,
        Duration.ofMillis(500));
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
