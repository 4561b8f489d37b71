package io.plantagent.config.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a row's cells in their columns, and notices where they may have slipped. */
final class Fitter {
  private static final String QUOTE =
      "Give every column a header, and put quotes round a cell that holds the delimiter.";

  private final Layout.Found found;
  private final Places places;

  /** How many cells most rows are written with. */
  private final int usual;

  /** Whether a blank at a row's end could hide a cell that was split in two. */
  private final boolean endsBlank;

  private boolean warned;

  Fitter(Layout.Found found, List<Row> firstData, Places places) {
    this.found = found;
    this.places = places;
    this.usual = Layout.commonest(firstData.stream().map(Row::written));
    this.endsBlank =
        firstData.stream()
            .anyMatch(row -> row.cells().size() > 1 && row.cells().size() < found.width());
  }

  /** Null, with a mistake recorded, where there is no telling which cell is which. */
  @Nullable Row fit(Row row) {
    if (row.aligned() != null) {
      Optional<Row> fitted = Aligned.fit(row, found.header(), found.width());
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
    Row header = found.header();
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
      places.warn(
          row.line(), "", "", count(row.written()) + "The missing ones were taken to be its last.");
    }
    return row;
  }

  private @Nullable Row refuse(Row row, int cells, String remedy) {
    places.complain(row.line(), "", "", count(cells) + remedy);
    return null;
  }

  private String count(int cells) {
    return "This row has " + cells + " cells where the table has " + found.width() + " columns. ";
  }
}
