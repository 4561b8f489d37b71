package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Tells a slip in the materials table from a new price or a new shipment's assay. The bounds are
 * wider than shipments differ, and narrower than a lost digit or a misplaced decimal mark.
 */
final class MaterialsEditCheck {
  /** An assay may move by this times its square root, within the two bounds below, in points. */
  private static final double SPREAD = 0.75;

  private static final double LEAST_POINTS = 0.5;
  private static final double MOST_POINTS = 5;
  private static final double MOISTURE_POINTS = 5;

  /** A laboratory may report so small a value as 0 the next time. */
  private static final double TRACE_POINTS = 0.1;

  /** Two swapped digits that move an assay by more than this are no new shipment. */
  private static final double SWAP_POINTS = 2.5;

  /** A price or a limit on a share, and a trace that the model limits, may change by less. */
  private static final double FACTOR = 5;

  /** A property has any unit, so it may move by this share of its value. */
  private static final double PROPERTY_SHARE = 0.25;

  private final SinterModel before;
  private final SinterModel after;
  private final List<String> assays;
  private final List<Message> doubts = new ArrayList<>();

  private MaterialsEditCheck(SinterModel before, SinterModel after) {
    this.before = before;
    this.after = after;
    this.assays =
        before.materialsTable().assays().stream()
            .filter(assay -> AssayColumns.isUsual(assay) || isLimited(assay))
            .toList();
  }

  private boolean isLimited(String assay) {
    return after.bands().stream()
        .filter(band -> band.kind() != Limit.Kind.GROUP)
        .flatMap(band -> Limit.terms(band.subject()).stream())
        .anyMatch(terms -> terms.contains(assay));
  }

  /** Why the edit must wait for a person, each as a sentence. */
  static List<Message> doubts(SinterModel before, SinterModel after) {
    MaterialsEditCheck review = new MaterialsEditCheck(before, after);
    Map<String, Material> edited = new HashMap<>();
    after.materialsTable().materials().forEach(material -> edited.put(material.name(), material));
    for (String assay : review.assays) {
      if (!after.materialsTable().assays().contains(assay)) {
        review.doubts.add(Message.of("sinter.columnGone", assay));
      }
    }
    for (Material old : before.materialsTable().materials()) {
      Material now = edited.get(old.name());
      if (now == null) {
        review.doubts.add(Message.of("sinter.rowGone", old.name()));
      } else {
        review.compare(old, now);
      }
    }
    review.compareLimits(edited.keySet());
    return review.doubts;
  }

  private void compare(Material old, Material now) {
    String name = old.name();
    if (!DataTable.sameName(old.group(), now.group())) {
      doubt(name, "group", old.group(), now.group());
    }
    check(name, "price", old.price(), now.price(), MaterialsEditCheck::isFarOff);
    check(
        name,
        "moisture",
        old.moisturePercent(),
        now.moisturePercent(),
        (from, to) -> isSlip(from, to, MOISTURE_POINTS) || (from - to > 1 && isFarOff(from, to)));
    check(name, "LOI", old.loiPercent(), now.loiPercent(), MaterialsEditCheck::isAssayJump);
    for (String assay : assays) {
      if (after.materialsTable().assays().contains(assay)) {
        check(
            name,
            assay,
            old.assay(assay),
            now.assay(assay),
            (from, to) -> isAssayJump(from, to) || isTraceJump(assay, from, to));
      }
    }
    for (String property : old.properties().keySet()) {
      if (now.properties().containsKey(property)) {
        check(
            name,
            property,
            old.property(property),
            now.property(property),
            (from, to) -> isPropertyJump(property, from, to));
      }
    }
    // As when one column of a sheet is sorted without the others.
    if (!now.assays().equals(old.assays()) && now.assays().size() > 2) {
      before.materialsTable().materials().stream()
          .filter(other -> other.assays().equals(now.assays()))
          .findFirst()
          .ifPresent(
              other -> doubts.add(Message.of("sinter.assaysOfAnotherRow", name, other.name())));
    }
  }

  /** A max of 0 takes a material out of use, so setting or lifting one is no slip. */
  private void compareLimits(Set<String> rows) {
    List<String> inUse = after.materialsTable().inUse();
    Map<List<Object>, Double> edited = new HashMap<>();
    after.materialsTable().limits().forEach(limit -> edited.put(cellOf(limit), limit.value()));
    for (Limit old : before.materialsTable().limits()) {
      String name = old.subject();
      String column = MaterialsTable.column(old.kind(), old.side());
      Double now = edited.get(cellOf(old));
      if (old.value() == 0 || !rows.contains(name) || !inUse.contains(name)) {
        continue;
      }
      if (now == null) {
        doubt(name, column, TextFormat.number(old.value()), "");
      } else {
        check(name, column, old.value(), now, MaterialsEditCheck::isFarOff);
      }
    }
  }

  private static List<Object> cellOf(Limit limit) {
    return List.of(limit.subject(), limit.kind(), limit.side());
  }

  private void check(
      String name, String column, double from, double to, BiPredicate<Double, Double> isJump) {
    if (from != to && isJump.test(from, to)) {
      doubt(name, column, TextFormat.number(from), TextFormat.number(to));
    }
  }

  private void doubt(String name, String column, String from, String to) {
    doubts.add(Message.of("sinter.cellChanged", name, column, shown(from), shown(to)));
  }

  private static Message shown(String cell) {
    return cell.isEmpty() ? Message.of("sinter.blank") : Message.text(cell);
  }

  private static boolean isAssayJump(double from, double to) {
    double size = Math.max(Math.abs(from), Math.abs(to));
    return isSlip(from, to, new Range(LEAST_POINTS, MOST_POINTS).clamp(SPREAD * Math.sqrt(size)));
  }

  /** A move that is small beside the other materials' values changes no blend much. */
  private boolean isPropertyJump(String property, double from, double to) {
    double largest =
        before.materialsTable().materials().stream()
            .mapToDouble(material -> Math.abs(material.property(property)))
            .max()
            .orElse(0);
    return Math.abs(to - from) > PROPERTY_SHARE * Math.max(Math.abs(from), largest / FACTOR);
  }

  /** Too far, cleared, or the same digits in another order or with the decimal mark moved. */
  private static boolean isSlip(double from, double to, double points) {
    double places = Math.log10(Math.abs(to / from));
    return Math.abs(to - from) > points
        || (to == 0 && Math.abs(from) > TRACE_POINTS)
        || (Math.abs(places) > 0.5 && Math.abs(places - Math.rint(places)) < 1e-9)
        || (Math.abs(to - from) > SWAP_POINTS && digits(from).equals(digits(to)));
  }

  /** To one decimal place, in order of size. */
  private static List<Integer> digits(double value) {
    return Long.toString(Math.round(10 * value)).chars().sorted().boxed().toList();
  }

  /** Phosphorus or sulphur never moves by points, so it is measured against its limit. */
  private boolean isTraceJump(String assay, double from, double to) {
    double stays = 1 - after.removalPercent().getOrDefault(assay, 0.0) / 100;
    return isFarOff(from, to)
        && after.bands().stream()
            .filter(band -> band.kind() == Limit.Kind.CHEMISTRY)
            .filter(band -> Limit.terms(band.subject()).get(0).contains(assay))
            .anyMatch(band -> Math.abs(to - from) * stays > band.range().high() / 4);
  }

  /** Also for a change of sign, and to or from 0. */
  private static boolean isFarOff(double from, double to) {
    return !(to / from > 1 / FACTOR && to / from < FACTOR);
  }
}
