package io.plantagent.agent.console;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.JournalFiller;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Times every page over a journal of a million decisions, beside the same over an empty one. */
public final class PageBenchmark {
  private static final int LOOPS = 4;
  private static final int WARM_UP = 5;
  private static final int TIMED = 20;
  private static final Duration APART = Duration.ofSeconds(30);

  private PageBenchmark() {}

  /** Takes a folder to keep the full journal in between runs, and how many decisions to store. */
  public static void main(String[] args) throws IOException {
    Path kept =
        args.length > 0
            ? Files.createDirectories(Path.of(args[0]))
            : Files.createTempDirectory("pages");
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 1_000_000;
    String file = ConsoleFixture.CONSOLE + "journal: {backups: 0, maxSize: 20GB}\n" + ADVISORY;

    Map<String, double[]> empty;
    Decision sample;
    try (ConsoleFixture console =
        new ConsoleFixture(Files.createTempDirectory("pages"), file).withUsers().start()) {
      sample = console.plant.awaitOutcome(0, Outcome.ADVISED);
      empty = measure(console, 1);
    }
    try (ConsoleFixture console = new ConsoleFixture(kept, file)) {
      if (!H2Journal.existsIn(kept.resolve("data"))) {
        fill(Examples.plant(file, kept).file(), sample, count);
      }
      long last = console.withUsers().start().adviceAfter(0);
      System.out.printf(
          "%,d decisions. Milliseconds: first request, then median and worst of %d%n", last, TIMED);
      System.out.printf("%-62s %7s %7s %7s %12s%n", "", "first", "median", "worst", "empty median");
      Iterator<double[]> peers = empty.values().iterator();
      measure(console, last)
          .forEach(
              (page, ms) ->
                  System.out.printf(
                      "%-62s %7.1f %7.1f %7.1f %12.1f%n",
                      page, ms[0], ms[1], ms[2], peers.next()[1]));
    }
    System.exit(0);
  }

  private static void fill(PlantFile plant, Decision sample, int count) throws IOException {
    Files.createDirectories(plant.data());
    Instant start = Instant.now().minus(APART.multipliedBy(count));
    Occasion o = sample.occasion();
    try (H2Journal journal = H2Journal.forWriting(plant, Clocks.SYSTEM, loss -> {})) {
      journal.awaitOpen();
      JournalFiller.fill(
          journal,
          count,
          i ->
              Decision.of(
                      new Occasion(
                          start.plus(APART.multipliedBy(i)),
                          i % LOOPS == 0 ? o.loop() : "loop " + i % LOOPS,
                          o.trigger(),
                          o.why(),
                          o.mode(),
                          o.inputs(),
                          o.setpoints(),
                          o.state(),
                          o.basis()),
                      i % 20_000 == 0
                          ? Outcome.FAILED
                          : i % 3 == 0 ? Outcome.WRITTEN : Outcome.UNCHANGED,
                      sample.reason(),
                      sample.result())
                  .withMoves(sample.moves()));
    }
  }

  private static Map<String, double[]> measure(ConsoleFixture console, long lastId) {
    LocalDate old = LocalDate.now(ZoneOffset.UTC).minusDays(200);
    Map<String, double[]> times = new LinkedHashMap<>();
    for (String page :
        List.of(
            "/",
            "/live?page=overview",
            "/loop?name=purification",
            "/loop/history?name=purification",
            "/loop/trends?name=purification&minutes=1440",
            "/loop/pictures?name=purification",
            "/journal",
            "/journal?days=365&before=" + (lastId / 2 + 1),
            "/journal?loop=purification&outcome=failed",
            "/journal?outcome=rejected",
            "/journal?since=" + old,
            "/journal?loop=purification&until=" + old,
            "/journal?since=" + old + "&until=" + old.plusDays(1),
            "/decisions/" + (lastId / 3 + 1),
            "/api/decisions",
            "/metrics")) {
      double[] ms =
          IntStream.range(0, WARM_UP + TIMED).mapToDouble(i -> millis(console, page)).toArray();
      double[] warm = Arrays.stream(ms).skip(WARM_UP).sorted().toArray();
      times.put(page, new double[] {ms[0], warm[TIMED / 2], warm[TIMED - 1]});
    }
    return times;
  }

  private static double millis(ConsoleFixture console, String page) {
    // Keeps under the limit on requests.
    Clocks.SYSTEM.pause(Duration.ofMillis(15));
    long start = System.nanoTime();
    ConsoleFixture.Reply reply = console.get(page);
    if (reply.status() != 200) {
      throw new IllegalStateException(page + " gave " + reply.status());
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
