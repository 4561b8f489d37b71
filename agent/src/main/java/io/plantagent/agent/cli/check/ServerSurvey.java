package io.plantagent.agent.cli.check;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.LoopDisplay;
import io.plantagent.agent.loop.DecisionPreview;
import io.plantagent.agent.loop.input.ConditionList;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.LinkFactory;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.ElementAccess;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.SelectingLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the servers showed.
 *
 * @param servers each server's health, by name
 * @param loops what each loop would decide, by name; none for a loop whose server is down
 * @param displays how people see each of those loops
 */
public record ServerSurvey(
    Map<String, LinkHealth> servers,
    List<Row> tags,
    Map<String, DecisionPreview.Verdict> loops,
    Map<String, LoopDisplay> displays) {

  /**
   * One tag; {@code info} is null if it was not found, and {@code problem} if all is well.
   *
   * @param source the reading from which a bit or a comparison is taken; otherwise the reading
   *     itself
   * @param truth of a condition that can be read; null for any other tag
   */
  public record Row(
      String loop,
      String setting,
      TagAddress node,
      @Nullable TagInfo info,
      TagReading reading,
      TagReading source,
      @Nullable Boolean truth,
      @Nullable String problem,
      @Nullable String warning) {}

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
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) ->
                TagRequirement.of(loop, plant.unit(name)).stream()
                    .filter(TagRequirement::writesElement)
                    .forEach(
                        use -> requireNonNull(links.get(use.server())).keepScanned(use.node())));
    links.values().forEach(PlantLink::start);
    ServerSurvey survey =
        new ServerSurvey(
            new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    links.forEach((name, link) -> survey.servers.put(name, LinkFactory.firstAttempt(link, clocks)));
    long connected = clocks.nanos();
    plant
        .file()
        .loops()
        .forEach(
            (name, loop) -> {
              if (requireNonNull(survey.servers.get(loop.server())).state()
                  == LinkHealth.State.UP) {
                DecisionPreview preview = requireNonNull(previews.get(name));
                preview.awaitReadings(connected);
                DecisionPreview.Verdict verdict = preview.decide();
                survey.loops.put(name, verdict);
                survey.displays.put(name, preview.display());
                survey.tags.addAll(
                    rows(name, TagRequirement.of(loop, plant.unit(name)), links, verdict.seen()));
              }
            });
    return survey;
  }

  private static List<Row> rows(
      String loop, List<TagRequirement> uses, Map<String, PlantLink> links, TagSnapshot seen) {
    Map<String, String> faults = new HashMap<>();
    if (!seen.stopped()) {
      seen.inputFaults().forEach((name, fault) -> faults.put("inputs." + name, "it " + fault));
      HoldReason.setpointFaults(seen)
          .forEach((name, fault) -> faults.put("outputs." + name, "it " + fault));
    }
    Map<TagRequirement, Row> rows = new HashMap<>();
    uses.stream()
        .collect(Collectors.groupingBy(TagRequirement::server))
        .forEach(
            (server, some) -> {
              PlantLink link = SelectingLink.over(requireNonNull(links.get(server)));
              // A server that is down has its own line.
              if (link.health().state() == LinkHealth.State.UP) {
                List<TagAddress> asked =
                    some.stream()
                        .flatMap(
                            use -> Stream.of(use.node(), sourceOf(use.node()), use.node().whole()))
                        .distinct()
                        .toList();
                Map<TagAddress, TagReading> readings = TagSurveyReader.read(link, asked);
                // The loop's one read of all its tags then failed too, which says nothing of the
                // others.
                boolean slow = readings.values().stream().anyMatch(TagSurveyReader::isUnanswered);
                some.forEach(
                    use ->
                        rows.put(
                            use,
                            row(
                                loop,
                                use,
                                link,
                                tag -> requireNonNull(readings.get(tag)),
                                slow ? Map.of() : faults)));
              }
            });
    return uses.stream().filter(rows::containsKey).map(rows::get).toList();
  }

  private static TagAddress sourceOf(TagAddress tag) {
    return tag.with(tag.selection().part());
  }

  private static Row row(
      String loop,
      TagRequirement use,
      PlantLink link,
      Function<TagAddress, TagReading> read,
      Map<String, String> faults) {
    TagReading reading = read.apply(use.node());
    // Asking a slow device for its type would only time out again.
    Optional<TagInfo> info =
        TagSurveyReader.isUnanswered(reading) ? Optional.empty() : link.describe(use.node());
    Optional<String> problem = use.problem(info, reading, read.apply(use.node().whole()));
    Optional<ElementAccess> element =
        problem.isEmpty() && use.writesElement()
            ? Optional.of(link.elementAccess(use.node()))
            : Optional.empty();
    // What the loop says of an output is about its working setpoint.
    String fault =
        switch (use.need()) {
          case REMOTE_SETPOINT -> null;
          case READBACK -> faults.get(use.setting().substring(0, use.setting().lastIndexOf('.')));
          default -> faults.get(use.setting());
        };
    return new Row(
        loop,
        use.setting(),
        use.node(),
        info.orElse(null),
        reading,
        read.apply(sourceOf(use.node())),
        use.need() == TagRequirement.Need.SWITCH
            ? ConditionList.truthOf(reading).orElse(null)
            : null,
        problem.or(() -> element.flatMap(TagRequirement::problemOf)).orElse(fault),
        Stream.concat(
                use.warning(info, reading, link.range(use.node())).stream(),
                element.flatMap(TagRequirement::warningOf).stream())
            .reduce((first, second) -> first + " Also, " + second)
            .orElse(null));
  }
}
