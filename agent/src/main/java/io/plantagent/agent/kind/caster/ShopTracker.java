package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagValue;
import io.plantagent.solvers.caster.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Follows a running shop: says when to plan again, and shows each machine what is next. */
final class ShopTracker implements LoopTracker {
  private final Context context;
  private final OrderBookReloader book;
  private final ReplanTrigger trigger;
  private final ShopAlarms alarms;
  private final MachineOrders orders = new MachineOrders();

  /** Made at the first call, since the memory cannot be used before. */
  private @Nullable ShopProgressReader progressReader;

  private HeatPositions positions;

  private Timetable timetable = Timetable.NONE;
  private Mode mode = Mode.SHADOW;

  /** What the last decision saw. */
  private @Nullable CasterLoopState decidedOn;

  private volatile RunningShopPresenter presenter;

  ShopTracker(CasterUnit unit, Context context) {
    this.context = context;
    alarms = new ShopAlarms(context);
    book = new OrderBookReloader(unit, context, this::progressReader);
    trigger =
        new ReplanTrigger(book.fingerprint(), CasterSettingsRules.followsProgress(context.loop()));
    positions = new HeatPositions(unit.shopModel(), Map.of(), 0);
    presenter = new RunningShopPresenter(List.of(), positions, Timetable.NONE, Map.of(), false);
  }

  @Override
  public Optional<AnswerPresenter> presenterInForce() {
    return Optional.of(presenter);
  }

  @Override
  public Optional<TableReloader<?>> table() {
    return Optional.of(book.table());
  }

  /** The ledger and the plan in force do not rest on where a return is read. */
  @Override
  public boolean learnsFrom(String name) {
    return !name.startsWith(CasterSignalNames.BACK) && !name.startsWith(CasterSignalNames.BACK_IN);
  }

  @Override
  public boolean isOrder(String report) {
    return MachineOrders.isOrder(report);
  }

  @Override
  public Unit unit() {
    book.updateUnit();
    return book.unit();
  }

  @Override
  public Optional<Message> observe(UnitObservation now) {
    ShopProgressReader shop = look(now.inputs(), false);
    return trigger.cause(basis(shop), shop.plan.rows(), positions);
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
    shop.ledger.tidy(book.unit().shopModel().numbers().values(), positions.now);
    shop.unobserved.tidy(positions);
    shop.clock.keep();
    trigger.decided(basis(shop), shop.plan.rows(), positions);
    decidedOn =
        positions.loopState(
            shop.clockSeconds(), shop.plan.rows(), basis(shop).stored(), shop.returns.expected());
    return Question.stateOf(decidedOn);
  }

  /**
   * A plan that changes nothing beyond the tolerance leaves the one in force standing. Advice from
   * an earlier moment counts its minutes from then, and was a change when it was given.
   */
  @Override
  public void adopt(Answer answer) {
    CasterDetails details = CasterDetails.of(answer);
    alarms.reportSetbacks(details);
    CasterLoopState last = requireNonNull(decidedOn);
    CasterStepRules steps = new CasterStepRules(book.unit().shopModel().leeway().tolerance());
    if (details.clockSeconds() != last.clock()
        || steps.change(last.plan(), details.rows()).isPresent()
        || last.plan().stream()
            .anyMatch(
                row ->
                    row.start() >= 0
                        && MachineOrders.meetsStop(row, 0, 0, book.model().shop(), timetable))) {
      ShopProgressReader shop = progressReader();
      shop.plan.replace(PlanInForce.rowsOf(details, shop.clock));
      if (mode == Mode.ADVISORY) {
        shop.unobserved.answered();
      }
      trigger.planReplaced();
      show();
    }
  }

  @Override
  public Optional<Message> outdates(Answer advice) {
    CasterDetails details = CasterDetails.of(advice);
    alarms.reportSetbacks(details);
    ShopProgressReader shop = progressReader();
    return trigger.outdates(details, basis(shop), shop.clock, positions);
  }

  @Override
  public Map<String, TagValue> reports() {
    if (progressReader == null) {
      return Map.of();
    }
    Map<String, TagValue> reports =
        orders.reports(
            progressReader.plan.rows(),
            positions,
            progressReader.clock.offset(),
            progressReader.down(),
            timetable);
    progressReader.untaken.see(
        mode == Mode.AUTO && progressReader.clock.runs() ? orders.given() : Map.of(), positions);
    return reports;
  }

  @Override
  public Map<String, TagValue> withdrawals() {
    refresh();
    progressReader().untaken.interrupt();
    return orders.withdrawals(
        progressReader().plan.rows(), positions, progressReader().down(), timetable);
  }

  @Override
  public Optional<Message> fault() {
    return progressReader == null
        ? Optional.empty()
        : alarms.fault(progressReader, positions, mode);
  }

  @Override
  public List<Message> alarms() {
    List<Message> all = new ArrayList<>(alarms.setbacks());
    book.table().alarm().ifPresent(all::add);
    if (progressReader != null && book.table().lack().isEmpty()) {
      all.addAll(alarms.ofProgress(progressReader, positions, mode));
    }
    return all;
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
    alarms.forgetSetbacks();
    refresh();
  }

  @Override
  public void interrupt() {
    book.interrupt();
    if (progressReader != null) {
      progressReader.interrupt();
    }
  }

  private ShopProgressReader progressReader() {
    if (progressReader == null) {
      alarms.recallSetbacks();
      progressReader =
          new ShopProgressReader(CasterSignalNames.machines(book.model().shop()), context);
      orders.recall(progressReader.plan.rows(), progressReader.positions(book.model()));
    }
    return progressReader;
  }

  private ShopProgressReader look(Map<String, Double> inputs, boolean stopped) {
    book.table().follow();
    ShopProgressReader shop = progressReader();
    boolean planned = !shop.plan.rows().isEmpty();
    shop.look(inputs, book.model(), stopped);
    if (planned && shop.plan.rows().isEmpty()) {
      trigger.planDropped();
    }
    book.reviewAgain(shop.fault().isEmpty());
    book.updateUnit();
    positions = shop.positions(book.model());
    show();
    return shop;
  }

  private void refresh() {
    book.table().follow();
    book.updateUnit();
    positions = progressReader().positions(book.model());
    show();
  }

  private void show() {
    timetable = progressReader().timetable(book.model());
    presenter =
        new RunningShopPresenter(
            progressReader().plan.rows(),
            positions,
            timetable,
            progressReader().returns.expected(),
            mode == Mode.SHADOW);
  }

  private ReplanTrigger.Basis basis(ShopProgressReader shop) {
    return new ReplanTrigger.Basis(
        book.fingerprint(),
        shop.down(),
        shop.returns.expected(),
        book.model().times().followsClock() ? shop.clock.offset() : 0);
  }
}
