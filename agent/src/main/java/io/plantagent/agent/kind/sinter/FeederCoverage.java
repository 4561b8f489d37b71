package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.sinter.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows which materials really reach a loop's mix: by a feeder that it writes, or by hand. */
final class FeederCoverage {
  private static final Logger LOG = LoggerFactory.getLogger(FeederCoverage.class);

  /** Those that had no feeder at the loop's first start, and count as listed under handFed. */
  private record Presumed(List<String> materials) {}

  private final LoopSettings loop;
  private final PersistentValue<Presumed> presumed;
  private boolean warned;

  FeederCoverage(LoopTracker.Context context) {
    this.loop = context.loop();
    this.presumed = new PersistentValue<>(context.memory(), "presumedHandFed", Presumed.class);
  }

  /** Reads a model, and records what stops this loop from using its table. */
  Optional<SinterModel> read(Setting model) {
    Optional<SinterModel> read = SinterModelReader.read(model);
    read.ifPresent(sinterModel -> check(sinterModel, model.get(SinterModelReader.MATERIALS)));
    return read;
  }

  /** Hears each table that comes into force. A presumption ends for good once it is not needed. */
  void follow(SinterModel sinterModel) {
    List<String> materials = presumedIn(sinterModel);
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
  SinterModel blended(SinterModel sinterModel) {
    List<String> fed = new ArrayList<>(sinterModel.materialsTable().names());
    if (!loop.outputs().isEmpty()) {
      fed.removeAll(sinterModel.withoutFeeder(loop));
      fed.addAll(presumedIn(sinterModel));
    }
    return sinterModel.withYard(sinterModel.materialsTable().keeping(fed));
  }

  Optional<String> alarm(SinterModel sinterModel) {
    List<String> blended = blended(sinterModel).materialsTable().names();
    List<String> leftOut =
        sinterModel.materialsTable().inUse().stream()
            .filter(name -> !blended.contains(name))
            .toList();
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            TextFormat.oneLine(
                "The loop has no feeder for "
                    + String.join(", ", leftOut)
                    + " in the materials table, so the blend leaves it out. Add it to outputs, or"
                    + " list it under handFed in the model if someone adds it by hand."));
  }

  private List<String> presumedIn(SinterModel sinterModel) {
    List<String> known =
        presumed.get().map(Presumed::materials).orElseGet(sinterModel.materialsTable()::inUse);
    return sinterModel.withoutFeeder(loop).stream().filter(known::contains).toList();
  }

  private void check(SinterModel sinterModel, Setting table) {
    List<String> gone = new ArrayList<>(SinterSignalNames.materialsOf(loop));
    gone.removeAll(sinterModel.materialsTable().names());
    List<String> groups = blended(sinterModel).materialsTable().groups();
    if (!gone.isEmpty()) {
      table.complain(
          "It has no row for "
              + String.join(", ", gone)
              + ", which the loop maps. Put the row back; a max of 0 takes a material out of use.");
    } else if (sinterModel.bands().stream()
        .filter(band -> band.kind() == Limit.Kind.GROUP)
        .map(SinterModel.Band::subject)
        .anyMatch(
            group ->
                sinterModel.materialsTable().groups().contains(group) && !groups.contains(group))) {
      table.complain(
          "A group that the model limits has no material with a feeder. Put its materials back,"
              + " or list them under handFed.");
    }
  }
}
