package io.plantagent.connectors;

import io.plantagent.config.plant.TagAddress;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists what a control system holds. */
public interface TagBrowser {

  /** Takes one node after another. */
  @FunctionalInterface
  interface Visitor {
    /** Returns false to end the listing. */
    boolean visit(BrowsedNode node);

    /** Hears of a node that is left out, with all below it, because its id is not UTF-8. */
    default void passOver(List<String> path) {}
  }

  /**
   * Lists each node below {@code from} once, depth first, on the calling thread. The link must be
   * up. It stays up while the visitor waits.
   *
   * @param from null for all objects but OPC UA's own, such as Server; a tag is listed itself,
   *     before its members
   * @param depth the levels to list; 1 lists the children alone
   * @return why the listing is incomplete, or empty if it is complete or the visitor ended it
   */
  Optional<String> browse(@Nullable TagAddress from, int depth, Visitor visitor);
}
