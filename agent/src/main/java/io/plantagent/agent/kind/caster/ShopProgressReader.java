package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.caster.SavedMachineState.HeatTagBehaviour;
import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.solvers.caster.Machine;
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

  private final LoopTracker.Context context;
  private final Map<String, MachineProgressCheck> watches = new LinkedHashMap<>();
  private final TagChangeCheck source;
  private final StuckProgressCheck stuckTags;
  private final ElapsedTimer allDown;
  private Set<String> down = Set.of();
  private List<String> unread = List.of();
  private double clockSeconds;
  private boolean wasStopped;

  /** One that keeps every machine's tags out of the ledger. */
  private @Nullable String shopFault;

  /** A machine that is read again, with what it showed when it was last read. */
  private record UnobservedMachine(MachineProgressCheck watch, Stay before, double since) {}

  ShopProgressReader(Map<String, Machine> machines, LoopTracker.Context context) {
    this.context = context;
    ledger = new HeatLedger(context.memory(), machines);
    plan = new PlanInForce(context.memory(), machines.keySet());
    clock = new ShopClockCheck(context, ledger.latest());
    untaken = new UntakenOrderCheck(context.memory());
    unobserved = new UnobservedProgress(context.memory());
    machines.forEach(
        (name, machine) ->
            watches.put(name, new MachineProgressCheck(name, machine, context, ledger, clock)));
    source = new TagChangeCheck(context, watches.values(), ledger, clock);
    stuckTags = new StuckProgressCheck(watches, ledger, clock, unobserved.stays);
    allDown = new ElapsedTimer(context.clocks());
  }

  /** With no clock mapped, it stays at 0. */
  double clockSeconds() {
    return clockSeconds;
  }

  Set<String> down() {
    return down;
  }

  HeatPositions floor(ShopModel model) {
    return new HeatPositions(
        model, unobserved.over(ledger.sightings()), Double.isFinite(clock.now()) ? clock.now() : 0);
  }

  /** Why the tags cannot be true, as a clause. */
  Optional<String> fault() {
    return Optional.ofNullable(shopFault)
        .or(() -> watches.values().stream().flatMap(watch -> watch.fault().stream()).findFirst());
  }

  boolean isUnconfirmed() {
    return source.isUnconfirmed();
  }

  /** What is wrong with the tags, though the loop goes on. */
  List<String> warnings() {
    return Stream.concat(
            unread.stream()
                .map(
                    machine ->
                        "The progress tags of "
                            + machine
                            + " are bad. That machine is down, so the loop goes on with what it"
                            + " last showed."),
            watches.values().stream().flatMap(watch -> watch.warning().stream()))
        .toList();
  }

  void interrupt() {
    clock.interrupt();
    untaken.interrupt();
    watches.values().forEach(MachineProgressCheck::interrupt);
  }

  void forget(ForgetReason reason) {
    plan.drop();
    switch (reason) {
      case DISCARDED -> {
        source.discard();
        unobserved.clear();
        watches.values().forEach(MachineProgressCheck::startAgain);
        shopFault = null;
      }
      case SOURCE_CHANGED -> source.changed();
      case RECORDS_LOST -> {
        // A running loop knows more than the journal that it now has.
        ledger.rewrite();
        plan.rewrite();
        clock.rewrite();
        unobserved.rewrite();
        source.rewrite();
        watches.values().forEach(watch -> watch.log.rewrite());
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
      return;
    }
    Map<String, MachineProgressTags> tags = new LinkedHashMap<>();
    watches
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
        checkSource(shown / 60, tags)
            .or(() -> clock.read(shown / 60, tags.values(), step -> agree(tags, step)))
            .or(() -> checkAvailable(tags))
            .orElse(null);
    // Where the clock stood and has caught up, the other tags may have stood too.
    if (shopFault != null
        || (mayHaveStood && clock.now() - before > Math.max(clock.slack(), clock.lag()))) {
      watches.values().forEach(MachineProgressCheck::interrupt);
    }
    if (shopFault != null) {
      return;
    }
    clockSeconds = shown;
    readMachines(tags, new MachineProgressCheck.ShopContext(model, keepsNumbers(), inDoubt));
    if (fault().isEmpty()) {
      clock.keepNowAndThen();
      explainUntakenOrders(model);
    }
  }

  private void explainUntakenOrders(ShopModel model) {
    for (ScheduleRow order : untaken.refused()) {
      if (unobserved.stays.explain(order, floor(model))) {
        untaken.withdraw(order);
        plan.drop();
      }
    }
  }

  private Optional<String> checkSource(double shown, Map<String, MachineProgressTags> tags) {
    TagChangeCheck.Finding finding = source.look(shown, tags);
    if (finding == TagChangeCheck.Finding.EXCHANGED || finding == TagChangeCheck.Finding.RETIMED) {
      plan.drop();
      unobserved.clear();
      unobserved.setBlind(finding == TagChangeCheck.Finding.RETIMED);
      watches.values().forEach(MachineProgressCheck::startAgain);
    }
    return finding == TagChangeCheck.Finding.UNDECIDED
        ? Optional.of("the tags have been changed, and do not agree with the ledger of heats")
        : Optional.empty();
  }

  /** Whether some machine still shows its heat. Its times may have stepped with the clock. */
  private boolean agree(Map<String, MachineProgressTags> tags, double step) {
    List<MachineProgressCheck> showing =
        watches.values().stream().filter(watch -> !watch.log.stay().emptied()).toList();
    return showing.isEmpty()
        || showing.stream()
            .anyMatch(
                watch -> {
                  MachineProgressTags was = watch.log.stay().tags();
                  MachineProgressTags is = tags.getOrDefault(watch.name, MachineProgressTags.BLANK);
                  return is.isSameStay(was)
                      || (is.heat() == was.heat()
                          && is.since() > 0
                          && Math.abs(is.since() - was.since() - step) <= clock.slack());
                });
  }

  /** A restarting PLC shows every machine as down, which must not cut their heats short. */
  private Optional<String> checkAvailable(Map<String, MachineProgressTags> tags) {
    if (down.size() < Math.max(2, watches.size())) {
      allDown.reset();
      return Optional.empty();
    }
    return allDown.hasLasted(MachineProgressCheck.LOST_HOLDS) && agree(tags, 0)
        ? Optional.empty()
        : Optional.of("every machine reads as down, as when a PLC restarts");
  }

  private void readMachines(
      Map<String, MachineProgressTags> tags, MachineProgressCheck.ShopContext shop) {
    List<UnobservedMachine> gaps = new ArrayList<>();
    Map<String, MachineProgressTags> working = new LinkedHashMap<>(tags);
    working
        .keySet()
        .removeIf(name -> down.contains(name) || !isLive(CasterSignalNames.HEAT + name));
    for (MachineProgressCheck watch : watches.values()) {
      MachineProgressTags own = tags.get(watch.name);
      if (own == null) {
        watch.readNothing();
        continue;
      }
      Stay before = watch.log.stay();
      double unseenSince = watch.lastRead();
      double lastShown = watch.lastShown();
      boolean watched = watch.isWatchedSince(clock.now());
      HeatSighting known = ledger.sightings().get(own.heat());
      watch.read(own, down.contains(watch.name), shop);
      boolean arrived = own.isSameStay(watch.log.stay().tags()) && !own.isSameStay(before.tags());
      if (arrived && wasFalselyBlank(watch, before, unseenSince, shop)) {
        watched = false;
        unseenSince = lastShown;
      }
      if (arrived && watched) {
        source.confirm();
        // A bench that is set by hand often leaves out the machines that it does not test.
        if (clock.runs()) {
          stuckTags.checkRoute(watch, known, plan.rows(), shop.model(), working);
        }
      }
      if (!watched
          && watch.isWatchedSince(clock.now())
          && (Double.isFinite(unseenSince) || unobserved.isBlind())) {
        gaps.add(new UnobservedMachine(watch, before, unseenSince));
      }
    }
    for (MachineProgressCheck watch : watches.values()) {
      MachineProgressTags own = tags.getOrDefault(watch.name, MachineProgressTags.BLANK);
      if (down.contains(watch.name)) {
        watch.stopped(
            own.heat() != 0
                || !tags.containsKey(watch.name)
                || watch.log.habit() == HeatTagBehaviour.SHOWS_ZERO);
      } else if (clock.runs() && keepsNumbers() && isLive(CasterSignalNames.LEFT + watch.name)) {
        stuckTags.checkDeparture(watch, own, shop.model());
      }
    }
    reviewGaps(gaps, tags, shop.model());
  }

  /** Tags that should never read 0 did, and now show an arrival that they missed. */
  private boolean wasFalselyBlank(
      MachineProgressCheck watch,
      Stay before,
      double lastRead,
      MachineProgressCheck.ShopContext shop) {
    return before.emptied()
        && before.heat() != 0
        && shop.keepsNumbers()
        && watch.log.habit() != HeatTagBehaviour.SHOWS_ZERO
        && watch.log.stay().since() < lastRead - clock.slack();
  }

  /** The casters come first, since a heat that was poured needs no other explanation. */
  private void reviewGaps(
      List<UnobservedMachine> gaps, Map<String, MachineProgressTags> tags, ShopModel model) {
    if (gaps.isEmpty()) {
      return;
    }
    int casters = model.shop().casterStage();
    Set<Long> onCasters =
        watches.values().stream()
            .filter(watch -> watch.machine.stage() == casters && !watch.log.stay().emptied())
            .map(watch -> watch.log.stay().heat())
            .collect(Collectors.toSet());
    for (int stage : IntStream.of(casters, 0).distinct().toArray()) {
      for (UnobservedMachine gap : gaps) {
        if (gap.watch.machine.stage() == stage
            && !isUnused(gap.watch, tags.getOrDefault(gap.watch.name, MachineProgressTags.BLANK))) {
          HeatPositions floor = floor(model);
          if (unobserved.review(
              ObservationGap.of(gap.watch, gap.before, gap.since, floor), floor, onCasters)) {
            plan.drop();
          }
        }
      }
    }
    HeatPositions floor = floor(model);
    for (UnobservedMachine gap : gaps) {
      if (gap.watch.machine.stage() != casters
          && !isUnused(gap.watch, tags.getOrDefault(gap.watch.name, MachineProgressTags.BLANK))) {
        unobserved.stays.review(ObservationGap.of(gap.watch, gap.before, gap.since, floor), floor);
      }
    }
    if (tags.values().stream().anyMatch(own -> own.heat() != 0)) {
      unobserved.setBlind(false);
    }
  }

  /** A machine that has never shown anything, in a shop whose machines would. */
  private boolean isUnused(MachineProgressCheck watch, MachineProgressTags tags) {
    return watch.log.stay().heat() == 0
        && tags.since() <= 0
        && tags.left() <= 0
        && (keepsNumbers() || ledger.sightings().isEmpty());
  }

  private boolean keepsNumbers() {
    return watches.values().stream()
        .anyMatch(watch -> watch.log.habit() == HeatTagBehaviour.KEEPS_NUMBER);
  }

  private boolean isLive(String input) {
    return context.loop().inputs().get(input) instanceof InputSettings.Live;
  }
}
