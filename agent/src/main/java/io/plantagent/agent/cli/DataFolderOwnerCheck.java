package io.plantagent.agent.cli;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps root from leaving files in a data folder that the agent's own user could not open. */
final class DataFolderOwnerCheck {
  private static final String ROOT = "root";
  private static final String SERVICE = "plant-agent";

  private DataFolderOwnerCheck() {}

  /** For a command that is about to write there. */
  static void require(Path data) {
    if (System.getProperty("user.name").equals(ROOT)) {
      requireOfRoot(data);
    }
  }

  private static void requireOfRoot(Path data) {
    // Whoever made the lock runs the agent. In a container that may be root, in anyone's folder.
    Path lock = data.resolve("agent.lock");
    boolean used = Files.exists(lock);
    String owner;
    try {
      owner = Files.getOwner(used ? lock : data).getName();
    } catch (IOException e) {
      return;
    }
    if (used ? !owner.equals(ROOT) : owner.equals(SERVICE)) {
      throw new BadInputException(
          "The data folder "
              + data
              + " is used by "
              + owner
              + ", who could not open files that root makes there. Run this command after `sudo -u "
              + owner
              + "`.");
    }
  }
}
