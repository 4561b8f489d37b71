package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kit.Cli;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A later schema takes over an older journal or backup, and the older version then refuses. */
class UpgradeTest {
  private static final Schema LATER =
      new Schema(
          Stream.concat(Schema.CURRENT.scripts().stream(), Stream.of("later/V2__remark.sql"))
              .toList());

  @TempDir Path folder;

  @Test
  void aLaterVersionUpgradesAndTheEarlierOneRefuses() throws IOException {
    try (Rig older = new Rig(folder);
        Rig newer = new Rig(folder, "", LATER)) {
      older.open();
      Decision decision = older.add("Moved");
      Path backup = older.journal.backUp(null);
      older.close();
      Map<Path, Integer> before = Samples.contents(folder);

      assertThat(Samples.all(newer.look())).containsExactly(decision);
      assertThat(Samples.contents(folder)).isEqualTo(before);
      assertThat(Samples.all(newer.open())).containsExactly(decision);
      assertThat(remarks(newer)).containsExactly(0L);
      newer.close();

      byte[] upgraded = Files.readAllBytes(newer.site.file());
      Path plant = folder.resolve("plant.yaml");
      assertThatThrownBy(
              () ->
                  Agent.start(
                      Examples.plant(Samples.PLANT, folder), Clocks.SYSTEM, () -> {}, d -> {}))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("newer plant-agent");
      for (Cli refused :
          List.of(Cli.run("decisions", plant), Cli.run("mode", plant, "kiln", "auto"))) {
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("newer plant-agent", "is left as it is");
      }
      assertThat(newer.site.file()).hasBinaryContent(upgraded);

      // The way back to the earlier version.
      assertThat(Cli.run("restore", plant, backup).status()).isZero();
      assertThat(Cli.run("decisions", plant, "--json").jsonLines()).hasSize(1);

      Restore.run(newer.site, backup);
      assertThat(Samples.all(newer.open())).containsExactly(decision);
      assertThat(remarks(newer)).containsExactly(0L);
      assertThat(newer.losses).isEmpty();
    }
  }

  @Test
  void anUpgradeThatFailsLeavesTheFileAsItWas() throws IOException {
    try (Rig older = new Rig(folder);
        Rig newer = new Rig(folder, "", LATER)) {
      older.open();
      older.close();
      byte[] before = Files.readAllBytes(older.site.file());
      newer.disk.full = true;
      assertThat(newer.open().trouble()).isPresent();
      newer.close();
      assertThat(older.site.file()).hasBinaryContent(before);
    }
  }

  private static List<Long> remarks(Rig rig) {
    return rig.journal.database.read(
        ledger -> ledger.tables.file().numbers("SELECT COUNT(remark) FROM decision"));
  }
}
