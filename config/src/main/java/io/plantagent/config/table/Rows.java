package io.plantagent.config.table;

import io.plantagent.config.yaml.Headroom;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's rows in order, read once. */
interface Rows {
  /** The next row, or null at the end. */
  @Nullable Row next();

  /** The first rows that are not blank, among which the header must be. */
  default List<Row> head(Path file) {
    List<Row> rows = new ArrayList<>();
    for (Row row = next(); row != null; row = next()) {
      if (!row.isBlank()) {
        Headroom.require(file, 0);
        rows.add(row);
        if (rows.size() == Layout.HEAD_ROWS || row.isTooWide()) {
          break;
        }
      }
    }
    return rows;
  }

  static Rows of(Iterator<Row> rows) {
    return () -> rows.hasNext() ? rows.next() : null;
  }
}
