package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the materials table. A cell with a mistake reads as 0, so that the rest is still checked.
 */
final class MaterialsTableReader {
  static final double HIGHEST_PRICE = 1e12;

  private static final int MOST_MATERIALS = 1000;
  private static final WantedColumns COLUMNS =
      WantedColumns.columns("name", "price", "moisture", "LOI", Material.IRON)
          .andIfPresent("group", "min", "max", "groupMin", "groupMax")
          .andOthers();

  private final DataTable table;
  private final Map<String, TableColumn> assays;
  private final List<String> groups = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();

  private MaterialsTableReader(DataTable table, Collection<String> limited) {
    this.table = table;
    this.assays = AssayColumns.of(table, limited);
  }

  /** {@code limited} are the assays that the model names. */
  static Optional<MaterialsTable> read(Setting model, Collection<String> limited) {
    return DataTable.readPart(model, "materials", COLUMNS, MOST_MATERIALS)
        .map(found -> new MaterialsTableReader(found, limited).materialsTable());
  }

  private MaterialsTable materialsTable() {
    TableColumn names = table.column("name");
    List<Material> materials = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      Material material = material(row);
      Integer first = seen.putIfAbsent(DataTable.plainName(material.name()), row);
      if (material.name().isEmpty()) {
        names.complain(row, Message.of("sinter.blankName"));
      } else if (first != null) {
        names.complain(row, Message.of("sinter.repeatedMaterial", names.line(first)));
      } else {
        materials.add(material);
      }
      readLimits(row, material, Limit.Kind.SHARE);
      readLimits(row, material, Limit.Kind.GROUP_SHARE);
    }
    Stream.concat(
            Stream.of(table.column("moisture"), table.column("LOI")), assays.values().stream())
        .forEach(this::warnOfBlanks);
    table.find("group").ifPresent(this::warnOfUngrouped);
    return new MaterialsTable(materials, List.copyOf(assays.keySet()), limits);
  }

  private Material material(int row) {
    Map<String, Double> analysis = new LinkedHashMap<>();
    assays.forEach(
        (name, column) ->
            analysis.put(
                name,
                number(
                    column,
                    row,
                    MaterialsTableReader::isPercent,
                    Message.of("sinter.assayRange"))));
    return new Material(
        TextFormat.oneLine(table.column("name").text(row)),
        group(row),
        price(row),
        number(
            table.column("moisture"),
            row,
            MaterialsTableReader::isMoisture,
            Message.of("sinter.tableMoistureRange")),
        number(
            table.column("LOI"),
            row,
            v -> Math.abs(v) < 100,
            Message.of("sinter.lossOnIgnitionRange")),
        analysis);
  }

  static boolean isPercent(double value) {
    return value >= 0 && value <= 100;
  }

  static boolean isMoisture(double percent) {
    return percent >= 0 && percent < 100;
  }

  /** In the spelling of its first row. */
  private String group(int row) {
    String written = table.find("group").map(column -> column.text(row)).orElse("");
    Optional<String> known =
        groups.stream().filter(group -> DataTable.sameName(group, written)).findFirst();
    if (known.isEmpty()) {
      groups.stream()
          .filter(group -> !group.isEmpty() && stem(group).equals(stem(written)))
          .findFirst()
          .ifPresent(
              like -> table.column("group").warn(row, Message.of("sinter.similarGroup", like)));
      groups.add(written);
    }
    return known.orElse(written);
  }

  private static String stem(String group) {
    return DataTable.plainName(group).replaceAll("[^\\p{L}\\p{N}]", "").replaceFirst("s$", "");
  }

  private double price(int row) {
    TableColumn prices = table.column("price");
    if (prices.isBlank(row)) {
      prices.complain(row, Message.of("sinter.blankPrice"));
    }
    double price =
        number(prices, row, v -> Math.abs(v) <= HIGHEST_PRICE, Message.of("sinter.priceTooLarge"));
    if (price < 0) {
      prices.warn(row, Message.of("sinter.negativePrice"));
    }
    return price;
  }

  private void readLimits(int row, Material material, Limit.Kind kind) {
    double least = 0;
    for (Limit.Side side : Limit.Side.values()) {
      TableColumn column = table.find(MaterialsTable.column(kind, side)).orElse(null);
      if (column == null || column.isBlank(row)) {
        continue;
      }
      double value =
          number(column, row, MaterialsTableReader::isPercent, Message.of("sinter.shareRange"));
      if (kind == Limit.Kind.GROUP_SHARE && material.group().isEmpty()) {
        column.complain(row, Message.of("sinter.groupShareWithoutGroup"));
      } else if (value < least && value == column.numberOrNaN(row)) {
        column.complain(row, Message.of("sinter.underMinimum", TextFormat.number(least)));
      }
      least = value;
      limits.add(new Limit(kind, material.name(), side, value));
    }
  }

  private static double number(
      TableColumn column, int row, DoublePredicate possible, Message remedy) {
    double value = column.isBlank(row) ? 0 : column.number(row);
    if (!Double.isNaN(value) && !possible.test(value)) {
      column.complain(row, remedy);
    }
    return possible.test(value) ? value : 0;
  }

  /** A cell that is merged down a group's rows is blank in all but the first. */
  private void warnOfUngrouped(TableColumn column) {
    if (groups.size() > 1) {
      IntStream.range(0, table.size())
          .filter(column::isBlank)
          .findFirst()
          .ifPresent(row -> column.warn(row, Message.of("sinter.blankGroup")));
    }
  }

  private void warnOfBlanks(TableColumn column) {
    int[] blanks = IntStream.range(0, table.size()).filter(column::isBlank).toArray();
    if (blanks.length > 0) {
      column.warn(
          blanks[0],
          blanks.length == 1
              ? Message.of("sinter.blankReadAsZero")
              : Message.of("sinter.blanksReadAsZero", blanks.length - 1));
    }
  }
}
