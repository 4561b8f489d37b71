package io.plantagent.config.table;

import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Headroom;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens a table of any format, and keeps the wanted cells of its data rows. */
final class TableReader {
  static final int MOST_COLUMNS = 1000;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|summe|gesamt|合计|总计|小计) ?[:：]?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)|-|[(\\[].*[)\\]]|(wt ?)?%|\\p{Sc}|usd|eur|cny|rmb|元|s|sec|min|h|k?w|mw|k|(°|deg"
              + " ?)?[cf]|℃|\\D{1,5}/\\D{1,5}");

  /** What the readers of a record go on to hold for each of its rows and cells. */
  private static final int BYTES_A_ROW = 50;

  private static final int BYTES_A_CELL = 8;

  /** The most that a table may have. Only the cells of wanted columns count. */
  record Size(int bytes, int rows, int cells, boolean needsRows) {
    static final Size RECORD = new Size(256 << 20, 5_000_000, 20_000_000, true);

    static Size part(int rows) {
      return new Size(16 << 20, rows, 1_000_000, true);
    }

    Size orNoRows() {
      return new Size(bytes, rows, cells, false);
    }
  }

  private final Setting model;
  private final Size most;
  private final Wanted wanted;
  private final Layout layout;
  private final Places places;
  private final Decimals.@Nullable Mark decimal;

  private TableReader(Setting model, Setting source, Wanted wanted, Size most) {
    this.model = model;
    this.most = most;
    this.wanted = wanted;
    this.layout = new Layout(model, wanted);
    this.places = new Places(source);
    Setting mark = model.get("decimal");
    this.decimal =
        mark.isPresent() ? mark.oneOf(List.of(Decimals.Mark.values())).orElse(null) : null;
  }

  static Optional<Table> read(Setting model, Setting source, Wanted wanted, Size most) {
    int before = model.mistakes().count();
    if (!source.require("Name a CSV, TSV, text or xlsx file, or give a list of rows.")) {
      return Optional.empty();
    }
    TableReader reader = new TableReader(model, source, wanted, most);

    if (model.mistakes().count() > before) {
      return Optional.empty();
    }
    try {
      return source.isList()
          ? reader.collect(InlineRows.of(source), Decimals.Points.ALWAYS_DECIMAL)
          : reader.open(reader.places.file());
    } catch (BadInputException e) {
      e.blame(source);
      return Optional.empty();
    }
  }

  private Optional<Table> open(Path file) {
    byte[] bytes = TextFile.bytes(file, most.bytes, "a table");
    if (Workbook.isOldOrLocked(bytes)) {
      return refuse(
          "This is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    if (Workbook.isOne(bytes)) {
      try {
        return new Workbook(file, bytes)
            .sheet(model.get("sheet"), layout)
            .flatMap(rows -> collect(rows, Decimals.Points.TYPED));
      } catch (BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        // The library meets a damaged workbook with every sort of exception, in no user's words.
        return refuse(
            "This cannot be read as a workbook: "
                + (e instanceof Workbook.TooLarge
                    ? e.getMessage()
                    : "it is damaged, or of another format")
                + ". Save it again as .xlsx or CSV.");
      }
    }
    TextTable text = new TextTable(file, bytes, model.get("encoding"));
    Setting chosen = model.get("delimiter");
    Delimiter delimiter =
        chosen.isPresent()
            ? chosen.oneOf(List.of(Delimiter.values()), Delimiter.COMMA)
            : text.delimiter(layout);
    try {
      return collect(
          text.rows(delimiter),
          delimiter == Delimiter.SEMICOLON
              ? Decimals.Points.DOUBTFUL
              : Decimals.Points.USUALLY_DECIMAL);
    } catch (UncheckedIOException e) {
      return refuse(
          "This cannot be read as a table: "
              + Objects.requireNonNull(e.getCause()).getMessage()
              + ". Check that it is the right file, and that every quotation mark is closed.");
    }
  }

  private Optional<Table> refuse(String remedy) {
    places.complain(0, "", "", remedy);
    return Optional.empty();
  }

  private Optional<Table> collect(Rows rest, Decimals.Points points) {
    List<Row> head = rest.head(places.file());
    if (head.isEmpty()) {
      return refuse(
          "The table is empty. It needs the columns " + String.join(", ", wanted.required()) + ".");
    }
    if (head.stream().anyMatch(Row::isTooWide)) {
      return refuse(
          "The table is over the limit of " + MOST_COLUMNS + " columns. Remove those not needed.");
    }
    int before = places.mistakes().count();
    Layout.Found found = layout.find(head, places);
    if (places.mistakes().count() > before) {
      return Optional.empty();
    }
    Decimals decimals = new Decimals(decimal, points, remedy -> places.warn(0, "", "", remedy));
    List<Heading> headings = found.headings();
    List<Cells> cells = headings.stream().map(heading -> new Cells(places.file())).toList();
    int mostRows = Math.min(most.rows, most.cells / headings.size());
    Fitter fitter = new Fitter(found, head.subList(found.firstData(), head.size()), places);
    Iterator<Row> first = head.listIterator(found.firstData());
    Rows rows = () -> first.hasNext() ? first.next() : rest.next();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      Row data = isData(row, found.header()) ? fitter.fit(row) : null;
      if (data == null) {
        continue;
      }
      if (places.size() == mostRows) {
        return refuse("The table is over the limit of " + mostRows + " rows. Use a shorter one.");
      }
      places.addRow(data.line());
      for (int i = 0; i < headings.size(); i++) {
        String cell = data.cell(headings.get(i).index());
        cells.get(i).add(cell);
        decimals.learn(cell);
      }
    }
    if (places.size() == 0 && most.needsRows) {
      return refuse("The table has no rows of data. Add them under the header.");
    }
    Headroom.require(
        places.file(), (long) places.size() * (BYTES_A_ROW + BYTES_A_CELL * headings.size()));
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      columns.add(new Column(headings.get(i), cells.get(i), places, decimals));
    }
    return Optional.of(new Table(wanted, columns));
  }

  private boolean isData(Row row, @Nullable Row header) {
    if (row.isBlank()
        || row.isComment()
        || (header != null && row.cells().equals(header.cells()))) {
      return false;
    }
    if (places.size() == 0 && row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
      places.warn(row.line(), "", "", "This was skipped as a row of units. No unit is converted.");
      return false;
    }
    String first = row.cell(0).isEmpty() ? row.cell(1) : row.cell(0);
    if (places.size() > 0 && !places.isInline() && TOTAL.matcher(first).matches()) {
      places.warn(row.line(), "", "", "This was skipped as a row of totals.");
      return false;
    }
    return true;
  }
}
