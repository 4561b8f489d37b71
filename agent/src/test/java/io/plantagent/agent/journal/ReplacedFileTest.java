package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No change is acknowledged unless it is in the file that a restart would open. */
class ReplacedFileTest {
  /** It never looks by itself, so only a write or the stop can notice. */
  private static final DatabaseThread.Timeouts UNWATCHED =
      new DatabaseThread.Timeouts(Duration.ofSeconds(60), Duration.ofHours(1));

  @TempDir Path folder;

  enum Swap {
    RENAMED_OVER,
    COPIED_OVER,
    WRITTEN_OVER_WITHOUT_TRUNCATION,
    DELETED,
    MOVED_AWAY,
    WHOLE_FOLDER
  }

  @ParameterizedTest
  @EnumSource
  void theNextWriteIsRefusedAndNoRowIsLost(Swap swap) throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      journalFixture.open(UNWATCHED);
      journalFixture.setMode("dryer", Mode.AUTO, false);
      journalFixture.add("Early");
      JournalFiles older = journalFixture.crashInto(folder.resolve("older")).journalFiles;
      byte[] intruder = Files.readAllBytes(older.file());
      journalFixture.addMany(22, 10);
      journalFixture.journal.memory("dryer").keep("gain", "new");
      List<Decision> before = journalFixture.all();

      swap(swap, older, journalFixture.journalFiles);

