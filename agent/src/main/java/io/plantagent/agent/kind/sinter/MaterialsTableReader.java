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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Reads the materials table. A cell with a mistake reads as 0, so that the rest is still checked.
 */
final class MaterialsTableReader {
  static final double HIGHEST_PRICE = 1e12;

  private static final int MOST_MATERIALS = 1000;
  private static final double LARGEST_PROPERTY = 1e12;

  private final DataTable table;
  private final Map<String, TableColumn> assays;
  private final Map<String, TableColumn> properties = new LinkedHashMap<>();
  private final List<String> groups = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();

  private MaterialsTableReader(DataTable table, Setting model, boolean recorded) {
    this.table = table;
    SinterModelReader.propertiesListed(model).forEach(this::findProperty);
    this.assays =
        AssayColumns.of(table, SinterModelReader.assaysNamed(model), properties.values(), recorded);
  }

  /** In a {@code recorded} model, each column was written under the name that it was read as. */
  static Optional<MaterialsTable> read(Setting model, boolean recorded) {
    WantedColumns columns =
        recorded
            ? MaterialColumns.OWN
            : MaterialColumns.withChineseHeaders(SinterModelReader.columnsNamed(model));
    return DataTable.readPart(model, "materials", columns, MOST_MATERIALS)
        .map(found -> new MaterialsTableReader(found, model, recorded).materialsTable());
  }

  private void findProperty(Setting listed) {
    String name = listed.text();
    Optional<TableColumn> column =
        table.others().stream()
            .filter(
                other ->
                    DataTable.sameName(other.name(), name)
                        || DataTable.sameName(other.header(), name))
            .findFirst();
    if (column.isPresent()) {
      if (!properties.containsValue(column.get())) {
        properties.put(name.strip(), column.get());
      }
    } else if (!MaterialColumns.isOwn(MaterialColumns.ourName(name))) {
      listed.complain(
          Message.of("blend.noPropertyColumn", name)
              .then(
                  TextFormat.suggestion(
                      name, table.others().stream().map(TableColumn::name).toList())));
    } else if (!MaterialColumns.ourName(name).equals(MaterialColumns.MOISTURE)) {
      listed.complain(Message.of("blend.notAProperty"));
    }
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
    warnOfBlanks(table.column(MaterialColumns.MOISTURE));
    table.find(MaterialColumns.LOI).ifPresent(this::warnOfBlanks);
    assays.values().forEach(this::warnOfBlanks);
    properties.values().forEach(this::warnOfBlanks);
    if (table.find(MaterialColumns.LOI).isEmpty()) {
      table.find(Material.IRON).ifPresent(iron -> iron.warn(Message.of("blend.noLossOnIgnition")));
    }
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
    Map<String, Double> values = new LinkedHashMap<>();
    properties.forEach(
        (name, column) ->
            values.put(
                name,
                number(
                    column,
                    row,
                    v -> Math.abs(v) <= LARGEST_PROPERTY,
                    Message.of("blend.propertyTooLarge"))));
    return new Material(
        TextFormat.oneLine(table.column("name").text(row)),
        group(row),
        price(row),
        number(
            table.column("moisture"),
            row,
            MaterialsTableReader::isMoisture,
            Message.of("sinter.tableMoistureRange")),
        table
            .find(MaterialColumns.LOI)
            .map(
                column ->
                    number(
                        column,
                        row,
                        v -> Math.abs(v) < 100,
                        Message.of("sinter.lossOnIgnitionRange")))
            .orElse(0.0),
        analysis,
        values);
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
