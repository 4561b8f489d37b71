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
      int earlier = (int) Files.size(live.files.file());
      live.setMode("dryer", Mode.ADVISORY, true);
      live.setMode("kiln", Mode.SHADOW, false);
      Decision last = live.add("Late");
      try (JournalFixture fixture = live.crashInto(folder.resolve("crashed"))) {
        byte[] damaged = harm.done.apply(Files.readAllBytes(fixture.files.file()), earlier);
        Files.write(fixture.files.file(), damaged);

        assertThatThrownBy(() -> fixture.look().modeChanges("dryer", 1))
            .isInstanceOf(JournalException.class)
            .hasMessageContaining("is damaged");
        assertThat(fixture.files("journal-")).isEmpty();
        fixture.open();

        Path aside = fixture.files.folder().resolve("journal-damaged-20260302T080000Z.mv.db");
        assertThat(aside).hasBinaryContent(damaged);
        assertThat(fixture.losses)
            .singleElement()
            .asString()
            .contains(aside.getFileName().toString());
        assertThat(fixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
        assertThat(fixture.mode("kiln")).isEqualTo(Mode.SHADOW);
        assertThat(fixture.add("Next").id()).isEqualTo(last.id() + 1);
        fixture.open();
        assertThat(fixture.losses).hasSize(1);
      }
    }
  }

  @Test
  void itIsRebuiltFromTheLatestWholeBackupAndWhatStillReads() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      LoopMemory memory = fixture.journal.memory("dryer");
      memory.keep("forgotten", "1");
      memory.keep("gain", "old");
      Decision spoilt = fixture.add("SPOILT before the backup");
      Path whole = fixture.journal.backUp(null);
      Files.write(fixture.journal.backUp(null), new byte[] {31, -117, 8});
      memory.forget("forgotten");
      memory.keep("gain", "new");
      fixture.addMany(120, 10);
      Decision lost = fixture.add("SPOILT after it");
      fixture.addMany(5, 10);
      List<Decision> before = fixture.all();
      fixture.close();
      replace(fixture.files.file(), "SPOILT", "SPOILS");

      // H2 reads such a row without a word, and only when it is asked for.
      H2Journal journal = fixture.open();
      assertThat(fixture.losses).isEmpty();
      assertThatThrownBy(fixture::all).hasMessageContaining("has changed since it was stored");
      soon().until(() -> journal.trouble().isEmpty());

      assertThat(fixture.losses)
          .singleElement()
          .asString()
          .contains(whole.getFileName().toString());
      assertThat(fixture.all())
          .contains(spoilt)
          .isEqualTo(before.stream().filter(decision -> !decision.equals(lost)).toList());
      assertThat(journal.memory("dryer").recall(""))
          .containsExactly(
              Map.entry("gain", "new"),
              Map.entry(ForgetReason.RECORDS_LOST.note(), fixture.losses.get(0)));
      assertThat(journal.modeChanges("kiln", 1)).singleElement().matches(ModeChange::dropped);
    }
  }

  @Test
  void withTheWitnessGoneTooTheIdsLeapAndTheLoopsDrop() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      Decision saved = fixture.add("Saved");
      fixture.journal.backUp(null);
      fixture.add("Lost");
      fixture.close();
      for (Path file : fixture.files("journal.")) {
        Files.writeString(file, "rubbish");
      }
      fixture.open();
      assertThat(fixture.all()).containsExactly(saved);
      assertThat(fixture.add("Next").id()).isGreaterThan(TemporaryJournal.ID_LEAP);
      assertThat(fixture.mode("dryer")).isEqualTo(Mode.ADVISORY);
    }
  }

  @Test
  void aSecondDamagedFileDoesNotOverwriteTheFirst() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      for (String rubbish : List.of("first", "second")) {
        Files.writeString(fixture.files.file(), rubbish);
        fixture.open();
        fixture.close();
      }
      assertThat(fixture.files("journal-damaged"))
          .extracting(Files::readString)
          .containsExactlyInAnyOrder("first", "second");
    }
  }

  @Test
  void aFileDeletedUnderTheAgentIsNotWrittenToInVain() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Decision kept = fixture.add("Kept");
      Files.delete(fixture.files.file());
      soon().until(() -> !fixture.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(fixture.losses.get(0)).contains("the file is missing");
      Decision next = fixture.add("Next");
      assertThat(next.id()).isEqualTo(2);
      assertThat(SampleRecords.all(fixture.open())).containsExactly(kept, next);
    }
  }

  @Test
  void aTornOrLostWitnessCostsNothing() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      fixture.setMode("dryer", Mode.AUTO, false);
      for (int i = 0; i < 3; i++) {
        assertThat(fixture.add("Moved").id()).isEqualTo(i + 1);
        fixture.close();
        List<Path> files = fixture.files("journal.witness");
        for (Path file : i == 2 ? files : List.of(files.get(i))) {
          replace(file, "'auto'", "'shadow'");
        }
        fixture.open();
        assertThat(fixture.mode("dryer")).isEqualTo(Mode.AUTO);
      }
      assertThat(fixture.losses).isEmpty();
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
      // Much of the file is dead space, so it goes on until it has hit something that matters.
      for (int i = 0;
          i < Integer.getInteger("journal.spoilings", 6) || (repaired == 0 && i < 100);
          i++) {
        try (JournalFixture fixture = live.crashInto(folder.resolve("copy" + i))) {
          byte[] bytes = Files.readAllBytes(fixture.files.file());
          int start = random.nextInt(bytes.length - 512);
          for (int at = start; at < start + 512; at++) {
            bytes[at] = (byte) (i % 2 == 0 ? 0 : random.nextInt());
          }
          Files.write(fixture.files.file(), bytes);
          H2Journal journal = fixture.open();
          soon().ignoreException(JournalException.class).until(() -> fixture.all() != null);
          soon().until(() -> journal.trouble().isEmpty());
          assertThat(truth).containsAll(fixture.all());
          assertThat(fixture.all().equals(truth) || !fixture.losses.isEmpty())
              .as("reported")
              .isTrue();
          repaired += fixture.losses.size();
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
