package io.plantagent.agent.kind.sinter;

import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolution.Change;
import io.plantagent.solvers.sinter.Limit;
import java.util.ArrayList;
import java.util.List;

/** Limits in the plant's words. */
final class LimitMessages {
  private static final int MOST_NAMED = 8;

  private LimitMessages() {}

  /** Such as "MgO minimum" or "dolomite bin". */
  static String name(Limit limit) {
    String subject = limit.subject();
    String side = limit.side() == Limit.Side.MIN ? "minimum" : "maximum";
    return switch (limit.kind()) {
      case CHEMISTRY, RATIO, SHARE -> subject + " " + side;
      case TFE_TARGET -> "TFe target";
      case GROUP -> subject + " group " + side;
      case GROUP_SHARE -> subject + " " + side + " within its group";
      case BIN -> subject + " bin";
      case FEEDER -> subject + " feeder " + side;
      case MIN_FEED -> (subject + " minimum feed").strip();
      case MAX_MATERIALS -> "cap on materials";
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

  static String change(Change change) {
    Limit limit = change.limit();
    String verb =
        limit.kind() == Limit.Kind.BIN
            ? "fill"
            : limit.side() == Limit.Side.MIN ? "lower" : "raise";
    return verb + " the " + name(limit) + " to " + amount(limit.kind(), change.to());
  }

  static String limits(List<Limit> limits) {
    return list(
        limits.stream()
            .map(limit -> "the " + name(limit) + " (" + amount(limit.kind(), limit.value()) + ")")
            .toList(),
        "and");
  }

  static String clash(BlendSolution.Infeasible proof) {
    String what =
        proof.conflict().size() == 1
            ? "No blend can meet " + limits(proof.conflict())
            : "No blend meets every limit, because " + limits(proof.conflict()) + " clash";
    if (proof.relaxation().isEmpty()) {
      return what + ".";
    }
    String least = list(proof.relaxation().stream().map(LimitMessages::change).toList(), "and");
    String others =
        list(proof.alternatives().stream().limit(3).map(LimitMessages::change).toList(), "or");
    return what
        + "; the least change is to "
        + least
        + (others.isEmpty() ? "." : ", or else " + others + ".");
  }

  private static String list(List<String> items, String last) {
    List<String> shown = new ArrayList<>(items.stream().limit(MOST_NAMED).toList());
    if (items.size() > MOST_NAMED) {
      shown.add(items.size() - MOST_NAMED + " more");
    }
    int end = shown.size() - 1;
    return end < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, end)) + " " + last + " " + shown.get(end);
  }
}
