package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.h2.store.fs.FileBaseDefault;
import org.jspecify.annotations.Nullable;

/**
 * An open file that can tell whether it is still the one that a restart would open. It goes by
 * identity, length and content, never by times, which a harmless {@code touch} changes.
 */
final class ReplacementDetectingChannel extends FileBaseDefault {
  private static final int SAMPLES = 3;
  private static final int SAMPLE_BYTES = 4096;

  /** The start of a recent write, which no older copy of the file has. */
  private record Sample(long position, ByteBuffer bytes) {
    boolean overlaps(long from, long to) {
      return position < to && from < position + bytes.limit();
    }
  }

  private final Path path;
  private final FileChannel file;

  /** Null on Windows, where the length alone tells two files apart. */
  private final @Nullable Object identity;

  private final Deque<Sample> samples = new ArrayDeque<>();
  private long length;
  private boolean overwritten;

  ReplacementDetectingChannel(Path path, DiskAccess disk) throws IOException {
    this.path = path;
    file = disk.open(path);
    try {
      identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      length = file.size();
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** What another program has done to the file, as a clause. */
  synchronized Optional<Message> interference() throws IOException {
    if (isOverwritten()) {
      return Optional.of(Message.of("journal.overwritten"));
    }
    try {
      BasicFileAttributes named = Files.readAttributes(path, BasicFileAttributes.class);
      return (identity == null ? named.size() == length : Objects.equals(identity, named.fileKey()))
          ? Optional.empty()
          : Optional.of(Message.of("journal.replaced"));
    } catch (NoSuchFileException e) {
      return Optional.of(Message.of("journal.fileMissing"));
    }
  }

  /**
   * Nothing is written into another program's data. A failure would make H2 drop its cache, which
   * is then the only copy of the latest rows, so callers learn of it from {@link #interference}.
   */
  @Override
  public synchronized int write(ByteBuffer from, long position) throws IOException {
    int wanted = from.remaining();
    if (isOverwritten()) {
      from.position(from.limit());
      return wanted;
    }
    samples.removeIf(sample -> sample.overlaps(position, position + wanted));
    int start = from.position();
    int written;
    try {
      written = file.write(from, position);
    } catch (IOException e) {
      length = file.size();
      throw e;
    }
    length = Math.max(length, position + written);
    byte[] sample = new byte[Math.min(written, SAMPLE_BYTES)];
    from.get(start, sample);
    samples.addLast(new Sample(position, ByteBuffer.wrap(sample)));
    if (samples.size() > SAMPLES) {
      samples.removeFirst();
    }
    return written;
  }

  @Override
  protected synchronized void implTruncate(long size) throws IOException {
    if (!isOverwritten()) {
      samples.removeIf(sample -> sample.overlaps(size, Long.MAX_VALUE));
      file.truncate(size);
      length = Math.min(length, size);
    }
  }

  private boolean isOverwritten() throws IOException {
    overwritten |= file.size() != length;
    for (Sample sample : samples) {
      overwritten = overwritten || !isThere(sample);
    }
    return overwritten;
  }

  private boolean isThere(Sample sample) throws IOException {
    ByteBuffer found = ByteBuffer.allocate(sample.bytes.limit());
    while (found.hasRemaining()) {
      if (file.read(found, sample.position + found.position()) < 0) {
        return false;
      }
    }
    return found.flip().equals(sample.bytes);
  }

  @Override
  public synchronized int read(ByteBuffer into, long position) throws IOException {
    return file.read(into, position);
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public void force(boolean metaData) throws IOException {
    file.force(metaData);
  }

  @Override
  public @Nullable FileLock tryLock(long position, long size, boolean shared) throws IOException {
    return file.tryLock(position, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    file.close();
  }
}
