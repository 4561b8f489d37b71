package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.Limit;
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

  static final Message NOT_AN_ANALYSIS = Message.of("blend.columnLikeARecipe");

  private static final List<String> USUAL =
      List.of(
          "FeO Fe2O3 SiO2 CaO MgO Al2O3 TiO2 MnO K2O Na2O V2O5 Cr2O3 P2O5 SO3 ZnO P S C F Cl Mn Ti Zn Pb Cu As Cr Ni V"
              .split(" "));
  private static final Pattern LIKE_A_LIMIT =
      Pattern.compile("(?i)\\bm(in|ax)|m(in|ax)(imum)?\\b|limit|[上下]限|最[大小高低]");
  private static final Pattern LIKE_A_MINIMUM = Pattern.compile("(?i)min|low|下限|最[小低]");
  private static final Pattern LIKE_A_GROUP = Pattern.compile("(?i)group|组");
  private static final Pattern LIKE_A_RECIPE =
      Pattern.compile(
          "(?i)配比|配方|比例|占比|用量|配料量|库存|序号|编号|仓号"
              + "|recipe|share|proportion|stock|\\b(current|present|mix|blend)\\b|^(no\\.?|id|#)$");
  private static final Pattern FORMULA = Pattern.compile("(?:[A-Z][a-z]?\\d?){1,6}");

  private static final Pattern FINER_UNIT = Pattern.compile("(?i)pp[mb]|m?g/(t|kg)|kg/t|‰");

  private AssayColumns() {}

  /**
   * By name, spelt as the model or a chemist would, with TFe first. Every column of per cents in a
   * {@code recorded} table was an assay when it was recorded.
   */
  static Map<String, TableColumn> of(
      DataTable table,
      Collection<String> limited,
      Collection<TableColumn> properties,
      boolean recorded) {
    Map<String, TableColumn> assays = new LinkedHashMap<>();
    table.find(Material.IRON).ifPresent(iron -> assays.put(Material.IRON, iron));
    for (TableColumn column : table.others()) {
      if (properties.contains(column)) {
        continue;
      }
      Optional<String> known =
          Stream.concat(limited.stream(), USUAL.stream())
              .filter(
                  name ->
                      DataTable.sameName(name, column.name())
                          || DataTable.sameName(name, column.name().replace(" ", "")))
              .findFirst();
      if (known.isEmpty() && !recorded && LIKE_A_LIMIT.matcher(column.name()).find()) {
        String mapping =
            "{"
                + MaterialsTable.column(
                    LIKE_A_GROUP.matcher(column.name()).find()
                        ? Limit.Kind.GROUP_SHARE
                        : Limit.Kind.SHARE,
                    LIKE_A_MINIMUM.matcher(column.name()).find() ? Limit.Side.MIN : Limit.Side.MAX)
                + ": "
                + column.name()
                + "}";
        column.warn(Message.of("sinter.columnLikeALimit", mapping));
      } else if (FINER_UNIT.matcher(column.unit()).matches()) {
        Message remedy = Message.of("sinter.assayUnit");
        if (limited.stream().anyMatch(name -> DataTable.sameName(name, column.name()))) {
          column.complain(remedy);
        } else {
          column.warn(Message.of("sinter.columnIgnored").then(remedy));
        }
      } else if (known.isEmpty() && !recorded && isRecipe(column, table.size())) {
        column.warn(NOT_AN_ANALYSIS);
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

  /** By its header, or because its per cents add up to a whole mix. */
  private static boolean isRecipe(TableColumn column, int rows) {
    if (!holdsPercents(column, rows) || FORMULA.matcher(column.name()).matches()) {
      return false;
    }
    double total =
        IntStream.range(0, rows).filter(column::isNumber).mapToDouble(column::number).sum();
    return LIKE_A_RECIPE.matcher(column.name()).find() || Math.abs(total - 100) < 0.05;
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
