package io.plantagent.agent.trial;

import java.util.Map;
import java.util.TreeMap;

/**
 * Seeded trials with random faults, over every kind. The arguments are the first and the last seed
 * (1 and 1000), and optionally one kind. A trial that misses is printed as a scenario file.
 */
public final class SweepBenchmark {
  private SweepBenchmark() {}

  public static void main(String[] args) {
    long first = args.length > 0 ? Long.parseLong(args[0]) : 1;
    long last = args.length > 1 ? Long.parseLong(args[1]) : 1000;
    Map<String, Map<String, Long>> counts = new TreeMap<>();
    long start = System.nanoTime();
    boolean passed = true;
    for (long seed = first; seed <= last; seed++) {
      RandomTrial random = new RandomTrial(seed);
      if (args.length > 2 && !args[2].equals(random.kind())) {
        continue;
      }
      String scenario = random.scenario();
      long began = System.nanoTime();
      Result result = Trials.run(scenario);
      Map<String, Long> count = counts.computeIfAbsent(random.kind(), any -> new TreeMap<>());
      count.merge("ms", (System.nanoTime() - began) / 1_000_000, Long::sum);
      count.merge("trials", 1L, Long::sum);
      count.merge("missed", result.passed() ? 0L : 1L, Long::sum);
      count.merge("fouls", (long) result.run.fouls.size(), Long::sum);
      for (Diary diary : result.run.diaries.values()) {
        count.merge("setpoint writes", diary.setpointWrites, Long::sum);
        diary.decisions().forEach((outcome, n) -> count.merge(outcome.toString(), n, Long::sum));
      }
      if (seed % 50 == 0) {
        System.err.println("up to seed " + seed + ": " + counts);
      }
      if (!result.passed()) {
        passed = false;
        System.out.println("---");
        result.missed().forEach(v -> System.out.println("# " + v.expectation() + ": " + v.found()));
        System.out.print(scenario);
      }
    }
    counts.forEach((kind, count) -> System.out.println(kind + ": " + count));
    System.out.printf("%.0f s%n", (System.nanoTime() - start) / 1e9);
    System.exit(passed ? 0 : 1);
  }
}
