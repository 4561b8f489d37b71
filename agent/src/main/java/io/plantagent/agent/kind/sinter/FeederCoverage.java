package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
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
  Optional<SinterModel> read(Setting settings) {
    Optional<SinterModel> read = SinterModelReader.read(settings);
    read.ifPresent(model -> check(model, settings.get(SinterModelReader.MATERIALS)));
    return read;
  }

  /** Hears each table that comes into force. A presumption ends for good once it is not needed. */
  void follow(SinterModel model) {
    List<String> materials = presumedIn(model);
    presumed.set(new Presumed(materials));
    if (!warned && !materials.isEmpty() && !loop.outputs().isEmpty()) {
      LOG.warn(
          "Loop {} has had no feeder for {} since its first start, and counts on someone adding it"
              + " by hand. Map a feeder, list it under handFed, or give it a max of 0.",
          loop.name(),
          String.join(", ", materials));
    }
    warned = true;
  }

  void rewrite() {
    presumed.rewrite();
  }

  /** Without the materials that nothing would add. */
  SinterModel blended(SinterModel model) {
    List<String> fed = new ArrayList<>(model.materialsTable().names());
    if (!loop.outputs().isEmpty()) {
      fed.removeAll(model.withoutFeeder(loop));
      fed.addAll(presumedIn(model));
    }
    return model.withMaterials(model.materialsTable().keeping(fed));
  }

  Optional<Message> alarm(SinterModel model) {
    List<String> blended = blended(model).materialsTable().names();
    List<String> leftOut =
        model.materialsTable().inUse().stream().filter(name -> !blended.contains(name)).toList();
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(Message.of("sinter.noFeeder", Message.list(leftOut)).oneLine());
  }

  private List<String> presumedIn(SinterModel model) {
    List<String> known =
        presumed.get().map(Presumed::materials).orElseGet(model.materialsTable()::inUse);
    return model.withoutFeeder(loop).stream().filter(known::contains).toList();
  }

  private void check(SinterModel model, Setting table) {
    List<String> gone = new ArrayList<>(SinterSignalNames.materialsOf(loop));
    gone.removeAll(model.materialsTable().names());
    List<String> groups = blended(model).materialsTable().groups();
    List<String> unassayed =
        loop.inputs().keySet().stream()
            .filter(input -> input.startsWith(MeasurementFeedback.PREFIX))
            .map(input -> input.substring(MeasurementFeedback.PREFIX.length()))
            .filter(name -> !model.materialsTable().measurable().contains(name))
            .toList();
    if (!unassayed.isEmpty()) {
      table.complain(Message.of("assay.noColumn", Message.list(unassayed)));
    }
    if (!gone.isEmpty()) {
      table.complain(Message.of("sinter.noRowForMapped", Message.list(gone)));
    } else if (model.bands().stream()
        .filter(band -> band.kind() == Limit.Kind.GROUP)
        .map(SinterModel.Band::subject)
        .anyMatch(
            group -> model.materialsTable().groups().contains(group) && !groups.contains(group))) {
      table.complain(Message.of("sinter.groupWithoutFeeder"));
    }
  }
}
