package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.Material;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a table's assays from its other columns, such as a supplier or a stock. */
final class AssayColumns {
  static final Message IGNORED = Message.of("sinter.columnNotAnAssay");

  private static final List<String> USUAL =
      List.of(
          "FeO Fe2O3 SiO2 CaO MgO Al2O3 TiO2 MnO K2O Na2O V2O5 Cr2O3 P2O5 SO3 ZnO P S C F Cl Mn Ti Zn Pb Cu As Cr Ni V"
              .split(" "));
  private static final Pattern LIKE_A_LIMIT =
      Pattern.compile("(?i)\\bm(in|ax)|m(in|ax)(imum)?\\b|limit|[上下]限");

  private static final Pattern FINER_UNIT = Pattern.compile("(?i)pp[mb]|m?g/(t|kg)|kg/t|‰");

  private AssayColumns() {}

  /** By name, spelt as the model or a chemist would, with TFe first. */
  static Map<String, TableColumn> of(DataTable table, Collection<String> limited) {
    Map<String, TableColumn> assays =
        new LinkedHashMap<>(Map.of(Material.IRON, table.column(Material.IRON)));
    for (TableColumn column : table.others()) {
      Optional<String> known =
          Stream.concat(limited.stream(), USUAL.stream())
              .filter(
                  name ->
                      DataTable.sameName(name, column.name())
                          || DataTable.sameName(name, column.name().replace(" ", "")))
              .findFirst();
      if (known.isEmpty() && LIKE_A_LIMIT.matcher(column.name()).find()) {
        String asMax = "{max: " + column.name() + "}";
        column.warn(Message.of("sinter.columnLikeALimit", asMax));
      } else if (FINER_UNIT.matcher(column.unit()).matches()) {
        Message remedy = Message.of("sinter.assayUnit");
        if (limited.stream().anyMatch(name -> DataTable.sameName(name, column.name()))) {
          column.complain(remedy);
        } else {
          column.warn(Message.of("sinter.columnIgnored").then(remedy));
        }
      } else if (known.isPresent() || holdsPercents(column, table.size())) {
        assays.put(known.orElse(column.name()), column);
      } else {
        column.warn(IGNORED);
      }
    }
    return assays;
  }

  /** False for a column that only looks like an assay, such as a lot's number. */
  static boolean isUsual(String assay) {
    return assay.equals(Material.IRON) || USUAL.contains(assay);
  }

  private static boolean holdsPercents(TableColumn column, int rows) {
    return IntStream.range(0, rows).anyMatch(row -> !column.isBlank(row))
        && IntStream.range(0, rows)
            .allMatch(
                row ->
                    column.isBlank(row)
                        || (column.isNumber(row)
                            && MaterialsTableReader.isPercent(column.number(row))));
  }
}
