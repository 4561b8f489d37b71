package io.plantagent.agent.kind;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableReadingTest {
  @TempDir Path folder;

  /**
   * A journal holds these. If one changed, a table that was accepted would wait at its next edit.
   */
  @Test
  void theSubjectsOfWarningsAreThoseThatEarlierVersionsStored() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("materials.csv"),
            """
            name,group,price,moisture,LOI,TFe,Zn (ppm),upper limit,supplier,P
            -,-,USD/t,%,%,%,-,-,-,%
            a,ore,"1,200",8.5,,60,5,9,x,
            b,ores,-5,8,2,60,5,9,y,
            c,,700,8,2,60,5,9,z
            total,,,,,,,,,
            """);

    TableReading reading =
        TableReading.of(
            ProcessKinds.named("sinter").orElseThrow(),
            Map.of("materials", file.toString()),
            "materials");

    assertThat(reading.warnings().keySet())
        .containsExactly(
            ":No unit is converted.",
            ":The missing ones were taken to be its last.",
            ":This was skipped as a row of totals.",
            "zn:Give this column in per cent.",
            "upper limit:The limits are min, max, groupMin and groupMax.",
            "supplier:This column is ignored, since no limit names it and it does not hold per"
                + " cents.",
            ":Set decimal: point in the model to confirm.",
            "group:If they are one, spell them alike.",
            "price:Check the sign.",
            "loi:Write  to confirm.",
            "p:Write  to confirm.",
            "group:Write the group in every row.");
  }
}
