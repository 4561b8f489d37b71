package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Reads and writes the files of the certificates folder. */
final class CertificateFiles {
  private static final int LARGEST_BYTES = 4 << 20;

  private CertificateFiles() {}

  static byte[] read(Path file) throws CredentialsException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw new CredentialsException(Message.of("link.fileTooLarge", file));
      }
      return bytes;
    } catch (IOException e) {
      throw CredentialsException.cannot(Message.of("link.readFile", file), e);
    }
  }

  /**
   * Writes a file that is whole or absent after a power cut. On POSIX a temporary file is its
   * owner's alone from the moment it exists, and so is the result.
   */
  static void write(Path file, byte[] bytes) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(file.getParent()));
    Path draft = Files.createTempFile(folder, ".", ".part");
    try {
      Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The files in a folder and in its subfolders, such as the usual certs and crl. */
  static List<Path> list(Path folder) throws CredentialsException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder, 2, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw CredentialsException.cannot(Message.of("link.listFolder", folder), e);
    } catch (UncheckedIOException e) {
      throw CredentialsException.cannot(
          Message.of("link.listFolder", folder), requireNonNull(e.getCause()));
    }
  }
}
