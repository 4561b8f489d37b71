package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.BrokenTableFile;
import io.plantagent.agent.kind.NameValidator;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.schedule.CronTimes;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A plant file with each loop bound to its unit.
 *
 * @param brokenTables by loop, whose unit is then a placeholder; only after {@link #readToRun}
 */
public record BoundPlantFile(
    PlantFile file, Map<String, Unit> units, Map<String, BrokenTableFile> brokenTables) {
  /** Reads a plant file's top level, or throws all of its mistakes. */
  public static BoundPlantFile read(Setting root, Clocks clocks) {
    return finish(root, gather(root, clocks, PlantFile.Secrets.NEEDED));
  }

  /**
   * Like {@link #read}, for a start or a reload. There, a mistake in a table file is only a
   * warning, since it must stop no other loop. {@link PlantFileReloader} finishes the check.
   */
  public static BoundPlantFile readToRun(Setting root, Clocks clocks, PlantFile.Secrets secrets) {
    return finish(root, gather(root, clocks, secrets, true));
  }

  /** Like {@link #read}, but leaves the mistakes in {@code root.mistakes()}. */
  public static BoundPlantFile gather(Setting root, Clocks clocks, PlantFile.Secrets secrets) {
    return gather(root, clocks, secrets, false);
  }

  private static BoundPlantFile finish(Setting root, BoundPlantFile plant) {
    root.mistakes().throwIfAny();
    root.letGo();
    return plant;
  }

  private static BoundPlantFile gather(
      Setting root, Clocks clocks, PlantFile.Secrets secrets, boolean toRun) {
    BoundPlantFile plant =
        new BoundPlantFile(
            PlantFile.read(root, secrets), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (LoopSettings loop : plant.file.loops().values()) {
      checkCron(loop, clocks);
      ProcessKind kind = ProcessKinds.read(loop.source().get("kind")).orElse(null);
      if (kind != null && toRun && kind.table().isPresent()) {
        plant.bindDespiteTable(kind, loop);
      } else if (kind != null) {
        plant.bind(kind, loop);
      }
    }
    return plant;
  }

  private void bind(ProcessKind kind, LoopSettings loop) {
    Unit unit = kind.readForLoop(loop.model());
    NameValidator.checkLoop(unit, loop);
    units.put(loop.name(), unit);
  }

  private void bindDespiteTable(ProcessKind kind, LoopSettings loop) {
    Mistakes all = loop.source().mistakes();
    Mistakes own = all.apart(() -> bind(kind, loop));
    own.warnings().forEach(all::warn);
    Optional<BrokenTableFile> broken =
        own.count() == 0 ? Optional.empty() : BrokenTableFile.of(kind, loop, own.all());
    own.all().forEach(broken.isPresent() ? all::warn : all::add);
    broken.ifPresent(
        table -> {
          units.put(loop.name(), table.placeholder());
          brokenTables.put(loop.name(), table);
        });
  }

  /** See {@link BrokenTableFile#requireRightSettings}. */
  void requireRightSettings(Set<String> loops, Journal journal, boolean mayRefuse) {
    brokenTables.forEach(
        (loop, table) -> {
          if (loops.contains(loop)) {
            table.requireRightSettings(journal.memory(loop), mayRefuse);
          }
        });
  }

  /** By loop, the id of each table as this reading found it. */
  Map<String, String> tableIds() {
    Map<String, String> ids = new LinkedHashMap<>();
    units.forEach((loop, unit) -> TableReloader.idOf(unit).ifPresent(id -> ids.put(loop, id)));
    ids.keySet().removeAll(brokenTables.keySet());
    return ids;
  }

  public Unit unit(String loop) {
    return requireNonNull(units.get(loop), loop);
  }

  private static void checkCron(LoopSettings loop, Clocks clocks) {
    if (loop.schedule() instanceof LoopSchedule.Cron cron) {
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
