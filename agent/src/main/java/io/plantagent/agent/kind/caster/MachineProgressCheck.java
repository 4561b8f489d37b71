package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.caster.SavedMachineState.HeatTagBehaviour;
import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import io.plantagent.agent.kind.caster.SavedMachineState.Stop;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges one machine's progress tags, and puts what can be true into the ledger. */
final class MachineProgressCheck {
  /** Tags that stay lost this long no longer hold the loop: the ledger stands in for them. */
  static final Duration LOST_HOLDS = Duration.ofSeconds(10);

  /** How long a 0 must stand, before it means that the heat has left. */
  private static final Duration EMPTY_STANDS = Duration.ofSeconds(3);

  /** How long a time may be ahead of a clock that is about to be set. */
  private static final Duration AHEAD_STANDS = Duration.ofSeconds(2);

  private static final double WEEK_MINUTES = 7 * 24 * 60;
  private static final double LONGEST_SHORT_STOP_MINUTES = 15;

  /**
   * What the rest of the shop shows.
   *
   * @param keepsNumbers whether some machine is known to show its heat after it has left
   * @param inDoubt whether some tag could not be true at the last look
   */
  record ShopContext(ShopModel model, boolean keepsNumbers, boolean inDoubt) {}

  final String name;
  final Machine machine;
  final SavedMachineState log;

  private final HeatLedger ledger;
  private final ShopClockCheck clock;
  private final ProgressTagDebounce debounce;
  private final ElapsedTimer doubt;
  private @Nullable String fault;
  private @Nullable String warning;

  /** In ledger time: when its tags were last believed, and since when they have been unbroken. */
  private double lastRead;

  /** When they last showed a heat that was believed. */
  private double lastShown;

  private double watchedSince = Double.POSITIVE_INFINITY;
  private double numberChanged = Double.NEGATIVE_INFINITY;
  private double blankSince = Double.NaN;
  private double downSince = Double.NaN;
  private double backSince = Double.NaN;

  MachineProgressCheck(
      String name,
      Machine machine,
      LoopTracker.Context context,
      HeatLedger ledger,
      ShopClockCheck clock) {
    this.name = name;
    this.machine = machine;
    this.ledger = ledger;
    this.clock = clock;
    log = new SavedMachineState(name, context, ledger);
    debounce = new ProgressTagDebounce(context.clocks());
    doubt = new ElapsedTimer(context.clocks());
    lastRead = clock.now();
    lastShown = lastRead;
  }

  /** Why its tags hold the loop. */
  Optional<String> fault() {
    return Optional.ofNullable(fault).or(() -> log.stuck().map(SavedMachineState.Stuck::why));
  }

  /** Why its tags need a person, though the loop goes on. */
  Optional<String> warning() {
    return Optional.ofNullable(warning);
  }

  double lastRead() {
    return lastRead;
  }

  double lastShown() {
    return lastShown;
  }

  /** Whether its tags have been believed at every look since then. */
  boolean isWatchedSince(double time) {
    return watchedSince <= time;
  }

  boolean hasNewNumberSince(double time) {
    return numberChanged >= time;
  }

  void interrupt() {
    watchedSince = Double.POSITIVE_INFINITY;
  }

  /** The ledger has been exchanged. */
  void startAgain() {
    lastRead = clock.now();
    lastShown = lastRead;
    readNothing();
  }

  /** Its tags are bad while it is down. */
  void readNothing() {
    fault = null;
    warning = null;
    log.setStuck(null);
    interrupt();
  }

  void read(MachineProgressTags tags, boolean down, ShopContext shop) {
    if (down || log.stuck().filter(stuck -> stuck.endsWith(tags)).isPresent()) {
      if (log.stuck().isPresent()) {
        interrupt();
      }
      log.setStuck(null);
    }
    if (!debounce.admits(tags.reading(name)) || log.stuck().isPresent()) {
      return;
    }
    fault = null;
    warning = null;
    boolean believed =
        tags.heat() == 0 ? readBlank(tags, down, shop) : readHeat(tags, down, shop.model);
    if (down) {
      // The plan does without a machine that is down, so its tags hold nothing.
      log.setStuck(null);
      fault = null;
    }
    if (believed) {
      doubt.reset();
      blankSince = Double.NaN;
      lastRead = clock.now();
      lastShown = tags.heat() == 0 ? lastShown : lastRead;
      watchedSince = Math.min(watchedSince, lastRead);
    } else if (fault != null) {
      interrupt();
    }
  }

