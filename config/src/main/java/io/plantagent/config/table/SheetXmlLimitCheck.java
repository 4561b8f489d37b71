package io.plantagent.config.table;

import io.plantagent.config.text.Message;

/**
 * Follows a sheet's XML byte by byte, for what would make the library take memory or time without
 * end.
 */
final class SheetXmlLimitCheck {
  private static final int ROW = 'r' << 16 | 'o' << 8 | 'w';
  private static final int REFERENCE = ' ' << 16 | 'r' << 8 | '=';
  private static final int MOST_COLUMN_LETTERS = 3;
  private static final int MOST_DIGITS = 1000;

  private int recent;
  private int digits;
  private long rowBytes;
  private boolean inTag;
  private boolean unsure;

  /** How many letters of a cell's reference have passed; -1 outside one. */
  private int columnLetters = -1;

  /** Since the last row ended. */
  long rowBytes() {
    return rowBytes;
  }

  void take(byte next) {
    rowBytes++;
    digits = next >= '0' && next <= '9' ? digits + 1 : 0;
    if (digits > MOST_DIGITS) {
      throw new WorkbookReader.TooLarge(Message.of("table.tooManyDigits", MOST_DIGITS));
    }
    if (next == '<') {
      inTag = true;
    } else if (next == '>') {
      rowBytes = inTag && !unsure && (recent & 0xFFFFFF) == ROW ? 0 : rowBytes;
      inTag = false;
    } else if (next == '!' && (recent & 0xFF) == '<') {
      // In a comment or a literal text, what looks like a row's end may be none.
      unsure = true;
    } else if (inTag) {
      boolean opens = (next == '"' || next == '\'') && (recent & 0xFFFFFF) == REFERENCE;
      boolean goesOn = columnLetters >= 0 && Character.isLetter(next);
      columnLetters = opens ? 0 : goesOn ? columnLetters + 1 : -1;
      if (columnLetters > MOST_COLUMN_LETTERS) {
        throw new WorkbookReader.TooLarge(Message.of("table.beyondLastColumn"));
      }
    }
    recent = recent << 8 | (next & 0xFF);
  }
}
