package io.plantagent.agent.kind.feedback;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The latest results that came with a sampling time. One of them may be withdrawn, or come late, so
 * the estimate is worked out again from those that are left.
 *
 * @param base the estimate before the first of them
 */
record TimedResults(OffsetEstimate base, List<Item> items) {
  private static final int MOST_ITEMS = 30;

  /**
   * A result, or else an edit after which the model says {@code modelChange} more. {@code id} is a
   * manual entry's, and {@code excused} says that the plant need not have followed the model. For a
   * product, {@code edited} is the whole change, with the part that counts as real.
   */
  record Item(
      long id,
      double sampledAt,
      @Nullable ComparedResult result,
      boolean excused,
      double modelChange,
      double edited) {
    static Item edit(double seconds, double modelChange, double edited) {
      return new Item(-1, seconds, null, false, modelChange, edited);
    }
  }

  /** How much more the model says now than it did at that time. */
  double modelChangeSince(double seconds) {
    return items.stream()
        .filter(item -> item.sampledAt > seconds)
        .mapToDouble(Item::modelChange)
        .sum();
  }

  TimedResults with(Item item, BiFunction<OffsetEstimate, Item, OffsetEstimate> learn) {
    List<Item> all =
        Stream.concat(items.stream(), Stream.of(item))
            .sorted(Comparator.comparingDouble(Item::sampledAt))
            .toList();
    return all.size() > MOST_ITEMS
        ? new TimedResults(learn.apply(base, all.get(0)), List.copyOf(all.subList(1, all.size())))
        : new TimedResults(base, all);
  }

  TimedResults without(Set<Long> ids) {
    return new TimedResults(base, items.stream().filter(item -> !ids.contains(item.id)).toList());
  }

  OffsetEstimate estimate(BiFunction<OffsetEstimate, Item, OffsetEstimate> learn) {
    OffsetEstimate estimate = base;
    for (Item item : items) {
      estimate = learn.apply(estimate, item);
    }
    return estimate;
  }
}
