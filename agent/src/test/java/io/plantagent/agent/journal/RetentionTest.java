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
    try (JournalFixture fixture =
        new JournalFixture(folder, "journal: {retention: 30d}", SchemaMigrations.CURRENT)) {
      H2Journal journal = fixture.open();
      Decision old =
          SampleRecords.written("kiln", SampleRecords.START, "Old", "{\"minimize\":\"open\"}");
      Decision advice = journal.add(old.withOutcome(Outcome.ADVISED, "Advised"));
      Decision doubt =
          journal.add(old.withWrites(List.of(SampleRecords.write(Write.Status.UNKNOWN))));
      journal.add(
          SampleRecords.written("kiln", SampleRecords.START, "Old", "{\"minimize\":\"unused\"}"));
      fixture.addMany(250, 10);
      fixture.setMode("dryer", Mode.AUTO, false);
      fixture.setMode("dryer", Mode.ADVISORY, true);
      journal.memory("dryer").keep("gain", "1.5");
      fixture.clocks.advance(Duration.ofDays(2));
      Decision young = fixture.add("Young enough");
      fixture.clocks.advance(Duration.ofDays(29));
      fixture.addMany(JournalPruner.LATEST, 10);

      journal.maintenance.round();

      assertThat(fixture.all()).hasSize(JournalPruner.LATEST + 3).startsWith(advice, doubt, young);
      assertThat(journal.modeChanges("dryer", 9)).singleElement().matches(ModeChange::dropped);
      assertThat(journal.memory("dryer").recall("")).containsEntry("gain", "1.5");
      assertThat(
              journal.database.<List<JournalRow>>read(
                  openJournal -> openJournal.tables.after(JournalTable.BASIS, 0, 9)))
          .hasSize(2);
      fixture.open();
      assertThat(fixture.add("Next").id()).isEqualTo(young.id() + JournalPruner.LATEST + 1);
    }
  }

  @Test
  void aClockThatLeapsAheadEmptiesNothing() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      fixture.addMany(300, 10);
      fixture.clocks.setWall(Instant.parse("2099-01-01T00:00:00Z"));
      fixture.addMany(50, 10);
      fixture.journal.maintenance.round();
      assertThat(fixture.all()).hasSize(350);
    }
  }

  /**
   * H2 frees no space for 45 s, so here the file grows despite the deletes until it is compacted.
   */
  @Test
  void theSizeLevelsOffBelowTheLimit() throws IOException {
    try (JournalFixture fixture =
        new JournalFixture(
            folder, "journal: {maxSize: 16MB, backups: 0}", SchemaMigrations.CURRENT)) {
      H2Journal journal = fixture.open();
      Decision advice =
          journal.add(
              SampleRecords.written("kiln", SampleRecords.START, "")
                  .withOutcome(Outcome.ADVISED, "Open"));
      for (int round = 0; round < 12; round++) {
        fixture.addMany(100, 40_000);
        fixture.clocks.advance(Duration.ofHours(1));
        journal.maintenance.round();
        assertThat(Files.size(fixture.files.file())).isLessThanOrEqualTo(16 << 20);
      }
      List<Decision> kept = SampleRecords.all(fixture.open());
      assertThat(kept).startsWith(advice).hasSizeBetween(JournalPruner.LATEST, 210);
      assertThat(kept.get(kept.size() - 1).id()).isEqualTo(1201);
      assertThat(fixture.losses).isEmpty();
    }
  }
}
