package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A damaged file is set aside and reported, and nothing comes back in auto. */
class DamageTest {
  @TempDir Path folder;

  /** Each is given the file, and its length before the last changes. */
  enum Harm {
    EMPTIED((bytes, earlier) -> new byte[0]),
    OVERWRITTEN((bytes, earlier) -> "not a database ".repeat(5000).getBytes(UTF_8)),
    HEADER_ZEROED((bytes, earlier) -> ByteBuffer.wrap(bytes).put(new byte[8192]).array()),
    CUT_SHORT((bytes, earlier) -> Arrays.copyOf(bytes, earlier)),
    CUT_TO_THE_HEADER((bytes, earlier) -> Arrays.copyOf(bytes, 8192)),
    TAIL_ZEROED((bytes, earlier) -> Arrays.copyOf(Arrays.copyOf(bytes, earlier), bytes.length));

    @SuppressWarnings("ImmutableEnumChecker")
    final BiFunction<byte[], Integer, byte[]> done;

    Harm(BiFunction<byte[], Integer, byte[]> done) {
      this.done = done;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLatestChangesAreNeverLostInSilence(Harm harm) throws IOException {
    try (JournalFixture live = new JournalFixture(folder.resolve("live"))) {
      live.open();
      live.setMode("dryer", Mode.AUTO, false);
      live.add("Early");
      int earlier = (int) Files.size(live.journalFiles.file());
      live.setMode("dryer", Mode.ADVISORY, true);
      live.setMode("kiln", Mode.SHADOW, false);
      Decision last = live.add("Late");
      try (JournalFixture journalFixture = live.crashInto(folder.resolve("crashed"))) {
        byte[] damaged =
            harm.done.apply(Files.readAllBytes(journalFixture.journalFiles.file()), earlier);
        Files.write(journalFixture.journalFiles.file(), damaged);

        assertThatThrownBy(() -> journalFixture.look().modeChanges("dryer", 1))
            .isInstanceOf(JournalException.class)
            .hasMessageContaining("is damaged");
        assertThat(journalFixture.files("journal-")).isEmpty();
        journalFixture.open();

        Path aside =
            journalFixture.journalFiles.folder().resolve("journal-damaged-20260302T080000Z.mv.db");
        assertThat(aside).hasBinaryContent(damaged);
        assertThat(journalFixture.losses)
            .singleElement()
            .asString()
            .contains(aside.getFileName().toString());
        assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
        assertThat(journalFixture.mode("kiln")).isEqualTo(Mode.SHADOW);
        assertThat(journalFixture.add("Next").id()).isEqualTo(last.id() + 1);
        journalFixture.open();
        assertThat(journalFixture.losses).hasSize(1);
      }
    }
  }

  @Test
  void itIsRebuiltFromTheLatestWholeBackupAndWhatStillReads() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      journalFixture.open();
      LoopMemory memory = journalFixture.journal.memory("dryer");
      memory.keep("forgotten", "1");
      memory.keep("gain", "old");
      Decision spoilt = journalFixture.add("SPOILT before the backup");
      Path whole = journalFixture.journal.backUp(null);
      Files.write(journalFixture.journal.backUp(null), new byte[] {31, -117, 8});
      memory.forget("forgotten");
      memory.keep("gain", "new");
      journalFixture.addMany(120, 10);
      Decision lost = journalFixture.add("SPOILT after it");
      journalFixture.addMany(5, 10);
      List<Decision> before = journalFixture.all();
      journalFixture.close();
      replace(journalFixture.journalFiles.file(), "SPOILT", "SPOILS");

      // H2 reads such a row without a word, and only when it is asked for.
      H2Journal journal = journalFixture.open();
      assertThat(journalFixture.losses).isEmpty();
      assertThatThrownBy(journalFixture::all)
          .hasMessageContaining("has changed since it was stored");
      soon().until(() -> journal.trouble().isEmpty());

      assertThat(journalFixture.losses)
          .singleElement()
          .asString()
          .contains(whole.getFileName().toString());
      assertThat(journalFixture.all())
          .contains(spoilt)
          .isEqualTo(before.stream().filter(decision -> !decision.equals(lost)).toList());
      assertThat(journal.memory("dryer").recall(""))
          .containsExactly(
              Map.entry("gain", "new"),
              Map.entry(ForgetReason.RECORDS_LOST.note(), journalFixture.losses.get(0)));
      assertThat(journal.modeChanges("kiln", 1)).singleElement().matches(ModeChange::dropped);
    }
  }

