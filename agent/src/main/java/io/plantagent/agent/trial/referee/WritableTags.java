package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The tags that a loop's settings let it write, apart from its heartbeat.
 *
 * @param setpoints the name of the output that each belongs to
 * @param indicators inControl, alarm and adviceId
 * @param adviceAndReports the tags that show advised values and reports
 */
record WritableTags(
    Map<TagAddress, String> setpoints,
    Set<TagAddress> indicators,
    Set<TagAddress> adviceAndReports) {

  static WritableTags of(LoopSettings loop) {
    WritableTags tags = new WritableTags(new HashMap<>(), new HashSet<>(), new HashSet<>());
    StatusTagSettings status = loop.tags();
    loop.outputs().forEach((name, output) -> tags.setpoints.put(output.tag().node(), name));
    Stream.of(status.inControl(), status.alarm(), status.adviceId())
        .filter(Objects::nonNull)
        .forEach(tags.indicators::add);
    loop.outputs().values().stream()
        .map(OutputSettings::advice)
        .filter(Objects::nonNull)
        .forEach(tags.adviceAndReports::add);
    loop.reports().values().forEach(report -> tags.adviceAndReports.add(report.node()));
    return tags;
  }
}
