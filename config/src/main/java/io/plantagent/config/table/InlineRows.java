package io.plantagent.config.table;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A table written in the YAML: a list of maps, or a list of lists whose first is the header. */
final class InlineRows {
  private InlineRows() {}

  static RowSource of(Setting table) {
    List<Setting> items = table.items();
    List<RawRow> rows = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>();
    items.stream().filter(Setting::isMap).forEach(item -> keys.addAll(item.entries().keySet()));
    // Each row gets a cell for every key, however few it has itself.
    table.countValues((long) items.size() * Math.min(keys.size(), TableReader.MOST_COLUMNS));
    rows.add(RawRow.of(0, List.copyOf(keys)));
    for (int i = 0; i < items.size() && keys.size() <= TableReader.MOST_COLUMNS; i++) {
      Setting item = items.get(i);
      if (item.isMap()) {
        rows.add(RawRow.of(i + 1, keys.stream().map(key -> item.get(key).text("")).toList()));
      } else if (item.isList() && keys.isEmpty()) {
        rows.add(RawRow.of(i + 1, item.items().stream().map(Setting::text).toList()));
      } else {
        item.complain(Message.of("table.mixedRows", "{column: value, ...}"));
      }
    }
    return RowSource.of(rows.iterator());
  }
}
