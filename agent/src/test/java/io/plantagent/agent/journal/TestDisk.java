package io.plantagent.agent.journal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.store.fs.FileBaseDefault;

/** A disk that can fill up or hang, and that knows what a power cut would leave. */
final class TestDisk implements DiskAccess {
  /** Refuses overwrites too, as a copy-on-write file system does. */
  volatile boolean full;

  /** The room that it reports, which does not limit writes. */
  volatile long reportedRoom = Long.MAX_VALUE;

  volatile Runnable beforeWrite = () -> {};
  volatile Runnable afterWrite = () -> {};

  /** Where each sync copies the file to, if anywhere. */
  volatile Path syncedCopy;

  volatile Runnable afterSync = () -> {};
  final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  @Override
  public boolean hasRoom(Path folder, long bytes) {
    return reportedRoom >= bytes && DiskAccess.super.hasRoom(folder, bytes);
  }

  @Override
  public FileChannel open(Path file) throws IOException {
    FileChannel real = FileChannel.open(file, CREATE, READ, WRITE);
    return new FileBaseDefault() {
      @Override
      public synchronized int read(ByteBuffer into, long position) throws IOException {
        threads.add(Thread.currentThread());
        return real.read(into, position);
      }

      /** A block at a time, so that a write can be torn. */
      @Override
      public synchronized int write(ByteBuffer from, long position) throws IOException {
        threads.add(Thread.currentThread());
        beforeWrite.run();
        int length = Math.min(from.remaining(), 4096);
        if (full) {
          throw new IOException("No space left on device");
        }
        int written = real.write(from.slice(from.position(), length), position);
        from.position(from.position() + written);
        afterWrite.run();
        return written;
      }

      @Override
      public void force(boolean metaData) throws IOException {
        if (syncedCopy != null) {
          Files.copy(file, syncedCopy, StandardCopyOption.REPLACE_EXISTING);
        }
        afterSync.run();
      }

      @Override
      public long size() throws IOException {
        return real.size();
      }

      @Override
      protected void implTruncate(long size) throws IOException {
        real.truncate(size);
      }

      @Override
      public FileLock tryLock(long position, long size, boolean shared) throws IOException {
        return real.tryLock(position, size, shared);
      }

      @Override
      protected void implCloseChannel() throws IOException {
        real.close();
      }
    };
  }
}
