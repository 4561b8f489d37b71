package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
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
final class ShopTracker implements LoopTracker {
  private final Context context;
  private final TableReloader<ShopModel> book;
  private final boolean progress;
  private CasterUnit unit;
  private String bookPrint;

  /** Made at the first call, since the memory cannot be used before. */
  private @Nullable ShopProgressReader progressReader;

  private HeatPositions floor;

  /** What the last decision knew, so that only news calls for another. */
  private PlanningBasis planningBasis;

  private final Set<String> deviationsKnown = new HashSet<>();
  private final MachineOrders orders = new MachineOrders();
  private final PersistentValue<ReportedSetbacks> reportedSetbacks;
  private List<String> setbacks = List.of();
  private Mode mode = Mode.SHADOW;
  private boolean planDropped;

  /** What the last decision saw. */
  private @Nullable CasterLoopState decidedOn;

  /** Whether the ledger has caught up with the shop. */
  private boolean seesShop;

  /** An edit that was told to wait while it had not. */
  private @Nullable EarlyReview earlyReview;

  private record EarlyReview(ShopModel edited, List<Message> reasons) {}

  /** The setbacks of the last plan or advice. */
  record ReportedSetbacks(List<String> setbacks) {}

  private record PlanningBasis(String bookPrint, Set<String> down) {}

  ShopTracker(CasterUnit unit, Context context) {
    this.unit = unit;
    this.context = context;
    reportedSetbacks = new PersistentValue<>(context.memory(), "setbacks", ReportedSetbacks.class);
    progress = followsProgress(context.loop());
    book =
        new TableReloader<>(
            context, ShopModel.HEATS, unit.shopModel(), this::readEdit, this::review);
    bookPrint = fingerprint(unit);
    floor = new HeatPositions(unit.shopModel(), Map.of(), 0);
    planningBasis = new PlanningBasis(bookPrint, Set.of());
  }

  private Optional<ShopModel> readEdit(Setting model) {
    Optional<ShopModel> edited = ShopModel.read(model);
    if (progress && edited.filter(ShopModel::lacksNumbers).isPresent()) {
      model.get(ShopModel.HEATS).complain(OrderBook.NEEDS_NUMBERS);
    }
    return edited;
  }

