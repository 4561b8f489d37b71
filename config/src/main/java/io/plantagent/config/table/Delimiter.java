package io.plantagent.config.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What stands between the cells of a text table, in the order of trust. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACE(' ');

  private final char mark;

  Delimiter(char mark) {
    this.mark = mark;
  }

  /** Reading a row throws UncheckedIOException where the text is malformed. */
  RowSource rows(LineEndNormalizer text) {
    RowSource rows = cut(text);
    return () -> {
      text.startRow();
      return rows.next();
    };
  }

  private RowSource cut(Reader text) {
    if (this == SPACE) {
      AtomicInteger line = new AtomicInteger();
      return RowSource.of(
          new BufferedReader(text)
              .lines()
              .map(content -> SpaceAlignedColumns.words(line.incrementAndGet(), content))
              .iterator());
    }
    CSVParser parser = parser(text);
    Iterator<CSVRecord> records = parser.iterator();
    return () -> {
      int line = (int) parser.getCurrentLineNumber() + 1;
      return records.hasNext()
          ? RawRow.delimited(line, Arrays.asList(records.next().values()))
          : null;
    };
  }

  private CSVParser parser(Reader text) {
    try {
      return CSVFormat.DEFAULT
          .builder()
          .setDelimiter(mark)
          .setIgnoreEmptyLines(false)
          .setIgnoreSurroundingSpaces(true)
          .setTrailingData(true)
          .get()
          .parse(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