  /** A heat tag of 0 means an empty machine, or a PLC that has lost its values. */
  private boolean readBlank(MachineProgressTags tags, boolean down, ShopContext shop) {
    Stay last = log.stay();
    if (log.habit() == HeatTagBehaviour.KEEPS_NUMBER
        && tags.since() > 0
        && sinceOf(tags) > last.since()
        && leftOf(tags, last.since()) == null) {
      fault =
          CasterSignalNames.HEAT
              + name
              + " reads 0, but "
              + CasterSignalNames.SINCE
              + name
              + " shows a new arrival";
      return false;
    }
    if (!isOn(last.heat())) {
      log.set(new Stay(last.tags(), last.since(), last.left(), true));
      return true;
    }
    if (down) {
      return false;
    }
    double now = clock.now();
    Double stamped = leftOf(tags, last.since());
    if (stamped != null) {
      return leave(Math.min(now, stamped), shop.model);
    }
    blankSince = Double.isNaN(blankSince) ? now : blankSince;
    double minutes = shop.model.minutes(last.heat(), machine);
    double due = last.since() + minutes;
    boolean served = blankSince >= due - shop.model.leeway().tolerance();
    boolean mayEmpty =
        log.habit() == HeatTagBehaviour.SHOWS_ZERO
            || (log.habit() == HeatTagBehaviour.UNKNOWN && !shop.keepsNumbers);
    if (log.habit() != HeatTagBehaviour.KEEPS_NUMBER
        && (served || (mayEmpty && blankSince >= due - minutes / 2))) {
      boolean meant =
          doubt.hasLasted(shop.inDoubt ? LOST_HOLDS : EMPTY_STANDS)
              || (served && log.habit() == HeatTagBehaviour.SHOWS_ZERO && !shop.inDoubt);
      if (meant && !shop.inDoubt) {
        log.set(HeatTagBehaviour.SHOWS_ZERO);
      }
      return meant && leave(blankSince, shop.model);
    }
    if (doubt.hasLasted(LOST_HOLDS) && now >= due) {
      return leave(Math.max(due, blankSince), shop.model);
    }
    return lost(
        CasterSignalNames.HEAT
            + name
            + " reads 0, but heat "
            + last.heat()
            + " has not left "
            + name,
        "The loop takes that heat to stay there for its planned time.");
  }

  private boolean leave(double when, ShopModel model) {
    Stay last = log.stay();
    enter(new Stay(last.tags(), last.since(), when, true), model);
    return true;
  }

  private boolean readHeat(MachineProgressTags tags, boolean down, ShopModel model) {
    Stay last = log.stay();
    boolean sameHeat = tags.heat() == last.heat();
    boolean sinceLost = tags.since() <= 0 && last.tags().since() > 0;
    MachineProgressTags whole =
        sameHeat && sinceLost
            ? new MachineProgressTags(tags.heat(), last.tags().since(), tags.left())
            : tags;
    double since = sinceOf(whole);
    Stay next = new Stay(whole, since, leftOf(whole, since), false);
    boolean sameStay = whole.isSameStay(last.tags());
    if (!sameStay
        && !sinceLost
        && last.heat() != 0
        && since < last.since() - 1
        && (!sameHeat || last.left() != null)) {
      return lost("the progress tags of " + name + " have gone back to an earlier time", "");
    }
    if (sameStay && next.left() == null && last.stamped() != null) {
      return lost(
          CasterSignalNames.LEFT
              + name
              + " has lost the time at which heat "
              + last.heat()
              + " left",
          "");
    }
    double latest = next.left() == null ? since : next.left();
    if (!next.equals(last)
        && latest > clock.now() + Math.max(clock.slack(), model.leeway().tolerance())) {
      if (doubt.hasLasted(AHEAD_STANDS)) {
        fault =
            (next.left() == null ? CasterSignalNames.SINCE : CasterSignalNames.LEFT)
                + name
                + " is later than the shop's clock, so the clock is stuck or that time is false";
      }
      return false;
    }
    fault = sameStay ? null : objectionToArrival(next, model).orElse(null);
    if (fault != null) {
      return false;
    }
    if (sameStay && !down) {
      resumeIfUnharmed(next, model);
    }
    if (!sameHeat) {
      numberChanged = clock.now();
    }
    enter(next, model);
    if (next.left() != null && clock.now() - next.left() > clock.slack()) {
      log.set(HeatTagBehaviour.KEEPS_NUMBER);
    }
    return !sinceLost
        || lost(
            CasterSignalNames.SINCE
                + name
                + " has lost the time at which heat "
                + last.heat()
                + " came",
            "");
  }

