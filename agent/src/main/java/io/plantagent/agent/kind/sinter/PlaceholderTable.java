package io.plantagent.agent.kind.sinter;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.table.DataTable;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A materials table with every material, assay and group that a loop names, and no real value. */
final class PlaceholderTable {
  private PlaceholderTable() {}

  static List<List<String>> of(LoopSettings loop) {
    List<String> header =
        distinct(
            Stream.concat(
                Stream.of("name", "group", "price", "moisture", "LOI", Material.IRON),
                SinterModelReader.columnsNamed(loop.model()).stream()
                    .map(MaterialColumns::ourName)));
    List<String> names = distinct(SinterSignalNames.materialsOf(loop).stream());
    List<String> groups = List.copyOf(loop.model().get("groups").entries().keySet());
    List<List<String>> lines = new ArrayList<>(List.of(header));
    for (int row = 0; row < Math.max(1, Math.max(names.size(), groups.size())); row++) {
      List<String> cells = new ArrayList<>(Collections.nCopies(header.size(), "0"));
      cells.set(0, row < names.size() ? names.get(row) : "unknown " + row);
      cells.set(1, row < groups.size() ? groups.get(row) : "");
      lines.add(cells);
    }
    return lines;
  }

  private static List<String> distinct(Stream<String> names) {
    Map<String, String> byPlainName = new LinkedHashMap<>();
    names.forEach(name -> byPlainName.putIfAbsent(DataTable.plainName(name), name));
    return List.copyOf(byPlainName.values());
  }
}
