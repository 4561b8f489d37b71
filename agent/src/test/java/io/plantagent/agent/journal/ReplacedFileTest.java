package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.Mode;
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
  private static final Database.Pace UNWATCHED =
      new Database.Pace(Duration.ofSeconds(60), Duration.ofHours(1));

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
    try (Rig rig = new Rig(folder.resolve("live"))) {
      rig.open(UNWATCHED);
      rig.setMode("dryer", Mode.AUTO, false);
      rig.add("Early");
      Site older = rig.crashInto(folder.resolve("older")).site;
      byte[] intruder = Files.readAllBytes(older.file());
      rig.addMany(22, 10);
      rig.journal.memory("dryer").keep("gain", "new");
      List<Decision> before = rig.all();

      swap(swap, older, rig.site);

      assertThatThrownBy(() -> rig.add("Refused")).isInstanceOf(JournalException.class);
      assertThat(rig.journal.trouble()).isPresent();
      rig.open();
      assertThat(rig.all()).isEqualTo(before);
      assertThat(rig.losses).hasSize(1);
      assertThat(rig.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(rig.journal.memory("dryer").recall(""))
          .containsOnlyKeys("gain", Loss.RECORDS_LOST.note());
      assertThat(rig.add("Next").id()).isEqualTo(24);
      if (swap != Swap.DELETED && swap != Swap.MOVED_AWAY) {
        assertThat(Files.readAllBytes(rig.files("journal-damaged").get(0))).startsWith(intruder);
      }
    }
  }

  @Test
  void whatACopyDestroysIsTakenFromMemory() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      rig.open(UNWATCHED);
      rig.addMany(500, 10_000);
      byte[] older = Files.readAllBytes(rig.site.file());
      for (int i = 0; i < 150; i++) {
        rig.add("x".repeat(2000));
      }

      rig.journal.database.read(
          ledger -> {
            ledger.tables.file().store().getFileStore().setCacheSize(1);
            return true;
          });

      Files.write(rig.site.file(), older);

      assertThatThrownBy(() -> rig.add("Refused")).isInstanceOf(JournalException.class);
      rig.open();
      assertThat(rig.all().size()).isEqualTo(650);
    }
  }

  @Test
  void aSwapInTheMiddleOfACommitIsNotAcknowledged() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      rig.open(UNWATCHED);
      Path older = rig.crashInto(folder.resolve("older")).site.file();
      AtomicBoolean swapped = new AtomicBoolean();
      rig.disk.afterSync =
          () -> swapped.compareAndSet(false, older.toFile().renameTo(rig.site.file().toFile()));

      assertThatThrownBy(() -> rig.add("Refused"))
          .hasMessageContaining("another file was put in its place");

      assertThat(swapped).isTrue();
    }
  }

  @Test
  void aSlowStartDoesNotPutOffTheNextLook() throws IOException {
    try (Rig rig = new Rig(folder)) {
      AtomicBoolean first = new AtomicBoolean(true);
      rig.disk.afterSync =
          () -> Clocks.SYSTEM.pause(Duration.ofSeconds(first.getAndSet(false) ? 2 : 0));
      H2Journal journal = rig.open(new Database.Pace(Duration.ofSeconds(1), Duration.ofMillis(20)));

      Files.delete(rig.site.file());

      soon()
          .atMost(Duration.ofSeconds(7))
          .until(() -> journal.trouble().isPresent() || !rig.losses.isEmpty());
      soon().until(() -> !rig.losses.isEmpty() && journal.trouble().isEmpty());
    }
  }

  @Test
  void anotherPlantsJournalIsSetAsideAndNotMixedIn() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      Path foreign = busierJournal().file();
      H2Journal journal = rig.open();
      Decision ours = rig.add("Ours");

      Files.write(rig.site.file(), Files.readAllBytes(foreign));
      soon().until(() -> !rig.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(rig.all()).containsExactly(ours);

      journal.backUp(null);
      rig.close();
      Files.copy(foreign, rig.site.file(), REPLACE_EXISTING);
      rig.open();
      assertThat(rig.losses.get(1)).contains("not the journal that was last used");
      assertThat(rig.all()).containsExactly(ours);
    }
  }

  @Test
  void theRowsWaitForAFolderThatIsGone() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      H2Journal journal = rig.open();
      Decision kept = rig.add("Kept");

      Files.move(rig.site.folder(), folder.resolve("away"));
      soon().until(() -> journal.trouble().orElse("").contains("put it back"));
      Files.createDirectory(rig.site.folder());

      soon().until(() -> journal.trouble().isEmpty());
      assertThat(rig.all()).containsExactly(kept);
    }
  }

  @Test
  void anOlderFolderUnderAStoppedAgentIsShownUpByALaterBackup() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      rig.open();
      rig.setMode("dryer", Mode.AUTO, false);
      Decision early = rig.add("Early");
      Rig older = rig.crashInto(folder.resolve("older"));
      Decision saved = rig.add("Saved");
      Path backup = rig.journal.backUp(null);
      Decision lost = rig.add("Lost");
      rig.close();
      copy(older.files("journal."), rig.site.folder());

      rig.open();

      assertThat(rig.losses).singleElement().asString().contains("older than its latest backup");
      assertThat(rig.all()).containsExactly(early);
      assertThat(rig.files("journal-damaged")).isEmpty();
      assertThat(rig.mode("dryer")).isEqualTo(Mode.ADVISORY);
      assertThat(rig.journal.memory("dryer").recall("")).containsKey(Loss.RECORDS_LOST.note());
      rig.open();
      assertThat(rig.losses).hasSize(1);
      assertThat(rig.add("Next").id()).isGreaterThan(lost.id());
      rig.close();
      Restore.run(rig.site, backup);
      assertThat(Samples.all(rig.open())).containsExactly(early, saved);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBackupsOfACopyThatRunsBesideItDisturbNothing(boolean restored) throws IOException {
    String shared = "journal: {backupFolder: ../shared}";
    try (Rig rig = new Rig(folder.resolve("live"), shared, Schema.CURRENT);
        Rig other = new Rig(folder.resolve("other"), shared, Schema.CURRENT)) {
      rig.open();
      rig.setMode("dryer", Mode.AUTO, false);
      Decision common = rig.add("Common");
      Path backup = rig.journal.backUp(null);
      rig.close();
      if (restored) {
        Restore.run(other.site, backup);
      } else {
        copy(rig.files("journal."), other.site.folder());
      }
      other.open();
      other.addMany(5, 10);
      rig.open();
      rig.clocks.advance(Duration.ofMinutes(1));
      Decision ours = rig.add("Ours");
      assertThat(other.journal.backUp(null).normalize())
          .hasParentRaw(backup.normalize().getParent());

      rig.open();

      assertThat(rig.all()).containsExactly(common, ours);
      assertThat(rig.losses).isEmpty();
      assertThat(rig.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  @Test
  void aRestoreOfAnOlderBackupIsNotUndoneByALaterOne() throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.open();
      Decision saved = rig.add("Saved");
      Path older = rig.journal.backUp(null);
      rig.add("Unwanted");
      rig.journal.backUp(null);
      rig.close();

      Restore.run(rig.site, older);

      assertThat(Samples.all(rig.open())).containsExactly(saved);
      assertThat(rig.losses).isEmpty();
    }
  }

  @Test
  void aTouchACopyOrAnotherWitnessDisturbsNothing() throws IOException {
    try (Rig rig = new Rig(folder.resolve("live"))) {
      Path other = busierJournal().folder();
      rig.open();
      rig.setMode("dryer", Mode.AUTO, false);

      Files.setLastModifiedTime(rig.site.file(), FileTime.fromMillis(0));
      Files.copy(rig.site.file(), folder.resolve("copy"));
      copy(
          List.of(other.resolve("journal.witness.0"), other.resolve("journal.witness.1")),
          rig.site.folder());
      Decision next = rig.add("Next");

      assertThat(Samples.all(rig.open())).containsExactly(next);
      assertThat(rig.losses).isEmpty();
      assertThat(rig.mode("dryer")).isEqualTo(Mode.AUTO);
    }
  }

  private Site busierJournal() throws IOException {
    try (Rig other = new Rig(folder.resolve("other"))) {
      other.open();
      for (int i = 0; i < 30; i++) {
        other.add("Theirs");
      }
      return other.site;
    }
  }

  private static void copy(List<Path> files, Path to) throws IOException {
    for (Path file : files) {
      Files.copy(file, to.resolve(file.getFileName()), REPLACE_EXISTING);
    }
  }

  private void swap(Swap swap, Site older, Site live) throws IOException {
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
