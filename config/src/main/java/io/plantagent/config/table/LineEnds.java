package io.plantagent.config.table;

import java.io.IOException;
import java.io.Reader;

/** Turns LF, CR, CR LF and CR CR LF into one LF each, and drops byte-order marks. */
final class LineEnds extends Reader {
  private static final int LONGEST_LINE = 1 << 20;

  private final Reader source;
  private final char[] buffer = new char[8192];
  private int at;
  private int filled;
  private int returns;
  private int lineLength;

  LineEnds(Reader source) {
    this.source = source;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length) {
      if (at == filled) {
        at = 0;
        filled = Math.max(0, source.read(buffer));
        if (filled == 0) {
          return count == 0 ? -1 : count;
        }
      }
      char c = buffer[at];
      if (returns > 0 && c != '\r' && c != '\n') {
        returns--;
        lineLength = 0;
        into[offset + count++] = '\n';
        continue;
      }
      at++;
      if (c == '\r') {
        returns++;
      } else if (c != '\uFEFF') {
        returns = 0;
        lineLength = c == '\n' ? 0 : lineLength + 1;
        if (lineLength > LONGEST_LINE) {
          throw new IOException("a line is over the limit of " + LONGEST_LINE + " characters");
        }
        into[offset + count++] = c;
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
