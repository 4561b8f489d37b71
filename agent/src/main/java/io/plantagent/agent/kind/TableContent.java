package io.plantagent.agent.kind;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a table says, however its file was saved: the cells as its kind understood them.
 *
 * @param lines the header, and then the rows
 */
record TableContent(List<List<String>> lines) {
  private static final int ID_BYTES = 12;

  /** From a unit's model, where the rows are maps, or lists under a header. */
  static TableContent of(Unit unit, String key) {
    List<?> rows = (List<?>) requireNonNull(unit.model().get(key));
    Set<Object> columns = new LinkedHashSet<>();
    for (Object row : rows) {
      if (row instanceof Map<?, ?> cells) {
        columns.addAll(cells.keySet());
      }
    }
    List<List<String>> lines = new ArrayList<>();
    if (!columns.isEmpty()) {
      lines.add(columns.stream().map(TableContent::text).toList());
    }
    for (Object row : rows) {
      lines.add(
          row instanceof Map<?, ?> cells
              ? columns.stream().map(column -> text(cells.get(column))).toList()
              : ((List<?>) row).stream().map(TableContent::text).toList());
    }
    return new TableContent(lines);
  }

  private static String text(@Nullable Object cell) {
    return cell instanceof Double number
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Objects.toString(cell, "");
  }

  /** Each row's cells that are not blank, by column. */
  List<Map<String, String>> rows() {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 1; row < lines.size(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int column = 0; column < lines.get(0).size(); column++) {
        cells.put(lines.get(0).get(column), lines.get(row).get(column));
      }
      cells.values().removeIf(String::isEmpty);
      rows.add(cells);
    }
    return rows;
  }

  /** The same for the same cells, in any order of the columns. */
  String id(TableDefinition definition) {
    List<TreeMap<String, String>> rows = rows().stream().map(row -> new TreeMap<>(row)).toList();
    for (String column : definition.caseless()) {
      rows.forEach(row -> row.computeIfPresent(column, (any, word) -> DataTable.plainName(word)));
    }
    byte[] cells = Json.write(rows).getBytes(StandardCharsets.UTF_8);
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(cells), 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /** A model with these cells written in it, in place of its own table. */
  Setting writtenIn(Map<String, Object> model, String key, Mistakes mistakes) {
    Map<String, Object> settings = new LinkedHashMap<>(model);
    DataTable.KEYS.forEach(settings::remove);
    settings.put(key, lines);
    return ModelJson.parse(settings, TableReading.ORIGIN, mistakes);
  }

  /** Compressed, since an order book may have 200,000 cells. */
  String pack() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(Json.write(this).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static TableContent unpack(String packed) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
      return Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), TableContent.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
