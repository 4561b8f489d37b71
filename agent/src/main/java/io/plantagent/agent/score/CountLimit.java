package io.plantagent.agent.score;

import io.plantagent.config.yaml.Setting;
import java.util.List;

/** How often something may happen. */
record CountLimit(long least, long most) {
  static final List<String> KEYS = List.of("atLeast", "atMost");
  private static final long ANY = 1L << 53;

  static CountLimit read(Setting item) {
    Setting least = item.get("atLeast");
    Setting most = item.get("atMost");
    if (!least.isPresent() && !most.isPresent()) {
      item.complain("Give atMost, atLeast or both.");
    }
    long low = least.isPresent() ? least.whole(0, ANY) : 0;
    return new CountLimit(low, most.isPresent() ? most.whole(low, ANY) : ANY);
  }

  /** Starts a sentence. */
  String words() {
    if (least == most) {
      return most == 0 ? "No" : "Exactly " + most;
    }
    if (most == ANY) {
      return "At least " + least;
    }
    return least == 0 ? "At most " + most : "From " + least + " to " + most;
  }

  /** The ending of the noun that follows those words. */
  String plural() {
    return (most == ANY ? least : most) == 1 ? "" : "s";
  }

  Verdict verdict(String words, ScoringWindow.Follower follower, long count, double firstSeconds) {
    if (!follower.everOpened()) {
      return Verdict.untested(words);
    }
    return new Verdict(
        words,
        count >= least && count <= most,
        count == 0
            ? "none"
            : count
                + (count == 1 ? ", at " : ", the first at ")
                + PlantTimeFormat.show(firstSeconds));
  }
}