  private Optional<String> objectionToArrival(Stay next, ShopModel model) {
    Stay last = log.stay();
    String shows = CasterSignalNames.HEAT + name + " shows heat " + next.heat();
    double minutes = model.minutes(last.heat(), machine);
    double due = last.since() + minutes - model.leeway().tolerance();
    if ((next.tags().since() <= 0 && last.tags().since() > 0)
        || (next.left() == null && clock.now() - next.since() > WEEK_MINUTES)) {
      return Optional.of(
          shows
              + ", but "
              + CasterSignalNames.SINCE
              + name
              + " gives no possible time for its arrival");
    }
    // Another number with the same time corrects a typing error, but only while the heat is there.
    // A heat tag that was stuck may catch up at any time.
    if (next.heat() != last.heat()
        && !log.repeats()
        && next.tags().since() == last.tags().since()
        && minutes > 0
        && (last.left() != null || clock.now() >= due)) {
      return Optional.of(
          shows
              + ", but "
              + CasterSignalNames.SINCE
              + name
              + " still has the time of heat "
              + last.heat());
    }
    HeatSighting known = ledger.sightings().get(next.heat());
    boolean poured =
        known != null
            && known.state() == Whereabouts.State.DONE
            && ledger.stageOf(known) == model.shop().casterStage()
            && next.since() > known.since();
    boolean onlyOnce = machine.stage() == 0 || machine.stage() == model.shop().casterStage();
    boolean again =
        next.heat() == last.heat()
            && onlyOnce
            && log.stop() == Stop.NONE
            && minutes > 0
            && next.since() >= due
            && (last.left() != null
                || (clock.runs() && isWatchedSince(last.since() + clock.slack())));
    String passed = shows + " as a new arrival, but that heat has passed this stage already";
    if (again) {
      // Only an unbroken watch can tell, so the finding must be kept.
      log.setStuck(new SavedMachineState.Stuck(next.tags(), true, passed));
    }
    return poured || again ? Optional.of(passed) : Optional.empty();
  }

  /**
   * A stop did not cut the heat short if it was very short, or if the machine finishes the heat.
   */
  private void resumeIfUnharmed(Stay next, ShopModel model) {
    if (log.stop() == Stop.NONE) {
      return;
    }
    if (!Double.isNaN(downSince) && isLongStop()) {
      log.set(Stop.LONG);
    }
    downSince = Double.NaN;
    backSince = Double.isNaN(backSince) ? clock.now() : backSince;
    double tolerance = model.leeway().tolerance();
    boolean finished =
        next.left() != null
            && next.left() > backSince + tolerance
            && next.left() >= next.since() + model.minutes(next.heat(), machine) - tolerance;
    if (finished || log.stop() == Stop.SHORT) {
      ledger.resume(next.heat(), name);
    }
  }

  /**
   * The machine is down.
   *
   * @param showsItsHeat false if its tags were lost with it, so that the stop may be false too
   */
  void stopped(boolean showsItsHeat) {
    if (isOn(log.stay().heat())) {
      log.set(Stop.SHORT);
      downSince = Double.NaN;
    }
    ledger.stopped(name, clock.now());
    backSince = Double.NaN;
    if (!showsItsHeat) {
      downSince = Double.NaN;
    } else if (Double.isNaN(downSince)) {
      downSince = clock.now();
    } else if (log.stop() == Stop.SHORT && isLongStop()) {
      log.set(Stop.LONG);
    }
  }

  private boolean isLongStop() {
    return clock.now() - downSince > Math.min(LONGEST_SHORT_STOP_MINUTES, Math.max(1, clock.lag()));
  }

  private void enter(Stay stay, ShopModel model) {
    ledger.read(
        new HeatLedger.Reading(name, stay.heat(), stay.since(), stay.left()),
        (heat, on) -> model.minutes(heat, machine),
        lastRead,
        model.leeway().tolerance());
    log.set(stay);
  }

  private boolean lost(String what, String meanwhile) {
    if (doubt.hasLasted(LOST_HOLDS)) {
      warning = ("Check the tags: " + what + ". " + meanwhile).strip();
    } else {
      fault = what;
    }
    return false;
  }

  private boolean isOn(long heat) {
    HeatSighting at = ledger.sightings().get(heat);
    return at != null && at.machine().equals(name) && at.state() == Whereabouts.State.ON;
  }

  /** A time that has not changed keeps its ledger time, whatever steps the clock has made. */
  private double sinceOf(MachineProgressTags tags) {
    Stay last = log.stay();
    return last.heat() != 0 && tags.since() == last.tags().since()
        ? last.since()
        : clock.toLedger(tags.since());
  }

  private @Nullable Double leftOf(MachineProgressTags tags, double since) {
    Stay last = log.stay();
    if (tags.left() <= 0) {
      return null;
    }
    Double left =
        tags.left() == last.tags().left() ? last.stamped() : (Double) clock.toLedger(tags.left());
    return left != null && left >= since ? left : null;
  }
}