      assertThatThrownBy(() -> journalFixture.add("Refused")).isInstanceOf(JournalException.class);
      assertThat(journalFixture.journal.trouble()).isPresent();
      journalFixture.open();
      assertThat(journalFixture.all()).isEqualTo(before);
      assertThat(journalFixture.losses).hasSize(1);
      assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(journalFixture.journal.memory("dryer").recall(""))
          .containsOnlyKeys("gain", ForgetReason.RECORDS_LOST.note());
      assertThat(journalFixture.add("Next").id()).isEqualTo(24);
      if (swap != Swap.DELETED && swap != Swap.MOVED_AWAY) {
        assertThat(Files.readAllBytes(journalFixture.files("journal-damaged").get(0)))
            .startsWith(intruder);
      }
    }
  }

  @Test
  void whatACopyDestroysIsTakenFromMemory() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      journalFixture.open(UNWATCHED);
      journalFixture.addMany(500, 10_000);
      byte[] older = Files.readAllBytes(journalFixture.journalFiles.file());
      for (int i = 0; i < 150; i++) {
        journalFixture.add("x".repeat(2000));
      }

      journalFixture.journal.database.read(
          openJournal -> {
            openJournal.tableAccess.file().store().getFileStore().setCacheSize(1);
            return true;
          });

      Files.write(journalFixture.journalFiles.file(), older);

      assertThatThrownBy(() -> journalFixture.add("Refused")).isInstanceOf(JournalException.class);
      journalFixture.open();
      assertThat(journalFixture.all().size()).isEqualTo(650);
    }
  }

  @Test
  void aSwapInTheMiddleOfACommitIsNotAcknowledged() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      journalFixture.open(UNWATCHED);
      Path older = journalFixture.crashInto(folder.resolve("older")).journalFiles.file();
      AtomicBoolean swapped = new AtomicBoolean();
      journalFixture.disk.afterSync =
          () ->
              swapped.compareAndSet(
                  false, older.toFile().renameTo(journalFixture.journalFiles.file().toFile()));

      assertThatThrownBy(() -> journalFixture.add("Refused"))
          .hasMessageContaining("another file was put in its place");

      assertThat(swapped).isTrue();
    }
  }

  @Test
  void aSlowStartDoesNotPutOffTheNextLook() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      AtomicBoolean first = new AtomicBoolean(true);
      journalFixture.disk.afterSync =
          () -> Clocks.SYSTEM.pause(Duration.ofSeconds(first.getAndSet(false) ? 2 : 0));
      H2Journal journal =
          journalFixture.open(
              new DatabaseThread.Timeouts(Duration.ofSeconds(1), Duration.ofMillis(20)));

      Files.delete(journalFixture.journalFiles.file());

      soon()
          .atMost(Duration.ofSeconds(7))
          .until(() -> journal.trouble().isPresent() || !journalFixture.losses.isEmpty());
      soon().until(() -> !journalFixture.losses.isEmpty() && journal.trouble().isEmpty());
    }
  }

  @Test
  void anotherPlantsJournalIsSetAsideAndNotMixedIn() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      Path foreign = busierJournal().file();
      H2Journal journal = journalFixture.open();
      Decision ours = journalFixture.add("Ours");

      Files.write(journalFixture.journalFiles.file(), Files.readAllBytes(foreign));
      soon().until(() -> !journalFixture.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(journalFixture.all()).containsExactly(ours);

      journal.backUp(null);
      journalFixture.close();
      Files.copy(foreign, journalFixture.journalFiles.file(), REPLACE_EXISTING);
      journalFixture.open();
      assertThat(journalFixture.losses.get(1)).contains("not the journal that was last used");
      assertThat(journalFixture.all()).containsExactly(ours);
    }
  }

  @Test
  void theRowsWaitForAFolderThatIsGone() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      H2Journal journal = journalFixture.open();
      Decision kept = journalFixture.add("Kept");

      Files.move(journalFixture.journalFiles.folder(), folder.resolve("away"));
      soon()
          .until(
              () -> journal.trouble().orElse(Message.text("")).toString().contains("put it back"));
      Files.createDirectory(journalFixture.journalFiles.folder());

      soon().until(() -> journal.trouble().isEmpty());
      assertThat(journalFixture.all()).containsExactly(kept);
    }
  }

  @Test
  void anOlderFolderUnderAStoppedAgentIsShownUpByALaterBackup() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      journalFixture.open();
      journalFixture.setMode("dryer", Mode.AUTO, false);
      Decision early = journalFixture.add("Early");
      JournalFixture older = journalFixture.crashInto(folder.resolve("older"));
      Decision saved = journalFixture.add("Saved");
      Path backup = journalFixture.journal.backUp(null);
      Decision lost = journalFixture.add("Lost");
      journalFixture.close();
      copy(older.files("journal."), journalFixture.journalFiles.folder());

      journalFixture.open();

      assertThat(journalFixture.losses)
          .singleElement()
          .asString()
          .contains("older than its latest backup");
      assertThat(journalFixture.all()).containsExactly(early);
      assertThat(journalFixture.files("journal-damaged")).isEmpty();
      assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(journalFixture.journal.memory("dryer").recall(""))
          .containsKey(ForgetReason.RECORDS_LOST.note());
      journalFixture.open();
      assertThat(journalFixture.losses).hasSize(1);
      assertThat(journalFixture.add("Next").id()).isGreaterThan(lost.id());
      journalFixture.close();
      BackupRestore.run(journalFixture.journalFiles, backup);
      assertThat(SampleRecords.all(journalFixture.open())).containsExactly(early, saved);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBackupsOfACopyThatRunsBesideItDisturbNothing(boolean restored) throws IOException {
    String shared = "journal: {backupFolder: ../shared}";
    try (JournalFixture journalFixture =
            new JournalFixture(folder.resolve("live"), shared, SchemaMigrations.CURRENT);
        JournalFixture other =
            new JournalFixture(folder.resolve("other"), shared, SchemaMigrations.CURRENT)) {
      journalFixture.open();
      journalFixture.setMode("dryer", Mode.AUTO, false);
      Decision common = journalFixture.add("Common");
      Path backup = journalFixture.journal.backUp(null);
      journalFixture.close();
      if (restored) {
        BackupRestore.run(other.journalFiles, backup);
      } else {
        copy(journalFixture.files("journal."), other.journalFiles.folder());
      }
      other.open();
      other.addMany(5, 10);
      journalFixture.open();
      journalFixture.clocks.advance(Duration.ofMinutes(1));
      Decision ours = journalFixture.add("Ours");
      assertThat(other.journal.backUp(null).normalize())
          .hasParentRaw(backup.normalize().getParent());

      journalFixture.open();

      assertThat(journalFixture.all()).containsExactly(common, ours);
      assertThat(journalFixture.losses).isEmpty();
      assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  @Test
  void aRestoreOfAnOlderBackupIsNotUndoneByALaterOne() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      journalFixture.open();
      Decision saved = journalFixture.add("Saved");
      Path older = journalFixture.journal.backUp(null);
      journalFixture.add("Unwanted");
      journalFixture.journal.backUp(null);
      journalFixture.close();

      BackupRestore.run(journalFixture.journalFiles, older);

      assertThat(SampleRecords.all(journalFixture.open())).containsExactly(saved);
      assertThat(journalFixture.losses).isEmpty();
    }
  }

  @Test
  void aTouchACopyOrAnotherWitnessDisturbsNothing() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder.resolve("live"))) {
      Path other = busierJournal().folder();
      journalFixture.open();
      journalFixture.setMode("dryer", Mode.AUTO, false);

      Files.setLastModifiedTime(journalFixture.journalFiles.file(), FileTime.fromMillis(0));
      Files.copy(journalFixture.journalFiles.file(), folder.resolve("copy"));
      copy(
          List.of(other.resolve("journal.witness.0"), other.resolve("journal.witness.1")),
          journalFixture.journalFiles.folder());
      Decision next = journalFixture.add("Next");

      assertThat(SampleRecords.all(journalFixture.open())).containsExactly(next);
      assertThat(journalFixture.losses).isEmpty();
      assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  private JournalFiles busierJournal() throws IOException {
    try (JournalFixture other = new JournalFixture(folder.resolve("other"))) {
      other.open();
      for (int i = 0; i < 30; i++) {
        other.add("Theirs");
      }
      return other.journalFiles;
    }
  }

  private static void copy(List<Path> files, Path to) throws IOException {
    for (Path file : files) {
      Files.copy(file, to.resolve(file.getFileName()), REPLACE_EXISTING);
    }
  }

  private void swap(Swap swap, JournalFiles older, JournalFiles live) throws IOException {
    switch (swap) {
      case RENAMED_OVER -> Files.move(older.file(), live.file(), ATOMIC_MOVE);
      case COPIED_OVER -> Files.write(live.file(), Files.readAllBytes(older.file()));
      case WRITTEN_OVER_WITHOUT_TRUNCATION ->
          Files.write(
              live.file(),
              Arrays.copyOf(Files.readAllBytes(older.file()), (int) Files.size(live.file())),
              StandardOpenOption.WRITE);
      case DELETED -> Files.delete(live.file());
      case MOVED_AWAY -> Files.move(live.file(), folder.resolve("away"));
      case WHOLE_FOLDER -> {
        Files.move(live.folder(), folder.resolve("away"));
        Files.move(older.folder(), live.folder());
      }
    }
  }
}
