package io.plantagent.agent.console.auth;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.FileStamp;
import io.plantagent.agent.base.Json;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The users of a data folder. A running agent follows changes to the file. */
public final class UserFile {
  private static final int FORMAT = 1;

  private record Content(int format, List<User> users) {}

  private final Path file;
  private List<User> users = List.of();
  private @Nullable FileStamp version;

  public UserFile(Path dataFolder) {
    this.file = dataFolder.resolve("users.json");
  }

  /**
   * Everyone, as the file now stands.
   *
   * @throws BadInputException if it cannot be read, which must never pass for having no users
   */
  public synchronized List<User> all() {
    try {
      FileStamp seen = FileStamp.of(file);
      if (!seen.equals(version)) {
        users = checked(Json.read(Files.readString(file), Content.class));
        version = seen;
      }
      return users;
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException | UncheckedIOException e) {
      throw unreadable();
    }
  }

  public Optional<User> named(String name) {
    return all().stream().filter(user -> user.name().equals(name)).findFirst();
  }

  /** Adds the user, in place of any with that name. */
  public void put(User user) {
    rewrite(user.name(), List.of(user));
  }

  public void remove(String name) {
    rewrite(name, List.of());
  }

  private List<User> checked(@Nullable Content content) {
    if (content == null
        || content.format != FORMAT
        || content.users == null
        || content.users.stream()
            .anyMatch(u -> u == null || u.name() == null || u.role() == null || u.hash() == null)) {
      throw unreadable();
    }
    return List.copyOf(content.users);
  }

  private BadInputException unreadable() {
    return new BadInputException(
        file
            + " cannot be read, or is a newer version's. Check its owner; or move it away and add"
            + " the users again.");
  }

  private synchronized void rewrite(String name, List<User> instead) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
      try (FileChannel turn =
          FileChannel.open(
              folder.resolve("users.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        turn.lock();
        List<User> next =
            Stream.concat(
                    all().stream().filter(user -> !user.name().equals(name)), instead.stream())
                .toList();
        // A temporary file is private to its owner from the start.
        Path draft = Files.createTempFile(folder, "users", ".tmp");
        try {
          Files.writeString(
              draft,
              Json.write(new Content(FORMAT, next)),
              StandardOpenOption.SYNC,
              StandardOpenOption.WRITE);
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(
          file + " cannot be written. Check that its folder is yours to write and has room.", e);
    }
  }
}
