package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Kinds;
import io.plantagent.agent.kind.Names;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.schedule.CronTimes;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.Schedule;
import io.plantagent.config.yaml.Setting;
import java.util.LinkedHashMap;
import java.util.Map;

/** A plant file with each loop bound to its unit. */
public record Plant(PlantFile file, Map<String, Unit> units) {

  /** Reads a plant file's top level, or throws all of its mistakes. */
  public static Plant read(Setting root, Clocks clocks) {
    return read(root, clocks, PlantFile.Secrets.NEEDED);
  }

  static Plant read(Setting root, Clocks clocks, PlantFile.Secrets secrets) {
    Plant plant = gather(root, clocks, secrets);
    root.mistakes().throwIfAny();
    root.letGo();
    return plant;
  }

  /** Like {@link #read}, but leaves the mistakes in {@code root.mistakes()}. */
  public static Plant gather(Setting root, Clocks clocks, PlantFile.Secrets secrets) {
    PlantFile file = PlantFile.read(root, secrets);
    Map<String, Unit> units = new LinkedHashMap<>();
    file.loops()
        .forEach(
            (name, loop) -> {
              checkCron(loop, clocks);
              Kinds.read(loop.source().get("kind"))
                  .map(kind -> kind.readForLoop(loop.model()))
                  .ifPresent(
                      unit -> {
                        Names.checkLoop(unit, loop);
                        units.put(name, unit);
                      });
            });
    return new Plant(file, units);
  }

  public Unit unit(String loop) {
    return requireNonNull(units.get(loop), loop);
  }

  private static void checkCron(LoopSettings loop, Clocks clocks) {
    if (loop.schedule() instanceof Schedule.Cron cron) {
      Setting schedule = loop.source().get("schedule");
      try {
        if (new CronTimes(cron).after(clocks.now()).isEmpty()) {
          schedule.complain("This schedule never fires. Check its date and year.");
        }
      } catch (IllegalArgumentException e) {
        schedule.complain(String.valueOf(e.getMessage()));
      }
    }
  }
}
