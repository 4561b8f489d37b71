package io.plantagent.config.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a row's cells in their columns, and notices where they may have slipped. */
final class RowAligner {
  private static final String QUOTE =
      "Give every column a header, and put quotes round a cell that holds the delimiter.";

  private final HeaderLocator.Found found;
  private final TableErrorReporter errors;

  /** How many cells most rows are written with. */
  private final int usual;

  /** Whether a blank at a row's end could hide a cell that was split in two. */
  private final boolean endsBlank;

  private boolean warned;

  RowAligner(HeaderLocator.Found found, List<RawRow> firstData, TableErrorReporter errors) {
    this.found = found;
    this.errors = errors;
    this.usual = HeaderLocator.commonest(firstData.stream().map(RawRow::written));
    this.endsBlank =
        firstData.stream()
            .anyMatch(row -> row.cells().size() > 1 && row.cells().size() < found.width());
  }

  /** Null, with a mistake recorded, where there is no telling which cell is which. */
  @Nullable RawRow fit(RawRow row) {
    if (row.aligned() != null) {
      Optional<RawRow> fitted = SpaceAlignedColumns.fit(row, found.header(), found.width());
      return fitted.isPresent()
          ? fitted.get()
          : refuse(
              row,
              row.cells().size(),
              "Line each cell up under its header, two spaces from the next.");
    }
    if (row.cells().size() > found.width()) {
      return refuse(row, row.cells().size(), QUOTE);
    }
    RawRow header = found.header();
    if (header == null) {
      return row;
    }
    if (endsBlank && row.written() > Math.max(usual, header.written())) {
      return refuse(
          row,
          row.written(),
          "Remove the delimiter that is too many, or put quotes round a cell that holds one.");
    }
    if (!warned && row.written() < found.width() && usual >= found.width()) {
      warned = true;
      errors.warn(
          row.line(), "", "", count(row.written()) + "The missing ones were taken to be its last.");
    }
    return row;
  }

  private @Nullable RawRow refuse(RawRow row, int cells, String remedy) {
    errors.complain(row.line(), "", "", count(cells) + remedy);
    return null;
  }

  private String count(int cells) {
    return "This row has " + cells + " cells where the table has " + found.width() + " columns. ";
  }
}
