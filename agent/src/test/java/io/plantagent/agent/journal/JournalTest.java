package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kit.InMemoryJournal;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes in comes out, after a restart too. */
class JournalTest {
  @TempDir Path folder;

  @Test
  void keepsDecisionsModesAndMemory() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      Decision first = fixture.add("Moved 'steam'; -- 锌粉\n\\ \uD83D\uDE00");
      Decision advice = fixture.add("Advised").withOutcome(Outcome.ADVISED, "Advised");
      fixture.journal.amend(advice.handledBy(new Signature("ann", SampleRecords.START)));
      fixture.journal.amend(advice);
      fixture.setMode("dryer", Mode.SHADOW, false);
      fixture.setMode("dryer", Mode.ADVISORY, true);
      LoopMemory memory = fixture.journal.memory("dryer");
      for (String name : List.of("a%.2", "a%.1", "ab", "a%.3")) {
        memory.keep(name, "old");
        memory.keep(name, name);
      }
      memory.forget("a%.3");
      memory.forget("never kept");
      fixture.journal.memory("kiln").keep("a%.1", "the kiln's");

      H2Journal journal = fixture.open();

      assertThat(fixture.all()).containsExactly(first, advice);
      assertThat(List.of(first.id(), advice.id(), fixture.add("Next").id()))
          .containsExactly(1L, 2L, 3L);
      assertThat(journal.find(2)).contains(advice);
      assertThat(journal.find(4)).isEmpty();
      assertThat(journal.open("dryer")).containsExactly(advice);
      assertThat(journal.open("kiln")).isEmpty();
      assertThat(journal.modeChanges("dryer", 9))
          .containsExactly(
              SampleRecords.mode("dryer", Mode.ADVISORY, true, SampleRecords.START),
              SampleRecords.mode("dryer", Mode.SHADOW, false, SampleRecords.START));
      assertThat(journal.memory("dryer").recall("a%"))
          .containsExactly(Map.entry("a%.1", "a%.1"), Map.entry("a%.2", "a%.2"));
      assertThat(fixture.losses).isEmpty();
    }
  }

  @Test
  void pagesLikeAListThoughTheClockGoesBack() throws IOException {
    Random random = new Random(1);
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      fixture.addAll(
          IntStream.range(0, 60)
              .mapToObj(
                  i ->
                      SampleRecords.written(
                          random.nextBoolean() ? "dryer" : "kiln",
                          SampleRecords.START.plusSeconds(i + random.nextInt(30)),
                          "Moved"))
              .toList());
      List<Decision> all = fixture.all();
      for (int i = 0; i < 100; i++) {
        String loop = i % 2 == 0 ? "kiln" : null;
        Instant since = SampleRecords.START.plusSeconds(random.nextInt(95));
        long after = i % 3 == 0 ? random.nextInt(60) : 0;
        assertThat(journal.list(new Journal.Filter(loop, since), after, 7))
            .isEqualTo(
                all.stream()
                    .filter(d -> d.id() > after && !d.occasion().time().isBefore(since))
                    .filter(d -> loop == null || d.occasion().loop().equals(loop))
                    .limit(7)
                    .toList());
      }
    }
  }

  @Test
  void searchesLikeAListAcrossSpansAndLeapsOfIds() throws IOException {
    Random random = new Random(1);
    List<Outcome> outcomes = List.of(Outcome.WRITTEN, Outcome.HELD, Outcome.FAILED);
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      fixture.addAll(
          IntStream.range(0, 80)
              .mapToObj(
                  i ->
                      SampleRecords.written(
                              random.nextBoolean() ? "dryer" : "kiln",
                              SampleRecords.START.plusSeconds(i + random.nextInt(20)),
                              "")
                          .withOutcome(outcomes.get(random.nextInt(2)), "")
                          .withId(1 + 512L * i + (i > 60 ? TemporaryJournal.ID_LEAP : 0)))
              .toList());
      List<Decision> all = fixture.all();
      // The interface's own method is the plain reading of a search.
      Journal plain = new InMemoryJournal();
      all.forEach(plain::add);
      for (int i = 0; i < 200; i++) {
        Journal.Search search =
            new Journal.Search(
                random.nextBoolean() ? "kiln" : null,
                random.nextBoolean() ? outcomes.get(random.nextInt(3)) : null,
                random.nextBoolean() ? SampleRecords.START.plusSeconds(random.nextInt(100)) : null,
                random.nextBoolean() ? SampleRecords.START.plusSeconds(random.nextInt(100)) : null);
        int before = random.nextInt(all.size());
        assertThat(journal.latest(search, all.get(before).id(), 12))
            .isEqualTo(
                plain.latest(search, before + 1L, 12).stream()
                    .map(decision -> all.get((int) decision.id() - 1))
                    .toList());
      }
    }
  }

  @Test
  void givesALoopItsLatestOpenDecisions() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Decision pending =
          SampleRecords.written("dryer", SampleRecords.START, "Sent")
              .withWrites(List.of(SampleRecords.write(Write.Status.PENDING)));
      fixture.addAll(Collections.nCopies(20, pending));
      assertThat(journal.open("dryer"))
          .extracting(Decision::id)
          .isEqualTo(LongStream.rangeClosed(5, 20).boxed().toList());
    }
  }

  @Test
  void aLookChangesNoByteEvenInTheMiddleOfATransaction() throws Exception {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"))) {
      fixture.open();
      Decision kept = fixture.add("Kept");
      JournalFixture crashed =
          fixture.journal.database.write(
              openJournal -> {
                DecisionRows.store(SampleRecords.written("dryer", SampleRecords.START, "Undone"))
                    .on(openJournal);
                openJournal.tables.file().sync();
                return fixture.crashInto(folder.resolve("crashed"));
              });
      Map<Path, Integer> before = SampleRecords.contents(crashed.files.folder());
      try (crashed) {
        assertThat(SampleRecords.all(crashed.look())).containsExactly(kept);
      }
      assertThat(SampleRecords.contents(crashed.files.folder())).isEqualTo(before);
    }
  }

  @Test
  void aClosedJournalSaysSo() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      journal.close();
      assertThatThrownBy(() -> journal.find(1))
          .isInstanceOf(JournalException.class)
          .hasMessage("it is closed");
    }
  }
}
