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
    try (Rig rig = new Rig(folder)) {
      H2Journal journal = rig.open();
      Decision kept = rig.add("Kept");
      fill(rig);

      AtomicInteger tries = new AtomicInteger();
      rig.disk.beforeWrite = tries::incrementAndGet;
      soon().failFast(() -> journal.trouble().isEmpty()).until(() -> tries.get() > 10);
      assertThat(journal.trouble().orElseThrow()).contains("No space left on device");
      assertThat(rig.all()).containsExactly(kept);

      rig.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      Decision next = rig.add("Next");
      assertThat(Samples.all(rig.open())).containsExactly(kept, next);
      assertThat(rig.losses).isEmpty();
    }
  }

  @Test
  void aDropMadeMeanwhileOutlastsAKill() throws IOException {
    try (Rig live = new Rig(folder.resolve("live"))) {
      live.open();
      live.setMode("dryer", Mode.AUTO, false);
      live.setMode("kiln", Mode.SHADOW, false);
      fill(live);
      ModeChange drop = Samples.mode("dryer", Mode.ADVISORY, true, Samples.START);
      List<Long> room = witnessSizes(live);
      live.journal.forewarn(drop);
      assertThat(witnessSizes(live)).isEqualTo(room);
      assertThatThrownBy(() -> live.setMode("kiln", Mode.AUTO, false))
          .isInstanceOf(JournalException.class);
      live.close();

      try (Rig rig = live.crashInto(folder.resolve("restarted"))) {
        rig.disk.full = true;
        assertThat(rig.open().trouble()).isPresent();
        assertThat(rig.journal.modeChanges("dryer", 1)).containsExactly(drop);
        rig.disk.full = false;
        soon().until(() -> rig.journal.trouble().isEmpty());
        rig.close();
        for (Path witness : rig.files("journal.witness")) {
          Files.delete(witness);
        }
        assertThat(rig.look().modeChanges("dryer", 9)).hasSize(2).startsWith(drop);
        assertThat(rig.mode("kiln")).isEqualTo(Mode.SHADOW);
      }
    }
  }

  @Test
  void aNewJournalAndARepairBothWaitForRoom() throws IOException {
    try (Rig rig = new Rig(folder)) {
      for (int losses = 0; losses < 2; losses++) {
        rig.disk.full = true;
        H2Journal journal = rig.open();
        assertThat(journal.trouble()).isPresent();
        assertThat(rig.files("journal-damaged")).isEmpty();
        rig.disk.full = false;
        soon().until(() -> journal.trouble().isEmpty());
        assertThat(rig.add("Moved").id()).isEqualTo(losses + 1);
        assertThat(rig.losses).hasSize(losses);
        rig.close();
        Files.writeString(rig.site.file(), "rubbish");
      }
    }
  }

  @Test
  void aCompactionThatRunsOutOfRoomLosesNothingAndGivesTheRoomBack() throws IOException {
    try (Rig rig = new Rig(folder)) {
      H2Journal journal = rig.open();
      rig.addMany(100, 2000);
      List<Decision> before = rig.all();
      Path copy = H2File.compactedCopyOf(rig.site.file());
      rig.disk.afterWrite = () -> rig.disk.full = copy.toFile().length() > 10_000;

      assertThatThrownBy(journal.database::compact).hasMessageContaining("No space left");

      soon().until(() -> Files.notExists(copy));
      rig.disk.full = false;
      soon().until(() -> journal.trouble().isEmpty());
      assertThat(rig.all()).isEqualTo(before);
      assertThat(rig.losses).isEmpty();
    }
  }

  @Test
  void aDiskThatHangsTakesItDownAndAWriteGivenUpIsNeverMade() throws IOException {
    try (Rig rig = new Rig(folder)) {
      H2Journal journal =
          rig.open(new Database.Pace(Duration.ofMillis(300), Duration.ofMillis(20)));
      CompletableFuture<Boolean> hung = new CompletableFuture<>();
      CompletableFuture<Boolean> free = new CompletableFuture<>();
      rig.disk.afterSync =
          () -> {
            hung.complete(true);
            free.join();
          };
      CompletableFuture<Void> slow = CompletableFuture.runAsync(journal.database::compact);
      hung.join();

      assertThatThrownBy(() -> rig.add("Given up")).hasMessageContaining("has not answered");
      assertThat(journal.trouble()).isPresent();

      free.complete(true);
      slow.join();
      soon().until(() -> journal.trouble().isEmpty());
      soon()
          .ignoreException(JournalException.class)
          .untilAsserted(() -> assertThat(rig.all()).isEmpty());
    }
  }

  private static void fill(Rig rig) {
    rig.disk.full = true;
    assertThatThrownBy(() -> rig.add("x".repeat(1 << 20)))
        .isInstanceOf(JournalException.class)
        .hasMessageContaining("No space left on device");
  }

  private static List<Long> witnessSizes(Rig rig) throws IOException {
    return rig.files("journal.witness").stream().map(file -> file.toFile().length()).toList();
  }
}
