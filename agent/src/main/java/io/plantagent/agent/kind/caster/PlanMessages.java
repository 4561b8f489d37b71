package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.CasterSolution;
import io.plantagent.solvers.caster.Stay;
import io.plantagent.solvers.search.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** A plan and its setbacks, as sentences. */
final class PlanMessages {
  private static final int MOST_NAMED = 3;
  private static final int MOST_LISTED = 12;

  private PlanMessages() {}

  static Message reason(CasterSolution solution, List<SetbackDetails> setbacks) {
    return summary(solution).then(Message.sentences(firstSetbacks(setbacks)));
  }

  /** With due dates, the best plan need not be the shortest. */
  static Message reason(CasterSolution solution, double lateness, List<SetbackDetails> setbacks) {
    List<Stay> stays = solution.schedule();
    if (stays.isEmpty()) {
      return reason(solution, setbacks);
    }
    return Message.of(
            "caster.plan",
            heatCount(stays.stream().map(Stay::heat).distinct().count()),
            castCount(stays.stream().map(Stay::cast).distinct().count()),
            TextFormat.number(solution.makespan()))
        .then(
            lateness > 0
                ? Message.of("timetable.late", TextFormat.number(lateness))
                : Message.of("timetable.onTime"))
        .then(Message.sentences(firstSetbacks(setbacks)));
  }

  private static Message summary(CasterSolution solution) {
    List<Stay> stays = solution.schedule();
    if (stays.isEmpty()) {
      return Message.of("caster.nothingToPour");
    }
    Message heats = heatCount(stays.stream().map(Stay::heat).distinct().count());
    Message casts = castCount(stays.stream().map(Stay::cast).distinct().count());
    String minutes = TextFormat.number(solution.makespan());
    if (solution.status() == Status.OPTIMAL) {
      return Message.of("caster.planIsShortest", heats, casts, minutes);
    }
    double bound = solution.bound().orElse(0);
    if (bound == 0 || bound == solution.makespan()) {
      return Message.of("caster.plan", heats, casts, minutes);
    }
    double percentOver = Math.ceil(1000 * (solution.makespan() / bound - 1)) / 10;
    return Message.of(
        "caster.planNearShortest", heats, casts, minutes, TextFormat.number(percentOver));
  }

  /** The first setbacks' sentences, and how many more there are. */
  static List<Message> firstSetbacks(List<SetbackDetails> setbacks) {
    List<Message> sentences = new ArrayList<>();
    setbacks.stream()
        .sorted(Comparator.comparing(SetbackDetails::setbackKind))
        .limit(MOST_NAMED)
        .forEach(setback -> sentences.add(setback.reason().oneLine()));
    int more = setbacks.size() - MOST_NAMED;
    if (more > 0) {
      sentences.add(
          more == 1
              ? Message.of("caster.oneMoreSetback")
              : Message.of("caster.moreSetbacks", more));
    }
    return List.copyOf(sentences);
  }

  /** A few heats by name, or else how many they are. */
  static Message namedOrCounted(Collection<String> heats) {
    return heats.size() > MOST_NAMED ? heatCount(heats.size()) : heats(heats);
  }

  /** Such as "heats 101, 102". A long list is cut short. */
  static Message heats(Collection<String> names) {
    Message listed = Message.list(names.stream().limit(MOST_LISTED).toList());
    if (names.size() > MOST_LISTED) {
      return Message.of("caster.namedHeatsAndMore", listed, names.size() - MOST_LISTED);
    }
    return names.size() == 1
        ? Message.of("caster.namedHeat", listed)
        : Message.of("caster.namedHeats", listed);
  }

  private static Message heatCount(long count) {
    return count == 1 ? Message.of("caster.oneHeat") : Message.of("caster.heatCount", count);
  }

  private static Message castCount(long count) {
    return count == 1 ? Message.of("caster.oneCast") : Message.of("caster.castCount", count);
  }
}
