package io.plantagent.agent.cli.admin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * Which file a path led to.
 *
 * @param key null on a system that does not say, such as Windows
 */
record FileIdentity(Path path, @Nullable Object key) {
  static FileIdentity of(Path path) {
    try {
      return new FileIdentity(
          path, Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    } catch (IOException e) {
      return new FileIdentity(path, null);
    }
  }

  /** False once the file has been deleted, moved or replaced. */
  boolean holds() {
    return key == null || equals(of(path));
  }
}
