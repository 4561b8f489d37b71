package io.plantagent.agent.control;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A lock on a data folder. The system drops it when its process dies, however that happens. */
public final class FolderLock implements AutoCloseable {
  /** Held by the agent for its whole life. */
  public static final String AGENT = "agent.lock";

  /** Held by whoever has the journal open: the agent, or a command for a moment. */
  public static final String JOURNAL = "journal.lock";

  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Takes the lock, making the folder if need be; empty if someone else has it. */
  public static Optional<FolderLock> tryTake(Path folder, String name) {
    try {
      Files.createDirectories(folder);
      FileChannel channel =
          FileChannel.open(
              folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock(channel)) {
        return Optional.of(new FolderLock(channel));
      }
      channel.close();
      return Optional.empty();
    } catch (IOException e) {
      String cause =
          e instanceof AccessDeniedException
              ? "this user may not write there"
              : e instanceof java.nio.file.FileAlreadyExistsException
                  ? "a file is in its place"
                  : e.getMessage();
      throw new BadInputException(
          "The data folder "
              + folder
              + " cannot be used: "
              + cause
              + ". Run as the user who owns it, or set data in the plant file to a folder that you"
              + " can write.",
          e);
    }
  }

  private static boolean lock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
