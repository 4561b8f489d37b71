package io.plantagent.agent.trial;

import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.StopReasons;
import io.plantagent.config.plant.LoopSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every loop that the plant file has or has had. */
final class TrialLoops {
  private final SimulatedPlants plants;
  private final VirtualAgent.Listener listener;
  private final Runnable kill;
  private final List<TrialLoop> all = new ArrayList<>();

  /** By each name that the journal may know a loop by. */
  private final Map<String, TrialLoop> named = new LinkedHashMap<>();

  TrialLoops(SimulatedPlants plants, VirtualAgent.Listener listener, Runnable kill) {
    this.plants = plants;
    this.listener = listener;
    this.kill = kill;
  }

  List<TrialLoop> all() {
    return all;
  }

  Optional<TrialLoop> named(String loop) {
    return Optional.ofNullable(named.get(loop));
  }

  /** Finds or makes a trial loop for each loop of the file, and ends those that have left it. */
  Map<String, TrialLoop> followFile(BoundPlantFile plant) {
    Map<String, LoopSettings> loops = plant.file().loops();
    Map<String, TrialLoop> current = new LinkedHashMap<>();
    loops.forEach(
        (name, loop) -> {
          TrialLoop trialLoop =
              all.stream()
                  .filter(old -> old.settings().name().equals(name))
                  .findFirst()
                  .or(
                      () ->
                          all.stream()
                              .filter(
                                  old ->
                                      !loops.containsKey(old.settings().name())
                                          && !current.containsValue(old)
                                          && old.sharesTagsWith(loop))
                              .findFirst())
                  .orElseGet(
                      () -> add(new TrialLoop(plants, loop, plant.unit(name), listener, kill)));
          current.put(name, trialLoop);
          named.put(name, trialLoop);
        });
    all.stream()
        .filter(trialLoop -> !current.containsValue(trialLoop))
        .forEach(trialLoop -> trialLoop.end(StopReasons.FILE_CHANGED));
    return current;
  }

  /** Brings the plant and the links up to the moment at which a pause ends. */
  void catchUp() {
    plants.works.advance();
    for (TrialLoop trialLoop : all) {
      VirtualLoop running = trialLoop.running();
      if (running != null) {
        running.followFaults();
      }
    }
  }

  private TrialLoop add(TrialLoop trialLoop) {
    all.add(trialLoop);
    return trialLoop;
  }
}
