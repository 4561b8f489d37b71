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
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      fixture.open(UNWATCHED);
      fixture.setMode("dryer", Mode.AUTO, false);
      fixture.add("Early");
      JournalFiles older = fixture.crashInto(folder.resolve("older")).files;
      byte[] intruder = Files.readAllBytes(older.file());
      fixture.addMany(22, 10);
      fixture.journal.memory("dryer").keep("gain", "new");
      List<Decision> before = fixture.all();

      swap(swap, older, fixture.files);

      assertThatThrownBy(() -> fixture.add("Refused")).isInstanceOf(JournalException.class);
      assertThat(fixture.journal.trouble()).isPresent();
      fixture.open();
      assertThat(fixture.all()).isEqualTo(before);
      assertThat(fixture.losses).hasSize(1);
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(fixture.journal.memory("dryer").recall(""))
          .containsOnlyKeys("gain", ForgetReason.RECORDS_LOST.note());
      assertThat(fixture.add("Next").id()).isEqualTo(24);
      if (swap != Swap.DELETED && swap != Swap.MOVED_AWAY) {
        assertThat(Files.readAllBytes(fixture.files("journal-damaged").get(0)))
            .startsWith(intruder);
      }
    }
  }

  @Test
  void whatACopyDestroysIsTakenFromMemory() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      fixture.open(UNWATCHED);
      fixture.addMany(500, 10_000);
      byte[] older = Files.readAllBytes(fixture.files.file());
      for (int i = 0; i < 150; i++) {
        fixture.add("x".repeat(2000));
      }

      fixture.journal.database.read(
          openJournal -> {
            openJournal.tables.file().store().getFileStore().setCacheSize(1);
            return true;
          });

      Files.write(fixture.files.file(), older);

      assertThatThrownBy(() -> fixture.add("Refused")).isInstanceOf(JournalException.class);
      fixture.open();
      assertThat(fixture.all().size()).isEqualTo(650);
    }
  }

  @Test
  void aSwapInTheMiddleOfACommitIsNotAcknowledged() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      fixture.open(UNWATCHED);
      Path older = fixture.crashInto(folder.resolve("older")).files.file();
      AtomicBoolean swapped = new AtomicBoolean();
      fixture.disk.afterSync =
          () ->
              swapped.compareAndSet(false, older.toFile().renameTo(fixture.files.file().toFile()));

      assertThatThrownBy(() -> fixture.add("Refused"))
          .hasMessageContaining("another file was put in its place");

      assertThat(swapped).isTrue();
    }
  }

  @Test
  void aSlowStartDoesNotPutOffTheNextLook() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      AtomicBoolean first = new AtomicBoolean(true);
      fixture.disk.afterSync =
          () -> Clocks.SYSTEM.pause(Duration.ofSeconds(first.getAndSet(false) ? 2 : 0));
      H2Journal journal =
          fixture.open(new DatabaseThread.Timeouts(Duration.ofSeconds(1), Duration.ofMillis(20)));

      Files.delete(fixture.files.file());

      soon()
          .atMost(Duration.ofSeconds(7))
          .until(() -> journal.trouble().isPresent() || !fixture.losses.isEmpty());
      soon().until(() -> !fixture.losses.isEmpty() && journal.trouble().isEmpty());
    }
  }

  @Test
  void anotherPlantsJournalIsSetAsideAndNotMixedIn() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      Path foreign = busierJournal().file();
      H2Journal journal = fixture.open();
      Decision ours = fixture.add("Ours");

      Files.write(fixture.files.file(), Files.readAllBytes(foreign));
      soon().until(() -> !fixture.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(fixture.all()).containsExactly(ours);

      journal.backUp(null);
      fixture.close();
      Files.copy(foreign, fixture.files.file(), REPLACE_EXISTING);
      fixture.open();
      assertThat(fixture.losses.get(1)).contains("not the journal that was last used");
      assertThat(fixture.all()).containsExactly(ours);
    }
  }

  @Test
  void theRowsWaitForAFolderThatIsGone() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      H2Journal journal = fixture.open();
      Decision kept = fixture.add("Kept");

      Files.move(fixture.files.folder(), folder.resolve("away"));
      soon()
          .until(
              () -> journal.trouble().orElse(Message.text("")).toString().contains("put it back"));
      Files.createDirectory(fixture.files.folder());

      soon().until(() -> journal.trouble().isEmpty());
      assertThat(fixture.all()).containsExactly(kept);
    }
  }

  @Test
  void anOlderFolderUnderAStoppedAgentIsShownUpByALaterBackup() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      fixture.open();
      fixture.setMode("dryer", Mode.AUTO, false);
      Decision early = fixture.add("Early");
      JournalFixture older = fixture.crashInto(folder.resolve("older"));
      Decision saved = fixture.add("Saved");
      Path backup = fixture.journal.backUp(null);
      Decision lost = fixture.add("Lost");
      fixture.close();
      copy(older.files("journal."), fixture.files.folder());

      fixture.open();

      assertThat(fixture.losses)
          .singleElement()
          .asString()
          .contains("older than its latest backup");
      assertThat(fixture.all()).containsExactly(early);
      assertThat(fixture.files("journal-damaged")).isEmpty();
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(fixture.journal.memory("dryer").recall(""))
          .containsKey(ForgetReason.RECORDS_LOST.note());
      fixture.open();
      assertThat(fixture.losses).hasSize(1);
      assertThat(fixture.add("Next").id()).isGreaterThan(lost.id());
      fixture.close();
      BackupRestore.run(fixture.files, backup);
      assertThat(SampleRecords.all(fixture.open())).containsExactly(early, saved);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBackupsOfACopyThatRunsBesideItDisturbNothing(boolean restored) throws IOException {
    String shared = "journal: {backupFolder: ../shared}";
    try (JournalFixture fixture =
            new JournalFixture(folder.resolve("live"), shared, SchemaMigrations.CURRENT);
        JournalFixture other =
            new JournalFixture(folder.resolve("other"), shared, SchemaMigrations.CURRENT)) {
      fixture.open();
      fixture.setMode("dryer", Mode.AUTO, false);
      Decision common = fixture.add("Common");
      Path backup = fixture.journal.backUp(null);
      fixture.close();
      if (restored) {
        BackupRestore.run(other.files, backup);
      } else {
        copy(fixture.files("journal."), other.files.folder());
      }
      other.open();
      other.addMany(5, 10);
      fixture.open();
      fixture.clocks.advance(Duration.ofMinutes(1));
      Decision ours = fixture.add("Ours");
      assertThat(other.journal.backUp(null).normalize())
          .hasParentRaw(backup.normalize().getParent());

      fixture.open();

      assertThat(fixture.all()).containsExactly(common, ours);
      assertThat(fixture.losses).isEmpty();
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  @Test
  void aRestoreOfAnOlderBackupIsNotUndoneByALaterOne() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      Decision saved = fixture.add("Saved");
      Path older = fixture.journal.backUp(null);
      fixture.add("Unwanted");
      fixture.journal.backUp(null);
      fixture.close();

      BackupRestore.run(fixture.files, older);

      assertThat(SampleRecords.all(fixture.open())).containsExactly(saved);
      assertThat(fixture.losses).isEmpty();
    }
  }

  @Test
  void aTouchACopyOrAnotherWitnessDisturbsNothing() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      Path other = busierJournal().folder();
      fixture.open();
      fixture.setMode("dryer", Mode.AUTO, false);

      Files.setLastModifiedTime(fixture.files.file(), FileTime.fromMillis(0));
      Files.copy(fixture.files.file(), folder.resolve("copy"));
      copy(
          List.of(other.resolve("journal.witness.0"), other.resolve("journal.witness.1")),
          fixture.files.folder());
      Decision next = fixture.add("Next");

      assertThat(SampleRecords.all(fixture.open())).containsExactly(next);
      assertThat(fixture.losses).isEmpty();
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  private JournalFiles busierJournal() throws IOException {
    try (JournalFixture other = new JournalFixture(folder.resolve("other"))) {
      other.open();
      for (int i = 0; i < 30; i++) {
        other.add("Theirs");
      }
      return other.files;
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
