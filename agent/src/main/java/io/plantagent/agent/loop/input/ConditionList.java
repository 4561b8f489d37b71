package io.plantagent.agent.loop.input;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tags that must all be true, such as those of a permit. With no tags, they hold. */
public final class ConditionList {

  /** {@code fault} follows the name of the whole in a sentence, and is null if each can be read. */
  record Truth(boolean anyFalse, @Nullable Message fault) {}

  private final List<LatestReading> tags;

  ConditionList(List<TagAddress> conditions, PlantLink link, Runnable wake) {
    tags =
        conditions.stream()
            .map(
                tag ->
                    LatestReading.watch(link, tag, reading -> truthOf(reading).orElse(false), wake))
            .toList();
  }

  /**
   * Empty if the reading is neither. Only true or 1 is true: a permit mapped by mistake to some
   * level, count or mode must not pass.
   */
  public static Optional<Boolean> truthOf(TagReading reading) {
    double number =
        ReadingFaults.needsComparison(reading) ? Double.NaN : reading.number().orElse(Double.NaN);
    return number == 0 || number == 1 ? Optional.of(number == 1) : Optional.empty();
  }

  /** Why a reading is neither true nor false, to follow the tag's name in a sentence. */
  public static Message faultOf(TagReading reading) {
    return reading.quality() == TagReading.Quality.GOOD && !ReadingFaults.needsComparison(reading)
        ? Message.of("input.notBoolean")
        : ReadingFaults.of(reading);
  }

  List<LatestReading> tags() {
    return tags;
  }

  /** Grows whenever one of them reads false, however briefly. */
  long falseReadings() {
    return tags.stream().mapToLong(LatestReading::falseReadings).sum();
  }

  Truth judge(Function<LatestReading, TagReading> read) {
    boolean anyFalse = false;
    Message fault = null;
    for (int i = 0; i < tags.size(); i++) {
      TagReading reading = read.apply(tags.get(i));
      Optional<Boolean> truth = truthOf(reading);
      anyFalse |= !truth.orElse(true);
      if (truth.isEmpty() && fault == null) {
        fault =
            tags.size() == 1
                ? faultOf(reading)
                : Message.of("input.condition", i + 1, faultOf(reading));
      }
    }
    return new Truth(anyFalse, fault);
  }
}