  private List<Message> review(ShopModel inForce, ShopModel edited) {
    List<Message> reasons =
        OrderBookEditCheck.of(
                progressReader().floor(inForce), edited, progressReader().unobserved.inQuestion())
            .stream()
            .map(Message::text)
            .toList();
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
  public Optional<TableReloader<?>> table() {
    return Optional.of(book);
  }

  @Override
  public boolean isOrder(String report) {
    return MachineOrders.isOrder(report);
  }

  static boolean followsProgress(LoopSettings loop) {
    return loop.inputs().keySet().stream()
        .anyMatch(
            name ->
                name.equals(CasterSignalNames.CLOCK)
                    || CasterSignalNames.PROGRESS.stream().anyMatch(name::startsWith));
  }

  @Override
  public Unit unit() {
    followBook();
    return unit;
  }

  @Override
  public Optional<Message> observe(UnitObservation now) {
    return observeText(now).map(Message::text);
  }

  private Optional<String> observeText(UnitObservation now) {
    ShopProgressReader shop = look(now.inputs(), false);
    if (planDropped) {
      return Optional.of("the shop has moved on unseen");
    }
    if (!bookPrint.equals(planningBasis.bookPrint)) {
      return Optional.of("the order book changed");
    }
    if (!shop.down().equals(planningBasis.down)) {
      return Optional.of(
          Stream.concat(
                  shop.down().stream()
                      .filter(machine -> !planningBasis.down.contains(machine))
                      .map(machine -> machine + " went down"),
                  planningBasis.down.stream()
                      .filter(machine -> !shop.down().contains(machine))
                      .map(machine -> machine + " came back"))
              .collect(Collectors.joining(", ")));
    }

    return deviations(shop.plan.rows())
        .filter(deviation -> !deviationsKnown.contains(deviation.key()))
        .map(PlanDeviation::words)
        .findFirst();
  }

  /** Otherwise a weekend's stop would look like an absence, in which casts may have been poured. */
  @Override
  public void observeStopped(Map<String, Double> inputs) {
    look(inputs, true);
  }

  @Override
  public Map<String, Object> prepare(
      UnitObservation now, boolean onSchedule, BooleanSupplier stop) {
    ShopProgressReader shop = look(now.inputs(), false);
    shop.ledger.tidy(unit.shopModel().numbers().values(), floor.now);
    shop.unobserved.tidy(floor);
    shop.clock.keep();
    planDropped = false;
    planningBasis = new PlanningBasis(bookPrint, shop.down());
    deviationsKnown.clear();
    deviations(shop.plan.rows()).forEach(deviation -> deviationsKnown.add(deviation.key()));
    decidedOn = floor.loopState(shop.clockSeconds(), shop.plan.rows(), basis(shop));
    return Question.stateOf(decidedOn);
  }

  /**
   * A plan that changes nothing beyond the tolerance leaves the one in force standing. Advice from
   * an earlier moment counts its minutes from then, and was a change when it was given.
   */
  @Override
  public void adopt(Answer answer) {
    hear(answer);
    CasterLoopState last = requireNonNull(decidedOn);
    if (Answer.number(answer.details(), "clock") != last.clock()
        || PlanMessages.change(
                last.plan(), ScheduleRow.in(answer), unit.shopModel().leeway().tolerance())
            .isPresent()) {
      ShopProgressReader shop = progressReader();
      shop.plan.replace(PlanInForce.rowsOf(answer, shop.clock));
      if (mode == Mode.ADVISORY) {
        shop.unobserved.answered();
      }
      deviationsKnown.clear();
    }
  }

  private void hear(Answer answer) {
    hear(PlanMessages.few(SetbackDetails.in(answer)));
  }

  private void hear(List<String> sentences) {
    reportedSetbacks.set(sentences.isEmpty() ? null : new ReportedSetbacks(sentences));
    setbacks = sentences;
  }

  @Override
  public Optional<Message> outdates(Answer advice) {
    return outdatesText(advice).map(Message::text);
  }

  private Optional<String> outdatesText(Answer advice) {
    hear(advice);
    if (planDropped) {
      return Optional.of("the shop has moved on unseen");
    }
    if (!basis(progressReader()).equals(advice.details().get("basis"))) {
      return Optional.of("the order book or the machines available changed");
    }
    return deviations(PlanInForce.rowsOf(advice, progressReader().clock))
        .filter(PlanDeviation::begun)
        .map(PlanDeviation::words)
        .findFirst();
  }

  @Override
  public Map<String, TagValue> reports() {
    if (progressReader == null) {
      return Map.of();
    }
    Map<String, TagValue> reports =
        orders.reports(progressReader.plan.rows(), floor, progressReader.clock.offset());
    progressReader.untaken.see(
        mode == Mode.AUTO && progressReader.clock.runs() ? orders.given() : Map.of(), floor);
    return reports;
  }

  @Override
  public Map<String, TagValue> withdrawals() {
    refresh();
    progressReader().untaken.interrupt();
    return orders.withdrawals(progressReader().plan.rows(), floor);
  }

  /** In auto nobody sees a plan before the shop does, so a doubt about poured heats holds it. */
  @Override
  public Optional<Message> fault() {
    return faultText().map(Message::text);
  }

  private Optional<String> faultText() {
    ShopProgressReader shop = progressReader;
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
        .or(() -> mode == Mode.AUTO ? shop.unobserved.doubt(floor) : Optional.empty());
  }

  private String howToDiscard() {
    return "If the ledger itself is wrong, discard it with `plant-agent forget PLANT.yaml "
        + context.loop().name()
        + "`.";
  }

  @Override
  public List<Message> alarms() {
    return alarmsText().stream().map(Message::text).toList();
  }

  private List<String> alarmsText() {
    List<String> alarms = new ArrayList<>(setbacks);
    book.alarm().map(Message::toString).ifPresent(alarms::add);
    if (progressReader != null && book.lack().isEmpty()) {
      alarms.addAll(floor.strangers());
      alarms.addAll(floor.overdue());
      alarms.addAll(progressReader.warnings());
      alarms.addAll(mode == Mode.AUTO ? progressReader.untaken.alarms() : List.of());
      alarms.addAll(progressReader.unobserved.alarms(floor));
      alarms.addAll(progressReader.unobserved.stays.alarms(floor));
      progressReader
          .unobserved
          .doubt(floor)
          .filter(any -> mode != Mode.AUTO)
          .ifPresent(doubt -> alarms.add("Check the plan: " + doubt + "."));
      if (progressReader.isUnconfirmed()) {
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
    progressReader().plan.setShadow(next == Mode.SHADOW);
    mode = next;
    refresh();
  }

  @Override
  public void forget(ForgetReason reason) {
    progressReader().forget(reason);
    reportedSetbacks.rewrite();
    hear(List.of());
    refresh();
  }

  @Override
  public void interrupt() {
    seesShop = false;
    if (progressReader != null) {
      progressReader.interrupt();
    }
  }

  private ShopProgressReader progressReader() {
    if (progressReader == null) {
      setbacks = reportedSetbacks.get().map(ReportedSetbacks::setbacks).orElse(List.of());
      progressReader =
          new ShopProgressReader(CasterSignalNames.machines(book.model().shop()), context);
      orders.recall(progressReader.plan.rows(), progressReader.floor(book.model()));
    }
    return progressReader;
  }

  private ShopProgressReader look(Map<String, Double> inputs, boolean stopped) {
    book.follow();
    ShopProgressReader shop = progressReader();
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
    floor = progressReader().floor(book.model());
  }

  /** It does not use the memory, so it may be called while the journal is down. */
  private void followBook() {
    if (!book.model().equals(unit.shopModel())) {
      unit = new CasterUnit(book.model(), true);
      bookPrint = fingerprint(unit);
    }
  }

  private Stream<PlanDeviation> deviations(List<ScheduleRow> plan) {
    return progress ? PlanDeviation.from(plan, floor).stream() : Stream.empty();
  }

  private String basis(ShopProgressReader shop) {
    return String.join(" ", bookPrint, String.join(" ", shop.down())).strip();
  }

  private static String fingerprint(CasterUnit unit) {
    return UUID.nameUUIDFromBytes(Json.write(unit.model()).getBytes(StandardCharsets.UTF_8))
        .toString();
  }
}
