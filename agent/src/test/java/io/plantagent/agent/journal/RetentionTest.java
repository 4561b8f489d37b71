package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The journal keeps what the plant file says, and never what a loop still needs. */
class RetentionTest {
  @TempDir Path folder;

  @Test
  void oldRecordsGoButOpenDecisionsModesAndMemoryStay() throws IOException {
    try (Rig rig = new Rig(folder, "journal: {retention: 30d}", Schema.CURRENT)) {
      H2Journal journal = rig.open();
      Decision old = Samples.written("kiln", Samples.START, "Old", "{\"minimize\":\"open\"}");
      Decision advice = journal.add(old.withOutcome(Outcome.ADVISED, "Advised"));
      Decision doubt = journal.add(old.withWrites(List.of(Samples.write(Write.Status.UNKNOWN))));
      journal.add(Samples.written("kiln", Samples.START, "Old", "{\"minimize\":\"unused\"}"));
      rig.addMany(250, 10);
      rig.setMode("dryer", Mode.AUTO, false);
      rig.setMode("dryer", Mode.ADVISORY, true);
      journal.memory("dryer").keep("gain", "1.5");
      rig.clocks.advance(Duration.ofDays(2));
      Decision young = rig.add("Young enough");
      rig.clocks.advance(Duration.ofDays(29));
      rig.addMany(Pruning.LATEST, 10);

      journal.housekeeper.round();

      assertThat(rig.all()).hasSize(Pruning.LATEST + 3).startsWith(advice, doubt, young);
      assertThat(journal.modeChanges("dryer", 9)).singleElement().matches(ModeChange::dropped);
      assertThat(journal.memory("dryer").recall("")).containsEntry("gain", "1.5");
      assertThat(journal.database.<List<Row>>read(ledger -> ledger.tables.after(Table.BASIS, 0, 9)))
          .hasSize(2);
      rig.open();
      assertThat(rig.add("Next").id()).isEqualTo(young.id() + Pruning.LATEST + 1);
    }
  }

  @Test
  void aClockThatLeapsAheadEmptiesNothing() throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.open();
      rig.addMany(300, 10);
      rig.clocks.setWall(Instant.parse("2099-01-01T00:00:00Z"));
      rig.addMany(50, 10);
      rig.journal.housekeeper.round();
      assertThat(rig.all()).hasSize(350);
    }
  }

  /**
   * H2 frees no space for 45 s, so here the file grows despite the deletes until it is compacted.
   */
  @Test
  void theSizeLevelsOffBelowTheLimit() throws IOException {
    try (Rig rig = new Rig(folder, "journal: {maxSize: 16MB, backups: 0}", Schema.CURRENT)) {
      H2Journal journal = rig.open();
      Decision advice =
          journal.add(
              Samples.written("kiln", Samples.START, "").withOutcome(Outcome.ADVISED, "Open"));
      for (int round = 0; round < 12; round++) {
        rig.addMany(100, 40_000);
        rig.clocks.advance(Duration.ofHours(1));
        journal.housekeeper.round();
        assertThat(Files.size(rig.site.file())).isLessThanOrEqualTo(16 << 20);
      }
      List<Decision> kept = Samples.all(rig.open());
      assertThat(kept).startsWith(advice).hasSizeBetween(Pruning.LATEST, 210);
      assertThat(kept.get(kept.size() - 1).id()).isEqualTo(1201);
      assertThat(rig.losses).isEmpty();
    }
  }
}
