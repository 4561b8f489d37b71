package io.plantagent.agent.trial;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.referee.Violation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Seeded trials of every kind, on two threads. The arguments are the first and the last seed (1 and
 * 1000), and optionally some plants, such as cobalt,furnace, some seeds, or as-built, ideal or
 * partial. A trial that misses is printed as a scenario, and saved under agent/target/sweep for
 * {@code plant-agent trial}.
 */
public final class SweepBenchmark {
  private static final Path MISSES =
      Examples.FOLDER.resolve("../../agent/target/sweep").normalize();

  private final Map<String, Map<String, Long>> counts = new TreeMap<>();
  private final List<Long> missed = new ArrayList<>();

  private SweepBenchmark() {}

  public static void main(String[] args) throws InterruptedException {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.OFF);
    AtomicLong next = new AtomicLong(args.length > 0 ? Long.parseLong(args[0]) : 1);
    long last = args.length > 1 ? Long.parseLong(args[1]) : 1000;
    long start = System.nanoTime();
    SweepBenchmark sweep = new SweepBenchmark();
    Runnable work =
        () -> {
          for (long seed = next.getAndIncrement(); seed <= last; seed = next.getAndIncrement()) {
            RandomExampleTrial trial = new RandomExampleTrial(seed);
            if (args.length < 3 || isChosen(seed, trial, List.of(args[2].split(",")))) {
              sweep.run(seed, trial);
              System.err.println("Seed " + seed + " is done.");
            }
          }
        };
    Thread second = new Thread(work, "sweep");
    second.start();
    work.run();
    second.join();
    sweep.counts.forEach((plant, count) -> System.out.println(plant + ": " + count));
    System.out.println("Missed: " + sweep.missed.stream().sorted().toList());
    System.out.printf("%.0f s%n", (System.nanoTime() - start) / 1e9);
    System.exit(sweep.missed.isEmpty() ? 0 : 1);
  }

  private static boolean isChosen(long seed, RandomExampleTrial trial, List<String> choices) {
    return choices.contains(trial.plant.toString())
        || choices.contains(Long.toString(seed))
        || (trial.shared && choices.contains("partial"))
        || choices.contains(trial.asBuilt ? "as-built" : "ideal");
  }

  private void run(long seed, RandomExampleTrial trial) {
    long began = System.nanoTime();
    try {
      Result result = Trials.run(trial.scenario());
      count(trial, result, (System.nanoTime() - began) / 1_000_000);
      if (!result.passed()) {
        List<String> why = new ArrayList<>();
        Set<String> sorts = new HashSet<>();
        result.run.violations.stream().limit(1).forEach(violation -> sorts.add(sortOf(violation)));
        result.missed().forEach(verdict -> why.add(verdict.expectation() + ": " + verdict.found()));
        result.run.violations.stream()
            .skip(1)
            .filter(violation -> sorts.add(sortOf(violation)))
            .forEach(
                violation ->
                    why.add(
                        "And rule %d at %.0f s: %s"
                            .formatted(
                                violation.rule(), violation.plantSeconds(), violation.what())));
        miss(seed, trial, why);
      }
    } catch (RuntimeException e) {
      e.printStackTrace();
      miss(seed, trial, e.toString().lines().toList());
    }
  }

  /** Fouls that differ only in their decision, tag or value are of one sort. */
  private static String sortOf(Violation violation) {
    return violation.what().replaceAll("\\S*[\\d.]\\S*", "");
  }

  private synchronized void count(RandomExampleTrial trial, Result result, long millis) {
    Map<String, Long> count =
        counts.computeIfAbsent(trial.plant.toString(), any -> new TreeMap<>());
    count.merge("ms", millis, Long::sum);
    count.merge("trials", 1L, Long::sum);
    count.merge("healthy", trial.healthy ? 1L : 0L, Long::sum);
    count.merge("as built", trial.asBuilt ? 1L : 0L, Long::sum);
    count.merge("partial", trial.shared ? 1L : 0L, Long::sum);
    count.merge("missed", result.passed() ? 0L : 1L, Long::sum);
    count.merge("fouls", (long) result.run.violations.size(), Long::sum);
    for (LoopActivity activity : result.run.activities.values()) {
      count.merge("setpoint writes", activity.setpointWrites, Long::sum);
      activity.decisions().forEach((outcome, n) -> count.merge(outcome.toString(), n, Long::sum));
    }
  }

  private synchronized void miss(long seed, RandomExampleTrial trial, List<String> why) {
    missed.add(seed);
    String lead = "# Seed %d, %s%s: ".formatted(seed, trial.healthy ? "healthy " : "", trial.plant);
    String text =
        why.stream().map(line -> lead + line + "\n").collect(Collectors.joining())
            + trial.scenario();
    System.out.print("---\n" + text);
    try {
      Files.writeString(Files.createDirectories(MISSES).resolve("seed-" + seed + ".yaml"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
