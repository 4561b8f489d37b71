package io.plantagent.agent.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * What shows that a file has changed, without reading it. Editors replace a file as often as they
 * rewrite it.
 *
 * @param key which file it is; null on a system that does not say, such as Windows
 */
public record FileStamp(FileTime modified, long size, @Nullable Object key) {

  /** Follows links. */
  public static FileStamp of(Path file) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    return new FileStamp(now.lastModifiedTime(), now.size(), now.fileKey());
  }
}
