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
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Decision kept = fixture.add("Kept");
      fill(fixture);

      AtomicInteger tries = new AtomicInteger();
      fixture.disk.beforeWrite = tries::incrementAndGet;
      soon().failFast(() -> journal.trouble().isEmpty()).until(() -> tries.get() > 10);
      assertThat(journal.trouble().orElseThrow().toString()).contains("No space left on device");
      assertThat(fixture.all()).containsExactly(kept);

      fixture.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      Decision next = fixture.add("Next");
      assertThat(SampleRecords.all(fixture.open())).containsExactly(kept, next);
      assertThat(fixture.losses).isEmpty();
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

      try (JournalFixture fixture = live.crashInto(folder.resolve("restarted"))) {
        fixture.disk.full = true;
        assertThat(fixture.open().trouble()).isPresent();
        assertThat(fixture.journal.modeChanges("dryer", 1)).containsExactly(drop);
        fixture.disk.full = false;
        soon().until(() -> fixture.journal.trouble().isEmpty());
        fixture.close();
        for (Path witness : fixture.files("journal.witness")) {
          Files.delete(witness);
        }
        assertThat(fixture.look().modeChanges("dryer", 9)).hasSize(2).startsWith(drop);
        assertThat(fixture.mode("kiln")).isEqualTo(Mode.SHADOW);
      }
    }
  }

  @Test
  void aNewJournalAndARepairBothWaitForRoom() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      for (int losses = 0; losses < 2; losses++) {
        fixture.disk.full = true;
        H2Journal journal = fixture.open();
        assertThat(journal.trouble()).isPresent();
        assertThat(fixture.files("journal-damaged")).isEmpty();
        fixture.disk.full = false;
        soon().until(() -> journal.trouble().isEmpty());
        assertThat(fixture.add("Moved").id()).isEqualTo(losses + 1);
        assertThat(fixture.losses).hasSize(losses);
        fixture.close();
        Files.writeString(fixture.files.file(), "rubbish");
      }
    }
  }

  @Test
  void aCompactionThatRunsOutOfRoomLosesNothingAndGivesTheRoomBack() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      fixture.addMany(100, 2000);
      List<Decision> before = fixture.all();
      Path copy = H2File.compactedCopyOf(fixture.files.file());
      fixture.disk.afterWrite = () -> fixture.disk.full = copy.toFile().length() > 10_000;

      assertThatThrownBy(journal.database::compact).hasMessageContaining("No space left");

      soon().until(() -> Files.notExists(copy));
      fixture.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      assertThat(fixture.all()).isEqualTo(before);
      assertThat(fixture.losses).isEmpty();
    }
  }

  @Test
  void aDiskThatHangsTakesItDownAndAWriteGivenUpIsNeverMade() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal =
          fixture.open(new DatabaseThread.Timeouts(Duration.ofMillis(300), Duration.ofMillis(20)));
      CompletableFuture<Boolean> hung = new CompletableFuture<>();
      CompletableFuture<Boolean> free = new CompletableFuture<>();
      fixture.disk.afterSync =
          () -> {
            hung.complete(true);
            free.join();
          };
      CompletableFuture<Void> slow = CompletableFuture.runAsync(journal.database::compact);
      hung.join();

      assertThatThrownBy(() -> fixture.add("Given up")).hasMessageContaining("has not answered");
      assertThat(journal.trouble()).isPresent();

      free.complete(true);
      slow.join();
      soon().until(() -> journal.trouble().isEmpty());
      soon()
          .ignoreException(JournalException.class)
          .untilAsserted(() -> assertThat(fixture.all()).isEmpty());
    }
  }

  private static void fill(JournalFixture fixture) {
    fixture.disk.full = true;
    assertThatThrownBy(() -> fixture.add("x".repeat(1 << 20)))
        .isInstanceOf(JournalException.class)
        .hasMessageContaining("No space left on device");
  }

  private static List<Long> witnessSizes(JournalFixture fixture) throws IOException {
    return fixture.files("journal.witness").stream().map(file -> file.toFile().length()).toList();
  }
}
