package io.plantagent.agent.journal;

import static java.nio.file.StandardOpenOption.READ;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.h2.store.fs.FileBaseDefault;

/**
 * A file whose changes stay in memory. H2 must write to recover from a crash, even when opened
 * read-only, so this is how to look at a file and leave every byte as it was.
 */
final class CopyOnWriteChannel extends FileBaseDefault {
  private static final int BLOCK = 4096;

  private final FileChannel file;
  private final NavigableMap<Long, byte[]> changed = new TreeMap<>();
  private long size;

  /** How much of the file itself no truncation has hidden. */
  private long visible;

  CopyOnWriteChannel(Path path) throws IOException {
    file = FileChannel.open(path, READ);
    size = file.size();
    visible = size;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized int read(ByteBuffer into, long position) throws IOException {
    if (position >= size) {
      return -1;
    }
    int offset = (int) (position % BLOCK);
    int length = (int) Math.min(Math.min(into.remaining(), BLOCK - offset), size - position);
    into.put(block(position / BLOCK), offset, length);
    return length;
  }

  @Override
  public synchronized int write(ByteBuffer from, long position) throws IOException {
    int offset = (int) (position % BLOCK);
    int length = Math.min(from.remaining(), BLOCK - offset);
    byte[] block = block(position / BLOCK);
    from.get(block, offset, length);
    changed.put(position / BLOCK, block);
    size = Math.max(size, position + length);
    return length;
  }

  @Override
  protected synchronized void implTruncate(long length) {
    size = Math.min(size, length);
    visible = Math.min(visible, size);
    changed.tailMap(size / BLOCK, false).clear();
    byte[] last = changed.get(size / BLOCK);
    if (last != null) {
      Arrays.fill(last, (int) (size % BLOCK), BLOCK, (byte) 0);
    }
  }

  @Override
  public FileLock tryLock(long position, long length, boolean shared) {
    return new NoLock(this);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    file.close();
  }

  private byte[] block(long index) throws IOException {
    byte[] known = changed.get(index);
    if (known != null) {
      return known;
    }
    long start = index * BLOCK;
    ByteBuffer block = ByteBuffer.allocate(BLOCK);
    block.limit((int) Math.max(0, Math.min(BLOCK, visible - start)));
    while (block.hasRemaining()) {
      if (file.read(block, start + block.position()) < 0) {
        throw new EOFException();
      }
    }
    return block.array();
  }

  /** Looking harms no one, so it locks no one out. */
  private static final class NoLock extends FileLock {
    NoLock(FileChannel channel) {
      super(channel, 0, Long.MAX_VALUE, false);
    }

    @Override
    public boolean isValid() {
      return true;
    }

    @Override
    public void release() {}
  }
}
