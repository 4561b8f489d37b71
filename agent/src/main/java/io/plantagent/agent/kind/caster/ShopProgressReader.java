package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.caster.SavedMachineState.HeatTagBehaviour;
import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Timetable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a shop's clock, its machines' states and their progress into the ledger. */
final class ShopProgressReader {
  final HeatLedger ledger;
  final PlanInForce plan;
  final ShopClockCheck clock;
  final UnobservedProgress unobserved;
  final UntakenOrderCheck untaken;
  final ExpectedReturns returns;

  private final LoopTracker.Context context;
  private final Map<String, MachineProgressCheck> checks = new LinkedHashMap<>();
  private final RemappedTagsCheck tagChange;
  private final StuckProgressCheck stuckTags;
  private final ElapsedTimer allDown;
  private Set<String> down = Set.of();
  private List<String> unread = List.of();
  private List<Message> otherClockAlarms = List.of();
  private double clockSeconds;
  private boolean wasStopped;

  /** One that keeps every machine's tags out of the ledger. */
  private @Nullable Message shopFault;

  /** A machine that is read again, with what it showed when it was last read. */
  private record UnobservedMachine(MachineProgressCheck check, Stay before, double since) {}

  ShopProgressReader(Map<String, Machine> machines, LoopTracker.Context context) {
    this.context = context;
    ledger = new HeatLedger(context.memory(), machines);
    plan = new PlanInForce(context.memory(), machines.keySet());
    clock = new ShopClockCheck(context, ledger.latest());
    untaken = new UntakenOrderCheck(context.memory());
    returns = new ExpectedReturns(context);
    unobserved = new UnobservedProgress(context.memory());
    machines.forEach(
        (name, machine) ->
            checks.put(name, new MachineProgressCheck(name, machine, context, ledger, clock)));
    tagChange = new RemappedTagsCheck(context, checks.values(), ledger, clock);
    stuckTags = new StuckProgressCheck(checks, ledger, clock, unobserved.stays);
    allDown = new ElapsedTimer(context.clocks());
    clockSeconds = Double.isFinite(clock.now()) ? 60 * (clock.now() - clock.offset()) : 0;
  }

  /** With no clock mapped, it stays at 0. */
  double clockSeconds() {
    return clockSeconds;
  }

  Set<String> down() {
    return down;
  }

  /** Stops and due dates, in minutes from the last look. */
  Timetable timetable(ShopModel model) {
    Map<Machine, Double> back = new LinkedHashMap<>();
    returns
        .expected()
        .forEach(
            (name, minute) ->
                back.put(
                    requireNonNull(checks.get(name)).machine,
                    Math.max(0, minute - (Double.isFinite(clock.now()) ? clock.now() : 0))));
    return model.times().from(clockSeconds, back);
  }

  HeatPositions positions(ShopModel model) {
    return new HeatPositions(
        model, unobserved.over(ledger.sightings()), Double.isFinite(clock.now()) ? clock.now() : 0);
  }

  /** Why the tags cannot be true, as a clause. */
  Optional<Message> fault() {
    return Optional.ofNullable(shopFault)
        .or(() -> checks.values().stream().flatMap(check -> check.fault().stream()).findFirst());
  }

  boolean isUnconfirmed() {
    return tagChange.isUnconfirmed();
  }

  List<Message> otherClockAlarms() {
    return otherClockAlarms;
  }

  /** What is wrong with the tags, though the loop goes on. */
  List<Message> warnings() {
    return Stream.concat(
            unread.stream().map(machine -> Message.of("caster.badTagsOfStoppedMachine", machine)),
            checks.values().stream().flatMap(check -> check.warning().stream()))
        .toList();
  }

  void interrupt() {
    clock.interrupt();
    untaken.interrupt();
    checks.values().forEach(MachineProgressCheck::interrupt);
  }

  void forget(ForgetReason reason) {
    plan.drop();
    switch (reason) {
      case DISCARDED -> {
        tagChange.discard();
        returns.clear();
        unobserved.clear();
        checks.values().forEach(MachineProgressCheck::startAgain);
        shopFault = null;
      }
      case SOURCE_CHANGED -> tagChange.changed();
      case RECORDS_LOST -> {
        // A running loop knows more than the journal that it now has.
        ledger.rewrite();
        returns.rewrite();
        plan.rewrite();
        clock.rewrite();
        unobserved.rewrite();
        tagChange.rewrite();
        checks.values().forEach(check -> check.saved.rewrite());
        unobserved.setBlind(!Double.isFinite(clock.now()));
      }
    }
  }

