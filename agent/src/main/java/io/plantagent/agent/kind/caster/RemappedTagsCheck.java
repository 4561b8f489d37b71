package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** After a change of tag, scale or endpoint, finds out whether the ledger is still this shop's. */
final class RemappedTagsCheck {
  private static final Duration OTHER_SHOP_STANDS = Duration.ofSeconds(3);

  /** What a look has found. */
  enum Finding {
    NOTHING,
    /** The tags show another shop, but have not done so for long. */
    UNDECIDED,
    /** The ledger has been exchanged. */
    EXCHANGED,
    /** It has been dropped, but the same heats at other times may be the same shop. */
    RETIMED
  }

  /** A ledger that was dropped for blank tags, which a restarting PLC shows too. */
  record Dropped(
      Map<Long, HeatSighting> sightings, Map<String, Stay> stays, double offset, double latest) {}

  record Saved(boolean due, boolean unconfirmed, @Nullable Dropped dropped) {}

  private final PersistentValue<Saved> note;
  private final ElapsedTimer otherShop;
  private final Collection<MachineProgressCheck> checks;
  private final HeatLedger ledger;
  private final ShopClockCheck clock;

  RemappedTagsCheck(
      LoopTracker.Context context,
      Collection<MachineProgressCheck> checks,
      HeatLedger ledger,
      ShopClockCheck clock) {
    this.note = new PersistentValue<>(context.memory(), "source", Saved.class);
    this.otherShop = new ElapsedTimer(context.clocks());
    this.checks = checks;
    this.ledger = ledger;
    this.clock = clock;
  }

  void changed() {
    if (ledger.sightings().isEmpty()) {
      drop();
    } else {
      note.set(new Saved(true, false, null));
      clock.startAgain(clock.offset(), ledger.latest() - clock.slack());
    }
  }

  /** Whether the ledger was kept though the new tags could not confirm it. */
  boolean isUnconfirmed() {
    return note.get().filter(Saved::unconfirmed).isPresent();
  }

  /** A heat has been seen to arrive, and fitted the ledger. */
  void confirm() {
    if (isUnconfirmed()) {
      note.set(null);
    }
  }

  void rewrite() {
    note.rewrite();
  }

  void discard() {
    drop();
    note.set(null);
  }

  Finding look(double shown, Map<String, MachineProgressTags> tags) {
    Saved saved = note.get().orElse(null);
    if (saved != null && saved.dropped != null) {
      return takeBack(saved.dropped, tags);
    }
    if (saved == null || !saved.due) {
      return Finding.NOTHING;
    }
    List<MachineProgressCheck> contradicting =
        checks.stream().filter(check -> contradicts(check, tagsOf(check, tags))).toList();
    if (checks.stream()
        .anyMatch(check -> tagsOf(check, tags).isSameStay(check.saved.stay().tags()))) {
      for (MachineProgressCheck check : contradicting) {
        ledger.withdraw(check.name);
        check.saved.clear();
      }
      note.set(null);
      return Finding.NOTHING;
    }
    if (contradicting.isEmpty() && !clock.isBehind(shown)) {
      note.set(new Saved(false, true, null));
      return Finding.NOTHING;
    }
    if (!otherShop.hasLasted(OTHER_SHOP_STANDS)) {
      return Finding.UNDECIDED;
    }
    otherShop.reset();
    boolean sameHeats =
        checks.stream()
            .allMatch(
                check ->
                    tagsOf(check, tags).heat()
                        == (check.saved.stay().emptied() ? 0 : check.saved.stay().heat()));
    Map<String, Stay> stays = new TreeMap<>();
    checks.forEach(check -> stays.put(check.name, check.saved.stay()));
    note.set(
        new Saved(
            false,
            false,
            new Dropped(new TreeMap<>(ledger.sightings()), stays, clock.offset(), clock.now())));
    drop();
    return sameHeats && !contradicting.isEmpty() ? Finding.RETIMED : Finding.EXCHANGED;
  }

  /** An arrival from before the ledger's end would be in the ledger. */
  private boolean contradicts(MachineProgressCheck check, MachineProgressTags tags) {
    return tags.heat() != 0
        && !tags.isSameStay(check.saved.stay().tags())
        && tags.since() + clock.offset() < clock.now();
  }

  /** The first heats that the tags show decide it. */
  private Finding takeBack(Dropped dropped, Map<String, MachineProgressTags> tags) {
    if (checks.stream()
        .anyMatch(
            check ->
                tagsOf(check, tags)
                    .isSameStay(dropped.stays.getOrDefault(check.name, Stay.NONE).tags()))) {
      drop();
      ledger.restore(dropped.sightings);
      checks.forEach(check -> check.saved.set(dropped.stays.getOrDefault(check.name, Stay.NONE)));
      clock.startAgain(dropped.offset, dropped.latest);
      note.set(null);
      return Finding.EXCHANGED;
    }
    if (tags.values().stream().anyMatch(own -> own.heat() != 0 && own.since() > 0)) {
      note.set(null);
    }
    return Finding.NOTHING;
  }

  private static MachineProgressTags tagsOf(
      MachineProgressCheck check, Map<String, MachineProgressTags> tags) {
    return tags.getOrDefault(check.name, MachineProgressTags.BLANK);
  }

  private void drop() {
    ledger.clear();
    checks.forEach(check -> check.saved.clear());
    clock.startAgain(0, Double.NEGATIVE_INFINITY);
  }
}
