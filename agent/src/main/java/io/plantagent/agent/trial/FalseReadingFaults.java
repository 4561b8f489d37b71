package io.plantagent.agent.trial;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.scenario.TimedFault;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What in a scenario can give the agent a reading that is Good and false. */
final class FalseReadingFaults {
  private static final Pattern CONVERSION = Pattern.compile("scale|offset|[sigb]=");

  private FalseReadingFaults() {}

  /** The plant time of the first; infinite if there is none. */
  static double firstSeconds(TrialSetup setup) {
    Scenario scenario = setup.scenario();
    Set<String> instruments =
        setup.tagMap().tags().values().stream()
            .filter(
                tag -> tag.access() == Access.READ || tag.name().matches(".*\\.[Tt]hermocouple"))
            .map(TagSpec::name)
            .collect(Collectors.toSet());
    Stream<Stream<Duration>> times =
        Stream.of(
            scenario.faults().stream()
                .filter(
                    timed ->
                        timed.fault() instanceof Fault.Frozen
                            || timed.fault() instanceof Fault.Zeroed)
                .map(TimedFault::at),
            scenario.disturbances().stream()
                .filter(one -> instruments.contains(one.tag()))
                .map(Disturbance::at),
            scenario.plants().furnace().failures().stream().map(FurnaceSettings.Failure::at),
            setup.script().edits().stream()
                .filter(
                    edit ->
                        edit.change() instanceof OperatorFileEdit.Replace change
                            && CONVERSION.matcher(change.sought() + change.with()).find())
                .map(OperatorFileEdit::at));
    return times
        .flatMap(some -> some)
        .mapToDouble(time -> time.toMillis() / 1e3)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
