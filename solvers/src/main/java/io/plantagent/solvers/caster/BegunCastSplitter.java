package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of each cast that has begun: how much follows on, starts again, or waits.
 */
final class BegunCastSplitter {
  private final Shop shop;
  private final Floor floor;
  private final EvaluationCounter counter;

  /** Portions that follow on from a heat being poured. */
  final List<CastPortion> following = new ArrayList<>();

  /** Portions that may choose their caster and their time. */
  final List<CastPortion> free = new ArrayList<>();

  final List<Setback> setbacks = new ArrayList<>();

  private @Nullable TaskSchedule followingPlan;
  private final List<TaskSchedule> freePlans = new ArrayList<>();

  /** Of the latest portions that were found to fit. */
  private @Nullable TaskSchedule fitted;

  BegunCastSplitter(Shop shop, Floor floor, EvaluationCounter counter) {
    this.shop = shop;
    this.floor = floor;
    this.counter = counter;
    shop.casts().stream().filter(floor::hasBegun).forEach(this::decide);
  }

  /** A plan for the following portions together, then one for each free portion alone. */
  List<TaskSchedule> proofs() {
    return Stream.concat(Stream.ofNullable(followingPlan), freePlans.stream()).toList();
  }

  private void decide(Cast cast) {
    List<Heat> left =
        cast.heats().stream()
            .filter(
                heat ->
                    atCaster(heat)
                        .filter(at -> at.state() != Whereabouts.State.CUT_SHORT)
                        .isEmpty())
            .toList();
    if (left.isEmpty()) {
      return;
    }
    Cast rest = new Cast(cast.name(), left);
    Optional<Heat> latest =
        cast.heats().stream()
            .filter(heat -> atCaster(heat).isPresent())
            .reduce(
                (a, b) ->
                    atCaster(b).orElseThrow().since() >= atCaster(a).orElseThrow().since() ? b : a);
    if (latest.isEmpty()) {
      startAgain(rest, 0);
      return;
    }
    Whereabouts at = atCaster(latest.get()).orElseThrow();
    double end = at.end(latest.get());
    CastPortion onward = new CastPortion(rest, at.machine(), end, 0);
    int kept = isFlowing(latest.get(), at) ? longestFit(following, onward) : 0;
    if (kept > 0) {
      following.add(onward.first(kept));
      followingPlan = fitted;
      end +=
          floor.leeway().tolerance()
              + left.stream().limit(kept).mapToDouble(heat -> heat.minutesOn(at.machine())).sum();
    }
    if (kept < left.size()) {
      String heat = left.get(kept).name();
      double toStop =
          floor.timetable().minutesToStop(at.machine(), Math.max(0, at.end(latest.get())));
      String cause =
          at.state() == Whereabouts.State.CUT_SHORT
                  || floor.down().contains(at.machine())
                  || floor.timetable().minutesToStop(at.machine(), 0) == 0
              ? "its caster, " + shop.nameOf(at.machine()) + ", stopped"
              : toStop < end - at.end(latest.get()) + left.get(kept).minutesOn(at.machine())
                  ? "its caster, " + shop.nameOf(at.machine()) + ", has a planned stop"
                  : "that heat cannot reach " + shop.nameOf(at.machine()) + " in time";
      setbacks.add(
          new Setback(
              Setback.Kind.BREAK,
              cast.name(),
              heat,
              "Cast " + cast.name() + " breaks at heat " + heat + ": " + cause + "."));
      startAgain(rest.part(kept, left.size()), Math.max(0, end));
    }
  }

  private Optional<Whereabouts> atCaster(Heat heat) {
    return Optional.ofNullable(floor.begun().get(heat.name()))
        .filter(at -> at.machine().stage() == shop.casterStage());
  }

  /** Whether a cast's strand is still alive: this heat is on the caster, or has only just left. */
  private boolean isFlowing(Heat heat, Whereabouts at) {
    boolean overtaken =
        floor.begun().values().stream()
            .anyMatch(other -> other.machine().equals(at.machine()) && isLater(other, at));
    boolean claimed = following.stream().anyMatch(portion -> at.machine().equals(portion.caster()));
    return at.state() != Whereabouts.State.CUT_SHORT
        && !overtaken
        && !claimed
        && at.end(heat) + floor.leeway().tolerance() >= 0;
  }

  /** A pour of no length shares its start with the one after it. */
  private static boolean isLater(Whereabouts other, Whereabouts at) {
    return other.since() > at.since()
        || (other.since() == at.since()
            && at.state() != Whereabouts.State.ON
            && (other.state() == Whereabouts.State.ON || other.left() > at.left()));
  }

  private void startAgain(Cast rest, double from) {
    CastPortion portion = new CastPortion(rest, null, from, 0);
    int kept = longestFit(List.of(), portion);
    if (kept > 0) {
      free.add(portion.first(kept));
      freePlans.add(requireNonNull(fitted));
    }
    if (kept < portion.heats()) {
      String heat = rest.heats().get(kept).name();
      String why =
          CastObstacle.lackOfMachines(shop, floor, portion.first(kept + 1))
              .map(CastObstacle::sentence)
              .orElse("No way was found to feed the caster that far.");
      setbacks.add(
          new Setback(
              Setback.Kind.SET_ASIDE,
              rest.name(),
              heat,
              "Cast " + rest.name() + " is left out from heat " + heat + ". " + why));
    }
  }

  /** How many of a portion's heats can be poured beside others, however long begun heats wait. */
  private int longestFit(List<CastPortion> others, CastPortion portion) {
    if (fits(others, portion)) {
      return portion.heats();
    }
    int heats = 0;
    while (heats + 1 < portion.heats() && fits(others, portion.first(heats + 1))) {
      heats++;
    }
    return heats;
  }

  private boolean fits(List<CastPortion> others, CastPortion portion) {
    if (CastObstacle.lackOfMachines(shop, floor, portion).isPresent()) {
      return false;
    }
    List<CastPortion> all = Stream.concat(others.stream(), Stream.of(portion)).toList();
    RunningCastPlacer placer =
        new RunningCastPlacer(
            new TaskBuilder(shop, floor, Double.POSITIVE_INFINITY).draft(all), floor, counter);
    boolean fits = placer.placeTogether(all.size());
    fitted = fits ? placer.schedule.plan() : fitted;
    return fits;
  }
}
