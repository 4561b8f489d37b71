package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.agent.record.ModeChange;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The witness files, which outlive the database file. They hold its counters, and each loop's
 * latest mode. H2 opens a truncated file at an earlier state without a word, and only a record
 * outside it can show that.
 *
 * <p>Two files are overwritten in turn, so a power cut spoils at most one, and a full disk does not
 * stop them. Any thread may call: this kind of I/O ignores interrupts.
 */
final class JournalStateFile {
  private static final Pattern HEAD = Pattern.compile("-- (\\d{1,18}) (\\d{1,9}) (\\d{1,10})\n");
  private static final int HEAD_BYTES = 64;
  private static final int SPARE_BYTES = 4096;
  private static final int SPARE_BYTES_A_LOOP = 1024;
  private static final int MOST_BYTES = 64 << 20;

  private final Path folder;
  private final Map<String, ModeChange> modes = new TreeMap<>();
  private @Nullable JournalCounters counters;
  private long turn;

  /** The modes as lines, kept since every commit writes them again. */
  private @Nullable String modeLines;

  /** Reads the later of the files that are whole. With none, it knows nothing. */
  JournalStateFile(Path folder) {
    this.folder = folder;
    read(file(folder, 0));
    read(file(folder, 1));
  }

  static boolean existsIn(Path folder) {
    return Files.exists(file(folder, 0)) || Files.exists(file(folder, 1));
  }

  synchronized Optional<JournalCounters> counters() {
    return Optional.ofNullable(counters);
  }

  synchronized Map<String, ModeChange> modes() {
    return Map.copyOf(modes);
  }

  synchronized void record(JournalCounters latest) throws IOException {
    counters = latest;
    write();
  }

  synchronized void record(ModeChange change) throws IOException {
    modes.put(change.loop(), change);
    modeLines = null;
    write();
  }

  private static Path file(Path folder, long turn) {
    return folder.resolve("journal.witness." + turn % 2);
  }

  private void read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      String text = new String(in.readNBytes(MOST_BYTES), UTF_8);
      Matcher head = HEAD.matcher(text);
      if (!head.lookingAt() || Long.parseLong(head.group(1)) <= turn) {
        return;
      }
      String body = text.substring(head.end(), head.end() + Integer.parseInt(head.group(2)));
      if (crc(head.group(1) + body) != Long.parseLong(head.group(3))) {
        return;
      }
      turn = Long.parseLong(head.group(1));
      for (JournalRow row : body.lines().map(SqlInsertFormat::read).toList()) {
        if (row.table() == JournalTable.TALLY) {
          counters = JournalCounters.of(row);
        } else {
          modes.put(row.text("loop_name"), ModeChangeRows.change(row, StoredWording.of(null)));
        }
      }
    } catch (IOException | JournalDamageException | IndexOutOfBoundsException e) {
      // The other file speaks for both.
    }
  }

  private void write() throws IOException {
    if (modeLines == null) {
      modeLines = lines(modes.values().stream().map(ModeChangeRows::row));
    }
    String body = lines(counters().map(JournalCounters::row).stream()) + modeLines;
    long next = turn + 1;
    byte[] bytes;
    // "rwd" syncs the data. A full sync would also wait for the file system to record the file's
    // time.
    try (RandomAccessFile out = new RandomAccessFile(file(folder, next).toFile(), "rwd")) {
      // A file from elsewhere may claim a later turn, and so may its twin. Ours must be later
      // still.
      long claimed = turnIn(out);
      if (claimed > next) {
        next += (claimed - next) / 2 * 2 + 4;
      }
      bytes =
          ("-- " + next + " " + body.length() + " " + crc(next + body) + "\n" + body)
              .getBytes(UTF_8);
      out.seek(0);
      out.write(bytes);
    }
    turn = next;
    reserve(file(folder, 0), bytes.length);
    reserve(file(folder, 1), bytes.length);
  }

  private static long turnIn(RandomAccessFile file) throws IOException {
    byte[] start = new byte[HEAD_BYTES];
    Matcher head = HEAD.matcher(new String(start, 0, Math.max(0, file.read(start)), UTF_8));
    return head.lookingAt() ? Long.parseLong(head.group(1)) : 0;
  }

  private static String lines(Stream<JournalRow> rows) {
    return rows.map(row -> SqlInsertFormat.write(row) + "\n").collect(Collectors.joining());
  }

  /** Takes the room for longer reasons now, since the disk may be full when they come. */
  private void reserve(Path file, int usedBytes) {
    long spare = SPARE_BYTES + (long) SPARE_BYTES_A_LOOP * modes.size();
    long length = file.toFile().length();
    if (length >= usedBytes + spare) {
      return;
    }
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(" ".repeat((int) (usedBytes + 2 * spare - length)).getBytes(UTF_8));
      out.getFD().sync();
    } catch (IOException e) {
      // The disk is full already, and the next write tries again.
    }
  }

  private static long crc(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return crc.getValue();
  }
}
