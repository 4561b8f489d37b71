package io.plantagent.config.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's rows in order, read once. */
interface Rows {
  /** The next row, or null at the end. */
  @Nullable Row next();

  /** Up to {@code most} further rows that are not blank. */
  default List<Row> take(int most) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < most) {
      Row row = next();
      if (row == null) {
        break;
      }
      if (!row.isBlank()) {
        rows.add(row);
      }
    }
    return rows;
  }

  static Rows of(Iterator<Row> rows) {
    return () -> rows.hasNext() ? rows.next() : null;
  }
}
