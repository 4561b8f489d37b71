package io.plantagent.agent.runtime;

import io.plantagent.connectors.ServiceLevelMemory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the addresses that have shown a ServiceLevel above 1, one to a line. It is no note in the
 * journal, because a link needs it before the journal is open, and {@code check} while an agent has
 * the journal.
 */
final class ServiceLevelFile implements ServiceLevelMemory {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceLevelFile.class);

  private final Path file;
  private final boolean writes;
  private final Set<String> addresses = ConcurrentHashMap.newKeySet();

  private ServiceLevelFile(Path data, boolean writes) {
    this.file = data.resolve("service-levels.txt");
    this.writes = writes;
    try {
      if (Files.exists(file)) {
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            .lines()
            .map(String::strip)
            .forEach(addresses::add);
      }
    } catch (IOException e) {
      LOG.warn(
          "Cannot read {}, so it is not known which servers set their ServiceLevel: {}",
          file,
          e.toString());
    }
  }

  /** For the agent that has the data folder. */
  static ServiceLevelMemory forRunning(Path data) {
    return new ServiceLevelFile(data, true);
  }

  static ServiceLevelMemory forReading(Path data) {
    return new ServiceLevelFile(data, false);
  }

  @Override
  public boolean contains(String address) {
    return addresses.contains(address);
  }

  @Override
  public void add(String address) {
    if (addresses.add(address) && writes) {
      try {
        // The line break comes first, since an editor or a power cut may have left the last one
        // out.
        Files.writeString(
            file,
            "\n" + address,
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND,
            StandardOpenOption.SYNC);
      } catch (IOException e) {
        LOG.warn(
            "Cannot write {}, so a restart forgets that {} sets its ServiceLevel: {}",
            file,
            address,
            e.toString());
      }
    }
  }
}
