package io.plantagent.agent.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The control socket's address. The system caps its length, so a deep folder is reached by a link.
 */
final class AdminSocketPath {
  static final String NAME = "agent.sock";
  private static final int LONGEST = 100;

  @FunctionalInterface
  interface Use<T> {
    T at(UnixDomainSocketAddress address) throws IOException;
  }

  private AdminSocketPath() {}

  static boolean isServed(Path folder) {
    try {
      use(folder, SocketChannel::open).close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static <T> T use(Path folder, Use<T> use) throws IOException {
    Path socket = folder.toAbsolutePath().resolve(NAME);
    if (socket.toString().getBytes(UTF_8).length <= LONGEST) {
      return use.at(UnixDomainSocketAddress.of(socket));
    }
    Path shortcut = Files.createTempDirectory("plant-agent").resolve("data");
    try {
      Files.createSymbolicLink(shortcut, folder.toAbsolutePath());
      return use.at(UnixDomainSocketAddress.of(shortcut.resolve(NAME)));
    } finally {
      Files.deleteIfExists(shortcut);
      Files.delete(requireNonNull(shortcut.getParent()));
    }
  }
}
