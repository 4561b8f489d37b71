package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A disk that fills up or hangs takes the journal down, and only for so long. */
class FullDiskTest {
  @TempDir Path folder;

  @Test
  void itStaysDownAndReadableUntilThereIsRoom() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      H2Journal journal = journalFixture.open();
      Decision kept = journalFixture.add("Kept");
      fill(journalFixture);

      AtomicInteger tries = new AtomicInteger();
      journalFixture.disk.beforeWrite = tries::incrementAndGet;
      soon().failFast(() -> journal.trouble().isEmpty()).until(() -> tries.get() > 10);
      assertThat(journal.trouble().orElseThrow().toString()).contains("No space left on device");
      assertThat(journalFixture.all()).containsExactly(kept);

      journalFixture.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      Decision next = journalFixture.add("Next");
      assertThat(SampleRecords.all(journalFixture.open())).containsExactly(kept, next);
      assertThat(journalFixture.losses).isEmpty();
    }
  }

  @Test
  void aDropMadeMeanwhileOutlastsAKill() throws IOException {
    try (JournalFixture live = new JournalFixture(folder.resolve("live"))) {
      live.open();
      live.setMode("dryer", Mode.AUTO, false);
      live.setMode("kiln", Mode.SHADOW, false);
      fill(live);
      ModeChange drop = SampleRecords.mode("dryer", Mode.ADVISORY, true, SampleRecords.START);
      List<Long> room = witnessSizes(live);
      live.journal.forewarn(drop);
      assertThat(witnessSizes(live)).isEqualTo(room);
      assertThatThrownBy(() -> live.setMode("kiln", Mode.AUTO, false))
          .isInstanceOf(JournalException.class);
      live.close();

      try (JournalFixture journalFixture = live.crashInto(folder.resolve("restarted"))) {
        journalFixture.disk.full = true;
        assertThat(journalFixture.open().trouble()).isPresent();
        assertThat(journalFixture.journal.modeChanges("dryer", 1)).containsExactly(drop);
        journalFixture.disk.full = false;
        soon().until(() -> journalFixture.journal.trouble().isEmpty());
        journalFixture.close();
        for (Path witness : journalFixture.files("journal.witness")) {
          Files.delete(witness);
        }
        assertThat(journalFixture.look().modeChanges("dryer", 9)).hasSize(2).startsWith(drop);
        assertThat(journalFixture.mode("kiln")).isEqualTo(Mode.SHADOW);
      }
    }
  }

  @Test
  void aNewJournalAndARepairBothWaitForRoom() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      for (int losses = 0; losses < 2; losses++) {
        journalFixture.disk.full = true;
        H2Journal journal = journalFixture.open();
        assertThat(journal.trouble()).isPresent();
        assertThat(journalFixture.files("journal-damaged")).isEmpty();
        journalFixture.disk.full = false;
        soon().until(() -> journal.trouble().isEmpty());
        assertThat(journalFixture.add("Moved").id()).isEqualTo(losses + 1);
        assertThat(journalFixture.losses).hasSize(losses);
        journalFixture.close();
        Files.writeString(journalFixture.journalFiles.file(), "rubbish");
      }
    }
  }

  @Test
  void aCompactionThatRunsOutOfRoomLosesNothingAndGivesTheRoomBack() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      H2Journal journal = journalFixture.open();
      journalFixture.addMany(100, 2000);
      List<Decision> before = journalFixture.all();
      Path copy = H2File.compactedCopyOf(journalFixture.journalFiles.file());
      journalFixture.disk.afterWrite =
          () -> journalFixture.disk.full = copy.toFile().length() > 10_000;

      assertThatThrownBy(journal.database::compact).hasMessageContaining("No space left");

      soon().until(() -> Files.notExists(copy));
      journalFixture.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      assertThat(journalFixture.all()).isEqualTo(before);
      assertThat(journalFixture.losses).isEmpty();
    }
  }

  @Test
  void aDiskThatHangsTakesItDownAndAWriteGivenUpIsNeverMade() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      H2Journal journal =
          journalFixture.open(
              new DatabaseThread.Timeouts(Duration.ofMillis(300), Duration.ofMillis(20)));
      CompletableFuture<Boolean> hung = new CompletableFuture<>();
      CompletableFuture<Boolean> free = new CompletableFuture<>();
      journalFixture.disk.afterSync =
          () -> {
            hung.complete(true);
            free.join();
          };
      CompletableFuture<Void> slow = CompletableFuture.runAsync(journal.database::compact);
      hung.join();

      assertThatThrownBy(() -> journalFixture.add("Given up"))
          .hasMessageContaining("has not answered");
      assertThat(journal.trouble()).isPresent();

      free.complete(true);
      slow.join();
      soon().until(() -> journal.trouble().isEmpty());
      soon()
          .ignoreException(JournalException.class)
          .untilAsserted(() -> assertThat(journalFixture.all()).isEmpty());
    }
  }

  private static void fill(JournalFixture journalFixture) {
    journalFixture.disk.full = true;
    assertThatThrownBy(() -> journalFixture.add("x".repeat(1 << 20)))
        .isInstanceOf(JournalException.class)
        .hasMessageContaining("No space left on device");
  }

  private static List<Long> witnessSizes(JournalFixture journalFixture) throws IOException {
    return journalFixture.files("journal.witness").stream()
        .map(file -> file.toFile().length())
        .toList();
  }
}
