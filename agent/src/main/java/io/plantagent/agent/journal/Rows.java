package io.plantagent.agent.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;

/** What the tables' readers share. */
final class Rows {
  private Rows() {}

  static <E extends Enum<E>> E word(Class<E> type, ResultSet row, String column)
      throws SQLException {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }
}
