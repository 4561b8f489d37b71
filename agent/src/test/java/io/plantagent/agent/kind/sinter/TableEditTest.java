package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The materials file is edited under a running loop. */
class TableEditTest {
  private static final String TABLE = Examples.text("sinter-materials.csv");
  private static final String DEAR_RETURNS = Examples.edit(TABLE, "revert,450", "revert,1450");

  @TempDir Path folder;
  private SinterFixture sinter;

  @BeforeEach
  void start() {
    sinter =
        new SinterFixture(
                folder, Scenario.still(), "every 10m", "every 30d", "maxStep: 25", "maxStep: 300")
            .settled();
    assertThat(sinter.feed("returns")).isEqualTo(108);
  }

  @Test
  void anEditTriggersANewBlend() {
    sinter.save(DEAR_RETURNS);
    assertThat(sinter.plant.last().occasion().why()).isEqualTo("the materials table was edited");
    assertThat(sinter.plant.last().occasion().basis().model()).contains("1450");
    assertThat(sinter.feed("returns")).isEqualTo(72);
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void aDecisionNeverReadsATableThatIsStillBeingSaved() throws IOException {
    Files.writeString(folder.resolve("sinter-materials.csv"), DEAR_RETURNS);

    assertThat(sinter.plant.decide().occasion().basis().model()).doesNotContain("1450");
    assertThat(sinter.feed("returns")).isEqualTo(108);
  }

  @Test
  void savingTheSameTableAnotherWayChangesNothing() {
    int before = sinter.plant.decisions().size();
    sinter.save(
        "\uFEFF"
            + TABLE.replace("pilbara,ore", "pilbara,ORE").replace(',', '\t').replace("\n", "\r\n"));
    assertThat(sinter.since(before)).isEmpty();
    assertThat(sinter.alarms()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ore,835   | ore,     | row 3, column 3 (price)
          newman,   | numan,   | no row for newman
          MgO       | MnO      | model.chemistry.MgO
          ,fuel,    | ,coal,   | model.groups.fuel
          """)
  void aBrokenEditKeepsTheLastGoodTableAndRaisesAnAlarm(String right, String wrong, String alarm) {
    sinter.save(Examples.edit(DEAR_RETURNS, right, wrong));
    assertThat(sinter.alarms()).singleElement().asString().contains("last good one", alarm);
    assertThat(sinter.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(sinter.plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
    sinter.save(DEAR_RETURNS);
    assertThat(sinter.plant.flag("Sinter.Alarm")).isFalse();
    assertThat(sinter.feed("returns")).isEqualTo(72);
  }

  @Test
  void aFileThatIsEmptiedOrDeletedIsABrokenEdit() throws IOException {
    sinter.save("");
    assertThat(sinter.alarms()).singleElement().asString().contains("The table is empty");
    Files.delete(folder.resolve("sinter-materials.csv"));
    sinter.plant.run(2);
    assertThat(sinter.alarms()).singleElement().asString().contains("no such file");
    assertThat(sinter.plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
  }

  @Test
  void aNewMaterialHasNoFeederSoItIsLeftOut() {
    sinter.save(DEAR_RETURNS + "bargain,ore,1,5,2,62,4,0.1,0.1,1,0.01,0.01,,,,\n");
    assertThat(sinter.alarms()).singleElement().asString().contains("no feeder for bargain");
    assertThat(sinter.feed("returns")).isEqualTo(72);
    assertThat(sinter.total()).isCloseTo(600, within(1e-3));
  }
}
