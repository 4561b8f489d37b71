package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.twin.NodeUse;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's tag behind each node id.
 *
 * @param tags all that an edit of the plant file could name
 * @param used those that it names at first
 * @param signals in a twin, the signal that each node or part of one stands for
 * @param servers in a twin, the tags of each server. Otherwise all servers show the same
 */
record SimulatorTagMap(
    Map<TagAddress, TagSpec> tags,
    Map<TagAddress, TagSpec> used,
    Map<TagAddress, TagSpec> signals,
    Map<String, SimulatorTagMap> servers) {
  /** A twin has the plant file's own node ids, and any other plant file must keep to those. */
  static SimulatorTagMap of(
      TwinScenario twin, Map<String, TagSpec> simulated, @Nullable BoundPlantFile rival) {
    List<SimulatorTagMap> spaces =
        IntStream.range(0, twin.twin().addressSpaceCount())
            .mapToObj(
                space -> {
                  Map<TagAddress, TagSpec> known = new HashMap<>();
                  simulated.values().forEach(tag -> known.put(tag.node(), tag));
                  Map<TagAddress, TagSpec> used = new HashMap<>();
                  twin.twin()
                      .nodesOf(space)
                      .forEach((node, name) -> used.put(node, requireNonNull(simulated.get(name))));
                  known.putAll(used);
                  Map<TagAddress, TagSpec> signals = new HashMap<>();
                  twin.twin().uses().stream()
                      .filter(use -> use.addressSpace() == space)
                      .sorted(Comparator.comparing(NodeUse::role))
                      .forEach(
                          use ->
                              signals.putIfAbsent(
                                  use.address(), requireNonNull(simulated.get(use.signal()))));
                  return new SimulatorTagMap(known, used, signals, Map.of());
                })
            .toList();
    Map<String, SimulatorTagMap> servers = new HashMap<>();
    twin.twin().addressSpaces().forEach((server, space) -> servers.put(server, spaces.get(space)));
    if (rival != null) {
      rival
          .file()
          .loops()
          .values()
          .forEach(
              loop ->
                  uses(loop)
                      .forEach(
                          (setting, node) -> {
                            if (spaces.stream().noneMatch(space -> space.has(node))) {
                              setting.complain(
                                  "The twin has only the node ids of the scenario's own plant file."
                                      + " Use one of those.");
                            }
                          }));
    }
    return new SimulatorTagMap(
        spaces.get(0).tags, spaces.get(0).used, spaces.get(0).signals, servers);
  }

  /** The tags of one of the plant file's servers. */
  SimulatorTagMap on(String server) {
    return servers.getOrDefault(server, this);
  }

  /**
   * The tag by which a scenario knows a node or a part of one. In a twin, that is the loop's
   * signal.
   */
  TagSpec signalAt(TagAddress node) {
    return signals.containsKey(node) ? signals.get(node) : tag(node);
  }

  /** A node id that is not the simulator's own needs an entry in {@code connect}. */
  static SimulatorTagMap read(
      Setting connect, Map<String, TagSpec> simulated, List<BoundPlantFile> plants) {
    Map<TagAddress, TagSpec> known = new HashMap<>();
    simulated.values().forEach(tag -> known.put(tag.node(), tag));
    Set<TagAddress> listed = new HashSet<>();
    connect
        .entries()
        .forEach(
            (node, target) -> {
              try {
                TagAddress address = TagAddress.parse(node);
                listed.add(address);
                tag(target, simulated).ifPresent(tag -> known.put(address, tag));
              } catch (IllegalArgumentException e) {
                target.complain("The key must be a node id of the plant file. " + e.getMessage());
              }
            });
    Map<TagAddress, TagSpec> used = new HashMap<>();
    for (BoundPlantFile plant : plants) {
      for (LoopSettings loop : plant.file().loops().values()) {
        uses(loop)
            .forEach(
                (setting, node) -> {
                  if (known.containsKey(node)) {
                    used.put(node, known.get(node));
                  } else if (!listed.contains(node)) {
                    setting.complain(remedy(node, simulated.keySet()));
                  }
                });
      }
    }
    return new SimulatorTagMap(known, used, Map.of(), Map.of());
  }

  /** The simulated tag that a setting names. */
  static Optional<TagSpec> tag(Setting name, Map<String, TagSpec> simulated) {
    return name.parsed(
        text ->
            Optional.ofNullable(simulated.get(text))
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "No such tag. " + TextFormat.suggest(text, simulated.keySet()))));
  }

  TagSpec tag(TagAddress node) {
    return requireNonNull(tags.get(node.whole()));
  }

  boolean has(TagAddress node) {
    return tags.containsKey(node.whole());
  }

  String nameOf(TagAddress node) {
    return has(node) ? signalAt(node).name() : node.toString();
  }

  Map<TagAddress, String> names() {
    return tags.keySet().stream().collect(Collectors.toMap(node -> node, node -> tag(node).name()));
  }

  private static String remedy(TagAddress node, Set<String> names) {
    String near =
        TagSpec.NAMESPACE.equals(node.namespaceUri())
            ? TextFormat.nearest(node.identifier(), names)
                .map(n -> "Did you mean " + n + "? ")
                .orElse("")
            : "";
    return "The simulator has no such tag. "
        + near
        + "In the scenario, join it to one with connect: {'"
        + node
        + "': NAME}, or declare it under tags.";
  }

  private static Map<Setting, TagAddress> uses(LoopSettings loop) {
    Map<Setting, TagAddress> uses = new LinkedHashMap<>();
    BiConsumer<Setting, @Nullable TagAddress> add =
        (setting, node) -> {
          if (node != null) {
            uses.put(setting.isMap() ? setting.get("node") : setting, node.whole());
          }
        };
    Setting source = loop.source();
    StatusTagSettings tags = loop.tags();
    BiConsumer<Setting, List<TagAddress>> addEach =
        (setting, all) -> {
          List<Setting> items = setting.isList() ? setting.items() : List.of(setting);
          for (int i = 0; i < all.size(); i++) {
            add.accept(items.get(i), all.get(i));
          }
        };
    addEach.accept(source.get("permit"), tags.permit());
    addEach.accept(source.get("running"), tags.running());
    add.accept(source.get("heartbeat"), tags.heartbeat());
    add.accept(source.get("inControl"), tags.inControl());
    add.accept(source.get("alarm"), tags.alarm());
    add.accept(source.get("adviceId"), tags.adviceId());
    add.accept(source.get("accept"), tags.accept());
    loop.inputs()
        .forEach(
            (name, input) -> {
              if (input instanceof InputSettings.Live live) {
                add.accept(source.get("inputs").get(name), live.tag().node());
              }
            });
    loop.outputs()
        .forEach(
            (name, output) -> {
              add.accept(source.get("outputs").get(name), output.tag().node());
              add.accept(source.get("outputs").get(name).get("readback"), output.readback());
              add.accept(source.get("outputs").get(name).get("advice"), output.advice());
              addEach.accept(
                  source.get("outputs").get(name).get("enable"), output.operator().enable());
              add.accept(source.get("outputs").get(name).get("low"), output.operator().low());
              add.accept(source.get("outputs").get(name).get("high"), output.operator().high());
            });
    loop.reports().forEach((name, tag) -> add.accept(source.get("reports").get(name), tag.node()));
    return uses;
  }
}
