package io.plantagent.agent.base;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says when some files have changed and then stood still, so that none is read half written. */
public final class FileChangeDetector {
  private record FileState(@Nullable FileStamp stamp, boolean readable) {}

  private static final FileState MISSING = new FileState(null, false);

  /** No file is ever in this state, so the first look finds a change. */
  private static final FileState UNSEEN = new FileState(null, true);

  private final Duration settles;

  private final Clocks clocks;
  private final Map<Path, FileState> states = new HashMap<>();
  private @Nullable Long changedNanos;

  public FileChangeDetector(Clocks clocks, Duration settles) {
    this.settles = settles;
    this.clocks = clocks;
  }

  /** Watches these from now on. One that is new to it may have just changed. */
  public synchronized void watch(Set<Path> files) {
    states.keySet().retainAll(files);
    files.forEach(file -> states.putIfAbsent(file, UNSEEN));
  }

  /** Whether nothing has changed since a change was last reported. */
  public synchronized boolean isStill() {
    states.replaceAll(
        (file, before) -> {
          FileState now = stateOf(file);
          if (!now.equals(before)) {
            changedNanos = clocks.nanos();
          }
          return now;
        });
    return changedNanos == null;
  }

  /** True once for each burst of changes, when it is over. */
  public synchronized boolean hasSettled() {
    boolean settled = !isStill() && clocks.passed(requireNonNull(changedNanos), settles);
    if (settled) {
      changedNanos = null;
    }
    return settled;
  }

  private static FileState stateOf(Path file) {
    try {
      return new FileState(FileStamp.of(file), Files.isReadable(file));
    } catch (IOException e) {
      return MISSING;
    }
  }
}
