package io.plantagent.agent.journal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code speed [DECISIONS]} times a large journal. {@code growth [MINUTES]} watches the file. */
public final class JournalBenchmark {
  private static final Clocks CLOCKS = Clocks.SYSTEM;

  /** With the rest of a sample, as large as a cobalt decision. */
  private static final int REASON_CHARS = 1900;

  private JournalBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("journal-benchmark");
    try {
      if (args.length > 0 && args[0].equals("growth")) {
        growth(folder, args.length > 1 ? Integer.parseInt(args[1]) : 15);
      } else {
        speed(folder, args.length > 1 ? Integer.parseInt(args[1]) : 57_600);
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void speed(Path folder, int count) throws Exception {
    PlantFile plant = SampleRecords.plant(folder, "");
    String reason = text(REASON_CHARS);
    Instant middle = time(count / 2);
    Path backup;
    try (H2Journal journal = open(plant);
        FileChannel bare = FileChannel.open(folder.resolve("bare"), CREATE, WRITE)) {
      JournalFiller.fill(journal, count, i -> SampleRecords.written("dryer", time(i), reason));
      System.out.printf("%d decisions, %d MB of rows%n", count, contentMegabytes(journal));
      Decision decision = SampleRecords.written("dryer", time(count), reason);
      time("add one decision, synced", 300, () -> journal.add(decision));
      time(
          "peer: append as many bytes to a file, synced",
          300,
          () -> {
            bare.write(ByteBuffer.allocate(2400));
            bare.force(true);
            return bare;
          });
      time(
          "list 100 from a time", 20, () -> journal.list(new Journal.Filter(null, middle), 0, 100));
      for (Journal.Search search :
          Arrays.asList(
              new Journal.Search(null, null, null, null),
              new Journal.Search("kiln", null, null, null),
              new Journal.Search("kiln", Outcome.WRITTEN, SampleRecords.START, null),
              new Journal.Search(null, Outcome.FAILED, null, null),
              new Journal.Search("dryer", Outcome.WRITTEN, null, middle))) {
        time("latest 50 of " + search, 20, () -> journal.latest(search, Long.MAX_VALUE, 50));
      }
      time(
          "look for something to prune",
          20,
          () ->
              journal.database.write(
                  openJournal ->
                      JournalPruner.step(openJournal, plant.journal(), SampleRecords.START)));
      backup = time("back up", 1, () -> journal.backUp(null));
      time(
          "compact",
          1,
          () -> {
            journal.database.compact();
            return journal;
          });
    }
    time(
        "open and close",
        5,
        () -> {
          open(plant).close();
          return plant;
        });
    time("restore", 1, () -> BackupRestore.run(plant, backup, CLOCKS));
  }

  /** Five decisions a second, each ten times the usual size, each stored as intent and outcome. */
  private static void growth(Path folder, int minutes) throws IOException {
    PlantFile plant = SampleRecords.plant(folder, "journal: {maxSize: 64MB}");
    Path file = plant.data().resolve(JournalFiles.FILE);
    String reason = text(24_000);
    try (H2Journal journal = open(plant)) {
      journal.startHousekeeping();
      long start = CLOCKS.nanos();
      long id = 0;
      for (int minute = 1; minute <= minutes; minute++) {
        long peak = 0;
        while (!CLOCKS.passed(start, Duration.ofMinutes(minute))) {
          Decision intent = journal.add(SampleRecords.written("dryer", CLOCKS.now(), reason));
          journal.amend(intent.withOutcome(Outcome.UNCHANGED, reason));
          id = intent.id();
          peak = Math.max(peak, Files.size(file));
          CLOCKS.pause(Duration.ofMillis(200 * id).minusNanos(CLOCKS.nanos() - start));
        }
        System.out.printf(
            "minute %d: %d decisions, rows %d MB, file %d MB (at most %d)%n",
            minute, id, contentMegabytes(journal), Files.size(file) >> 20, peak >> 20);
      }
    }
  }

  private static H2Journal open(PlantFile plant) throws IOException {
    Files.createDirectories(plant.data());
    H2Journal journal = H2Journal.forWriting(plant, CLOCKS, System.out::println);
    journal.awaitOpen();
    return journal;
  }

  private static long contentMegabytes(H2Journal journal) {
    return journal.database.read(OpenJournal::counters).contentBytes() >> 20;
  }

  private static Instant time(int decision) {
    return SampleRecords.START.plus(Duration.ofMinutes(10L * decision));
  }

  /** Digits, which compress about as badly as a decision's numbers. */
  private static String text(int chars) {
    return new Random(1)
        .ints(chars, 0, 10)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining());
  }

  private static <T> T time(String what, int times, Callable<T> work) throws Exception {
    double[] millis = new double[times];
    T result = null;
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      result = work.call();
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "%9.1f ms median, %9.1f worst: %s%n",
        millis[times / 2],
        millis[times - 1],
        what);
    return result;
  }
}
