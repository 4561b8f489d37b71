package io.plantagent.agent.trial;

import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the simulated operator does.
 *
 * @param files null if no file is edited or reloaded, so that none need be copied
 */
record OperatorScript(
    List<OperatorTask> atLoops,
    List<OperatorCommand> commands,
    List<OperatorFileEdit> edits,
    @Nullable PlantFiles files) {
  static final OperatorScript NONE = new OperatorScript(List.of(), List.of(), List.of(), null);

  private static final int MOST = 1000;
  private static final List<String> SORTS =
      List.of("mode", "acceptsAfter", "enters", "output", "edit", "runs");

  /** {@code isInline} says whether the plant's keys are written in the scenario itself. */
  static OperatorScript read(
      Setting operator, BoundPlantFile plant, Map<String, TagSpec> tags, boolean isInline) {
    List<Setting> items = operator.items();
    if (items.size() > MOST) {
      operator.complain("The operator has at most " + MOST + " duties.");
      return NONE;
    }
    List<OperatorTask> atLoops = new ArrayList<>();
    Map<Setting, OperatorCommand> commands = new LinkedHashMap<>();
    Map<Setting, OperatorFileEdit> edits = new LinkedHashMap<>();
    PlantFiles files = null;
    for (Setting item : items) {
      List<String> sorts = SORTS.stream().filter(sort -> item.get(sort).isPresent()).toList();
      if (sorts.size() != 1) {
        item.complain(
            "Give exactly one of mode, acceptsAfter, enters, output, edit and runs, as in {mode:"
                + " auto, at: 2h} or {acceptsAfter: 5m}.");
        continue;
      }
      if (sorts.contains("runs")) {
        OperatorCommand.read(item).ifPresent(command -> commands.put(item, command));
      } else if (sorts.contains("enters")) {
        atLoops.add(ManualEntryTask.read(item, plant.file().loops(), tags));
      } else if (sorts.contains("output")) {
        atLoops.add(OperatorTask.Restricts.read(item, plant));
      } else if (!sorts.contains("edit")) {
        atLoops.add(OperatorTask.read(item, plant.file().loops()));
      }
      boolean needsFiles =
          sorts.contains("edit")
              || (commands.containsKey(item)
                  && commands.get(item).verb() == OperatorCommand.Verb.RELOAD);
      if (needsFiles && isInline) {
        item.complain("This needs a plant file of its own. Give its path under plant.");
      } else if (needsFiles) {
        files = files == null ? new PlantFiles(plant) : files;
        if (sorts.contains("edit")) {
          OperatorFileEdit.read(item, files).ifPresent(edit -> edits.put(item, edit));
        }
      }
    }
    edits.forEach((item, edit) -> checkFinds(item, edit, List.copyOf(edits.values())));
    commands.forEach(
        (item, command) -> checkHasBackup(item, command, List.copyOf(commands.values())));
    return new OperatorScript(
        atLoops, List.copyOf(commands.values()), List.copyOf(edits.values()), files);
  }

  /** With someone who enters each manual input of a twin that no duty enters. */
  OperatorScript withEntries(List<TwinScenario.SimulatedEntry> entries) {
    Stream<OperatorTask> added =
        entries.stream()
            .filter(
                entry ->
                    atLoops.stream()
                        .noneMatch(
                            task ->
                                task instanceof ManualEntryTask enters
                                    && enters.concerns(entry.loop())
                                    && enters.input().equals(entry.input())))
            .map(
                entry ->
                    new ManualEntryTask(
                        entry.loop(),
                        Duration.ZERO,
                        null,
                        entry.input(),
                        entry.tag(),
                        entry.sampledAt(),
                        entry.every(),
                        Duration.ZERO));
    return new OperatorScript(
        Stream.concat(atLoops.stream(), added).toList(), commands, edits, files);
  }

  /** A baseline's plant file is another, and nobody edits it. */
  OperatorScript withoutFiles() {
    return new OperatorScript(
        atLoops,
        commands.stream().filter(command -> command.verb() != OperatorCommand.Verb.RELOAD).toList(),
        List.of(),
        null);
  }

  /** An edit that changes nothing would quietly test nothing. */
  private static void checkFinds(Setting item, OperatorFileEdit edit, List<OperatorFileEdit> all) {
    List<OperatorFileEdit> before = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      OperatorFileEdit other = all.get(i);
      boolean isEarlier = other.at().compareTo(edit.at()) < 0 || i < all.indexOf(edit);
      // One that is undone again may hide the text only for a while.
      if (isEarlier
          && other.standsAt(edit.at())
          && !(other.lasts() != null && hides(other, edit))) {
        before.add(other);
      }
    }
    String bytes = PlantFiles.edited(edit.file(), PlantFiles.bytesOf(edit.file()), before);
    if (!bytes.contains(edit.change().sought())) {
      item.get(item.get("replace").isPresent() ? "replace" : "cutBefore")
          .complain(
              "The file does not have this text at that time. Copy it from the file, with its"
                  + " spaces.");
    }
  }

  private static boolean hides(OperatorFileEdit other, OperatorFileEdit edit) {
    String bytes = PlantFiles.bytesOf(edit.file());
    return bytes.contains(edit.change().sought())
        && !other.change().apply(bytes).contains(edit.change().sought());
  }

  private static void checkHasBackup(
      Setting item, OperatorCommand command, List<OperatorCommand> all) {
    Duration at = command.at();
    if (command.verb() == OperatorCommand.Verb.RESTORE
        && all.stream()
            .noneMatch(
                other ->
                    other.verb() == OperatorCommand.Verb.BACKUP && other.at().compareTo(at) < 0)) {
      item.get("runs")
          .complain("There is no backup by then. Add {runs: backup} at an earlier time.");
    }
  }
}
