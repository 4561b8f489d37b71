package io.plantagent.agent.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A lock on a data folder. The system drops it when its process dies, however that happens. */
public final class DataFolderLock implements AutoCloseable {
  /** Held by the agent for its whole life, and by a restore. */
  private static final String AGENT = "agent.lock";

  /** Held by whoever has the journal open: the agent, or a command for a moment. */
  private static final String JOURNAL = "journal.lock";

  private static final Duration JOURNAL_PATIENCE = Duration.ofMinutes(5);

  /** As long as an agent allows itself to stop. */
  private static final Duration CLAIM_PATIENCE = Duration.ofSeconds(30);

  private static final Duration RETRY = Duration.ofMillis(20);

  /** Closing any handle on a file drops this process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private FileChannel channel;
  private FileIdentity identity;

  private DataFolderLock(Path file, Path named, FileChannel channel) {
    this.identity = FileIdentity.of(named);
    this.file = file;
    this.channel = channel;
  }

  /** Claims the folder, making it if need be; empty if an agent has it. */
  public static Optional<DataFolderLock> tryClaim(Path folder) {
    Optional<DataFolderLock> claim = tryTake(folder, AGENT, false);
    claim.ifPresent(DataFolderLock::sign);
    return claim;
  }

  /** The same, but waits for a holder that takes no commands: a stopping agent, or a restore. */
  public static Optional<DataFolderLock> awaitClaim(Path folder, Clocks clocks) {
    long start = clocks.nanos();
    Optional<DataFolderLock> claim = tryClaim(folder);
    while (claim.isEmpty()
        && !AdminSocketPath.isServed(folder)
        && !clocks.passed(start, CLAIM_PATIENCE)) {
      clocks.pause(RETRY);
      claim = tryClaim(folder);
    }
    return claim;
  }

  /** Locks again if the file was deleted or replaced, and says whether the lock is ours. */
  public synchronized boolean renew() {
    if (!channel.isOpen() || identity.holds()) {
      return channel.isOpen();
    }
    try {
      FileChannel next = FileChannel.open(identity.path(), CREATE, READ, WRITE);
      FileChannel spare = next;
      try {
        if (next.tryLock() == null) {
          return false;
        }
        spare = channel;
        channel = next;
        identity = FileIdentity.of(identity.path());
      } finally {
        spare.close();
      }
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
    if (file.endsWith(AGENT)) {
      sign();
    }
    return true;
  }

  /** The folder and who has claimed it, as far as is known, for a message. */
  public static String describeClaim(Path folder) {
    String process;
    try {
      Path file = folder.toRealPath().resolve(AGENT);
      process = HELD.contains(file) ? ownProcess() : Files.readString(file).strip();
    } catch (IOException e) {
      process = "";
    }
    return folder.toAbsolutePath().normalize()
        + (process.matches("\\d{1,18}") ? " (process " + process + ")" : "");
  }

  /** Takes the journal for writing, once any command that has it is done. */
  public static DataFolderLock awaitJournal(Path folder, Clocks clocks) {
    long start = clocks.nanos();
    while (!clocks.passed(start, JOURNAL_PATIENCE)) {
      Optional<DataFolderLock> lock = tryJournal(folder, false);
      if (lock.isPresent()) {
        return lock.get();
      }
      clocks.pause(RETRY);
    }
    throw new BadInputException(
        "Another plant-agent command has had the journal in "
            + folder
            + " open for "
            + Durations.format(JOURNAL_PATIENCE)
            + ". End it first.");
  }

  /** Readers share the journal, and need no right to write. */
  static Optional<DataFolderLock> tryJournal(Path folder, boolean toRead) {
    return tryTake(folder, JOURNAL, toRead);
  }

  private static Optional<DataFolderLock> tryTake(Path folder, String name, boolean shared) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path file = folder.toRealPath().resolve(name);
      if (!HELD.add(file)) {
        return Optional.empty();
      }
      FileChannel channel = null;
      boolean locked = false;
      try {
        channel =
            shared && Files.exists(file)
                ? FileChannel.open(file, READ)
                : FileChannel.open(file, CREATE, READ, WRITE);
        locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        return locked
            ? Optional.of(new DataFolderLock(file, folder.resolve(name), channel))
            : Optional.empty();
      } finally {
        if (!locked) {
          release(file, channel);
        }
      }
    } catch (IOException e) {
      throw unusable(folder, e);
    }
  }

  static BadInputException unusable(Path folder, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "this user has no access to it"
            : e instanceof FileAlreadyExistsException || e instanceof NotDirectoryException
                ? "a file is in its place"
                : e.getMessage();
    return new BadInputException(
        "The data folder "
            + folder
            + " cannot be used: "
            + cause
            + ". Run as the user who owns it, or set data in the plant file to a folder that you"
            + " can write.",
        e);
  }

  private void sign() {
    try {
      channel.truncate(0).write(UTF_8.encode(ownProcess() + "\n"));
    } catch (IOException e) {
      // On a full disk the lock holds all the same.
    }
  }

  private static String ownProcess() {
    return Long.toString(ProcessHandle.current().pid());
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(file);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (channel.isOpen()) {
        release(file, channel);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
