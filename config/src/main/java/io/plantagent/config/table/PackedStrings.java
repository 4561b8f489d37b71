package io.plantagent.config.table;

import io.plantagent.config.yaml.HeapLimitCheck;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** A column's texts packed end to end: a million of them cost little more than their letters. */
final class PackedStrings {
  private final StringBuilder letters = new StringBuilder();
  private int[] ends = new int[16];
  private int size;
  private final Path file;

  PackedStrings(Path file) {
    this.file = file;
  }

  void add(String text) {
    if (size == ends.length) {
      HeapLimitCheck.require(file, 8L * size);
      ends = Arrays.copyOf(ends, size * 2);
    }
    if (letters.length() + text.length() > letters.capacity()) {
      // It doubles, and a letter may take two bytes.
      HeapLimitCheck.require(file, 4L * (letters.length() + text.length()));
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
