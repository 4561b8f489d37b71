package io.plantagent.agent.cli.demo;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.TableDefinition;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.ServedPlant;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A copy of a plant file that is aimed at its twin. It has none of the file's addresses, keys or
 * folders, so an agent that runs it cannot reach the real plant or its journal.
 */
public final class TwinPlantFile {
  /** Any free port, so that a demo never takes a real agent's. */
  public static final String CONSOLE = "console: {listen: \"127.0.0.1:0\"}\n";

  private TwinPlantFile() {}

  /**
   * {@code isOpen} is false if the twin's servers ask for encryption or a login, which the user
   * must then add.
   */
  public static String text(PlantFile file, ServedPlant twin, double timeScale, boolean isOpen) {
    Map<String, Object> servers = new LinkedHashMap<>();
    file.servers()
        .forEach(
            (name, server) -> {
              List<String> members =
                  twin.endpointsOf(name).stream()
                      .limit(server.endpoints().size())
                      .map(URI::toString)
                      .toList();
              Map<String, Object> keys =
                  Json.object(
                      "endpoint",
                      members.size() == 1 ? members.get(0) : members,
                      "publishEvery",
                      Durations.format(server.publishEvery()),
                      "timeout",
                      Durations.format(server.timeout()));
              if (isOpen) {
                keys.put("security", "none");
              }
              servers.put(name, keys);
            });
    Map<String, Object> loops = new LinkedHashMap<>();
    file.loops().forEach((name, loop) -> loops.put(name, keysOf(loop, file)));
    StringBuilder text =
        new StringBuilder(
            "# A copy of a plant file, aimed at its simulated twin.\ntimeScale: "
                + TextFormat.number(timeScale, 17)
                + "\n"
                + CONSOLE);
    write(Json.object("servers", servers, "loops", loops), "", text);
    return text.toString();
  }

  /** The model and its table stay where they are, so that an edit of them is followed. */
  private static Map<Object, Object> keysOf(LoopSettings loop, PlantFile file) {
    Map<Object, Object> keys =
        new LinkedHashMap<>((Map<?, ?>) requireNonNull(loop.source().written()));
    Setting model = loop.source().get("model");
    if (model.isMap()) {
      Map<Object, Object> inline = new LinkedHashMap<>((Map<?, ?>) requireNonNull(model.written()));
      ProcessKinds.read(loop.source().get("kind"))
          .flatMap(ProcessKind::table)
          .map(TableDefinition::key)
          .filter(key -> model.get(key).written() instanceof String)
          .ifPresent(key -> inline.put(key, absolute(model.get(key))));
      keys.put("model", inline);
    } else if (model.written() != null) {
      keys.put("model", absolute(model));
    }
    // Cron counts wall time, and would not keep up with a plant that is sped up.
    if (loop.schedule() instanceof LoopSchedule.Cron) {
      keys.put("schedule", "every " + Durations.format(TwinScenario.periodOf(loop, file)));
    }
    return keys;
  }

  private static String absolute(Setting path) {
    return path.path().toAbsolutePath().toString().replace("${", "$${");
  }

  private static void write(Map<?, ?> group, String indent, StringBuilder text) {
    group.forEach(
        (key, value) -> {
          text.append(indent)
              .append(key.toString().matches("[A-Za-z][\\w.-]*") ? key : Json.write(key))
              .append(':');
          if (value instanceof Map<?, ?> inner && !inner.isEmpty()) {
            write(inner, indent + "  ", text.append('\n'));
          } else {
            text.append(value == null ? "" : " " + Json.write(value)).append('\n');
          }
        });
  }
}
