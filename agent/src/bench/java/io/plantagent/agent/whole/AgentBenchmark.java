package io.plantagent.agent.whole;

import java.time.Duration;
import java.util.List;

/**
 * The whole agent, as its launcher starts it. With no arguments it measures all but the year. Or
 * name one part: {@code intake RATE MODE [SECONDS]}, {@code latency [crowded] [STEPS]}, {@code
 * starts}, {@code footprint [SECONDS]} or {@code year}.
 */
public final class AgentBenchmark {
  private AgentBenchmark() {}

  public static void main(String[] args) throws Exception {
    StartTimeBenchmark.prepare();
    for (String part :
        args.length > 0
            ? List.of(String.join(" ", args))
            : List.of(
                "starts",
                "intake 10000 shadow",
                "intake 10000 auto",
                "intake 100000 shadow",
                "latency",
                "latency crowded",
                "footprint")) {
      run(List.of(part.split(" ", -1)));
    }
    // Milo's shared threads would keep the JVM alive.
    System.exit(0);
  }

  private static void run(List<String> words) throws Exception {
    boolean crowded = words.contains("crowded");
    switch (words.get(0)) {
      case "starts" -> StartTimeBenchmark.measure();
      case "intake" ->
          IntakeBenchmark.measure(
              Integer.parseInt(words.get(1)),
              words.get(2),
              Duration.ofSeconds(number(words, 3, 40)));
      case "latency" -> LatencyBenchmark.measure(number(words, crowded ? 2 : 1, 1000), crowded);
      case "footprint" -> FootprintBenchmark.measure(Duration.ofSeconds(number(words, 1, 300)));
      case "year" -> YearBenchmark.measure();
      default -> throw new IllegalArgumentException("There is no part named " + words.get(0));
    }
  }

  private static int number(List<String> words, int place, int fallback) {
    return words.size() > place ? Integer.parseInt(words.get(place)) : fallback;
  }
}
