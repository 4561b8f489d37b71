package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.record.Decision;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.h2.tools.RunScript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backups are made on time, restore whole, and are SQL that any database reads. */
class BackupTest {
  private static final String ODD = "'); DROP TABLE decision; --\r\n\\0041 U&'锌' \uD83D\uDE00\t";

  @TempDir Path folder;

  @Test
  void aRestoreBringsAllBackButReusesNoIdAndLiftsNoDrop() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      fixture.addMany(2 * TableAccess.BATCH - 1, 10);
      fixture.add(ODD);
      fixture.setMode("dryer", Mode.AUTO, false);
      fixture.journal.memory("dryer").keep(ODD, ODD);
      List<Decision> saved = fixture.all();
      Path backup = fixture.journal.backUp(null);
      Decision later = fixture.add("After the backup");
      fixture.setMode("kiln", Mode.SHADOW, false);
      fixture.close();
      byte[] replaced = Files.readAllBytes(fixture.files.file());

      assertThat(BackupRestore.run(fixture.files, backup).get(0))
          .startsWith("Restored 200 decisions");

      H2Journal journal = fixture.open();
      assertThat(fixture.all()).isEqualTo(saved);
      assertThat(journal.memory("dryer").recall(""))
          .containsOnlyKeys(ODD, ForgetReason.RECORDS_LOST.note())
          .containsEntry(ODD, ODD);
      assertThat(journal.memory("kiln").recall("").get(ForgetReason.RECORDS_LOST.note()))
          .startsWith("the journal was restored from");
      assertThat(fixture.add("Next").id()).isEqualTo(later.id() + 1);
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(fixture.mode("kiln")).isEqualTo(Mode.SHADOW);
      assertThat(fixture.files("journal-replaced").get(0)).hasBinaryContent(replaced);
      assertThat(fixture.losses).isEmpty();
    }
  }

  @Test
  void onANewMachineTheIdsLeapHoweverTheTextWasSaved() throws IOException {
    try (JournalFixture old = new JournalFixture(folder.resolve("old"))) {
      old.open();
      Decision saved = old.add(ODD);
      String text = Files.readString(old.journal.backUp(folder.resolve("plain.sql")));
      String windows = "\uFEFF" + text.replace("\n", "\r\n");
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
        try (JournalFixture fixture = new JournalFixture(folder.resolve(charset.name()))) {
          BackupRestore.run(
              fixture.files, Files.writeString(folder.resolve("saved.sql"), windows, charset));
          assertThat(SampleRecords.all(fixture.open())).containsExactly(saved);
          assertThat(fixture.add("Next").id()).isEqualTo(saved.id() + TemporaryJournal.ID_LEAP + 1);
        }
      }
    }
  }

  @Test
  void aBackupThatIsNotWholeIsRefusedAndChangesNothing() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      fixture.add("Moved");
      String text = Files.readString(fixture.journal.backUp(folder.resolve("plain.sql")));
      byte[] packed = Files.readAllBytes(fixture.journal.backUp(null));
      fixture.close();
      Map<Path, Integer> before = SampleRecords.contents(fixture.files.folder());
      String row = text.lines().filter(line -> line.contains("'Moved'")).findAny().orElseThrow();
      long line = text.lines().toList().indexOf(row) + 1L;
      Map<String, String> faults =
          Map.of(
              "",
              "is not a backup",
              text.replace("'Moved'", "'Mowed'"),
              "line " + line + ": a row of the table decision",
              text.replace(row + "\n", ""),
              "rows are missing",
              text.replace(row, row + "\n" + row),
              "repeated",
              text.replace(row, "SHUTDOWN;"),
              "not a row",
              text.substring(0, text.indexOf(row)),
              "ends too soon",
              text.replaceFirst("schema \\d+\n", "schema 99\n"),
              "newer plant-agent");
      Path bad = folder.resolve("bad.sql");
      for (Map.Entry<String, String> fault : faults.entrySet()) {
        Files.writeString(bad, fault.getKey());
        assertThatThrownBy(() -> BackupRestore.run(fixture.files, bad))
            .isInstanceOf(BadInputException.class)
            .hasMessageContainingAll("bad.sql", fault.getValue());
      }
      Files.write(bad, Arrays.copyOf(packed, packed.length - 40));
      assertThatThrownBy(() -> BackupRestore.run(fixture.files, bad))
          .hasMessageContaining("is damaged");
      assertThat(SampleRecords.contents(fixture.files.folder())).isEqualTo(before);
    }
  }

  @Test
  void itRunsAsAScriptInAnEmptyDatabase() throws Exception {
    try (JournalFixture fixture = new JournalFixture(folder);
        Connection other = DriverManager.getConnection("jdbc:h2:mem:;MODE=STRICT")) {
      fixture.open();
      fixture.add(ODD);
      try (Reader script =
          Files.newBufferedReader(fixture.journal.backUp(folder.resolve("a.sql")))) {
        RunScript.execute(other, script);
      }
      try (Statement query = other.createStatement();
          ResultSet rows = query.executeQuery("SELECT reason FROM decision")) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.getString(1)).isEqualTo(ODD);
      }
    }
  }

  @Test
  void theyComeOnTimeAcrossRestartsAndOnlyOurOldestGo() throws IOException {
    String settings = "journal: {backupEvery: 1d, backups: 2, backupFolder: shared}";
    try (JournalFixture fixture = new JournalFixture(folder, settings, SchemaMigrations.CURRENT)) {
      Path shared = Files.createDirectory(folder.resolve("shared"));
      Path others =
          Files.createFile(shared.resolve("journal-00000000-000001-20200101T000000Z.sql.gz"));
      BackupFolder backupFolder = new BackupFolder(fixture.files);
      fixture.open();
      Optional<String> name =
          Optional.of(fixture.journal.database.read(OpenJournal::counters).name());
      Path leftover = Files.createFile(shared.resolve("journal-" + name.get() + "-1.sql.gz.part"));
      for (int halfDay = 1; halfDay <= 7; halfDay++) {
        fixture.clocks.advance(Duration.ofHours(12));
        fixture.open().maintenance.round();
      }
      assertThat(backupFolder.latestFirst(name))
          .extracting(file -> file.getFileName().toString().substring(17))
          .containsExactly("000003-20260305T080000Z.sql.gz", "000002-20260304T080000Z.sql.gz");

      fixture.clocks.setWall(Instant.parse("2020-01-01T00:00:00Z"));
      fixture.journal.maintenance.round();
      assertThat(backupFolder.latestFirst(name).get(0).toString()).contains("000004-2020");
      assertThat(others).exists();
      assertThat(leftover).doesNotExist();
    }
  }

  @Test
  void aBackupThatFailsLeavesTheJournalUpAndIsTriedAgain() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Path inTheWay = Files.createFile(fixture.files.settings().backupFolder());
      fixture.clocks.advance(Duration.ofDays(1));
      journal.maintenance.round();
      assertThat(journal.trouble()).isEmpty();
      assertThatThrownBy(() -> journal.backUp(null)).hasMessageContaining("a file is in the way");

      Files.delete(inTheWay);
      fixture.clocks.advance(Duration.ofMinutes(10));
      journal.maintenance.round();
      assertThat(new BackupFolder(fixture.files).all()).hasSize(1);
    }
  }
}
