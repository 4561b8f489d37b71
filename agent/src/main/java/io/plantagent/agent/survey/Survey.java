package io.plantagent.agent.survey;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.loop.Preview;
import io.plantagent.agent.runtime.Links;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagInfo;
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
public record Survey(
    Map<String, LinkHealth> servers, List<Row> tags, Map<String, Preview.Verdict> loops) {

  /** One tag; {@code info} is null if it was not found, and {@code problem} if all is well. */
  public record Row(
      String loop,
      String setting,
      TagAddress node,
      @Nullable TagInfo info,
      Reading reading,
      @Nullable String problem) {}

  public static Survey of(Plant plant, Clocks clocks) {
    Map<String, PlantLink> links = Links.of(plant.file());
    try {
      return of(plant, links, clocks);
    } finally {
      links.values().forEach(PlantLink::close);
    }
  }

  public boolean passed() {
    return servers.values().stream().allMatch(health -> health.state() == LinkHealth.State.UP)
        && tags.stream().allMatch(row -> row.problem == null)
        && loops.values().stream().noneMatch(Preview.Verdict::needsPerson);
  }

  private static Survey of(Plant plant, Map<String, PlantLink> links, Clocks clocks) {
    TimeScale scale = new TimeScale(plant.file().timeScale());
    Map<String, Preview> previews = new HashMap<>();
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) ->
                previews.put(
                    name,
                    new Preview(
                        loop,
                        plant.unit(name),
                        requireNonNull(links.get(loop.server())),
                        scale,
                        clocks)));
    links.values().forEach(PlantLink::start);
    Survey survey = new Survey(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
    links.forEach((name, link) -> survey.servers.put(name, Links.firstAttempt(link, clocks)));
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) -> {
              if (requireNonNull(survey.servers.get(loop.server())).state()
                  == LinkHealth.State.UP) {
                Preview.Verdict verdict = requireNonNull(previews.get(name)).decide();
                survey.loops.put(name, verdict);
                survey.tags.addAll(
                    rows(
                        name,
                        TagUse.of(loop, plant.unit(name)),
                        requireNonNull(links.get(loop.server())),
                        verdict.seen()));
              }
            });
    return survey;
  }

  private static List<Row> rows(String loop, List<TagUse> uses, PlantLink link, Snapshot seen) {
    Map<String, String> faults = new HashMap<>();
    if (!seen.stopped()) {
      seen.inputFaults().forEach((name, fault) -> faults.put("inputs." + name, "it " + fault));
      Hold.setpointFaults(seen)
          .forEach((name, fault) -> faults.put("outputs." + name, "it " + fault));
    }
    List<Reading> readings = link.read(uses.stream().map(TagUse::node).toList());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < uses.size(); i++) {
      TagUse use = uses.get(i);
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
