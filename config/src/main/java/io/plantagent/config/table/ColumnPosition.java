package io.plantagent.config.table;

/**
 * Where one of our columns is in the user's table.
 *
 * @param index counted from 0
 * @param header as the user wrote it, or empty
 */
record ColumnPosition(String name, int index, String header, int line) {
  String label() {
    return "column " + (index + 1) + " (" + (header.isEmpty() ? name : header) + ")";
  }
}
