package io.plantagent.agent.journal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Where the database's bytes go, so that a test can fill the disk or cut the power. */
@FunctionalInterface
interface DiskAccess {

  /**
   * Each write reaches the disk before the next begins. H2's background compaction does not sync,
   * and may otherwise overwrite data whose new copy a power cut then loses.
   */
  DiskAccess REAL = file -> FileChannel.open(file, CREATE, READ, WRITE, DSYNC);

  /** Quicker, for a file that need not outlast a power cut. */
  DiskAccess UNORDERED = file -> FileChannel.open(file, CREATE, READ, WRITE);

  FileChannel open(Path file) throws IOException;

  /** Whether the folder's disk can take this many more bytes. */
  default boolean hasRoom(Path folder, long bytes) {
    return freeBytes(folder) >= bytes;
  }

  /** Renames in one step that a power cut does not undo, replacing any file of that name. */
  static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    syncFolderOf(to);
  }

  static void syncFolderOf(Path file) throws IOException {
    try (FileChannel folder = FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))) {
      folder.force(true);
    } catch (AccessDeniedException e) {
      // Windows cannot open a folder, and needs no such sync.
    }
  }

  /** Free bytes on the disk of a file or folder, or the most there can be if it does not say. */
  static long freeBytes(Path place) {
    File file = place.toFile();
    return file.getTotalSpace() == 0 ? Long.MAX_VALUE : file.getUsableSpace();
  }
}
