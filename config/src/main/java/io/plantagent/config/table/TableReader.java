package io.plantagent.config.table;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.HeapLimitCheck;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.TextFileReader;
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
  private final WantedColumns wanted;
  private final HeaderLocator headerLocator;
  private final TableErrorReporter errors;
  private final TableNumberParser.@Nullable Mark decimal;

  private TableReader(Setting model, Setting source, WantedColumns wanted, Size most) {
    this.model = model;
    this.most = most;
    this.wanted = wanted;
    this.headerLocator = new HeaderLocator(model, wanted);
    this.errors = new TableErrorReporter(source);
    Setting mark = model.get("decimal");
    this.decimal =
        mark.isPresent() ? mark.oneOf(List.of(TableNumberParser.Mark.values())).orElse(null) : null;
  }

  static Optional<DataTable> read(Setting model, Setting source, WantedColumns wanted, Size most) {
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
          ? reader.collect(InlineRows.of(source), TableNumberParser.Points.ALWAYS_DECIMAL)
          : reader.open(reader.errors.file());
    } catch (BadInputException e) {
      e.blame(source);
      return Optional.empty();
    }
  }

  private Optional<DataTable> open(Path file) {
    byte[] bytes = TextFileReader.bytes(file, most.bytes, Message.of("table.aTable"));
    if (WorkbookReader.isOldOrLocked(bytes)) {
      return refuse(Message.of("table.oldWorkbook"));
    }
    if (WorkbookReader.isOne(bytes)) {
      try {
        return new WorkbookReader(file, bytes)
            .sheet(model.get("sheet"), headerLocator)
            .flatMap(rows -> collect(rows, TableNumberParser.Points.TYPED));
      } catch (BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        // The library meets a damaged workbook with every sort of exception, in no user's words.
        return refuse(
            Message.of(
                "table.unreadableWorkbook",
                e instanceof WorkbookReader.TooLarge tooLarge
                    ? tooLarge.limit
                    : Message.of("table.damagedWorkbook")));
      }
    }
    TextTableReader text = new TextTableReader(file, bytes, model.get("encoding"));
    Setting chosen = model.get("delimiter");
    Delimiter delimiter =
        chosen.isPresent()
            ? chosen.oneOf(List.of(Delimiter.values()), Delimiter.COMMA)
            : text.delimiter(headerLocator);
    try {
      return collect(
          text.rows(delimiter),
          delimiter == Delimiter.SEMICOLON
              ? TableNumberParser.Points.DOUBTFUL
              : TableNumberParser.Points.USUALLY_DECIMAL);
    } catch (UncheckedIOException e) {
      IOException cause = Objects.requireNonNull(e.getCause());
      return refuse(
          Message.of(
              "table.unreadableText",
              cause instanceof LineEndNormalizer.TooLong tooLong
                  ? tooLong.limit
                  : String.valueOf(cause.getMessage())));
    }
  }

  private Optional<DataTable> refuse(Message remedy) {
    errors.complain(0, remedy);
    return Optional.empty();
  }

  private Optional<DataTable> collect(RowSource rest, TableNumberParser.Points points) {
    List<RawRow> head = rest.head(errors.file());
    if (head.isEmpty()) {
      return refuse(Message.of("table.empty", Message.list(wanted.required())));
    }
    if (head.stream().anyMatch(RawRow::isTooWide)) {
      return refuse(Message.of("table.tooManyColumns", MOST_COLUMNS));
    }
    int before = errors.mistakes().count();
    HeaderLocator.Found found = headerLocator.find(head, errors);
    if (errors.mistakes().count() > before) {
      return Optional.empty();
    }
    TableNumberParser numbers =
        new TableNumberParser(decimal, points, remedy -> errors.warn(0, remedy));
    List<ColumnPosition> positions = found.positions();
    List<PackedStrings> cells =
        positions.stream().map(position -> new PackedStrings(errors.file())).toList();
    int mostRows = Math.min(most.rows, most.cells / positions.size());
    RowAligner aligner =
        new RowAligner(found, head.subList(found.firstData(), head.size()), errors);
    Iterator<RawRow> first = head.listIterator(found.firstData());
    RowSource rows = () -> first.hasNext() ? first.next() : rest.next();
    for (RawRow row = rows.next(); row != null; row = rows.next()) {
      RawRow data = isData(row, found.header()) ? aligner.fit(row) : null;
      if (data == null) {
        continue;
      }
      if (errors.size() == mostRows) {
        return refuse(Message.of("table.tooManyRows", mostRows));
      }
      errors.addRow(data.line());
      for (int i = 0; i < positions.size(); i++) {
        String cell = data.cell(positions.get(i).index());
        cells.get(i).add(cell);
        numbers.learn(cell);
      }
    }
    if (errors.size() == 0 && most.needsRows) {
      return refuse(Message.of("table.noRows"));
    }
    HeapLimitCheck.require(
        errors.file(), (long) errors.size() * (BYTES_A_ROW + BYTES_A_CELL * positions.size()));
    List<TableColumn> columns = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      columns.add(new TableColumn(positions.get(i), cells.get(i), errors, numbers));
    }
    return Optional.of(new DataTable(wanted, columns));
  }

  private boolean isData(RawRow row, @Nullable RawRow header) {
    if (row.isBlank()
        || row.isComment()
        || (header != null && row.cells().equals(header.cells()))) {
      return false;
    }
    if (errors.size() == 0 && row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
      errors.warn(row.line(), Message.of("table.unitsRowSkipped"));
      return false;
    }
    String first = row.cell(0).isEmpty() ? row.cell(1) : row.cell(0);
    if (errors.size() > 0 && !errors.isInline() && TOTAL.matcher(first).matches()) {
      errors.warn(row.line(), Message.of("table.totalsRowSkipped"));
      return false;
    }
    return true;
  }
}
