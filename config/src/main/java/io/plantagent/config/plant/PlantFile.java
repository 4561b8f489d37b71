package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site's servers and loops.
 *
 * @param path where it was read from
 * @param data the folder of the journal, certificates and logs
 * @param timeScale plant seconds per wall second
 * @param console null if it is off
 * @param certificate the site's own application certificate, or null to make one
 */
public record PlantFile(
    Path path,
    Path data,
    Reload reload,
    double timeScale,
    @Nullable ConsoleSettings console,
    JournalSettings journal,
    @Nullable KeyFiles certificate,
    Map<String, ServerSettings> servers,
    Map<String, LoopSettings> loops) {

  /** Whether the command will connect. One that will not runs without the passwords. */
  public enum Secrets {
    NEEDED,
    UNUSED
  }

  /** What makes a running agent read the file again. */
  public enum Reload {
    ON_SAVE,
    ON_COMMAND;

    @Override
    public String toString() {
      return this == ON_SAVE ? "onSave" : "onCommand";
    }
  }

  private static final int MOST_LOOPS = 1000;

  /** Reads the file's top level. Its mistakes gather in {@code root.mistakes()}. */
  public static PlantFile read(Setting root, Secrets secrets) {
    if (root.get("kind").isPresent() && !root.get("loops").isPresent()) {
      root.get("kind")
          .complain(
              "This is a problem file. Use `plant-agent solve`, or give a plant file with servers"
                  + " and loops.");
      root.mistakes().throwIfAny();
    }
    root.allowOnly(
        "data", "reload", "timeScale", "console", "journal", "certificate", "servers", "loops");

    Setting timeScale = root.get("timeScale");
    ServerSettingsReader serverReader = new ServerSettingsReader(secrets);
    Map<String, ServerSettings> servers = new LinkedHashMap<>();
    named(root.get("servers"), "server")
        .forEach((name, server) -> servers.put(name, serverReader.server(name, server)));
    LoopSettingsReader loopReader = new LoopSettingsReader(servers);
    Map<String, LoopSettings> loops = new LinkedHashMap<>();
    named(root.get("loops"), "loop")
        .forEach((name, loop) -> loops.put(name, loopReader.loop(name, loop)));
    loopReader.checkSharedTags();
    Path data = root.get("data").path("data");

    return new PlantFile(
        root.file(),
        data,
        root.get("reload").oneOf(List.of(Reload.values()), Reload.ON_SAVE),
        timeScale.isPresent()
            ? timeScale.number(
                v -> v >= 1e-3 && v <= 1e6,
                "This must be from 0.001 to 1000000. Leave it out for a real plant.")
            : 1,
        ConsoleSettings.read(root.get("console"), serverReader),
        JournalSettings.read(root.get("journal"), data),
        root.get("certificate").ifPresent(serverReader::keyFiles),
        servers,
        loops);
  }

  public Path certificates() {
    return data.resolve("certificates");
  }

  private static Map<String, Setting> named(Setting group, String what) {
    Map<String, Setting> entries = group.entries();
    if (group.require("Give at least one " + what + ", by name.")
        && group.isMap()
        && entries.isEmpty()) {
      group.complain("Give at least one " + what + ", by name.");
    }
    if (entries.size() > MOST_LOOPS) {
      group.complain(
          "There are more than the limit of " + MOST_LOOPS + ". Split the plant between agents.");
      return Map.of();
    }
    entries.forEach(
        (name, entry) -> {
          if (name.isBlank() || name.length() > 100 || !TextFormat.oneLine(name).equals(name)) {
            entry.complain("A " + what + "'s name is 1 to 100 characters on one line.");
          }
          entry.require("Give the " + what + "'s settings under its name.");
        });
    return entries;
  }
}
