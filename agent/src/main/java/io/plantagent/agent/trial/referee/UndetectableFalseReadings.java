package io.plantagent.agent.trial.referee;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PlantTags;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The false readings that nothing else in a loop can reveal. docs/trials.md has the same list. */
final class UndetectableFalseReadings {
  /** Values that people set, and that may rightly stand still for weeks. */
  private static final List<String> IF_FROZEN = List.of("Target", "TfeTarget", "FeedRate");

  /** The plant's own word on whose turn it is, under any plant's name. */
  private static final List<String> IF_FROZEN_OR_ZEROED = List.of("Permit", "Running");

  private final RefereeContext context;
  private final List<String> frozen;
  private final List<String> either;

  UndetectableFalseReadings(RefereeContext context, PlantTags plant) {
    this.context = context;
    frozen =
        withTagsThatShow(
            context, IF_FROZEN.stream().flatMap(tag -> plant.find(tag).stream()).toList());
    either = withTagsThatShow(context, IF_FROZEN_OR_ZEROED.stream().map(plant::nameOf).toList());
  }

  /** A status word or a text that shows one of the tags tells the same lie. */
  private static List<String> withTagsThatShow(RefereeContext context, List<String> tags) {
    return Stream.concat(
            tags.stream(),
            context.works().tags().stream()
                .filter(
                    spec ->
                        (spec.form() != null
                                && !Collections.disjoint(spec.form().shownTags(), tags))
                            || tags.stream()
                                .anyMatch(
                                    tag ->
                                        context
                                            .works()
                                            .faults()
                                            .reaches(new Fault.Frozen(tag), spec.name())))
                .map(TagSpec::name))
        .distinct()
        .toList();
  }

  boolean arePresent() {
    return !context.works().faults().active().isEmpty()
        && (frozen.stream().anyMatch(tag -> hasFault(Fault.Frozen.class, tag))
            || either.stream()
                .anyMatch(
                    tag -> hasFault(Fault.Frozen.class, tag) || hasFault(Fault.Zeroed.class, tag)));
  }

  private static boolean isTrue(@Nullable TagValue shown, TagValue truth) {
    return shown instanceof TagValue.Enumerated
        ? SelectedValue.number(shown) == SelectedValue.number(truth)
        : truth.equals(shown);
  }

  private boolean hasFault(Class<? extends Fault.OfTag> fault, String tag) {
    return context.works().faults().find(fault, tag).isPresent()
        && !isTrue(context.works().read(tag).value(), context.works().get(tag));
  }
}
