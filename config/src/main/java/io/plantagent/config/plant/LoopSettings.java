package io.plantagent.config.plant;

import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.Map;

/**
 * One loop of the plant file. Its kind reads the model and checks the names.
 *
 * @param source the loop's place in the file, for reporting mistakes
 * @param minInterval the least plant time between decisions triggered by drift
 * @param adviceLife how long advice can be accepted, in plant time
 */
public record LoopSettings(
    String name,
    Setting source,
    String server,
    Mode mode,
    Schedule schedule,
    Duration minInterval,
    Duration adviceLife,
    StatusTags tags,
    Setting model,
    SolverSettings solver,
    Map<String, InputSettings> inputs,
    Map<String, OutputSettings> outputs,
    Map<String, ScaledTag> reports) {}
