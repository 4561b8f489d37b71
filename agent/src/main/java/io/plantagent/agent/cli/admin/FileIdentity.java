package io.plantagent.agent.cli.admin;

import io.plantagent.agent.base.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which file a path led to.
 *
 * @param key null on a system that does not say, such as Windows
 */
record FileIdentity(Path path, @Nullable Object key) {
  static FileIdentity of(Path path) {
    try {
      return new FileIdentity(path, FileStamp.of(path).key());
    } catch (IOException e) {
      return new FileIdentity(path, null);
    }
  }

  /** False once the file has been deleted, moved or replaced. */
  boolean holds() {
    return key == null || equals(of(path));
  }
}
