package io.plantagent.config.table;

import java.util.Arrays;
import java.util.Objects;

/** A column's texts packed end to end: a million of them cost little more than their letters. */
final class Cells {
  private final StringBuilder letters = new StringBuilder();
  private int[] ends = new int[16];
  private int size;

  void add(String text) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size * 2);
    }
    ends[size++] = letters.append(text).length();
  }

  String get(int row) {
    Objects.checkIndex(row, size);
    return letters.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  int size() {
    return size;
  }
}
