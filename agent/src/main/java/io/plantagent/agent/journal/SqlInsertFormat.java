package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row as one line of standard SQL, and back. The line is parsed, never run. */
final class SqlInsertFormat {
  private static final Pattern HEAD =
      Pattern.compile("INSERT INTO ([a-z_]+) \\(([a-z_0-9, ]+)\\) VALUES \\(");
  private static final String UNICODE = "U&";

  private final String line;
  private int at;

  private SqlInsertFormat(String line, int at) {
    this.line = line;
    this.at = at;
  }

  static String insertInto(
      JournalTable table, Collection<String> columns, Collection<String> values) {
    return "INSERT INTO "
        + table
        + " ("
        + String.join(", ", columns)
        + ") VALUES ("
        + String.join(", ", values)
        + ");";
  }

  static String write(JournalRow row) {
    Map<String, Object> cells = row.stored();
    return insertInto(
        row.table(),
        cells.keySet(),
        cells.values().stream().map(SqlInsertFormat::literal).toList());
  }

  /** Throws {@link JournalDamageException} unless {@link #write} made the line. */
  static JournalRow read(String line) {
    Matcher head = HEAD.matcher(line);
    try {
      require(head.lookingAt() && line.endsWith(");"));
      JournalTable table = JournalTable.valueOf(head.group(1).toUpperCase(Locale.ROOT));
      SqlInsertFormat values = new SqlInsertFormat(line, head.end());
      Map<String, Object> cells = new LinkedHashMap<>();
      for (String column : head.group(2).split(", ", -1)) {
        require(cells.isEmpty() || values.skip(", "));
        cells.put(column, values.value());
      }
      require(values.at == line.length() - ");".length());
      return JournalRow.verified(table, cells);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new JournalDamageException(Message.of("journal.notARow"), e);
    }
  }

  private static String literal(Object cell) {
    if (!(cell instanceof String text)) {
      return cell.toString().toUpperCase(Locale.ROOT);
    }
    String quoted = "'" + text.replace("'", "''") + "'";
    if (quoted.codePoints().noneMatch(SqlInsertFormat::needsEscape)) {
      return quoted;
    }
    StringBuilder escaped = new StringBuilder(UNICODE);
    quoted
        .codePoints()
        .forEach(
            c ->
                escaped.append(
                    needsEscape(c) || c == '\\'
                        ? "\\" + HexFormat.of().toHexDigits((char) c)
                        : Character.toString(c)));
    return escaped.toString();
  }

  /** What would break the line, and half a surrogate pair, which UTF-8 cannot hold. */
  private static boolean needsEscape(int c) {
    return c < ' ' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE);
  }

  private Object value() {
    if (skip("TRUE")) {
      return true;
    }
    if (skip("FALSE")) {
      return false;
    }
    boolean escapes = skip(UNICODE);
    if (skip("'")) {
      return text(escapes);
    }
    int start = at;
    while (line.charAt(at) != ',' && line.charAt(at) != ')') {
      at++;
    }
    return Long.parseLong(line, start, at, 10);
  }

  private String text(boolean escapes) {
    StringBuilder text = new StringBuilder();
    while (true) {
      char c = line.charAt(at++);
      if (c == '\'' && !skip("'")) {
        return text.toString();
      }
      if (escapes && c == '\\') {
        c = (char) HexFormat.fromHexDigits(line, at, at + 4);
        at += 4;
      }
      text.append(c);
    }
  }

  private boolean skip(String word) {
    boolean there = line.startsWith(word, at);
    at += there ? word.length() : 0;
    return there;
  }

  private static void require(boolean asWritten) {
    if (!asWritten) {
      throw new IllegalArgumentException();
    }
  }
}
