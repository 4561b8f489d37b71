package io.plantagent.agent.caster;

import io.plantagent.agent.caster.MachineLog.Stay;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Tracker;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** After a change of tag, scale or endpoint, finds out whether the ledger is still this shop's. */
final class SourceCheck {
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
      Map<Long, Sighting> sightings, Map<String, Stay> stays, double offset, double latest) {}

  record Kept(boolean due, boolean unconfirmed, @Nullable Dropped dropped) {}

  private final Note<Kept> note;
  private final Wait otherShop;
  private final Collection<MachineWatch> watches;
  private final Ledger ledger;
  private final ShopClock clock;

  SourceCheck(
      Tracker.Context context, Collection<MachineWatch> watches, Ledger ledger, ShopClock clock) {
    this.note = new Note<>(context.memory(), "source", Kept.class);
    this.otherShop = new Wait(context.clocks());
    this.watches = watches;
    this.ledger = ledger;
    this.clock = clock;
  }

  void changed() {
    if (ledger.sightings().isEmpty()) {
      drop();
    } else {
      note.set(new Kept(true, false, null));
      clock.startAgain(clock.offset(), ledger.latest() - clock.slack());
    }
  }

  /** Whether the ledger was kept though the new tags could not confirm it. */
  boolean isUnconfirmed() {
    return note.get().filter(Kept::unconfirmed).isPresent();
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

  Finding look(double shown, Map<String, Tags> tags) {
    Kept kept = note.get().orElse(null);
    if (kept != null && kept.dropped != null) {
      return takeBack(kept.dropped, tags);
    }
    if (kept == null || !kept.due) {
      return Finding.NOTHING;
    }
    List<MachineWatch> contradicting =
        watches.stream().filter(watch -> contradicts(watch, tagsOf(watch, tags))).toList();
    if (watches.stream()
        .anyMatch(watch -> tagsOf(watch, tags).isSameStay(watch.log.stay().tags()))) {
      for (MachineWatch watch : contradicting) {
        ledger.withdraw(watch.name);
        watch.log.clear();
      }
      note.set(null);
      return Finding.NOTHING;
    }
    if (contradicting.isEmpty() && !clock.isBehind(shown)) {
      note.set(new Kept(false, true, null));
      return Finding.NOTHING;
    }
    if (!otherShop.hasLasted(OTHER_SHOP_STANDS)) {
      return Finding.UNDECIDED;
    }
    otherShop.reset();
    boolean sameHeats =
        watches.stream()
            .allMatch(
                watch ->
                    tagsOf(watch, tags).heat()
                        == (watch.log.stay().emptied() ? 0 : watch.log.stay().heat()));
    Map<String, Stay> stays = new TreeMap<>();
    watches.forEach(watch -> stays.put(watch.name, watch.log.stay()));
    note.set(
        new Kept(
            false,
            false,
            new Dropped(new TreeMap<>(ledger.sightings()), stays, clock.offset(), clock.now())));
    drop();
    return sameHeats && !contradicting.isEmpty() ? Finding.RETIMED : Finding.EXCHANGED;
  }

  /** An arrival from before the ledger's end would be in the ledger. */
  private boolean contradicts(MachineWatch watch, Tags tags) {
    return tags.heat() != 0
        && !tags.isSameStay(watch.log.stay().tags())
        && tags.since() + clock.offset() < clock.now();
  }

  /** The first heats that the tags show decide it. */
  private Finding takeBack(Dropped dropped, Map<String, Tags> tags) {
    if (watches.stream()
        .anyMatch(
            watch ->
                tagsOf(watch, tags)
                    .isSameStay(dropped.stays.getOrDefault(watch.name, Stay.NONE).tags()))) {
      drop();
      ledger.restore(dropped.sightings);
      watches.forEach(watch -> watch.log.set(dropped.stays.getOrDefault(watch.name, Stay.NONE)));
      clock.startAgain(dropped.offset, dropped.latest);
      note.set(null);
      return Finding.EXCHANGED;
    }
    if (tags.values().stream().anyMatch(own -> own.heat() != 0 && own.since() > 0)) {
      note.set(null);
    }
    return Finding.NOTHING;
  }

  private static Tags tagsOf(MachineWatch watch, Map<String, Tags> tags) {
    return tags.getOrDefault(watch.name, Tags.BLANK);
  }

  private void drop() {
    ledger.clear();
    watches.forEach(watch -> watch.log.clear());
    clock.startAgain(0, Double.NEGATIVE_INFINITY);
  }
}
