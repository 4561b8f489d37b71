package io.plantagent.agent.trial.twin;

import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OperatorTags;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.twin.NodeUse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every node that one loop names, with the signal of its twin that is meant there. */
final class LoopNodes {
  /** A use whose address space is not chosen yet. */
  record ServerUse(String server, NodeUse use) {}

  final List<ServerUse> uses = new ArrayList<>();

  /** For each signal that the physics may not have, a tag that holds a value. */
  final List<TagSpec> signals = new ArrayList<>();

  private final TwinLoop loop;

  LoopNodes(TwinLoop loop) {
    this.loop = loop;
    LoopSettings settings = loop.settings;
    settings.outputs().forEach(this::addOutput);
    settings
        .inputs()
        .forEach(
            (name, input) -> {
              signals.add(TagSpec.of(loop.tag("in." + name), DataType.DOUBLE));
              if (input instanceof InputSettings.Live live) {
                add(
                    TwinValues.serverOf(settings, live),
                    live.tag(),
                    "in." + name,
                    "",
                    TwinScenario.isResult(settings, name)
                        ? NodeUse.Role.RESULT
                        : NodeUse.Role.READING,
                    0,
                    live.frozenAfter() != null);
              }
            });
    settings
        .reports()
        .forEach(
            (name, tag) -> {
              signals.add(TagSpec.of(loop.tag("report." + name), DataType.DOUBLE));
              add(tag, "report." + name, NodeUse.Role.WRITTEN);
            });
    StatusTagSettings status = settings.tags();
    addConditions(status.permit(), "permit");
    addConditions(status.running(), "running");
    addStatus(status.heartbeat(), "heartbeat", NodeUse.Role.WRITTEN);
    addStatus(status.inControl(), "inControl", NodeUse.Role.WRITTEN);
    addStatus(status.alarm(), "alarm", NodeUse.Role.WRITTEN);
    addStatus(status.adviceId(), "adviceId", NodeUse.Role.WRITTEN);
    addStatus(status.accept(), "accept", NodeUse.Role.READING);
  }

  private void addOutput(String name, OutputSettings output) {
    ScaledTag tag = output.tag();
    Function<TagAddress, ScaledTag> scaledAlike =
        node -> new ScaledTag(node, tag.scale(), tag.offset());
    boolean isRemote = !output.workingTag().equals(tag.node());
    String server = loop.settings.server();
    add(
        server,
        tag,
        "out." + name,
        "",
        isRemote ? NodeUse.Role.REMOTE_SETPOINT : NodeUse.Role.WRITTEN,
        Objects.requireNonNullElse(output.resolution(), 0.0),
        false);
    if (isRemote) {
      add(
          server,
          scaledAlike.apply(output.workingTag()),
          "out." + name,
          ".readback",
          NodeUse.Role.RESULT,
          0,
          false);
    }
    if (output.advice() != null) {
      signals.add(TagSpec.of(loop.tag("advice." + name), DataType.DOUBLE));
      add(scaledAlike.apply(output.advice()), "advice." + name, NodeUse.Role.WRITTEN);
    }
    OperatorTags operator = output.operator();
    if (!operator.enable().isEmpty()) {
      signals.add(TagSpec.of(loop.tag("enable." + name), DataType.BOOLEAN).withValue(true));
      addConditions(operator.enable(), "enable." + name);
    }
    if (operator.low() != null) {
      signals.add(
          TagSpec.of(loop.tag("low." + name), DataType.DOUBLE).withValue(output.limits().low()));
      add(scaledAlike.apply(operator.low()), "low." + name, NodeUse.Role.READING);
    }
    if (operator.high() != null) {
      signals.add(
          TagSpec.of(loop.tag("high." + name), DataType.DOUBLE).withValue(output.limits().high()));
      add(scaledAlike.apply(operator.high()), "high." + name, NodeUse.Role.READING);
    }
  }

  private void addConditions(List<TagAddress> conditions, String signal) {
    for (int i = 0; i < conditions.size(); i++) {
      add(
          loop.settings.server(),
          ScaledTag.plain(conditions.get(i)),
          signal,
          conditions.size() > 1 ? "." + (i + 1) : "",
          NodeUse.Role.CONDITION,
          0,
          false);
    }
  }

  private void addStatus(@Nullable TagAddress node, String signal, NodeUse.Role role) {
    if (node != null) {
      add(ScaledTag.plain(node), signal, role);
    }
  }

  private void add(ScaledTag tag, String signal, NodeUse.Role role) {
    add(loop.settings.server(), tag, signal, "", role, 0, false);
  }

  private void add(
      String server,
      ScaledTag tag,
      String signal,
      String suffix,
      NodeUse.Role role,
      double grid,
      boolean isNeverStill) {
    uses.add(
        new ServerUse(
            server,
            new NodeUse(
                "node." + loop.tag(signal + suffix),
                0,
                tag,
                loop.tag(signal),
                role,
                grid,
                isNeverStill)));
  }

  /**
   * For each server, the first address space in which none of its node ids belongs to another
   * plant.
   */
  static Map<String, Integer> addressSpaces(PlantFile file, List<ServerUse> uses) {
    Map<String, Integer> spaces = new LinkedHashMap<>();
    List<Set<TagAddress>> taken = new ArrayList<>();
    for (ServerSettings server : file.servers().values()) {
      if (spaces.containsKey(server.name())) {
        continue;
      }
      List<String> alike =
          file.servers().values().stream()
              .filter(other -> ServerSettings.isSamePlant(server.identity(), other.identity()))
              .map(ServerSettings::name)
              .toList();
      Set<TagAddress> nodes =
          uses.stream()
              .filter(one -> alike.contains(one.server))
              .map(one -> one.use.address().whole())
              .collect(Collectors.toSet());
      int space =
          IntStream.range(0, taken.size())
              .filter(i -> Collections.disjoint(taken.get(i), nodes))
              .findFirst()
              .orElse(taken.size());
      if (space == taken.size()) {
        taken.add(new HashSet<>());
      }
      taken.get(space).addAll(nodes);
      alike.forEach(name -> spaces.putIfAbsent(name, space));
    }
    return spaces;
  }
}
