package io.plantagent.config.table;

import static io.plantagent.config.table.TestTables.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableReaderTest {
  private static final WantedColumns ORES =
      WantedColumns.columns("name", "price", "TFe").andIfPresent("max");
  private static final WantedColumns RECORD = WantedColumns.columns("time", "power");
  private static final String CLEAN = "name,price,TFe,max\nore a,812.5,61.6,\ncoke,1150,0.9,5\n";

  @TempDir Path folder;
  private final TestTables tables = new TestTables();

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("t.csv"), bytes);
  }

  private DataTable read(String text, String settings, WantedColumns wanted) throws IOException {
    return tables.read(file(text.getBytes(UTF_8)), settings, wanted);
  }

  private void assertClean(DataTable table) {
    assertThat(TestTables.texts(table, "name")).containsExactly("ore a", "coke");
    assertThat(TestTables.numbers(table, "price")).containsExactly(812.5, 1150);
    assertThat(TestTables.numbers(table, "TFe")).containsExactly(61.6, 0.9);
    assertThat(table.column("max").isBlank(0)).isTrue();
    assertThat(table.column("max").number(1)).isEqualTo(5);
    tables.mistakes.throwIfAny();
  }

  static Stream<Named<String>> layouts() {
    return Stream.of(
        Named.of("CR LF", CLEAN.replace("\n", "\r\n")),
        Named.of("CR", CLEAN.replace("\n", "\r")),
        Named.of("CR CR LF", CLEAN.replace("\n", "\r\r\n")),
        Named.of("no last line end", CLEAN.strip()),
        Named.of("tabs", CLEAN.replace(',', '\t')),
        Named.of(
            "bars and a rule",
"""
name | price | TFe | max
--- | --- | --- | ---
ore a | 812.5 | 61.6 |
coke | 1150 | 0.9 | 5
"""),
        Named.of("semicolons", CLEAN.replace(',', ';')),
        Named.of("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
        Named.of("Excel's sep line", "sep=;\n" + CLEAN.replace(',', ';')),
        Named.of(
            "quoted decimal commas",
            CLEAN.replace("812.5,61.6", "\"812,5\",\"61,6\"").replace("0.9", "\"0,9\"")),
        Named.of("titles", "Ore prices, by name,,\n2026,,,\n,,,\n\n" + CLEAN),
        Named.of("blank rows and comments", CLEAN.replace("\n", "\n\n,,,\n# note\n")),
        Named.of("the header again", CLEAN.replace("coke", "name,price,TFe,max\ncoke")),
        Named.of(
            "case and padding", CLEAN.replace("name,price,TFe", " NAME ,\u00A0Price ($/t),ＴＦｅ %")),
        Named.of("trailing delimiters", CLEAN.replace("\n", ",,\n")),
        Named.of(
            "trailing delimiters under the header only",
            "name,price,TFe,max\nore a,812.5,61.6,,\ncoke,1150,0.9,5,\n"),
        Named.of("a blank first column", "," + CLEAN.replace("\n", "\n,")),
        Named.of(
            "signs",
            CLEAN.replace("61.6", "61.6 %").replace("812.5", "¥812.5").replace("1150", "1 150")),
        Named.of(
            "full-width digits and exponents",
            CLEAN.replace("61.6", "６１．６").replace("0.9", "9E-1")),
        Named.of(
            "aligned",
            "Ores\n\nname    price   TFe  max\nore a   812.5  61.6\ncoke     1150   0.9    5\n"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void aFileAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
    assertClean(read(text, "", ORES));
    assertThat(tables.mistakes.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void unicodeNeedsNoWarning(Charset charset, boolean marked) throws IOException {
    assertClean(tables.read(file(((marked ? "\uFEFF" : "") + CLEAN).getBytes(charset)), "", ORES));
    assertThat(tables.mistakes.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "GBK,铁精矿",
    "GBK,PB粉",
    "GBK,焦",
    "windows-1252,Carajás",
    "windows-1252,Größe",
    "windows-1252,Conceição",
    "windows-1252,5\u00A0€"
  })
  void aCodePageIsChosenWithAWarningUnlessItIsSet(Charset charset, String name) throws IOException {
    Path file = file(CLEAN.replace("coke", name).getBytes(charset));
    assertThat(tables.read(file, "encoding: " + charset, ORES).column("name").text(1))
        .isEqualTo(name);
    assertThat(tables.mistakes.warnings()).isEmpty();
    assertThat(tables.read(file, "", ORES).column("name").text(1)).isEqualTo(name);
    assertThat(tables.mistakes.warnings())
        .singleElement()
        .asString()
        .contains("read as " + charset, "encoding:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time;power~1;1,234~2;5    | decimal: comma | 1.234
          time;power~1;1,234~2;5    | decimal: point | 1234
          time;power~1;1.234~2;5    | decimal: comma | 1234
          time;power~1;1,234~2;5,5  | ''             | 1.234
          time;power~1;1.234,5      | ''             | 1234.5
          time,power~1,1.234        | ''             | 1.234
          time,power~1,"1,234.5"    | ''             | 1234.5
          time,power~1,−3           | ''             | -3
          """)
  void aNumberIsReadWhenItCanMeanOnlyOneThing(String text, String settings, double power)
      throws IOException {
    assertThat(read(text.replace('~', '\n'), settings, RECORD).column("power").number(0))
        .isEqualTo(power);
    tables.mistakes.throwIfAny();
    assertThat(tables.mistakes.warnings()).isEmpty();
  }

  @Test
  void aThousandsMarkThatOtherCellsImplyGetsAWarning() throws IOException {
    assertClean(read(CLEAN.replace("1150", "\"1,150\""), "", ORES));
    assertThat(tables.mistakes.warnings())
        .singleElement()
        .asString()
        .contains("thousands", "decimal: point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time;power~1;1,234~2;5         | ''                    | t.csv:2: row 2, column 2 (power) = 1,234: This is ambiguous
          time;power~1;1.234~2;5         | ''                    | Set decimal: point or decimal: comma
          time;power~1;1,5               | decimal: point        | has a decimal comma, but the model says
          time,power~1,NaN               | ''                    | must be a number
          time,power~1,1e999             | ''                    | must be a number
          time,power~1,10²               | ''                    | must be a number
          time,power~1,0x10              | ''                    | must be a number
          time,power~1,2~~2,             | ''                    | row 4, column 2 (power): This is blank
          time,note,power~1,"a~b",2~2,,x | ''                    | row 4, column 3 (power) = x
          time,power,Power~1,2,3         | ''                    | Columns 2 and 3 could each be power. Choose one in the model: columns: {power: 2}
          time,power (kW),power (%)~1,2,3| ''                    | Columns 2 and 3 could each be power
          time,pwer~1,2                  | ''                    | There is no column power
          1,2~3,4                        | ''                    | give its number, counted from 1
          time,power~1,2                 | 'columns: {power: Q}' | model.yaml:2: columns.power = Q: The table has no such header
          time,power~1,2                 | 'columns: {power: 3}' | only 2 columns
          time,power~1,2                 | 'columns: {power: 0}' | whole number from 1
          time,power~1,2                 | 'columns: {power: 1}' | would be read from column 1
          time,power~1,2                 | 'columns: {powr: 2}'  | Did you mean power?
          time,power~1,2,5               | ''                    | row 2: This row has 3 cells where the table has 2
          time,power,note~1,2,~2,2,5,~3,2, | ''                  | row 3: This row has 4 cells where the table has 3
          time power~1 2~3 4 5           | ''                    | Line each cell up
          time,power~1,"2                | ''                    | every quotation mark is closed
          time,power                     | ''                    | no rows of data
          ''                             | ''                    | The table is empty
          time,power~1,2                 | encoding: klingon     | Unknown encoding
          time,power~1,2é                | encoding: ascii       | not valid US-ASCII
          time,power~1,2                 | delimiter: colon      | Choose from: tab, semicolon
          """)
  void aDoubtIsAMistakeWithItsPlaceAndRemedy(String text, String settings, String message)
      throws IOException {
    tables
        .tryRead(file(text.replace('~', '\n').getBytes(UTF_8)), settings, RECORD)
        .ifPresent(table -> TestTables.numbers(table, "power"));
    assertThatThrownBy(tables.mistakes::throwIfAny).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,5~1,6                           | 'columns: {time: 1, power: 2}'
          Furnace 3~0,5~1,6                 | 'columns: {time: 1, power: 2}'
          t,Q~0,5~1,6                       | 'columns: {time: 1, power: 2}'
          0,0;5,0~1,0;6,0                   | 'columns: {time: 1, power: 2}'
          '  0,0   5,0~  1,0   6,0'         | 'columns: {time: 1, power: 2}'
          '# time power~0 5~1 6'            | ''
          Q1,t~5,0~6,1                      | 'columns: {time: T, power: q1}'
          time,power,Q1~0,9,5~1,9,6         | 'columns: {power: Q1}'
          101,102~0,5~1,6                   | 'headerRow: 1~columns: {time: 1, power: 2}'
          time,power,cost~s,kW,$~0,5~1,6           | ''
          """)
  void columnsAreFoundByHeaderOrNumber(String text, String settings) throws IOException {
    DataTable table = read(text.replace('~', '\n'), settings.replace('~', '\n'), RECORD);
    assertThat(TestTables.numbers(table, "time")).containsExactly(0, 1);
    assertThat(TestTables.numbers(table, "power")).containsExactly(5, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "   "})
  void aHistoriansFirstRowIsDataEvenIfItIsBad(String between) throws IOException {
    String text =
"""
2026-03-01 08:00:00,Bad
2026-03-01 08:00:06,I/O Timeout
2026-03-01 08:00:12,7
2026-03-01 08:00:18,8
""";
    DataTable table = read(text.replace(",", between), "columns: {time: 1, power: 2}", RECORD);
    assertThat(TestTables.texts(table, "power")).containsExactly("Bad", "I/O Timeout", "7", "8");
    assertThat(table.column("time").text(0)).isEqualTo("2026-03-01 08:00:00");
    assertThat(table.column("power").numberOrNaN(0)).isNaN();
    assertThat(tables.mistakes.count()).isZero();
  }

  @Test
  void aShortRowAmongFullOnesGetsAWarning() throws IOException {
    read(CLEAN + "lime,0.3,\n", "", ORES);
    assertThat(tables.mistakes.warnings())
        .singleElement()
        .asString()
        .contains("row 4", "3 cells", "its last");
  }

  @Test
  void rowsMayBeWrittenInTheModel() {
    for (String rows :
        List.of(
            "[{name: ore a, price: 812.5, TFe: 61.6}, {name: coke, price: 1150, TFe: 0.9, max: 5}]",
            "[[name, price, TFe, max], [ore a, 812.5, 61.6], [coke, 1150, 0.9, 5]]")) {
      assertClean(
          DataTable.read(
                  YamlFile.parse("table: " + rows, folder, Map.of(), tables.mistakes),
                  "table",
                  ORES)
              .orElseThrow());
    }
  }

  @Test
  void aTitleDoesNotMakeTabsIntoSpaces() throws IOException {
    String rows = "Weekly record\ntime\tpower\ta\tb\tc\n1\t2\t\t\t9\n2\t3\n3\t4\t9\n4\t5\t\t9\n";
    assertThat(numbers(tables.read(file(rows.getBytes(UTF_8)), "", RECORD), "power"))
        .containsExactly(2, 3, 4, 5);
  }

  @Test
  void noBreakSpacesAlignColumnsUnlessTheyMarkThousands() throws IOException {
    String rows = "time__power\n1_____1_250.5\n2_____300\n".replace('_', '\u00A0');
    assertThat(numbers(tables.read(file(rows.getBytes(UTF_8)), "", RECORD), "power"))
        .containsExactly(1250.5, 300);
  }

  @Test
  void fencesAndTotalsAreNotData() throws IOException {
    String rows = "```csv\ntime,power\n1,2\n小计,2\n2,3\nTotal,5\n```\n";
    assertThat(numbers(tables.read(file(rows.getBytes(UTF_8)), "", RECORD), "power"))
        .containsExactly(2, 3);
    assertThat(tables.mistakes.warnings())
        .hasSize(2)
        .allMatch(it -> it.remedy().contains("totals"));
  }

  @Test
  void aQuotationMarkThatIsNeverClosedDoesNotSwallowTheFile() throws IOException {
    tables.tryRead(
        file(("time,power\n1,\"2\n" + "2,3\n".repeat(100_000)).getBytes(UTF_8)), "", RECORD);
    assertThatThrownBy(tables.mistakes::throwIfAny)
        .hasMessageContainingAll("a row is over the limit", "quotation mark");
  }

  @Test
  void inputPastALimitIsRefused() throws IOException {
    tables.tryRead(file(("time,power" + ",x".repeat(1000) + "\n1,2").getBytes(UTF_8)), "", RECORD);
    tables.tryRead(file(("time,power\n1," + "9".repeat(2 << 20)).getBytes(UTF_8)), "", RECORD);
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("big.csv").toFile(), "rw")) {
      sparse.setLength(300 << 20);
    }
    tables.tryRead(folder.resolve("big.csv"), "", RECORD);
    assertThatThrownBy(tables.mistakes::throwIfAny)
        .hasMessageContainingAll("1000 columns", "a row is over the limit", "256 MB");
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<byte[]> samples =
        new ArrayList<>(layouts().map(named -> named.getPayload().getBytes(UTF_8)).toList());
    samples.add(WorkbookReaderTest.ores());
    byte[] awkward = ",;\t\"\n\r #0.-(\0".getBytes(UTF_8);
    for (int i = 0; i < 600; i++) {
      byte[] bytes = samples.get(i % samples.size()).clone();
      for (int hits = random.nextInt(1, 8); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : awkward[random.nextInt(awkward.length)];
      }
      TestTables reader = new TestTables();
      String settings = i % 2 == 0 ? "" : "columns: {name: 1, price: 2, TFe: 3}";
      Optional<DataTable> table = reader.tryRead(file(bytes), settings, ORES.andOthers());
      table.ifPresent(read -> assertThat(TestTables.numbers(read, "price")).hasSize(read.size()));
      assertThat(table.isPresent() || reader.mistakes.count() > 0).isTrue();
    }
  }

  @Property(tries = 300, seed = "1")
  void aNumberSurvivesItsLocale(@ForAll @DoubleRange(min = -1e9, max = 1e9) double value) {
    for (Locale locale :
        List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, new Locale("de", "CH"))) {
      TableNumberParser decimals =
          new TableNumberParser(null, TableNumberParser.Points.DOUBTFUL, warning -> {});
      assertThat(decimals.parse(String.format(locale, "%,.2f", value)))
          .as("%s", locale)
          .isCloseTo(value, within(0.005));
    }
  }
}
