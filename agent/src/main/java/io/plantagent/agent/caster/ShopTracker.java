package io.plantagent.agent.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Setting;
import io.plantagent.connectors.TagValue;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a running shop: says when to plan again, and shows each machine what is next. */
final class ShopTracker implements Tracker {
  private final Context context;
  private final TableWatch<ShopModel> book;
  private final boolean progress;
  private CasterUnit unit;
  private String bookPrint;

  /** Made at the first observation, since the memory cannot be used before. */
  private @Nullable Lookout lookout;

  private ShopFloor floor;

  /** What the last decision knew, so that only news calls for another. */
  private Known known;

  private final Set<String> deviationsKnown = new HashSet<>();
  private List<String> setbacks = List.of();

  /** What the last decision saw. */
  private @Nullable Situation decidedOn;

  private record Known(String bookPrint, Set<String> down) {}

  ShopTracker(CasterUnit unit, Context context) {
    this.unit = unit;
    this.context = context;
    progress = followsProgress(context.loop());
    book =
        new TableWatch<>(context, ShopModel.HEATS, unit.shopModel(), this::readEdit, this::review);
    bookPrint = fingerprint(unit);
    floor = new ShopFloor(unit.shopModel(), Map.of(), 0);
    known = new Known(bookPrint, Set.of());
  }

  private Optional<ShopModel> readEdit(Setting model) {
    Optional<ShopModel> edited = ShopModel.read(model);
    if (progress && edited.filter(ShopModel::lacksNumbers).isPresent()) {
      model.get(ShopModel.HEATS).complain(OrderBook.NEEDS_NUMBERS);
    }
    return edited;
  }

  private List<String> review(ShopModel inForce, ShopModel edited) {
    Ledger ledger = new Ledger(context.memory(), Signals.machines(inForce.shop()));
    return BookReview.of(new ShopFloor(inForce, ledger.sightings(), 0), edited);
  }

  @Override
  public Optional<TableWatch<?>> table() {
    return Optional.of(book);
  }

  @Override
  public boolean isOrder(String report) {
    return Stream.of(Signals.NEXT, Signals.NEXT_NAME, Signals.START).anyMatch(report::startsWith);
  }

  static boolean followsProgress(LoopSettings loop) {
    return loop.inputs().keySet().stream()
        .anyMatch(
            name ->
                name.equals(Signals.CLOCK) || Signals.PROGRESS.stream().anyMatch(name::startsWith));
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public Optional<String> observe(Observation now) {
    Lookout shop = look(now);
    if (!bookPrint.equals(known.bookPrint)) {
      return Optional.of("the order book changed");
    }
    if (!shop.down().equals(known.down)) {
      return Optional.of(
          Stream.concat(
                  shop.down().stream()
                      .filter(machine -> !known.down.contains(machine))
                      .map(machine -> machine + " went down"),
                  known.down.stream()
                      .filter(machine -> !shop.down().contains(machine))
                      .map(machine -> machine + " came back"))
              .collect(Collectors.joining(", ")));
    }

    return deviations(shop.plan.rows())
        .filter(deviation -> !deviationsKnown.contains(deviation.key()))
        .map(Deviation::words)
        .findFirst();
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    Lookout shop = look(now);
    shop.ledger.tidy(unit.shopModel().numbers().values(), floor.now);
    known = new Known(bookPrint, shop.down());
    deviationsKnown.clear();
    deviations(shop.plan.rows()).forEach(deviation -> deviationsKnown.add(deviation.key()));
    decidedOn = floor.situation(shop.clockSeconds(), shop.plan.rows(), basis(shop));
    return Question.stateOf(decidedOn);
  }

  /**
   * A plan that changes nothing beyond the tolerance leaves the one in force standing. Advice from
   * an earlier moment counts its minutes from then, and was a change when it was given.
   */
  @Override
  public void adopt(Answer answer) {
    hear(answer);
    Situation last = requireNonNull(decidedOn);
    if (Answer.number(answer.details(), "clock") != last.clock()
        || PlanWords.change(last.plan(), Row.in(answer), unit.shopModel().leeway().tolerance())
            .isPresent()) {
      requireNonNull(lookout).plan.replace(PlanInForce.rowsOf(answer));
      deviationsKnown.clear();
    }
  }

  private void hear(Answer answer) {
    setbacks = PlanWords.few(Setbacks.in(answer));
  }

  @Override
  public Optional<String> outdates(Answer advice) {
    hear(advice);
    if (!basis(requireNonNull(lookout)).equals(advice.details().get("basis"))) {
      return Optional.of("the order book or the machines available changed");
    }
    return deviations(PlanInForce.rowsOf(advice))
        .filter(Deviation::begun)
        .map(Deviation::words)
        .findFirst();
  }

  @Override
  public Map<String, TagValue> reports() {
    return lookout == null ? Map.of() : lookout.plan.reports(floor);
  }

  @Override
  public List<String> alarms() {
    return Stream.of(setbacks, book.alarm().stream().toList(), floor.strangers())
        .flatMap(List::stream)
        .toList();
  }

  private Lookout look(Observation now) {
    if (book.look()) {
      unit = new CasterUnit(book.model(), true);
      bookPrint = fingerprint(unit);
    }
    if (lookout == null) {
      lookout = new Lookout(book.model().shop(), context);
    }
    lookout.look(now.inputs(), book.model());
    floor = new ShopFloor(book.model(), lookout.ledger.sightings(), lookout.clockSeconds() / 60);
    return lookout;
  }

  private Stream<Deviation> deviations(List<Row> plan) {
    return progress ? Deviation.from(plan, floor).stream() : Stream.empty();
  }

  private String basis(Lookout shop) {
    return String.join(" ", bookPrint, String.join(" ", shop.down())).strip();
  }

  private static String fingerprint(CasterUnit unit) {
    return UUID.nameUUIDFromBytes(Json.write(unit.model()).getBytes(StandardCharsets.UTF_8))
        .toString();
  }
}
