package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.h2.mvstore.DataUtils;

/** Properties of the row as text, and of the file that changes only in memory. */
class FormatsTest {

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "'", "\\", "\n", "\r", ", ", ");", "U&", "0041", "锌", "\uD83D", "\uDE00", "\0")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 300, seed = "1")
  void aRowIsOneLineThatReadsBack(
      @ForAll("texts") String text, @ForAll long id, @ForAll boolean flag) {
    JournalRow row =
        JournalRow.of(
            JournalTable.DECISION, "id", id, "why", text, "is_open", flag, "reason", text);
    String line = new String(SqlInsertFormat.write(row).getBytes(UTF_8), UTF_8);
    assertThat(line.lines()).hasSize(1);
    assertThat(SqlInsertFormat.read(line)).isEqualTo(row);
  }

  @Property(tries = 100, seed = "1")
  void aLineCutShortIsNeverARow(@ForAll("texts") String text, @ForAll int where) {
    String line =
        SqlInsertFormat.write(JournalRow.of(JournalTable.BASIS, "id", 1L, "content", text));
    assertThatThrownBy(
            () -> SqlInsertFormat.read(line.substring(0, Math.floorMod(where, line.length()))))
        .isInstanceOf(JournalDamageException.class);
  }

  @Property(tries = 30, seed = "1")
  void aScratchFileActsLikeARealOne(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] start = bytes(random);
    Path untouched = Files.write(Files.createTempFile("scratch", ""), start);
    Path model = Files.write(Files.createTempFile("model", ""), start);
    try (FileChannel scratch = new CopyOnWriteChannel(untouched);
        FileChannel real = FileChannel.open(model, WRITE)) {
      for (int i = 0; i < 12; i++) {
        byte[] bytes = bytes(random);
        int at = random.nextInt(20_000);
        for (FileChannel file : List.of(scratch, real)) {
          if (i % 3 == 0) {
            file.truncate(at);
          } else {
            DataUtils.writeFully(file, at, ByteBuffer.wrap(bytes));
          }
        }
        assertThat(Channels.newInputStream(scratch.position(0)).readAllBytes())
            .isEqualTo(Files.readAllBytes(model));
      }
      assertThat(untouched).hasBinaryContent(start);
    } finally {
      Files.delete(untouched);
      Files.delete(model);
    }
  }

  private static byte[] bytes(Random random) {
    byte[] bytes = new byte[1 + random.nextInt(15_000)];
    random.nextBytes(bytes);
    return bytes;
  }
}
