package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. H2 has no checksum over its data, so each row carries its own.
 *
 * @param cells strings, longs and booleans by column, without the nulls and the checksum
 */
record JournalRow(JournalTable table, Map<String, Object> cells) {
  private static final String CHECKSUM = "checksum";

  /** About what a row costs in keys and indexes. */
  private static final int OVERHEAD_BYTES = 100;

  /** From columns and values in turn. */
  static JournalRow of(JournalTable table, @Nullable Object... columnsAndValues) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < columnsAndValues.length; i += 2) {
      Object value = columnsAndValues[i + 1];
      if (value != null) {
        cells.put((String) requireNonNull(columnsAndValues[i]), value);
      }
    }
    return new JournalRow(table, cells);
  }

  /** From what {@link #stored} gave, if it is still the same. */
  static JournalRow verified(JournalTable table, Map<String, Object> stored) {
    Map<String, Object> cells = new LinkedHashMap<>(stored);
    Object checksum = cells.remove(CHECKSUM);
    JournalRow row = new JournalRow(table, cells);
    if (!Long.valueOf(row.checksum()).equals(checksum)) {
      throw new JournalDamageException(Message.of("journal.rowChanged", table));
    }
    return row;
  }

  /** A positive id that stands for a text. */
  static long idOf(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Math.max(1, ByteBuffer.wrap(digest).getLong() >>> 1);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  Map<String, Object> stored() {
    return with(CHECKSUM, checksum()).cells;
  }

  JournalRow with(String column, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(cells);
    changed.put(column, value);
    return new JournalRow(table, changed);
  }

  long id() {
    return number("id");
  }

  boolean has(String column) {
    return cells.containsKey(column);
  }

  String text(String column) {
    return (String) cell(column);
  }

  long number(String column) {
    return (Long) cell(column);
  }

  boolean flag(String column) {
    return (Boolean) cell(column);
  }

  Instant time(String column) {
    return Instant.ofEpochMilli(number(column));
  }

  <E extends Enum<E>> E word(Class<E> type, String column) {
    return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT));
  }

  long bytes() {
    return OVERHEAD_BYTES
        + cells.values().stream().mapToLong(cell -> cell.toString().getBytes(UTF_8).length).sum();
  }

  private Object cell(String column) {
    return requireNonNull(cells.get(column), column);
  }

  /** A sum, so that the order of the columns does not matter. Stored journals depend on it. */
  private long checksum() {
    long sum = 0;
    for (Map.Entry<String, Object> cell : cells.entrySet()) {
      CRC32 crc = new CRC32();
      crc.update((cell.getKey() + "=" + cell.getValue()).getBytes(UTF_8));
      sum += crc.getValue();
    }
    return sum;
  }
}
