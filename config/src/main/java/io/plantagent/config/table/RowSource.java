package io.plantagent.config.table;

import io.plantagent.config.yaml.HeapLimitCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's rows in order, read once. */
interface RowSource {
  /** The next row, or null at the end. */
  @Nullable RawRow next();

  /** The first rows that are not blank, among which the header must be. */
  default List<RawRow> head(Path file) {
    List<RawRow> rows = new ArrayList<>();
    for (RawRow row = next(); row != null; row = next()) {
      if (!row.isBlank()) {
        HeapLimitCheck.require(file, 0);
        rows.add(row);
        if (rows.size() == HeaderLocator.HEAD_ROWS || row.isTooWide()) {
          break;
        }
      }
    }
    return rows;
  }

  static RowSource of(Iterator<RawRow> rows) {
    return () -> rows.hasNext() ? rows.next() : null;
  }
}
