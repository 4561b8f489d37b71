package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Memory;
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
    try (Rig live = new Rig(folder.resolve("live"))) {
      live.open();
      live.setMode("dryer", Mode.AUTO, false);
      live.add("Early");
      int earlier = (int) Files.size(live.site.file());
      live.setMode("dryer", Mode.ADVISORY, true);
      live.setMode("kiln", Mode.SHADOW, false);
      Decision last = live.add("Late");
      try (Rig rig = live.crashInto(folder.resolve("crashed"))) {
        byte[] damaged = harm.done.apply(Files.readAllBytes(rig.site.file()), earlier);
        Files.write(rig.site.file(), damaged);

        assertThatThrownBy(() -> rig.look().modeChanges("dryer", 1))
            .isInstanceOf(JournalException.class)
            .hasMessageContaining("is damaged");
        assertThat(rig.files("journal-")).isEmpty();
        rig.open();

        Path aside = rig.site.folder().resolve("journal-damaged-20260302T080000Z.mv.db");
        assertThat(aside).hasBinaryContent(damaged);
        assertThat(rig.losses).singleElement().asString().contains(aside.getFileName().toString());
        assertThat(rig.mode("dryer")).isEqualTo(Mode.ADVISORY);
        assertThat(rig.mode("kiln")).isEqualTo(Mode.SHADOW);
        assertThat(rig.add("Next").id()).isEqualTo(last.id() + 1);
        rig.open();
        assertThat(rig.losses).hasSize(1);
      }
    }
  }

  @Test
  void itIsRebuiltFromTheLatestWholeBackupAndWhatStillReads() throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.open();
      Memory memory = rig.journal.memory("dryer");
      memory.keep("forgotten", "1");
      memory.keep("gain", "old");
      Decision spoilt = rig.add("SPOILT before the backup");
      Path whole = rig.journal.backUp(null);
      Files.write(rig.journal.backUp(null), new byte[] {31, -117, 8});
      memory.forget("forgotten");
      memory.keep("gain", "new");
      rig.addMany(120, 10);
      Decision lost = rig.add("SPOILT after it");
      rig.addMany(5, 10);
      List<Decision> before = rig.all();
      rig.close();
      replace(rig.site.file(), "SPOILT", "SPOILS");

      // H2 reads such a row without a word, and only when it is asked for.
      H2Journal journal = rig.open();
      assertThat(rig.losses).isEmpty();
      assertThatThrownBy(rig::all).hasMessageContaining("has changed since it was stored");
      soon().until(() -> journal.trouble().isEmpty());

      assertThat(rig.losses).singleElement().asString().contains(whole.getFileName().toString());
      assertThat(rig.all())
          .contains(spoilt)
          .isEqualTo(before.stream().filter(decision -> !decision.equals(lost)).toList());
      assertThat(journal.memory("dryer").recall(""))
          .containsExactly(
              Map.entry("gain", "new"), Map.entry(Loss.RECORDS_LOST.note(), rig.losses.get(0)));
      assertThat(journal.modeChanges("kiln", 1)).singleElement().matches(ModeChange::dropped);
    }
  }

  @Test
  void withTheWitnessGoneTooTheIdsLeapAndTheLoopsDrop() throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.open();
      Decision saved = rig.add("Saved");
      rig.journal.backUp(null);
      rig.add("Lost");
      rig.close();
      for (Path file : rig.files("journal.")) {
        Files.writeString(file, "rubbish");
      }
      rig.open();
      assertThat(rig.all()).containsExactly(saved);
      assertThat(rig.add("Next").id()).isGreaterThan(Draft.ID_LEAP);
      assertThat(rig.mode("dryer")).isEqualTo(Mode.ADVISORY);
    }
  }

  @Test
  void aSecondDamagedFileDoesNotOverwriteTheFirst() throws IOException {
    try (Rig rig = new Rig(folder)) {
      for (String rubbish : List.of("first", "second")) {
        Files.writeString(rig.site.file(), rubbish);
        rig.open();
        rig.close();
      }
      assertThat(rig.files("journal-damaged"))
          .extracting(Files::readString)
          .containsExactlyInAnyOrder("first", "second");
    }
  }

  @Test
  void aFileDeletedUnderTheAgentIsNotWrittenToInVain() throws IOException {
    try (Rig rig = new Rig(folder)) {
      H2Journal journal = rig.open();
      Decision kept = rig.add("Kept");
      Files.delete(rig.site.file());
      soon().until(() -> !rig.losses.isEmpty() && journal.trouble().isEmpty());
      assertThat(rig.losses.get(0)).contains("the file is missing");
      Decision next = rig.add("Next");
      assertThat(next.id()).isEqualTo(2);
      assertThat(Samples.all(rig.open())).containsExactly(kept, next);
    }
  }

  @Test
  void aTornOrLostWitnessCostsNothing() throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.open();
      rig.setMode("dryer", Mode.AUTO, false);
      for (int i = 0; i < 3; i++) {
        assertThat(rig.add("Moved").id()).isEqualTo(i + 1);
        rig.close();
        List<Path> files = rig.files("journal.witness");
        for (Path file : i == 2 ? files : List.of(files.get(i))) {
          replace(file, "'auto'", "'shadow'");
        }
        rig.open();
        assertThat(rig.mode("dryer")).isEqualTo(Mode.AUTO);
      }
      assertThat(rig.losses).isEmpty();
    }
  }

  @Test
  void noSpoiltBlockGivesAWrongDecisionOrKeepsTheJournalDown() throws IOException {
    Random random = new Random(1);
    try (Rig live = new Rig(folder.resolve("live"))) {
      live.open();
      live.addMany(150, 200);
      List<Decision> truth = live.all();
      live.close();
      int repaired = 0;
      for (int i = 0; i < Integer.getInteger("journal.spoilings", 6); i++) {
        try (Rig rig = live.crashInto(folder.resolve("copy" + i))) {
          byte[] bytes = Files.readAllBytes(rig.site.file());
          int start = random.nextInt(bytes.length - 512);
          for (int at = start; at < start + 512; at++) {
            bytes[at] = (byte) (i % 2 == 0 ? 0 : random.nextInt());
          }
          Files.write(rig.site.file(), bytes);
          H2Journal journal = rig.open();
          soon().ignoreException(JournalException.class).until(() -> rig.all() != null);
          soon().until(() -> journal.trouble().isEmpty());
          assertThat(truth).containsAll(rig.all());
          assertThat(rig.all().equals(truth) || !rig.losses.isEmpty()).as("reported").isTrue();
          repaired += rig.losses.size();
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