  /** {@code stopped} is true while the shop is not running, when its clock may stand. */
  void look(Map<String, Double> inputs, ShopModel model, boolean stopped) {
    boolean mayHaveStood = stopped || wasStopped;
    wasStopped = stopped;
    if (mayHaveStood) {
      clock.interrupt();
    }
    down =
        CasterSignalNames.down(model.shop(), inputs).stream()
            .map(model.shop()::nameOf)
            .collect(Collectors.toCollection(TreeSet::new));
    Double shown = inputs.get(CasterSignalNames.CLOCK);
    if (shown == null) {
      clockSeconds = 0;
      otherClockAlarms = model.times().otherClockAlarms(0, model.shop());
      returns.look(inputs, model, down, 0, 0);
      return;
    }
    Map<String, MachineProgressTags> tags = new LinkedHashMap<>();
    checks
        .keySet()
        .forEach(
            name -> MachineProgressTags.of(name, inputs).ifPresent(own -> tags.put(name, own)));
    unread =
        down.stream()
            .filter(name -> !tags.containsKey(name) && isLive(CasterSignalNames.AVAILABLE + name))
            .toList();
    boolean inDoubt = fault().isPresent();
    double before = clock.now();
    shopFault =
        checkTagChange(shown / 60, tags)
            .or(() -> clock.read(shown / 60, tags.values(), step -> agree(tags, step)))
            .or(() -> checkAvailable(tags))
            .orElse(null);
    // Where the clock stood and has caught up, the other tags may have stood too.
    if (shopFault != null
        || (mayHaveStood && clock.now() - before > Math.max(clock.slack(), clock.lag()))) {
      checks.values().forEach(MachineProgressCheck::interrupt);
    }
    if (shopFault != null) {
      return;
    }
    clockSeconds = shown;
    otherClockAlarms = model.times().otherClockAlarms(shown, model.shop());
    returns.look(inputs, model, down, clock.now(), clock.offset());
    readMachines(tags, new MachineProgressCheck.ShopContext(model, keepsNumbers(), inDoubt));
    if (fault().isEmpty()) {
      clock.keepNowAndThen();
      explainUntakenOrders(model);
    }
  }

  private void explainUntakenOrders(ShopModel model) {
    for (ScheduleRow order : untaken.refused()) {
      if (unobserved.stays.explain(order, positions(model))) {
        untaken.withdraw(order);
        plan.drop();
      }
    }
  }

  private Optional<Message> checkTagChange(double shown, Map<String, MachineProgressTags> tags) {
    RemappedTagsCheck.Finding finding = tagChange.look(shown, tags);
    if (finding == RemappedTagsCheck.Finding.EXCHANGED
        || finding == RemappedTagsCheck.Finding.RETIMED) {
      plan.drop();
      unobserved.clear();
      unobserved.setBlind(finding == RemappedTagsCheck.Finding.RETIMED);
      checks.values().forEach(MachineProgressCheck::startAgain);
    }
    return finding == RemappedTagsCheck.Finding.UNDECIDED
        ? Optional.of(Message.of("caster.changedTagsDisagree"))
        : Optional.empty();
  }

  /** Whether some machine still shows its heat. Its times may have stepped with the clock. */
  private boolean agree(Map<String, MachineProgressTags> tags, double step) {
    List<MachineProgressCheck> showing =
        checks.values().stream().filter(check -> !check.saved.stay().emptied()).toList();
    return showing.isEmpty()
        || showing.stream()
            .anyMatch(
                check -> {
                  MachineProgressTags was = check.saved.stay().tags();
                  MachineProgressTags is = tags.getOrDefault(check.name, MachineProgressTags.BLANK);
                  return is.isSameStay(was)
                      || (is.heat() == was.heat()
                          && is.since() > 0
                          && Math.abs(is.since() - was.since() - step) <= clock.slack());
                });
  }

  /** A restarting PLC shows every machine as down, which must not cut their heats short. */
  private Optional<Message> checkAvailable(Map<String, MachineProgressTags> tags) {
    if (down.size() < Math.max(2, checks.size())) {
      allDown.reset();
      return Optional.empty();
    }
    return allDown.hasLasted(MachineProgressCheck.LOST_HOLDS) && agree(tags, 0)
        ? Optional.empty()
        : Optional.of(Message.of("caster.everyMachineDown"));
  }

