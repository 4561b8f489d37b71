package io.plantagent.agent.loop.status;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.LatestReading;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts once a second, having first listened for another agent that is counting already. */
final class HeartbeatWriter {
  private static final Duration BEAT = Duration.ofSeconds(1);
  private static final Duration PROBE = Duration.ofMillis(250);

  /** Longer than another agent's beat. */
  private static final Duration LISTEN = Duration.ofMillis(1500);

  private static final Duration RIVAL_GONE = Duration.ofSeconds(5);

  /** One stray change may be a PLC's restart; two this close are someone counting. */
  private static final Duration COUNTING = Duration.ofSeconds(15);

  private static final int RECENT_COUNTS = 10;

  /** Fewer beats that the link would not send may be a fail-over's doing. */
  private static final int UNSENT_BEATS = 3;

  private static final Duration LATE_BEATS = Duration.ofSeconds(30);

  enum State {
    LISTENING,
    OURS,
    RIVAL,
    UNREACHABLE
  }

  private final PlantLink link;
  private final LatestReading counter;
  private final Clocks clocks;

  private volatile State state = State.LISTENING;
  private volatile @Nullable Message refusal;
  private volatile @Nullable HeartbeatCount lastBeat;
  private volatile boolean counting;
  private double known = Double.NaN;
  private double attempted = Double.NaN;
  private long quietNanos;
  private long dueNanos;
  private @Nullable Long strayNanos;
  private final Deque<Double> recentCounts = new ArrayDeque<>();
  private final Deque<Double> beforeFailover = new ArrayDeque<>();
  private long failoverNanos;
  private long memberChanges;
  private int unsent;

  HeartbeatWriter(PlantLink link, TagAddress tag, Clocks clocks) {
    this.link = link;
    this.counter = LatestReading.watch(link, tag, () -> {});
    this.clocks = clocks;
    this.dueNanos = clocks.nanos();
    this.memberChanges = link.memberChanges();
  }

  State state() {
    return state;
  }

  /** Whether the last beat that fell due was sent. From any thread. */
  boolean isCounting() {
    return counting;
  }

  Optional<HeartbeatCount> lastBeat() {
    return Optional.ofNullable(lastBeat);
  }

  /** The count that the server shows, or NaN. From any thread. */
  double read() {
    return link.read(List.of(counter.tag())).get(0).number().orElse(Double.NaN);
  }

  /** Why the control system cannot be getting the heartbeat, if so. */
  Optional<Message> fault() {
    if (state == State.UNREACHABLE) {
      return Optional.of(Message.of("hold.heartbeatUnreachable", counter.latest().status()));
    }
    return Optional.ofNullable(refusal).map(status -> Message.of("hold.heartbeatRefused", status));
  }

  /** Goes on from a count on the same tag that has ended, with no need to listen again. */
  void takeOverFrom(HeartbeatWriter old) {
    if (counter.tag().equals(old.counter.tag())) {
      state = old.state;
      lastBeat = old.lastBeat;
      counting = old.counting;
      refusal = old.refusal;
      unsent = old.unsent;
      known = old.known;
      attempted = old.attempted;
      quietNanos = old.quietNanos;
      dueNanos = old.dueNanos;
      strayNanos = old.strayNanos;
    }
  }

  Duration untilDue() {
    long left = dueNanos - clocks.nanos();
    return left > 0 ? Duration.ofNanos(left) : PROBE.dividedBy(2);
  }

  /** Forgets the count, so as to listen again before the next beat. */
  void rest() {
    state = State.LISTENING;
    known = Double.NaN;
    refusal = null;
    unsent = 0;
  }

  void tick(boolean mayCount) {
    Optional<TagInfo> info = link.describe(counter.tag());
    if (info.isEmpty()) {
      rest();
      state = counter.notices() == 0 ? State.LISTENING : State.UNREACHABLE;
      return;
    }
    if (state == State.UNREACHABLE) {
      state = State.LISTENING;
    }
    long now = clocks.nanos();
    if (now - dueNanos < 0) {
      return;
    }
    long changes = link.memberChanges();
    double value = read();
    if (link.memberChanges() != changes) {
      return;
    }
    if (changes != memberChanges) {
      turnToNewMember(changes, value);
    }
    // A tag that nobody has written yet may have no value, and a read that fails tells nothing.
    hear(!Double.isNaN(value) ? value : Double.isNaN(known) ? 0 : known);
    long period = (state == State.OURS ? BEAT : PROBE).toNanos();
    dueNanos = (now - dueNanos < period / 2 ? dueNanos : now) + period;
    boolean counts = state == State.OURS && mayCount;
    if (counts) {
      count(info.get().type());
    }
    counting = counts;
  }

  /**
   * The new member may be behind with the count, and a beat that the old one held up may yet land.
   * Neither is another agent, which would count on past ours.
   */
  private void turnToNewMember(long changes, double value) {
    memberChanges = changes;
    beforeFailover.addAll(recentCounts);
    while (beforeFailover.size() > 4 * RECENT_COUNTS) {
      beforeFailover.removeFirst();
    }
    failoverNanos = clocks.nanos();
    if (!Double.isNaN(known) && !Double.isNaN(value)) {
      known = value;
    }
  }

  private boolean isOursFromBeforeFailover(double value) {
    if (!beforeFailover.isEmpty() && clocks.passed(failoverNanos, LATE_BEATS)) {
      beforeFailover.clear();
    }
    return beforeFailover.contains(value);
  }

  private void hear(double value) {
    long now = clocks.nanos();
    // Some watchdogs answer by setting the counter back to zero.
    boolean stray =
        !Double.isNaN(known)
            && value != known
            && value != attempted
            && value != 0
            && !isOursFromBeforeFailover(value);
    if (stray) {
      boolean again =
          state != State.OURS || (strayNanos != null && !clocks.passed(strayNanos, COUNTING));
      state = again ? State.RIVAL : State.LISTENING;
      strayNanos = now;
      // An uneven wait, so that two agents that met do not meet again.
      quietNanos = now + Math.floorMod(now * 7919, BEAT.toNanos());
    } else if (Double.isNaN(known)) {
      quietNanos = now;
    } else if (clocks.passed(quietNanos, state == State.RIVAL ? RIVAL_GONE : LISTEN)) {
      state = State.OURS;
    }
    known = value;
  }

  private void count(TagType type) {
    attempted = known < 0 || known >= type.highestCount() ? 0 : Math.floor(known) + 1;
    WriteResult result =
        link.write(List.of(TagWrite.number(counter.tag(), attempted)), memberChanges).get(0);
    recentCounts.addLast(attempted);
    if (recentCounts.size() > RECENT_COUNTS) {
      recentCounts.removeFirst();
    }
    unsent =
        result.delivery() == WriteResult.Delivery.NOT_SENT ? Math.min(UNSENT_BEATS, unsent + 1) : 0;
    refusal =
        result.delivery() == WriteResult.Delivery.REFUSED || unsent == UNSENT_BEATS
            ? result.statusMessage()
            : null;
    if (result.delivery() == WriteResult.Delivery.ACCEPTED) {
      lastBeat = new HeartbeatCount(clocks.nanos(), attempted);
      // A server may show the old count a moment longer, so either one is ours.
      double before = known;
      known = attempted;
      attempted = before;
    }
  }
}
