package io.plantagent.config.table;

import io.plantagent.config.text.Message;

/**
 * Where one of our columns is in the user's table.
 *
 * @param index counted from 0
 * @param header as the user wrote it, or empty
 */
record ColumnPosition(String name, int index, String header, int line) {
  Message label() {
    return Message.of("table.column", index + 1, header.isEmpty() ? name : header);
  }
}