  private void readMachines(
      Map<String, MachineProgressTags> tags, MachineProgressCheck.ShopContext shop) {
    List<UnobservedMachine> gaps = new ArrayList<>();
    Map<String, MachineProgressTags> working = new LinkedHashMap<>(tags);
    working
        .keySet()
        .removeIf(name -> down.contains(name) || !isLive(CasterSignalNames.HEAT + name));
    for (MachineProgressCheck check : checks.values()) {
      MachineProgressTags own = tags.get(check.name);
      if (own == null) {
        check.readNothing();
        continue;
      }
      Stay before = check.saved.stay();
      double unseenSince = check.lastRead();
      double lastShown = check.lastShown();
      boolean watched = check.isWatchedSince(clock.now());
      HeatSighting known = ledger.sightings().get(own.heat());
      check.read(own, down.contains(check.name), shop);
      boolean arrived = own.isSameStay(check.saved.stay().tags()) && !own.isSameStay(before.tags());
      if (arrived && wasFalselyBlank(check, before, unseenSince, shop)) {
        watched = false;
        unseenSince = lastShown;
      }
      if (arrived && watched) {
        tagChange.confirm();
        // A bench that is set by hand often leaves out the machines that it does not test.
        if (clock.runs()) {
          stuckTags.checkRoute(check, known, plan.rows(), shop.model(), working);
        }
      }
      if (!watched
          && check.isWatchedSince(clock.now())
          && (Double.isFinite(unseenSince) || unobserved.isBlind())) {
        gaps.add(new UnobservedMachine(check, before, unseenSince));
      }
    }
    for (MachineProgressCheck check : checks.values()) {
      MachineProgressTags own = tags.getOrDefault(check.name, MachineProgressTags.BLANK);
      if (down.contains(check.name)) {
        check.stopped(
            own.heat() != 0
                || !tags.containsKey(check.name)
                || check.saved.heatTagBehaviour() == HeatTagBehaviour.SHOWS_ZERO);
      } else if (clock.runs() && keepsNumbers() && isLive(CasterSignalNames.LEFT + check.name)) {
        stuckTags.checkDeparture(check, own, shop.model());
      }
    }
    reviewGaps(gaps, tags, shop.model());
  }

  /** Tags that should never read 0 did, and now show an arrival that they missed. */
  private boolean wasFalselyBlank(
      MachineProgressCheck check,
      Stay before,
      double lastRead,
      MachineProgressCheck.ShopContext shop) {
    return before.emptied()
        && before.heat() != 0
        && shop.keepsNumbers()
        && check.saved.heatTagBehaviour() != HeatTagBehaviour.SHOWS_ZERO
        && check.saved.stay().since() < lastRead - clock.slack();
  }

  /** The casters come first, since a heat that was poured needs no other explanation. */
  private void reviewGaps(
      List<UnobservedMachine> gaps, Map<String, MachineProgressTags> tags, ShopModel model) {
    if (gaps.isEmpty()) {
      return;
    }
    int casters = model.shop().casterStage();
    Set<Long> onCasters =
        checks.values().stream()
            .filter(check -> check.machine.stage() == casters && !check.saved.stay().emptied())
            .map(check -> check.saved.stay().heat())
            .collect(Collectors.toSet());
    for (int stage : IntStream.of(casters, 0).distinct().toArray()) {
      for (UnobservedMachine gap : gaps) {
        if (gap.check.machine.stage() == stage
            && !isUnused(gap.check, tags.getOrDefault(gap.check.name, MachineProgressTags.BLANK))) {
          HeatPositions positions = positions(model);
          if (unobserved.review(
              ObservationGap.of(gap.check, gap.before, gap.since, positions),
              positions,
              onCasters)) {
            plan.drop();
          }
        }
      }
    }
    HeatPositions positions = positions(model);
    for (UnobservedMachine gap : gaps) {
      if (gap.check.machine.stage() != casters
          && !isUnused(gap.check, tags.getOrDefault(gap.check.name, MachineProgressTags.BLANK))) {
        unobserved.stays.review(
            ObservationGap.of(gap.check, gap.before, gap.since, positions), positions);
      }
    }
    if (tags.values().stream().anyMatch(own -> own.heat() != 0)) {
      unobserved.setBlind(false);
    }
  }

  /** A machine that has never shown anything, in a shop whose machines would. */
  private boolean isUnused(MachineProgressCheck check, MachineProgressTags tags) {
    return check.saved.stay().heat() == 0
        && tags.since() <= 0
        && tags.left() <= 0
        && (keepsNumbers() || ledger.sightings().isEmpty());
  }

  private boolean keepsNumbers() {
    return checks.values().stream()
        .anyMatch(check -> check.saved.heatTagBehaviour() == HeatTagBehaviour.KEEPS_NUMBER);
  }

  private boolean isLive(String input) {
    InputSettings settings = context.loop().inputs().get(input);
    return settings != null && !(settings instanceof InputSettings.Constant);
  }
}
