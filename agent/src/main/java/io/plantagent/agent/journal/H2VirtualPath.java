package io.plantagent.agent.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.store.fs.FilePath;

/**
 * Shows H2 one file under a made-up name. A real path cannot go in its URL, where a semicolon
 * starts a setting and a backslash becomes a slash.
 */
final class H2VirtualPath extends FilePath {
  private static final String SCHEME = "journal";
  private static final Pattern NAME = Pattern.compile(SCHEME + ":/(\\d+)/db\\.mv\\.db(.*)");
  private static final Map<Long, Target> TARGETS = new ConcurrentHashMap<>();
  private static final AtomicLong NUMBERS = new AtomicLong();

  private record Target(Path file, DiskAccess disk, boolean writable) {}

  static {
    register(new H2VirtualPath(SCHEME + ":"));
  }

  private H2VirtualPath(String name) {
    this.name = name;
  }

  /** Each mount has a new number, so H2 never hands back a database that has failed. */
  static long add(Path file, DiskAccess disk, boolean writable) {
    long number = NUMBERS.incrementAndGet();
    TARGETS.put(number, new Target(file, disk, writable));
    return number;
  }

  static String url(long mount) {
    return "jdbc:h2:" + SCHEME + ":/" + mount + "/db";
  }

  static void remove(long mount) {
    TARGETS.remove(mount);
  }

  /** The file, or one that H2 names after it while it compacts. */
  private Optional<Target> target() {
    Matcher parts = NAME.matcher(name);
    return Optional.ofNullable(parts.matches() ? TARGETS.get(Long.valueOf(parts.group(1))) : null)
        .map(
            main ->
                new Target(
                    main.file.resolveSibling(main.file.getFileName() + parts.group(2)),
                    main.disk,
                    main.writable));
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    Target target = target().orElseThrow(() -> new NoSuchFileException(name));
    return target.disk.open(target.file);
  }

  @Override
  public boolean exists() {
    return isDirectory() || isRegularFile();
  }

  @Override
  public boolean isDirectory() {
    return !name.contains("/db");
  }

  @Override
  public boolean isRegularFile() {
    return target().filter(target -> Files.exists(target.file)).isPresent();
  }

  @Override
  public long size() {
    return target().map(target -> target.file.toFile().length()).orElse(0L);
  }

  @Override
  public void moveTo(FilePath newName, boolean atomicReplace) {
    try {
      DiskAccess.rename(
          target().orElseThrow().file, ((H2VirtualPath) newName).target().orElseThrow().file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void delete() {
    target().filter(Target::writable).ifPresent(target -> target.file.toFile().delete());
  }

  /** Else H2 would open a protected file read-only without a word, and fail at the first write. */
  @Override
  public boolean canWrite() {
    return true;
  }

  @Override
  public FilePath getParent() {
    return new H2VirtualPath(
        name.substring(0, Math.max(name.lastIndexOf('/'), SCHEME.length() + 1)));
  }

  @Override
  public FilePath getPath(String path) {
    return new H2VirtualPath(path);
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FilePath toRealPath() {
    return this;
  }

  @Override
  public boolean isAbsolute() {
    return true;
  }

  @Override
  public List<FilePath> newDirectoryStream() {
    return List.of();
  }

  @Override
  public long lastModified() {
    return 0;
  }

  @Override
  public boolean createFile() {
    return false;
  }

  @Override
  public void createDirectory() {}

  @Override
  public boolean setReadOnly() {
    return false;
  }
}
