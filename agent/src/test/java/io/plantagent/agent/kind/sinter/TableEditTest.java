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
  private SinterFixture sinterFixture;

  @BeforeEach
  void start() {
    sinterFixture =
        new SinterFixture(
                folder, Scenario.still(), "every 10m", "every 30d", "maxStep: 25", "maxStep: 300")
            .settled();
    assertThat(sinterFixture.feed("returns")).isEqualTo(108);
  }

  @Test
  void anEditTriggersANewBlend() {
    sinterFixture.save(DEAR_RETURNS);
    assertThat(sinterFixture.plant.last().occasion().why())
        .isEqualTo("the materials table was edited");
    assertThat(sinterFixture.plant.last().occasion().basis().model()).contains("1450");
    assertThat(sinterFixture.feed("returns")).isEqualTo(72);
    assertThat(sinterFixture.alarms()).isEmpty();
  }

  @Test
  void aDecisionNeverReadsATableThatIsStillBeingSaved() throws IOException {
    Files.writeString(folder.resolve("sinter-materials.csv"), DEAR_RETURNS);

    assertThat(sinterFixture.plant.decide().occasion().basis().model()).doesNotContain("1450");
    assertThat(sinterFixture.feed("returns")).isEqualTo(108);
  }

  @Test
  void savingTheSameTableAnotherWayChangesNothing() {
    int before = sinterFixture.plant.decisions().size();
    sinterFixture.save(
        "\uFEFF"
            + TABLE.replace("pilbara,ore", "pilbara,ORE").replace(',', '\t').replace("\n", "\r\n"));
    assertThat(sinterFixture.since(before)).isEmpty();
    assertThat(sinterFixture.alarms()).isEmpty();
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
    sinterFixture.save(Examples.edit(DEAR_RETURNS, right, wrong));
    assertThat(sinterFixture.alarms()).singleElement().asString().contains("last good one", alarm);
    assertThat(sinterFixture.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(sinterFixture.plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
    sinterFixture.save(DEAR_RETURNS);
    assertThat(sinterFixture.plant.flag("Sinter.Alarm")).isFalse();
    assertThat(sinterFixture.feed("returns")).isEqualTo(72);
  }

  @Test
  void aFileThatIsEmptiedOrDeletedIsABrokenEdit() throws IOException {
    sinterFixture.save("");
    assertThat(sinterFixture.alarms()).singleElement().asString().contains("The table is empty");
    Files.delete(folder.resolve("sinter-materials.csv"));
    sinterFixture.plant.run(2);
    assertThat(sinterFixture.alarms()).singleElement().asString().contains("no such file");
    assertThat(sinterFixture.plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
  }

  @Test
  void aNewMaterialHasNoFeederSoItIsLeftOut() {
    sinterFixture.save(DEAR_RETURNS + "bargain,ore,1,5,2,62,4,0.1,0.1,1,0.01,0.01,,,,\n");
    assertThat(sinterFixture.alarms()).singleElement().asString().contains("no feeder for bargain");
    assertThat(sinterFixture.feed("returns")).isEqualTo(72);
    assertThat(sinterFixture.total()).isCloseTo(600, within(1e-3));
  }
}
