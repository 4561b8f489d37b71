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
final class Rig implements AutoCloseable {
  static final Database.Pace QUICK =
      new Database.Pace(Duration.ofSeconds(60), Duration.ofMillis(20));

  final TestDisk disk = new TestDisk();
  final VirtualClocks clocks = new VirtualClocks();
  final List<String> losses = new CopyOnWriteArrayList<>();
  final Site site;
  H2Journal journal;

  Rig(Path folder) throws IOException {
    this(folder, "", Schema.CURRENT);
  }

  Rig(Path folder, String settings, Schema schema) throws IOException {
    site = new Site(Samples.plant(folder, settings), clocks, disk, schema);
    Files.createDirectories(site.folder());
  }

  H2Journal open() {
    return open(QUICK);
  }

  /** Closes the journal if it is open, and opens it for writing. */
  H2Journal open(Database.Pace pace) {
    close();
    journal = new H2Journal(site, pace, losses::add);
    journal.database.startWriting();
    journal.awaitOpen();
    return journal;
  }

  H2Journal look() {
    close();
    journal = new H2Journal(site, QUICK, losses::add);
    return journal;
  }

  Decision add(String reason) {
    return journal.add(Samples.written("dryer", clocks.now(), reason));
  }

  /** Many decisions in one transaction, which is quicker. */
  void addAll(List<Decision> decisions) {
    Filler.fill(journal, decisions.size(), decisions::get);
  }

  void addMany(int count, int reasonChars) {
    addAll(
        IntStream.range(0, count)
            .mapToObj(i -> Samples.written("dryer", clocks.now(), i + "x".repeat(reasonChars)))
            .toList());
  }

  void setMode(String loop, Mode mode, boolean dropped) {
    journal.changeMode(Samples.mode(loop, mode, dropped, clocks.now()));
  }

  /** The mode that the loop would start in. */
  Mode mode(String loop) {
    return journal.modeChanges(loop, 1).stream()
        .findFirst()
        .map(change -> change.under(site.loops().get(loop)))
        .orElse(Mode.AUTO);
  }

  List<Decision> all() {
    return Samples.all(journal);
  }

  List<Path> files(String prefix) throws IOException {
    try (Stream<Path> files = Files.list(site.folder())) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(prefix))
          .sorted()
          .toList();
    }
  }

  /** What a kill at this moment would leave, as a rig in another folder. */
  Rig crashInto(Path folder) {
    try {
      Rig copy = new Rig(folder);
      for (Path file :
          Stream.concat(files("journal.w").stream(), Stream.of(site.file())).toList()) {
        Files.copy(file, copy.site.folder().resolve(file.getFileName()));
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
