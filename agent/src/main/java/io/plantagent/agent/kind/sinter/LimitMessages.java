package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Bounds;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolution.Change;
import io.plantagent.solvers.sinter.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Limits in the plant's words. */
final class LimitMessages {
  private static final int MOST_NAMED = 8;

  private final Map<String, Bounds> outputs;

  /** {@code outputs} tells which limits are an operator's. */
  LimitMessages(Map<String, Bounds> outputs) {
    this.outputs = outputs;
  }

  /** Whether it is the rate of a feeder in hand. */
  boolean isInHand(Limit limit) {
    return boundsOf(limit).filter(Bounds::inHand).isPresent();
  }

  /** Whether it is an end that an operator has moved in from the plant file's. */
  boolean isOperators(Limit limit) {
    ToDoubleFunction<Range> end = limit.side() == Limit.Side.MIN ? Range::low : Range::high;
    return boundsOf(limit)
        .filter(
            bounds ->
                bounds.narrowed()
                    && limit.value() == end.applyAsDouble(bounds.range())
                    && limit.value() != end.applyAsDouble(bounds.fileRange()))
        .isPresent();
  }

  private Optional<Bounds> boundsOf(Limit limit) {
    return limit.kind() == Limit.Kind.FEEDER || limit.kind() == Limit.Kind.MIN_FEED
        ? Optional.ofNullable(outputs.get(SinterSignalNames.FEED + limit.subject()))
        : Optional.empty();
  }

  Message name(Limit limit) {
    return isInHand(limit)
        ? nameInHand(limit)
        : isOperators(limit) ? operatorsName(limit) : modelsName(limit);
  }

  /** Each name that such a limit may have. */
  static Stream<Message> names(Limit limit) {
    return Stream.of(modelsName(limit), operatorsName(limit), nameInHand(limit));
  }

  private static Message nameInHand(Limit limit) {
    return Message.of("given.rateInHand", limit.subject());
  }

  private static Message operatorsName(Limit limit) {
    return limit.side() == Limit.Side.MIN
        ? Message.of("given.operatorsMinimum", limit.subject())
        : Message.of("given.operatorsMaximum", limit.subject());
  }

  /** Such as "MgO minimum" or "dolomite bin". */
  private static Message modelsName(Limit limit) {
    String subject = limit.subject();
    boolean min = limit.side() == Limit.Side.MIN;
    return switch (limit.kind()) {
      case CHEMISTRY, RATIO, SHARE, PROPERTY, MOISTURE ->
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
      case CHEMISTRY, RATIO, GROUP, PROPERTY, MOISTURE ->
          SinterModel.Band.key(limit.kind()) + "." + subject;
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
      case RATIO, PROPERTY, MAX_MATERIALS -> "";
      case BIN -> "t";
      case FEEDER, MIN_FEED -> "t/h";
      default -> "%";
    };
  }

  static String amount(Limit.Kind kind, double value) {
    String unit = unit(kind);
    return TextFormat.number(value, 5) + (unit.startsWith("t") ? " " : "") + unit;
  }

  private Message change(Change change) {
    Limit limit = change.limit();
    String to = amount(limit.kind(), change.to());
    if (limit.kind() == Limit.Kind.BIN) {
      return Message.of("sinter.fillTo", name(limit), to);
    }
    return limit.side() == Limit.Side.MIN
        ? Message.of("sinter.lowerTo", name(limit), to)
        : Message.of("sinter.raiseTo", name(limit), to);
  }

  Message limits(List<Limit> limits) {
    return allOf(
        limits.stream()
            .map(
                limit ->
                    Message.of(
                        "sinter.limitWithValue", name(limit), amount(limit.kind(), limit.value())))
            .toList());
  }

  Message clash(BlendSolution.Infeasible proof) {
    Message conflict =
        proof.conflict().size() == 1
            ? Message.of("sinter.cannotMeet", limits(proof.conflict()))
            : Message.of("sinter.limitsClash", limits(proof.conflict()));
    if (proof.relaxation().isEmpty()) {
      return conflict.asSentence();
    }
    Message least = allOf(proof.relaxation().stream().map(this::change).toList());
    List<Message> others = proof.alternatives().stream().limit(3).map(this::change).toList();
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
