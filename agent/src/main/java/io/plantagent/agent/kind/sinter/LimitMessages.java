package io.plantagent.agent.kind.sinter;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolution.Change;
import io.plantagent.solvers.sinter.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** Limits in the plant's words. */
final class LimitMessages {
  private static final int MOST_NAMED = 8;

  private LimitMessages() {}

  /** Such as "MgO minimum" or "dolomite bin". */
  static Message name(Limit limit) {
    String subject = limit.subject();
    boolean min = limit.side() == Limit.Side.MIN;
    return switch (limit.kind()) {
      case CHEMISTRY, RATIO, SHARE ->
          min
              ? Message.of("sinter.levelMinimum", subject)
              : Message.of("sinter.levelMaximum", subject);
      case TFE_TARGET -> Message.of("sinter.ironTarget");
      case GROUP ->
          min
              ? Message.of("sinter.groupMinimum", subject)
              : Message.of("sinter.groupMaximum", subject);
      case GROUP_SHARE ->
          min
              ? Message.of("sinter.inGroupMinimum", subject)
              : Message.of("sinter.inGroupMaximum", subject);
      case BIN -> Message.of("sinter.bin", subject);
      case FEEDER ->
          min
              ? Message.of("sinter.feederMinimum", subject)
              : Message.of("sinter.feederMaximum", subject);
      case MIN_FEED ->
          subject.isEmpty()
              ? Message.of("sinter.minFeed")
              : Message.of("sinter.minFeedOf", subject.stripLeading());
      case MAX_MATERIALS -> Message.of("sinter.capOnMaterials");
    };
  }

  /** Where the user sets it. */
  static String setting(Limit limit) {
    String subject = limit.subject();
    return switch (limit.kind()) {
      case CHEMISTRY, RATIO, GROUP -> SinterModel.Band.key(limit.kind()) + "." + subject;
      case TFE_TARGET -> SinterSignalNames.TFE_TARGET;
      case SHARE, GROUP_SHARE ->
          "materials." + subject + "." + MaterialsTable.column(limit.kind(), limit.side());
      case BIN -> SinterSignalNames.BIN + subject;
      case FEEDER, MIN_FEED -> subject.isEmpty() ? "minFeed" : SinterSignalNames.FEED + subject;
      case MAX_MATERIALS -> "maxMaterials";
    };
  }

  static String unit(Limit.Kind kind) {
    return switch (kind) {
      case RATIO, MAX_MATERIALS -> "";
      case BIN -> "t";
      case FEEDER, MIN_FEED -> "t/h";
      default -> "%";
    };
  }

  static String amount(Limit.Kind kind, double value) {
    String unit = unit(kind);
    return TextFormat.number(value, 5) + (unit.startsWith("t") ? " " : "") + unit;
  }

  private static Message change(Change change) {
    Limit limit = change.limit();
    String to = amount(limit.kind(), change.to());
    if (limit.kind() == Limit.Kind.BIN) {
      return Message.of("sinter.fillTo", name(limit), to);
    }
    return limit.side() == Limit.Side.MIN
        ? Message.of("sinter.lowerTo", name(limit), to)
        : Message.of("sinter.raiseTo", name(limit), to);
  }

  static Message limits(List<Limit> limits) {
    return allOf(
        limits.stream()
            .map(
                limit ->
                    Message.of(
                        "sinter.limitWithValue", name(limit), amount(limit.kind(), limit.value())))
            .toList());
  }

  static Message clash(BlendSolution.Infeasible proof) {
    Message conflict =
        proof.conflict().size() == 1
            ? Message.of("sinter.cannotMeet", limits(proof.conflict()))
            : Message.of("sinter.limitsClash", limits(proof.conflict()));
    if (proof.relaxation().isEmpty()) {
      return conflict.asSentence();
    }
    Message least = allOf(proof.relaxation().stream().map(LimitMessages::change).toList());
    List<Message> others =
        proof.alternatives().stream().limit(3).map(LimitMessages::change).toList();
    return others.isEmpty()
        ? Message.of("sinter.leastChange", conflict, least)
        : Message.of("sinter.leastChangeOrElse", conflict, least, anyOf(others));
  }

  private static Message allOf(List<Message> items) {
    return list(items, (some, last) -> Message.of("sinter.and", some, last));
  }

  private static Message anyOf(List<Message> items) {
    return list(items, (some, last) -> Message.of("sinter.or", some, last));
  }

  private static Message list(List<Message> items, BinaryOperator<Message> joinLast) {
    List<Message> shown = new ArrayList<>(items.stream().limit(MOST_NAMED).toList());
    if (items.size() > MOST_NAMED) {
      shown.add(Message.of("sinter.moreLimits", items.size() - MOST_NAMED));
    }
    int end = shown.size() - 1;
    return end < 1
        ? Message.list(shown)
        : joinLast.apply(Message.list(shown.subList(0, end)), shown.get(end));
  }
}
