package io.plantagent.config.table;

import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a row's cells in their columns, and notices where they may have slipped. */
final class RowAligner {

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
          : refuse(row, row.cells().size(), Message.of("table.alignCells"));
    }
    if (row.cells().size() > found.width()) {
      return refuse(row, row.cells().size(), Message.of("table.quoteCells"));
    }
    RawRow header = found.header();
    if (header == null) {
      return row;
    }
    if (endsBlank && row.written() > Math.max(usual, header.written())) {
      return refuse(row, row.written(), Message.of("table.extraDelimiter"));
    }
    if (!warned && row.written() < found.width() && usual >= found.width()) {
      warned = true;
      errors.warn(row.line(), count(row.written()).then(Message.of("table.lastCellsMissing")));
    }
    return row;
  }

  private @Nullable RawRow refuse(RawRow row, int cells, Message remedy) {
    errors.complain(row.line(), count(cells).then(remedy));
    return null;
  }

  private Message count(int cells) {
    return Message.of("table.cellCount", cells, found.width());
  }
}
