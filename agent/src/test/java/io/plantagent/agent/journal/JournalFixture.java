package io.plantagent.agent.journal;

import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.record.Decision;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real journal in a folder, on a test's disk and clocks. */
final class JournalFixture implements AutoCloseable {
  static final DatabaseThread.Timeouts QUICK =
      new DatabaseThread.Timeouts(Duration.ofSeconds(60), Duration.ofMillis(20));

  final TestDisk disk = new TestDisk();
  final VirtualClocks clocks = new VirtualClocks();
  final List<String> losses = new CopyOnWriteArrayList<>();
  final JournalFiles files;
  H2Journal journal;

  JournalFixture(Path folder) throws IOException {
    this(folder, "", SchemaMigrations.CURRENT);
  }

  JournalFixture(Path folder, String settings, SchemaMigrations schema) throws IOException {
    files = new JournalFiles(SampleRecords.plant(folder, settings), clocks, disk, schema);
    Files.createDirectories(files.folder());
  }

  H2Journal open() {
    return open(QUICK);
  }

  /** Closes the journal if it is open, and opens it for writing. */
  H2Journal open(DatabaseThread.Timeouts timeouts) {
    close();
    journal = new H2Journal(files, timeouts, loss -> losses.add(loss.toString()));
    journal.database.startWriting();
    journal.awaitOpen();
    return journal;
  }

  H2Journal look() {
    close();
    journal = new H2Journal(files, QUICK, loss -> losses.add(loss.toString()));
    return journal;
  }

  Decision add(String reason) {
    return journal.add(SampleRecords.written("dryer", clocks.now(), reason));
  }

  /** Many decisions in one transaction, which is quicker. */
  void addAll(List<Decision> decisions) {
    JournalFiller.fill(journal, decisions.size(), decisions::get);
  }

  /**
   * In transactions no larger than the pruner's, since H2 can misread the undo log of a large one.
   */
  void addMany(int count, int reasonChars) {
    int aCommit = Math.max(1, (400 << 10) / Math.max(1, reasonChars));
    for (int from = 0; from < count; from += aCommit) {
      addAll(
          IntStream.range(from, Math.min(count, from + aCommit))
              .mapToObj(
                  i -> SampleRecords.written("dryer", clocks.now(), i + "x".repeat(reasonChars)))
              .toList());
    }
  }

  void setMode(String loop, Mode mode, boolean dropped) {
    journal.changeMode(SampleRecords.mode(loop, mode, dropped, clocks.now()));
  }

  /** The mode that the loop would start in. */
  Mode mode(String loop) {
    return journal.modeChanges(loop, 1).stream()
        .findFirst()
        .map(change -> change.under(files.loops().get(loop)))
        .orElse(Mode.AUTO);
  }

  List<Decision> all() {
    return SampleRecords.all(journal);
  }

  List<Path> files(String prefix) throws IOException {
    try (Stream<Path> all = Files.list(files.folder())) {
      return all.filter(file -> file.getFileName().toString().startsWith(prefix)).sorted().toList();
    }
  }

  /** What a kill at this moment would leave, as a fixture in another folder. */
  JournalFixture crashInto(Path folder) {
    try {
      JournalFixture copy = new JournalFixture(folder);
      for (Path file :
          Stream.concat(files("journal.w").stream(), Stream.of(files.file())).toList()) {
        Files.copy(file, copy.files.folder().resolve(file.getFileName()));
      }
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (journal != null) {
      journal.close();
      journal = null;
    }
  }
}
