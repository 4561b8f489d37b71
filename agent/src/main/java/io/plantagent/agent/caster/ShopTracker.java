package io.plantagent.agent.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Loss;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.Setting;
import io.plantagent.connectors.TagValue;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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

  /** Made at the first call, since the memory cannot be used before. */
  private @Nullable Lookout lookout;

  private ShopFloor floor;

  /** What the last decision knew, so that only news calls for another. */
  private Known known;

  private final Set<String> deviationsKnown = new HashSet<>();
  private final Orders orders = new Orders();
  private final Note<Heard> heard;
  private List<String> setbacks = List.of();
  private Mode mode = Mode.SHADOW;
  private boolean planDropped;

  /** What the last decision saw. */
  private @Nullable Situation decidedOn;

  /** Whether the ledger has caught up with the shop. */
  private boolean seesShop;

  /** An edit that was told to wait while it had not. */
  private @Nullable EarlyReview earlyReview;

  private record EarlyReview(ShopModel edited, List<String> reasons) {}

  /** The setbacks of the last plan or advice. */
  record Heard(List<String> setbacks) {}

  private record Known(String bookPrint, Set<String> down) {}

  ShopTracker(CasterUnit unit, Context context) {
    this.unit = unit;
    this.context = context;
    heard = new Note<>(context.memory(), "setbacks", Heard.class);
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
    List<String> reasons =
        BookReview.of(lookout().floor(inForce), edited, lookout().absence.inQuestion());
    earlyReview = seesShop || reasons.isEmpty() ? null : new EarlyReview(edited, reasons);
    return reasons;
  }

  /** The heats that an edit removed during a restart or a hold may have been poured meanwhile. */
  private void reviewAgain() {
    EarlyReview early = earlyReview;
    if (seesShop && early != null && review(book.model(), early.edited).isEmpty()) {
      book.waiting()
          .filter(table -> table.reasons().equals(early.reasons))
          .ifPresent(table -> book.approve(table.id(), lines -> {}));
    }
  }

  @Override
  public Optional<TableWatch<?>> table() {
    return Optional.of(book);
  }

  @Override
  public boolean isOrder(String report) {
    return Orders.isOrder(report);
  }

  static boolean followsProgress(LoopSettings loop) {
    return loop.inputs().keySet().stream()
        .anyMatch(
            name ->
                name.equals(Signals.CLOCK) || Signals.PROGRESS.stream().anyMatch(name::startsWith));
  }

  @Override
  public Unit unit() {
    followBook();
    return unit;
  }

  @Override
  public Optional<String> observe(Observation now) {
    Lookout shop = look(now.inputs(), false);
    if (planDropped) {
      return Optional.of("the shop has moved on unseen");
    }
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

  /** Otherwise a weekend's stop would look like an absence, in which casts may have been poured. */
  @Override
  public void observeStopped(Map<String, Double> inputs) {
    look(inputs, true);
  }

  @Override
  public Map<String, Object> prepare(Observation now, boolean onSchedule, BooleanSupplier stop) {
    Lookout shop = look(now.inputs(), false);
    shop.ledger.tidy(unit.shopModel().numbers().values(), floor.now);
    shop.absence.tidy(floor);
    shop.clock.keep();
    planDropped = false;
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
      Lookout shop = lookout();
      shop.plan.replace(PlanInForce.rowsOf(answer, shop.clock));
      if (mode == Mode.ADVISORY) {
        shop.absence.answered();
      }
      deviationsKnown.clear();
    }
  }

  private void hear(Answer answer) {
    hear(PlanWords.few(Setbacks.in(answer)));
  }

  private void hear(List<String> sentences) {
    heard.set(sentences.isEmpty() ? null : new Heard(sentences));
    setbacks = sentences;
  }

  @Override
  public Optional<String> outdates(Answer advice) {
    hear(advice);
    if (planDropped) {
      return Optional.of("the shop has moved on unseen");
    }
    if (!basis(lookout()).equals(advice.details().get("basis"))) {
      return Optional.of("the order book or the machines available changed");
    }
    return deviations(PlanInForce.rowsOf(advice, lookout().clock))
        .filter(Deviation::begun)
        .map(Deviation::words)
        .findFirst();
  }

  @Override
  public Map<String, TagValue> reports() {
    if (lookout == null) {
      return Map.of();
    }
    Map<String, TagValue> reports =
        orders.reports(lookout.plan.rows(), floor, lookout.clock.offset());
    lookout.untaken.see(
        mode == Mode.AUTO && lookout.clock.runs() ? orders.given() : Map.of(), floor);
    return reports;
  }

  @Override
  public Map<String, TagValue> withdrawals() {
    refresh();
    lookout().untaken.interrupt();
    return orders.withdrawals(lookout().plan.rows(), floor);
  }

  /** In auto nobody sees a plan before the shop does, so a doubt about poured heats holds it. */
  @Override
  public Optional<String> fault() {
    Lookout shop = lookout;
    if (shop == null) {
      return Optional.empty();
    }
    return shop.fault()
        .map(
            fault ->
                fault
                    + ". The ledger of heats is kept, and the loop resumes when the tags agree with"
                    + " it. "
                    + howToDiscard())
        .or(() -> mode == Mode.AUTO ? shop.absence.doubt(floor) : Optional.empty());
  }

  private String howToDiscard() {
    return "If the ledger itself is wrong, discard it with `plant-agent forget PLANT.yaml "
        + context.loop().name()
        + "`.";
  }

  @Override
  public List<String> alarms() {
    List<String> alarms = new ArrayList<>(setbacks);
    book.alarm().ifPresent(alarms::add);
    if (lookout != null && book.lack().isEmpty()) {
      alarms.addAll(floor.strangers());
      alarms.addAll(floor.overdue());
      alarms.addAll(lookout.warnings());
      alarms.addAll(mode == Mode.AUTO ? lookout.untaken.alarms() : List.of());
      alarms.addAll(lookout.absence.alarms(floor));
      alarms.addAll(lookout.absence.stays.alarms(floor));
      lookout
          .absence
          .doubt(floor)
          .filter(any -> mode != Mode.AUTO)
          .ifPresent(doubt -> alarms.add("Check the plan: " + doubt + "."));
      if (lookout.isUnconfirmed()) {
        alarms.add(
            "The tags have been changed, and do not yet show whether this is the same shop. The"
                + " ledger of heats is kept. "
                + howToDiscard());
      }
    }
    return alarms;
  }

  @Override
  public void enter(Mode next) {
    lookout().plan.setShadow(next == Mode.SHADOW);
    mode = next;
    refresh();
  }

  @Override
  public void forget(Loss loss) {
    lookout().forget(loss);
    heard.rewrite();
    hear(List.of());
    refresh();
  }

  @Override
  public void interrupt() {
    seesShop = false;
    if (lookout != null) {
      lookout.interrupt();
    }
  }

  private Lookout lookout() {
    if (lookout == null) {
      setbacks = heard.get().map(Heard::setbacks).orElse(List.of());
      lookout = new Lookout(Signals.machines(book.model().shop()), context);
      orders.recall(lookout.plan.rows(), lookout.floor(book.model()));
    }
    return lookout;
  }

  private Lookout look(Map<String, Double> inputs, boolean stopped) {
    book.follow();
    Lookout shop = lookout();
    boolean planned = !shop.plan.rows().isEmpty();
    shop.look(inputs, book.model(), stopped);
    planDropped |= planned && shop.plan.rows().isEmpty();
    seesShop = shop.fault().isEmpty();
    reviewAgain();
    followBook();
    floor = shop.floor(book.model());
    return shop;
  }

  private void refresh() {
    book.follow();
    followBook();
    floor = lookout().floor(book.model());
  }

  /** It does not use the memory, so it may be called while the journal is down. */
  private void followBook() {
    if (!book.model().equals(unit.shopModel())) {
      unit = new CasterUnit(book.model(), true);
      bookPrint = fingerprint(unit);
    }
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
