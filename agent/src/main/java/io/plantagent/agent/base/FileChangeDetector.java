package io.plantagent.agent.base;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says when some files have changed and then stood still, so that none is read half written. */
public final class FileChangeDetector {
  private final Duration settles;

  private final Clocks clocks;
  private final Map<Path, String> stamps = new HashMap<>();
  private @Nullable Long changedNanos;

  public FileChangeDetector(Clocks clocks, Duration settles) {
    this.settles = settles;
    this.clocks = clocks;
  }

  /** Watches these from now on. One that is new to it may have just changed. */
  public synchronized void watch(Set<Path> files) {
    stamps.keySet().retainAll(files);
    files.forEach(file -> stamps.putIfAbsent(file, ""));
  }

  /** Whether nothing has changed since a change was last reported. */
  public synchronized boolean isStill() {
    stamps.replaceAll(
        (file, before) -> {
          String now = stamp(file);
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

  /** Editors replace a file as often as they rewrite it, and links are followed. */
  private static String stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.lastModifiedTime()
          + " "
          + now.size()
          + " "
          + now.fileKey()
          + " "
          + Files.isReadable(file);
    } catch (IOException e) {
      return "missing";
    }
  }
}
