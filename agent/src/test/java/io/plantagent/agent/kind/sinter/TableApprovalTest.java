package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.UnapprovedTable;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slip in the materials table never reaches the plant unless a person approves it. */
class TableApprovalTest {
  private static final String TABLE = Examples.text("sinter-materials.csv");
  private static final String SLIP = Examples.edit(TABLE, "57.2,6.1", "57.2,0.61");
  private static final String BARGAIN = "bargain,ore,400,5,2,62,4,0.1,0.1,1,0.01,0.01,,,,\n";

  @TempDir Path folder;
  private SinterFixture sinter;

  private SinterFixture start(String... edits) {
    sinter = new SinterFixture(folder, Scenario.still(), edits);
    sinter.plant.run(3);
    return sinter;
  }

  private String inForce() {
    return sinter.plant.decide().occasion().basis().model();
  }

  private UnapprovedTable waiting() {
    return sinter.plant.loop().snapshot().waitingTable();
  }

  private List<String> approve(String id) {
    return sinter.plant.loop().approveTable(id, lines -> {}).stream()
        .map(Message::toString)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.9,52.5,                | 1.9,,         | row limestone, column CaO went from 52.5 to 0
          57.2,6.1                 | 57.2,0.61     | row yandi, column SiO2 went from 6.1 to 0.61
          6.0,0.6,0.2,4.1,0.02,0.45,,,, | 6.0,0    | row anthracite, column CaO went from 0.6 to 0
          5.3,61.6                 | 5.3,66.1      | row pilbara, column TFe went from 61.6 to 66.1
          ore,705                  | ore,70.5      | row yandi, column price went from 705 to 70.5
          TFe,SiO2,CaO             | TFe,CaO,SiO2  | row pilbara, column SiO2 went from 3.8 to 0.1
          2.3,0.10,0.03            | 2.3,0.01,0.03 | row pilbara, column P went from 0.1 to 0.01
          0.02,12,18               | 0.02,12,      | row returns, column max went from 18 to blank
          705,9.5                  | 705,0.95      | row yandi, column moisture
          anthracite,fuel          | anthracite,ore | row anthracite, column group
          groupMin,groupMax        | groupMin,note | row pilbara, column groupMax
          """)
  void aSlipWaitsAcrossARestartUntilItIsMended(String right, String wrong, String alarm) {
    start();
    String good = inForce();

    sinter.save(Examples.edit(TABLE, right, wrong));
    assertThat(sinter.alarms()).singleElement().asString().contains("waits for approval", alarm);
    assertThat(inForce()).isEqualTo(good);

    sinter.restart().plant.run(12);
    assertThat(sinter.alarms()).singleElement().asString().contains(alarm);
    assertThat(sinter.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(sinter.plant.decisions()).allMatch(d -> d.occasion().basis().model().equals(good));
    sinter.assertChemistryWithin(0.01);

    sinter.save(TABLE);
    assertThat(sinter.alarms()).isEmpty();
    assertThat(waiting()).isNull();
  }

  @Test
  void aFileCutAtAnyPlaceIsNeverUsedWithOtherValues() {
    start("mode: auto", "mode: shadow");
    String good = inForce();
    Random random = new Random(1);

    for (int i = 0; i < 40; i++) {
      // The last row's final digit and its blank cells are beyond any check.
      int length = TABLE.length() - 7 - (i < 25 ? 2 * i : random.nextInt(TABLE.length() - 7));
      sinter.save(TABLE.substring(0, length));
      assertThat(sinter.alarms()).as("cut at %d", length).hasSize(1);
      assertThat(inForce()).isEqualTo(good);
    }
  }

  @Test
  void newPricesAndShipmentsGoStraightIn() {
    SinterModel before = sinterModel(TABLE);
    Random random = new Random(2);

    for (int i = 0; i < 50; i++) {
      StringBuilder edited = new StringBuilder(TABLE.lines().findFirst().orElseThrow());
      for (String line : TABLE.lines().skip(1).toList()) {
        String[] cells = line.split(",", -1);
        for (int column = 2; column < 12; column++) {
          double value = Double.parseDouble(cells[column]);
          double spread = column == 2 ? 0.4 * value : Math.min(2.5, 0.2 * Math.abs(value));
          cells[column] = "" + (value + spread * random.nextDouble(-1, 1));
        }
        edited.append('\n').append(String.join(",", cells));
      }
      assertThat(MaterialsEditCheck.doubts(before, sinterModel(edited.toString()))).isEmpty();
    }
    assertThat(
            MaterialsEditCheck.doubts(
                before, sinterModel(Examples.edit(TABLE, "0.03,,3,", "0.03,,0,"))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ore,705      | ore,1410
          10.5,57.2    | 10.5,55.7
          560,3.0      | 560,5.0
          0.03,,3,     | 0.03,,0,
          61.6,3.8,0.1 | 61.6,3.8,0.0
          """)
  void anOrdinaryChangeGoesStraightIn(String old, String edited) {
    start("mode: auto", "mode: shadow");
    String before = inForce();

    sinter.save(Examples.edit(TABLE, old, edited));

    assertThat(waiting()).isNull();
    assertThat(inForce()).isNotEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"comment, new ship, sold out", "lot, 7, 31", "lot, 7, ''"})
  void aColumnThatTheBlendDoesNotUseKeepsNoPriceWaiting(String column, String first, String next) {
    start().save(withColumn(Examples.edit(TABLE, "705", "725"), column, first));
    assertThat(sinter.alarms()).isEmpty();
    assertThat(inForce()).contains("725");

    sinter.save(withColumn(Examples.edit(TABLE, "705", "735"), column, next));
    assertThat(sinter.alarms()).isEmpty();
    assertThat(inForce()).contains("735");
  }

  @Test
  void aNewColumnThatLooksLikeALimitWaits() {
    start().save(withColumn(TABLE.replace("705", "725"), "upper limit", "40"));

    assertThat(sinter.alarms()).singleElement().asString().contains("waits", "upper limit");
  }

  private static String withColumn(String table, String column, String cell) {
    return table.replace("\n", "," + cell + "\n").replace("groupMax," + cell, "groupMax," + column);
  }

  @Test
  void aRepairedJournalGetsTheLastGoodTableAndItsFeedersAgain() {
    start().save(TABLE + BARGAIN);
    sinter.save(SLIP + BARGAIN);

    LoopMemory memory = sinter.plant.journal.memory("blending");
    List.copyOf(memory.recall("").keySet()).forEach(memory::forget);
    sinter.plant.loop().drop(Message.text("The journal was repaired."));
    sinter.plant.run(3);
    sinter.restart().plant.run(3);

    assertThat(inForce()).doesNotContain("0.61").doesNotContain("bargain");
    assertThat(sinter.alarms().toString()).contains("6.1 to 0.61", "no feeder for bargain");
  }

  @Test
  void aNewAssayArrivesWithItsLimitWhileTheAgentIsStopped() {
    start();
    SinterFixture.write(folder.resolve("sinter-materials.csv"), withColumn(TABLE, "K2O", "0.02"));

    sinter.editModel("  P:", "  K2O: [0, 0.1]\n  P:").restart().plant.run(3);

    assertThat(sinter.alarms()).isEmpty();
    assertThat(inForce()).contains("K2O");
  }

  @Test
  void namesThatWereSortedWithoutTheirRowsWait() {
    String swapped = Examples.edit(TABLE, "pilbara", "?", "newman", "pilbara", "?", "newman");

    assertThat(MaterialsEditCheck.doubts(sinterModel(TABLE), sinterModel(swapped)))
        .map(Message::toString)
        .contains("Row pilbara now has the assays of newman.");
  }

  private SinterModel sinterModel(String table) {
    Examples.copyTo(folder);
    SinterFixture.write(folder.resolve("sinter-materials.csv"), table);
    return SinterModelReader.read(
            YamlFile.read(folder.resolve("sinter-model.yaml"), new Mistakes()))
        .orElseThrow();
  }

  @Test
  void smallSavesCannotAddUpToASlip() {
    start().save(Examples.edit(TABLE, "57.2,6.1", "57.2,5.1"));
    assertThat(sinter.alarms()).isEmpty();

    sinter.restart().save(Examples.edit(TABLE, "57.2,6.1", "57.2,4.1"));

    assertThat(sinter.alarms()).singleElement().asString().contains("several saves", "6.1 to 4.1");
    assertThat(inForce()).contains("\"SiO2\":5.1");
  }

  @Test
  void anApprovalAppliesOnlyToTheContentThatWasSeen() {
    start().save(SLIP);
    UnapprovedTable seen = waiting();
    assertThat(seen.changes())
        .containsExactly(new UnapprovedTable.Change("yandi", "SiO2", "6.1", "0.61"))
        .allMatch(seen::waitsFor);
    assertThat(seen.waitsFor(new UnapprovedTable.Change("yandi", "S", "0.01", "0.02"))).isFalse();

    SinterFixture.write(
        folder.resolve("sinter-materials.csv"), Examples.edit(SLIP, "52.5", "5.25"));
    assertThat(approve(seen.id())).isEmpty();
    sinter.save(SLIP);
    assertThatThrownBy(
            () ->
                sinter
                    .plant
                    .loop()
                    .approveTable(
                        seen.id(),
                        lines -> {
                          throw new IllegalStateException("no journal");
                        }))
        .hasMessage("no journal");
    assertThat(inForce()).doesNotContain("0.61");

    assertThat(approve(seen.id()))
        .contains("Loop blending changed: row yandi, column SiO2: 6.1 → 0.61.");
    sinter.restart().plant.run(3);
    assertThat(sinter.alarms()).isEmpty();
    assertThat(inForce()).contains("0.61");
  }

  @Test
  void aTableEditedWhileTheAgentIsStoppedIsJudgedAtTheStart() {
    start();
    SinterFixture.write(folder.resolve("sinter-materials.csv"), Examples.edit(TABLE, "705", "725"));
    int before = sinter.plant.decisions().size();
    sinter.restart().plant.run(3);
    assertThat(sinter.since(before))
        .isNotEmpty()
        .allMatch(decision -> decision.occasion().basis().model().contains("725"));

    SinterFixture.write(folder.resolve("other.csv"), SLIP);
    sinter.editModel("sinter-materials.csv", "other.csv").restart().plant.run(3);
    assertThat(sinter.alarms()).singleElement().asString().contains("other.csv", "0.61");
    assertThat(inForce()).contains("725").doesNotContain("0.61");
  }

  @Test
  void aTableWrittenInTheModelIsJudgedTheSameWay() {
    String rows = TABLE.lines().map(line -> Json.write(line.split(",", -1))).toList().toString();
    start().editModel("sinter-materials.csv", rows).restart().plant.run(3);
    assertThat(sinter.alarms()).isEmpty();

    sinter.editModel("\"6.1\"", "\"0.61\"").restart().plant.run(3);
    assertThat(inForce()).doesNotContain("0.61");
    assertThat(approve(waiting().id())).isNotEmpty();
    assertThat(inForce()).contains("0.61");
  }

  @Test
  void anIdleLoopFollowsItsTableAndAlarmsOnceItRuns() {
    start().plant.set("Sinter.Running", false);
    sinter.save(SLIP);
    assertThat(waiting()).isNotNull();
    assertThat(sinter.alarms()).isEmpty();

    sinter.plant.set("Sinter.Running", true);
    sinter.plant.run(1);
    assertThat(sinter.alarms()).singleElement().asString().contains("0.61");
  }

  @Test
  void aBrokenTableAtAStartLeavesTheLastGoodOneInForce() {
    start();
    String good = inForce();
    SinterFixture.write(folder.resolve("sinter-materials.csv"), "");
    sinter.restart().plant.run(3);
    assertThat(sinter.alarms()).singleElement().asString().contains("The table is empty");
    assertThat(inForce()).isEqualTo(good);
    assertThat(sinter.plant.flag("Sinter.InControl")).isTrue();

    sinter.save(SLIP);
    assertThat(sinter.alarms()).singleElement().asString().contains("waits for approval");
  }

  @Test
  void anOreWithNoFeederStaysOutAcrossARestartUntilItIsListed() {
    start().save(TABLE + BARGAIN);
    sinter.restart().plant.run(30);

    assertThat(sinter.alarms()).singleElement().asString().contains("no feeder for bargain");
    assertThat(sinter.total()).isCloseTo(600, within(1e-3));
    assertThat(inForce()).doesNotContain("bargain");

    sinter.editModel("horizon:", "handFed: [Bargain]\nhorizon:").restart().plant.run(3);
    assertThat(sinter.alarms()).isEmpty();
    assertThat(sinter.plant.decide().result().outputs().get("feed.bargain")).isPositive();

    sinter.save(TABLE);
    assertThat(sinter.alarms()).singleElement().asString().contains("Row bargain is gone.");
  }

  @Test
  void anOreWithNoFeederAtTheFirstStartCountsAsListed() {
    SinterFixture.write(folder.resolve("sinter-materials.csv"), TABLE + BARGAIN);
    start("mode: auto", "mode: shadow");
    sinter.save(TABLE + BARGAIN + BARGAIN.replace("bargain", "later"));
    sinter.restart().plant.run(3);

    assertThat(inForce()).contains("bargain").doesNotContain("later");
    assertThat(sinter.alarms()).singleElement().asString().contains("no feeder for later in");
  }

  @Test
  void anOreThatArrivesWithItsFeederWhileTheAgentIsStoppedGoesIn() {
    String[] without = {"feed.anthracite", "feed.x", "bin.anthracite", "bin.x"};
    SinterFixture.write(folder.resolve("sinter-materials.csv"), TABLE.replace("anthracite", "x"));
    start(without);
    SinterFixture.write(
        folder.resolve("sinter-materials.csv"),
        TABLE + TABLE.substring(TABLE.indexOf("anthracite")).replace("anthracite", "x"));

    sinter.restartWith().plant.run(3);

    assertThat(inForce()).contains("anthracite").doesNotContain("\"x\"");
    assertThat(waiting()).isNull();
  }

  @Test
  void handFedAtTheLoopsLevelIsToldWhereItBelongs() {
    assertThatThrownBy(() -> start("    model:", "    handFed: [yandi]\n    model:"))
        .hasMessageContaining("Move handFed into the loop's model");
  }
}
