package io.plantagent.agent.cli.check;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.loop.DecisionPreview;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.LinkFactory;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the servers showed.
 *
 * @param servers each server's health, by name
 * @param loops what each loop would decide, by name; none for a loop whose server is down
 */
public record ServerSurvey(
    Map<String, LinkHealth> servers, List<Row> tags, Map<String, DecisionPreview.Verdict> loops) {

  /** One tag; {@code info} is null if it was not found, and {@code problem} if all is well. */
  public record Row(
      String loop,
      String setting,
      TagAddress node,
      @Nullable TagInfo info,
      TagReading reading,
      @Nullable String problem) {}

  public static ServerSurvey of(BoundPlantFile plant, Clocks clocks) {
    Map<String, PlantLink> links = LinkFactory.of(plant.file());
    try {
      return of(plant, links, clocks);
    } finally {
      links.values().forEach(PlantLink::close);
    }
  }

  public boolean passed() {
    return servers.values().stream().allMatch(health -> health.state() == LinkHealth.State.UP)
        && tags.stream().allMatch(row -> row.problem == null)
        && loops.values().stream().noneMatch(DecisionPreview.Verdict::needsPerson);
  }

  private static ServerSurvey of(
      BoundPlantFile plant, Map<String, PlantLink> links, Clocks clocks) {
    TimeScale scale = new TimeScale(plant.file().timeScale());
    Map<String, DecisionPreview> previews = new HashMap<>();
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) ->
                previews.put(
                    name,
                    new DecisionPreview(
                        loop,
                        plant.unit(name),
                        requireNonNull(links.get(loop.server())),
                        LinkFactory.otherServers(
                            loop, plant.file(), other -> requireNonNull(links.get(other))),
                        scale,
                        clocks)));
    links.values().forEach(PlantLink::start);
    ServerSurvey survey =
        new ServerSurvey(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
    links.forEach((name, link) -> survey.servers.put(name, LinkFactory.firstAttempt(link, clocks)));
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) -> {
              if (requireNonNull(survey.servers.get(loop.server())).state()
                  == LinkHealth.State.UP) {
                DecisionPreview.Verdict verdict = requireNonNull(previews.get(name)).decide();
                survey.loops.put(name, verdict);
                survey.tags.addAll(
                    rows(
                        name,
                        TagRequirement.of(loop, plant.unit(name)),
                        requireNonNull(links.get(loop.server())),
                        verdict.seen()));
              }
            });
    return survey;
  }

  private static List<Row> rows(
      String loop, List<TagRequirement> uses, PlantLink link, TagSnapshot seen) {
    Map<String, String> faults = new HashMap<>();
    if (!seen.stopped()) {
      seen.inputFaults().forEach((name, fault) -> faults.put("inputs." + name, "it " + fault));
      HoldReason.setpointFaults(seen)
          .forEach((name, fault) -> faults.put("outputs." + name, "it " + fault));
    }
    List<TagReading> readings = link.read(uses.stream().map(TagRequirement::node).toList());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < uses.size(); i++) {
      TagRequirement use = uses.get(i);
      Optional<TagInfo> info = link.describe(use.node());
      rows.add(
          new Row(
              loop,
              use.setting(),
              use.node(),
              info.orElse(null),
              readings.get(i),
              use.problem(info, readings.get(i)).orElse(faults.get(use.setting()))));
    }
    return rows;
  }
}
