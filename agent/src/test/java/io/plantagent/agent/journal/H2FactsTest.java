package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.record.Decision;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.DataUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways of H2 that the journal must allow for. */
class H2FactsTest {
  private static final String COUNT = "SELECT COUNT(*) FROM t";

  @TempDir Path folder;

  @Test
  void aDecisionIsSyncedWhenAddReturns() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder.resolve("live"));
        JournalFixture afterCut = new JournalFixture(folder.resolve("cut"))) {
      fixture.open();
      fixture.disk.syncedCopy = folder.resolve("synced");
      Decision intent = fixture.add("Intent");
      fixture.disk.syncedCopy = null;
      Files.copy(folder.resolve("synced"), afterCut.files.file());
      assertThat(SampleRecords.all(afterCut.look())).containsExactly(intent);
    }
  }

  @Test
  void aSyncWaitsForACommitThatTheBackgroundWriterHasTaken() throws Exception {
    TestDisk disk = new TestDisk();
    try (H2File file = H2File.open(folder.resolve("db"), disk)) {
      file.execute("CREATE TABLE t (n INT)");
      file.sync();
      // The writer is slow: it goes on when a sync has overtaken it, or when none has come.
      CompletableFuture<Boolean> goOn = new CompletableFuture<>();
      disk.beforeWrite = () -> goOn.completeOnTimeout(true, 300, MILLISECONDS).join();
      disk.afterSync = () -> goOn.complete(true);
      disk.syncedCopy = folder.resolve("synced");
      file.execute("INSERT INTO t VALUES (1)");
      file.commit();
      file.store().tryCommit();

      file.sync();

      try (H2File afterCut = H2File.look(folder.resolve("synced"))) {
        assertThat(afterCut.numbers(COUNT)).containsExactly(1L);
      }
    }
  }

  @Test
  void compactionAndRetentionKeepTheirDefaultsAndNoServerStarts() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      fixture.look().find(1);
      H2File file = fixture.open().database.read(journal -> journal.tables.file());
      assertThat(file.store().getAutoCommitDelay()).isEqualTo(500);
      assertThat(file.store().getRetentionTime()).isEqualTo(45_000);
      // AUTO_SERVER writes its port into a lock file.
      assertThat(((JdbcDataSource) file.source()).getURL()).doesNotContain("AUTO_SERVER");
      assertThat(fixture.files(""))
          .extracting(path -> path.getFileName().toString())
          .containsExactly("journal.mv.db", "journal.witness.0", "journal.witness.1");
    }
  }

  @Test
  void anInterruptedCallerDoesNoHarm() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      Thread caller = Thread.currentThread();
      fixture.disk.beforeWrite = caller::interrupt;
      try {
        fixture.open();
        Decision decision = fixture.add("Moved");
        fixture.journal.forewarn(
            SampleRecords.mode("dryer", Mode.SHADOW, false, SampleRecords.START));
        fixture.open();
        assertThat(fixture.all()).containsExactly(decision);
        assertThat(fixture.mode("dryer")).isEqualTo(Mode.SHADOW);
        fixture.close();
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(fixture.disk.threads).isNotEmpty().doesNotContain(caller);
      assertThat(fixture.losses).isEmpty();
    }
  }

  @Test
  void aFileOfAnotherH2FormatIsRefusedAndItsBackupRestores() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      Decision decision = fixture.add("Moved");
      Path backup = fixture.journal.backUp(null);
      fixture.close();
      byte[] foreign = withFormat(Files.readAllBytes(fixture.files.file()), 9);
      Files.write(fixture.files.file(), foreign);

      assertThatThrownBy(fixture::open)
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("file format of another version", "plant-agent restore");
      fixture.close();
      assertThat(fixture.files.file()).hasBinaryContent(foreign);

      BackupRestore.run(fixture.files, backup);
      assertThat(SampleRecords.all(fixture.open())).containsExactly(decision);
    }
  }

  /** H2's header is a line of text, twice, with a checksum. */
  private static byte[] withFormat(byte[] file, int format) {
    String header = new String(file, 0, 4096, ISO_8859_1);
    byte[] fields =
        header
            .substring(0, header.indexOf(",fletcher:"))
            .replaceFirst("format:\\d", "format:" + format)
            .getBytes(ISO_8859_1);
    String line =
        new String(fields, ISO_8859_1)
            + ",fletcher:"
            + Integer.toHexString(DataUtils.getFletcher32(fields, 0, fields.length))
            + "\n";
    byte[] block = Arrays.copyOf(line.getBytes(ISO_8859_1), 4096);
    return ByteBuffer.wrap(file.clone()).put(block).put(block).array();
  }
}
