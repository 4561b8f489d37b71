package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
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
        names.complain(row, "This is blank. Name the material, or remove the row.");
      } else if (first != null) {
        names.complain(
            row,
            "This material is repeated: it is in row "
                + names.line(first)
                + " too. Remove one, or rename it.");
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
                    "An assay is a per cent of the dry weight, from 0 to 100.")));
    return new Material(
        TextFormat.oneLine(table.column("name").text(row)),
        group(row),
        price(row),
        number(
            table.column("moisture"),
            row,
            MaterialsTableReader::isMoisture,
            "Moisture is a per cent of the wet weight, from 0 to under 100."),
        number(
            table.column("LOI"),
            row,
            v -> Math.abs(v) < 100,
            "The loss on ignition is a per cent, between -100 and 100."),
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
              like ->
                  table
                      .column("group")
                      .warn(
                          row,
                          "This is read as another group than "
                              + like
                              + ". If they are one, spell them alike."));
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
      prices.complain(row, "The price is blank. Give the price of a wet tonne; 0 if it is free.");
    }
    double price =
        number(
            prices,
            row,
            v -> Math.abs(v) <= HIGHEST_PRICE,
            "This price is too large. Check its unit.");
    if (price < 0) {
      prices.warn(row, "A negative price means that the plant is paid to take it. Check the sign.");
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
          number(
              column,
              row,
              MaterialsTableReader::isPercent,
              "A share is a per cent, from 0 to 100.");
      if (kind == Limit.Kind.GROUP_SHARE && material.group().isEmpty()) {
        column.complain(
            row, "This is a share of the material's group, and it has none. Give it a group.");
      } else if (value < least && value == column.numberOrNaN(row)) {
        column.complain(
            row,
            "This is under the row's minimum of "
                + TextFormat.number(least)
                + ". Swap or correct them.");
      }
      least = value;
      limits.add(new Limit(kind, material.name(), side, value));
    }
  }

  private static double number(
      TableColumn column, int row, DoublePredicate possible, String remedy) {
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
          .ifPresent(
              row ->
                  column.warn(
                      row,
                      "This is blank, so the material counts toward no group. Write the group in"
                          + " every row."));
    }
  }

  private void warnOfBlanks(TableColumn column) {
    int[] blanks = IntStream.range(0, table.size()).filter(column::isBlank).toArray();
    if (blanks.length > 0) {
      String more =
          blanks.length == 1 ? "" : ", as were " + (blanks.length - 1) + " more in this column";
      column.warn(blanks[0], "This is blank and was read as 0" + more + ". Write 0 to confirm.");
    }
  }
}
