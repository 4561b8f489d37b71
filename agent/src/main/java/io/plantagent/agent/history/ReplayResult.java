package io.plantagent.agent.history;

import io.plantagent.agent.base.ProductVersion;
import io.plantagent.agent.kind.Answer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A decision, solved again.
 *
 * @param differences the first few, or why the model cannot be read
 * @param version the one that made the decision
 * @param result the new answer, if there is one
 */
public record ReplayResult(
    long id,
    String loop,
    Finding finding,
    List<String> differences,
    String version,
    @Nullable Answer result) {

  /** How the new answer stands to the recorded one. */
  public enum Finding {
    SAME,
    DIFFERENT,
    /** The loop was held before it solved, so there is no answer to compare. */
    UNSOLVED,
    /** This version cannot read the recorded model. */
    UNREADABLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether nothing speaks against the record. */
  public boolean holds() {
    return finding == Finding.SAME || finding == Finding.UNSOLVED;
  }

  public String sentence() {
    String decision = "Decision #" + id + " of loop " + loop;
    String made =
        version.equals(ProductVersion.CURRENT)
            ? ""
            : " It was made by version "
                + version
                + ", and this is "
                + ProductVersion.CURRENT
                + ".";
    return switch (finding) {
      case SAME -> decision + " replays to the same answer." + made;
      case DIFFERENT -> decision + " replays to a different answer." + made;
      case UNSOLVED -> decision + " was held before it solved, so there is nothing to solve again.";
      case UNREADABLE -> decision + " cannot be replayed: its model cannot be read." + made;
    };
  }
}
