package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the journal in the middle of its writes, life after life, while H2 reuses old space. H2
 * 2.5.252 fails this: its file header names the chunk before the latest, so recovery stops early
 * and drops synced commits. {@code -Djournal.lives=100} makes a longer search.
 */
class CrashTest {
  private static final int LIVES = Integer.getInteger("journal.lives", 3);
  private static final int DECISIONS_A_LIFE = 25;

  @TempDir Path folder;

  private final Random random = new Random(1);

  private record Crash(JournalFixture fixture, long lastAcknowledged) {}

  @Test
  void noKillLosesAnythingAcknowledged() throws IOException {
    Crash last = new Crash(new JournalFixture(folder.resolve("first")), 0);
    for (int life = 0; life < LIVES; life++) {
      List<Crash> crashes = live(last, folder.resolve("life" + life));
      assertThat(crashes).hasSizeGreaterThan(3);
      for (Crash crash : crashes) {
        try (JournalFixture fixture = crash.fixture) {
          assertThat(fixture.look().list(Journal.Filter.ALL, 0, Integer.MAX_VALUE))
              .hasSizeGreaterThanOrEqualTo((int) crash.lastAcknowledged);
        }
      }
      last = crashes.get(random.nextInt(crashes.size()));
    }
  }

  /** Goes on from a crash, and returns what kills at some of the disk's writes would leave. */
  private List<Crash> live(Crash from, Path copies) {
    List<Crash> crashes = new CopyOnWriteArrayList<>();
    AtomicLong acknowledged = new AtomicLong(from.lastAcknowledged);
    try (JournalFixture fixture = from.fixture) {
      MVStore store = fixture.open().database.read(journal -> journal.tables.file().store());
      assertThat(fixture.losses).isEmpty();
      // In service, space is reused after 45 s.
      store.setRetentionTime(0);
      fixture.disk.afterWrite =
          () -> {
            if (random.nextInt(16) == 0) {
              long id = acknowledged.get();
              crashes.add(new Crash(fixture.crashInto(copies.resolve("c" + crashes.size())), id));
            }
          };
      for (int i = 0; i < DECISIONS_A_LIFE; i++) {
        Decision decision = fixture.add("x".repeat(random.nextInt(12_000)));
        assertThat(decision.id()).isGreaterThan(acknowledged.getAndSet(decision.id()));
        if (i % 8 == 7) {
          // What the background thread does when the journal is idle.
          store.compact(90, 1 << 20);
          store.commit();
          ((RandomAccessStore) store.getFileStore()).compactMoveChunks(101, 1 << 20, store);
        }
      }
    }
    return crashes;
  }
}
