package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.config.yaml.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Reads a backup, gzipped or not. Whatever is wrong with it is a {@link BadInputException}. */
final class BackupReader implements AutoCloseable {
  private static final Pattern HEAD =
      Pattern.compile("\uFEFF?" + Pattern.quote(BackupWriter.HEAD) + "(\\d{1,6})\\b");
  private static final int HEAD_CHARS = 100;
  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final InputStream raw;
  private final BufferedReader lines;
  private final int version;
  private final Map<JournalTable, Long> lastIds = new EnumMap<>(JournalTable.class);
  private long lineNumber;
  private long rows;

  BackupReader(Path file, SchemaMigrations schema) throws IOException {
    this.file = file;
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new BadInputException(
          "There is no backup that this user can read at "
              + file
              + ". `plant-agent restore PLANT.yaml` lists the backups.");
    }
    raw = new BufferedInputStream(new FileInputStream(file.toFile()));
    try {
      lines = decode();
      version = readHead(schema);
    } catch (RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  int version() {
    return version;
  }

  /** The next row, or empty once all have come. */
  Optional<JournalRow> next() {
    String line = line();
    if (line.startsWith(BackupWriter.END)) {
      if (!line.equals(BackupWriter.END + rows) || !lastIds.containsKey(JournalTable.TALLY)) {
        throw spoilt("rows are missing");
      }
      return Optional.empty();
    }
    try {
      JournalRow row = SqlInsertFormat.read(line);
      if (row.id() <= lastIds.getOrDefault(row.table(), 0L)) {
        throw spoilt("a row is repeated or out of order");
      }
      lastIds.put(row.table(), row.id());
      rows++;
      return Optional.of(row);
    } catch (JournalDamageException e) {
      throw spoilt(FailureClassifier.words(e).toString());
    }
  }

  private BufferedReader decode() {
    try {
      raw.mark(2);
      int magic = raw.read() | raw.read() << 8;
      raw.reset();
      // Windows PowerShell turns what it unpacks into UTF-16, with a byte-order mark.
      return new BufferedReader(
          new InputStreamReader(
              magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(raw, BUFFER) : raw,
              magic == 0xFEFF || magic == 0xFFFE ? UTF_16 : UTF_8),
          BUFFER);
    } catch (IOException e) {
      throw spoilt("it cannot be unpacked");
    }
  }

  private int readHead(SchemaMigrations schema) {
    char[] start = new char[HEAD_CHARS];
    Matcher head;
    try {
      // Not a whole line: some other large file may have no end to its first.
      head = HEAD.matcher(new String(start, 0, Math.max(0, lines.read(start))));
    } catch (IOException e) {
      throw spoilt("it cannot be unpacked");
    }
    if (!head.lookingAt()) {
      throw new BadInputException(
          file + " is not a backup of a journal. Give a file that `plant-agent backup` made.");
    }
    int found = Integer.parseInt(head.group(1));
    if (found < 1 || found > schema.version()) {
      throw new BadInputException(
          "The backup "
              + file
              + " was made by a newer plant-agent (schema "
              + found
              + "; this one has "
              + schema.version()
              + "). Restore it with that version, or use an earlier backup.");
    }
    lineNumber = new String(start).chars().filter(c -> c == '\n').count();
    while (!line().equals(BackupWriter.ROWS)) {
      // The tables' definition is for other databases.
    }
    return found;
  }

  private String line() {
    try {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        lineNumber++;
        if (!line.isBlank()) {
          return line.strip();
        }
      }
      throw spoilt("it ends too soon");
    } catch (IOException e) {
      throw spoilt(
          e instanceof EOFException ? "it ends too soon" : FailureClassifier.words(e).toString());
    }
  }

  private BadInputException spoilt(String how) {
    return new BadInputException(
        "The backup "
            + file
            + " is damaged at line "
            + Math.max(1, lineNumber)
            + ": "
            + how
            + ". Use another copy, or an earlier backup.");
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
