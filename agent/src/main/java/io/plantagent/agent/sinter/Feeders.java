package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.sinter.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows which materials really reach a loop's mix: by a feeder that it writes, or by hand. */
final class Feeders {
  private static final Logger LOG = LoggerFactory.getLogger(Feeders.class);

  /** Those that had no feeder at the loop's first start, and count as listed under handFed. */
  private record Presumed(List<String> materials) {}

  private final LoopSettings loop;
  private final Note<Presumed> presumed;
  private boolean warned;

  Feeders(Tracker.Context context) {
    this.loop = context.loop();
    this.presumed = new Note<>(context.memory(), "presumedHandFed", Presumed.class);
  }

  /** Reads a model, and records what stops this loop from using its table. */
  Optional<Recipe> read(Setting model) {
    Optional<Recipe> read = RecipeReader.read(model);
    read.ifPresent(recipe -> check(recipe, model.get(RecipeReader.MATERIALS)));
    return read;
  }

  /** Hears each table that comes into force. A presumption ends for good once it is not needed. */
  void follow(Recipe recipe) {
    List<String> materials = presumedIn(recipe);
    presumed.set(new Presumed(materials));
    if (!warned && !materials.isEmpty() && !loop.outputs().isEmpty()) {
      LOG.warn(
          "Loop {} has had no feeder for {} since its first start, and counts on someone adding"
              + " it by hand. Map a feeder, list it under handFed, or give it a max of 0.",
          loop.name(),
          String.join(", ", materials));
    }
    warned = true;
  }

  void rewrite() {
    presumed.rewrite();
  }

  /** Without the materials that nothing would add. */
  Recipe blended(Recipe recipe) {
    List<String> fed = new ArrayList<>(recipe.yard().names());
    if (!loop.outputs().isEmpty()) {
      fed.removeAll(recipe.withoutFeeder(loop));
      fed.addAll(presumedIn(recipe));
    }
    return recipe.withYard(recipe.yard().keeping(fed));
  }

  Optional<String> alarm(Recipe recipe) {
    List<String> blended = blended(recipe).yard().names();
    List<String> leftOut =
        recipe.yard().inUse().stream().filter(name -> !blended.contains(name)).toList();
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.oneLine(
                "The loop has no feeder for "
                    + String.join(", ", leftOut)
                    + " in the materials table, so the blend leaves it out. Add it to outputs, or"
                    + " list it under handFed in the model if someone adds it by hand."));
  }

  private List<String> presumedIn(Recipe recipe) {
    List<String> known = presumed.get().map(Presumed::materials).orElseGet(recipe.yard()::inUse);
    return recipe.withoutFeeder(loop).stream().filter(known::contains).toList();
  }

  private void check(Recipe recipe, Setting table) {
    List<String> gone = new ArrayList<>(Signals.materialsOf(loop));
    gone.removeAll(recipe.yard().names());
    List<String> groups = blended(recipe).yard().groups();
    if (!gone.isEmpty()) {
      table.complain(
          "It has no row for "
              + String.join(", ", gone)
              + ", which the loop maps. Put the row back; a max of 0 takes a material out of use.");
    } else if (recipe.bands().stream()
        .filter(band -> band.kind() == Limit.Kind.GROUP)
        .map(Recipe.Band::subject)
        .anyMatch(group -> recipe.yard().groups().contains(group) && !groups.contains(group))) {
      table.complain(
          "A group that the model limits has no material with a feeder. Put its materials back,"
              + " or list them under handFed.");
    }
  }
}
