package io.plantagent.agent.journal;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.plant.JournalSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/** One journal's files and settings, and all that tests stand in for. */
record JournalFiles(
    Path folder,
    AtomicReference<Terms> terms,
    Clocks clocks,
    DiskAccess disk,
    SchemaMigrations schema) {
  /** What an edit of the plant file may change. */
  record Terms(JournalSettings settings, Map<String, LoopSettings> loops) {}

  static final String FILE = "journal.mv.db";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT).withZone(ZoneOffset.UTC);

  JournalFiles(
      Path folder,
      JournalSettings settings,
      Map<String, LoopSettings> loops,
      Clocks clocks,
      DiskAccess disk,
      SchemaMigrations schema) {
    this(folder, new AtomicReference<>(new Terms(settings, loops)), clocks, disk, schema);
  }

  JournalFiles(PlantFile plant, Clocks clocks, DiskAccess disk, SchemaMigrations schema) {
    this(plant.data().toAbsolutePath(), plant.journal(), plant.loops(), clocks, disk, schema);
  }

  static JournalFiles of(PlantFile plant, Clocks clocks) {
    return new JournalFiles(plant, clocks, DiskAccess.REAL, SchemaMigrations.CURRENT);
  }

  /** A time as a part of a file's name. */
  static String stamp(Instant time) {
    return STAMP.format(time);
  }

  static Instant timeOf(String stamp) {
    return STAMP.parse(stamp, Instant::from);
  }

  JournalSettings settings() {
    return requireNonNull(terms.get()).settings;
  }

  Map<String, LoopSettings> loops() {
    return requireNonNull(terms.get()).loops;
  }

  void follow(PlantFile plant) {
    terms.set(new Terms(plant.journal(), plant.loops()));
  }

  Path file() {
    return folder().resolve(FILE);
  }

  /** Where a new file is built, to take the journal's place once it is whole. */
  Path draft() {
    return folder().resolve("journal.draft");
  }

  /** A name that no file has, for the journal to be set aside under. */
  Path aside(String why) {
    String stem = "journal-" + why + "-" + stamp(clocks.now());
    Path aside = folder().resolve(stem + ".mv.db");
    for (int n = 2; Files.exists(aside); n++) {
      aside = folder().resolve(stem + "-" + n + ".mv.db");
    }
    return aside;
  }
}
