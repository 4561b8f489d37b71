package io.plantagent.agent.sinter;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.sinter.Limit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a running loop can use of its materials table.
 *
 * @param unfed the new materials that it has no feeder for, and leaves out
 */
record TableEdit(Recipe recipe, List<String> unfed) {
  /** {@code firstNames} are the materials that the loop started with. */
  static Optional<TableEdit> read(Setting model, LoopSettings loop, List<String> firstNames) {
    return RecipeReader.read(model)
        .map(edited -> usable(edited, model.get("materials"), loop, firstNames));
  }

  Optional<String> alarm() {
    return unfed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.oneLine(
                "The loop has no feeder for "
                    + String.join(", ", unfed)
                    + " in the materials table, so the blend leaves it out. Add it to outputs."));
  }

  private static TableEdit usable(
      Recipe edited, Setting table, LoopSettings loop, List<String> firstNames) {
    List<String> names = edited.yard().names();
    List<String> gone =
        firstNames.stream().filter(name -> !names.contains(name) && isMapped(name, loop)).toList();
    List<String> fed =
        names.stream()
            .filter(name -> loop.outputs().isEmpty() || firstNames.contains(name))
            .toList();
    Yard yard = edited.yard().keeping(fed);
    if (!gone.isEmpty()) {
      table.complain(
          "It has no row for "
              + String.join(", ", gone)
              + ", which the loop maps. Put the row back; a max of 0 takes a material out of use.");
    } else if (fed.size() < names.size()
        && edited.bands().stream()
            .anyMatch(
                band ->
                    band.kind() == Limit.Kind.GROUP && !yard.groups().contains(band.subject()))) {
      table.complain(
          "A group that the model limits has no material with a feeder. Put its materials back.");
    }
    return new TableEdit(
        edited.withYard(yard), names.stream().filter(name -> !fed.contains(name)).toList());
  }

  private static boolean isMapped(String name, LoopSettings loop) {
    return loop.outputs().containsKey(Signals.FEED + name)
        || loop.reports().containsKey(Signals.FEED + name)
        || Stream.of(Signals.BIN, Signals.MOISTURE, Signals.PRICE, Signals.AVAILABLE)
            .anyMatch(prefix -> loop.inputs().containsKey(prefix + name));
  }
}
