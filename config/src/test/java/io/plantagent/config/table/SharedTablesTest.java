package io.plantagent.config.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, as they were found. */
@Tag("outside-data")
class SharedTablesTest {
  private static final Path SHARED = Path.of(System.getProperty("shared.dir"));
  private static final WantedColumns RECORD = WantedColumns.columns("time", "power", "temperature");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dowling_tclab_step_test.csv  | time: Time, power: Q1, temperature: T1 | tclab-step.csv
          apmonitor_data_step_test.csv | time: 1, power: 2, temperature: 3      | tclab-steps.csv
          daisy_heating_system.dat     | time: 1, power: 2, temperature: 3      | daisy.csv
          """)
  void aHeaterRecordReadsLikeItsCleanCopy(String found, String columns, String clean) {
    TestTables tables = new TestTables();
    DataTable raw =
        tables.read(SHARED.resolve("data/heaters/" + found), "columns: {" + columns + "}", RECORD);
    DataTable tidy = tables.read(SHARED.resolve("cases/furnace/" + clean), "", RECORD);
    for (String column : RECORD.required()) {
      assertThat(TestTables.numbers(raw, column))
          .containsExactly(TestTables.numbers(tidy, column), within(1e-3));
    }
    tables.mistakes.throwIfAny();
    assertThat(tables.mistakes.warnings()).isEmpty();
  }

  @Test
  void headersMayCarryUnitsAndPadding() {
    DataTable table =
        new TestTables()
            .read(
                SHARED.resolve("data/heaters/apmonitor_mimo_data.txt"),
                "columns: {power: Heater 1, temperature: Temperature 1 (degC)}",
                RECORD);
    assertThat(table.column("time").unit()).isEqualTo("sec");
    assertThat(table.column("temperature").number(0)).isEqualTo(20.83);
  }

  @Test
  void emptyCellsKeepTheirPlaces() {
    DataTable table =
        new TestTables()
            .read(
                SHARED.resolve("cases/caster/shop-sm00.csv"),
                "",
                WantedColumns.columns("cast", "heat").andOthers());
    assertThat(table.others()).hasSize(14);
    assertThat(table.column("RF1.1").isBlank(0)).isTrue();
    assertThat(table.column("RF3.1").number(0)).isEqualTo(36);
  }
}
