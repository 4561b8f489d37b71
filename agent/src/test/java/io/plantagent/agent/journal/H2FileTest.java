package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2FileTest {
  /** The limit is set by reflection, so another version of H2 could drop it unnoticed. */
  @Test
  void compactsInSmallStepsHoweverLargeTheHeap(@TempDir Path folder) throws SQLException {
    try (H2File file = H2File.open(folder.resolve(JournalFiles.FILE), DiskAccess.UNORDERED)) {
      assertThat(file.store().getAutoCommitMemory()).isEqualTo(H2File.BUFFER_BYTES);
    }
  }
}
