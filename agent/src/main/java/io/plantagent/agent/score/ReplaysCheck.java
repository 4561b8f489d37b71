package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionText;
import io.plantagent.agent.replay.Replay;
import io.plantagent.agent.replay.Replayer;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every decision in the journal gives the same answer when it is solved again. */
final class ReplaysCheck implements Check {
  private static final String WORDS = "Every decision replays to the same answer";

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    Replayer replayer = new Replayer();
    long same = 0;
    long others = 0;
    String first = "";
    for (Iterator<Decision> all = journal.get().iterator(); all.hasNext(); ) {
      Replay replay = replayer.replay(DecisionText.json(all.next()));
      same += replay.finding() == Replay.Finding.SAME ? 1 : 0;
      if (!replay.holds() && others++ == 0) {
        first = ". " + replay.sentence() + " " + replay.differences().get(0);
      }
    }
    return same + others == 0
        ? new Verdict(WORDS, false, "no decision had an answer")
        : new Verdict(WORDS, others == 0, same + " of " + (same + others) + first);
  }
}
