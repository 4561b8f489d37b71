package io.plantagent.agent.score;

import io.plantagent.agent.history.DecisionReplayer;
import io.plantagent.agent.history.ReplayResult;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every decision in the journal gives the same answer when it is solved again. */
final class ReplayCheck implements ExpectationCheck {
  private static final String WORDS = "Every decision replays to the same answer";

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    DecisionReplayer replayer = new DecisionReplayer();
    long same = 0;
    long others = 0;
    String first = "";
    for (Iterator<Decision> all = journal.get().iterator(); all.hasNext(); ) {
      ReplayResult replay = replayer.replay(DecisionFormatter.json(all.next()));
      same += replay.finding() == ReplayResult.Finding.SAME ? 1 : 0;
      if (!replay.holds() && others++ == 0) {
        first = ". " + replay.sentence() + " " + replay.differences().get(0);
      }
    }
    return same + others == 0
        ? new Verdict(WORDS, false, "no decision had an answer")
        : new Verdict(WORDS, others == 0, same + " of " + (same + others) + first);
  }
}
