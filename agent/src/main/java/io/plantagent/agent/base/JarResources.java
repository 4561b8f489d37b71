package io.plantagent.agent.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text that ships inside the agent's jar. */
public final class JarResources {
  private JarResources() {}

  /** The resource of that name under {@code io/plantagent/agent/}. */
  public static String text(String name) {
    try (InputStream in = JarResources.class.getResourceAsStream("/io/plantagent/agent/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