  @Test
  void withTheWitnessGoneTooTheIdsLeapAndTheLoopsDrop() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      journalFixture.open();
      Decision saved = journalFixture.add("Saved");
      journalFixture.journal.backUp(null);
      journalFixture.add("Lost");
      journalFixture.close();
      for (Path file : journalFixture.files("journal.")) {
        Files.writeString(file, "rubbish");
      }
      journalFixture.open();
      assertThat(journalFixture.all()).containsExactly(saved);
      assertThat(journalFixture.add("Next").id()).isGreaterThan(TemporaryJournal.ID_LEAP);
      assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
    }
  }

  @Test
  void aSecondDamagedFileDoesNotOverwriteTheFirst() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      for (String rubbish : List.of("first", "second")) {
        Files.writeString(journalFixture.journalFiles.file(), rubbish);
        journalFixture.open();
        journalFixture.close();
      }
      assertThat(journalFixture.files("journal-damaged"))
          .extracting(Files::readString)
          .containsExactlyInAnyOrder("first", "second");
    }
  }

  @Test
  void aFileDeletedUnderTheAgentIsNotWrittenToInVain() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      H2Journal journal = journalFixture.open();
      Decision kept = journalFixture.add("Kept");
      Files.delete(journalFixture.journalFiles.file());
      soon().until(() -> !journalFixture.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(journalFixture.losses.get(0)).contains("the file is missing");
      Decision next = journalFixture.add("Next");
      assertThat(next.id()).isEqualTo(2);
      assertThat(SampleRecords.all(journalFixture.open())).containsExactly(kept, next);
    }
  }

  @Test
  void aTornOrLostWitnessCostsNothing() throws IOException {
    try (JournalFixture journalFixture = new JournalFixture(folder)) {
      journalFixture.open();
      journalFixture.setMode("dryer", Mode.AUTO, false);
      for (int i = 0; i < 3; i++) {
        assertThat(journalFixture.add("Moved").id()).isEqualTo(i + 1);
        journalFixture.close();
        List<Path> files = journalFixture.files("journal.witness");
        for (Path file : i == 2 ? files : List.of(files.get(i))) {
          replace(file, "'auto'", "'shadow'");
        }
        journalFixture.open();
        assertThat(journalFixture.mode("dryer")).isEqualTo(Mode.AUTO);
      }
      assertThat(journalFixture.losses).isEmpty();
    }
  }

  @Test
  void noSpoiltBlockGivesAWrongDecisionOrKeepsTheJournalDown() throws IOException {
    Random random = new Random(1);
    try (JournalFixture live = new JournalFixture(folder.resolve("live"))) {
      live.open();
      live.addMany(150, 200);
      List<Decision> truth = live.all();
      live.close();
      int repaired = 0;
      for (int i = 0; i < Integer.getInteger("journal.spoilings", 6); i++) {
        try (JournalFixture journalFixture = live.crashInto(folder.resolve("copy" + i))) {
          byte[] bytes = Files.readAllBytes(journalFixture.journalFiles.file());
          int start = random.nextInt(bytes.length - 512);
          for (int at = start; at < start + 512; at++) {
            bytes[at] = (byte) (i % 2 == 0 ? 0 : random.nextInt());
          }
          Files.write(journalFixture.journalFiles.file(), bytes);
          H2Journal journal = journalFixture.open();
          soon().ignoreException(JournalException.class).until(() -> journalFixture.all() != null);
          soon().until(() -> journal.trouble().isEmpty());
          assertThat(truth).containsAll(journalFixture.all());
          assertThat(journalFixture.all().equals(truth) || !journalFixture.losses.isEmpty())
              .as("reported")
              .isTrue();
          repaired += journalFixture.losses.size();
        }
      }
      assertThat(repaired).isPositive();
    }
  }

  static void replace(Path file, String text, String with) throws IOException {
    Files.writeString(
        file, Examples.edit(Files.readString(file, ISO_8859_1), text, with), ISO_8859_1);
  }
}
