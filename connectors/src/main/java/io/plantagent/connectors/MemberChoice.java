package io.plantagent.connectors;

import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the one member that all users of a server read and write through. It chooses anew
 * whenever it is asked. Its lock also guards the watches, so no reading crosses a change.
 */
final class MemberChoice {
  static final int NONE = -1;
  private static final Logger LOG = LoggerFactory.getLogger(MemberChoice.class);

  /** At the start, so that the order of the list decides, and not a race to connect. */
  private static final Duration WAIT_FOR_ANY = Duration.ofSeconds(2);

  /** From the start. Every wait ends before a loop holds for lack of readings. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(9);

  /**
   * The choice at one moment.
   *
   * @param member its place in the list, or {@link #NONE}
   * @param changes how often one member has followed another
   */
  record Chosen(int member, long changes) {}

  private final String server;
  private final List<RedundantLink.Member> members;
  private final ServiceLevelRules rules;
  private final LongSupplier nanos;
  private final Set<MemberWatch> watches = new LinkedHashSet<>();
  private final List<@Nullable LinkHealth> judged = new ArrayList<>();

  private Chosen chosen = new Chosen(NONE, 0);
  private int lastUsed = NONE;
  private boolean choosing;
  private @Nullable Long startNanos;
  private @Nullable Long waitingNanos;
  private List<Message> logged = List.of();

  MemberChoice(
      String server,
      List<RedundantLink.Member> members,
      ServiceLevelMemory memory,
      LongSupplier nanos) {
    this.server = server;
    this.members = List.copyOf(members);
    this.rules = new ServiceLevelRules(members.size() > 1, memory);
    this.nanos = nanos;
    members.forEach(any -> judged.add(null));
  }

  synchronized void start() {
    if (startNanos == null && members.size() > 1) {
      startNanos = nanos.getAsLong();
    }
  }

  synchronized void add(MemberWatch watch) {
    watches.add(watch);
  }

  synchronized void remove(MemberWatch watch) {
    watches.remove(watch);
  }

  /** Takes a member's reading, and passes it on if that member is in use. */
  synchronized void take(MemberWatch watch, int member, TagReading reading) {
    boolean bad = reading.quality() == TagReading.Quality.BAD;
    boolean lost = bad && members.get(member).link().health().state() != LinkHealth.State.UP;
    watch.keep(member, lost ? null : reading);
    Chosen before = chosen;
    // The loss of one member must not reach the listeners if another can take over.
    if (lost || before.member == NONE) {
      choose();
    }
    if (chosen.member == member && before.member == member) {
      watch.tell(reading);
    } else if (chosen.member == NONE && lost && members.size() == 1) {
      watch.tellLoss(reading);
    } else if (chosen.member == NONE && (lastUsed != NONE || !isStarting())) {
      watch.tellLoss(unusable());
    }
  }

  synchronized Chosen choose() {
    // A listener may ask the link about its tag.
    if (!choosing) {
      choosing = true;
      try {
        reconsider();
      } finally {
        choosing = false;
      }
    }
    return chosen;
  }

  private void reconsider() {
    int best = NONE;
    int bestRank = ServiceLevelRules.UNUSABLE;
    int current = chosen.member;
    int currentRank = current == NONE ? ServiceLevelRules.UNUSABLE : rank(current);
    for (int i = 0; i < members.size(); i++) {
      int rank = i == current ? currentRank : rank(i);
      // A member that still serves is not left for one whose values have yet to come.
      if (rank > Math.max(bestRank, currentRank)
          && (currentRank == ServiceLevelRules.UNUSABLE || hasAllReadings(i))) {
        best = i;
        bestRank = rank;
      }
    }
    if (best != NONE && !waitsForBetter(best, bestRank)) {
      use(best);
    } else if (current != NONE && currentRank == ServiceLevelRules.UNUSABLE) {
      chosen = new Chosen(NONE, chosen.changes);
      TagReading why = unusable();
      watches.forEach(watch -> watch.tellLoss(why));
    }
    logLevels();
  }

  private void use(int member) {
    boolean change = lastUsed != NONE && lastUsed != member;
    if (change) {
      LOG.warn(
          "Server {}: now using {} in place of {}.", server, address(member), address(lastUsed));
    } else if (members.size() > 1) {
      LOG.info("Server {}: using {}.", server, address(member));
    }
    chosen = new Chosen(member, chosen.changes + (change ? 1 : 0));
    lastUsed = member;
    watches.forEach(watch -> watch.turnTo(member, change));
  }

  /**
   * At the start, an earlier member is better than a healthy one, and any may be better than a
   * degraded one.
   */
  private boolean waitsForBetter(int member, int rank) {
    if (lastUsed != NONE) {
      return false;
    }
    List<RedundantLink.Member> awaited =
        members.subList(0, rank == ServiceLevelRules.HEALTHY ? member : members.size()).stream()
            .filter(MemberChoice::isConnecting)
            .toList();
    if (awaited.isEmpty()) {
      return false;
    }
    long now = nanos.getAsLong();
    waitingNanos = waitingNanos == null ? now : waitingNanos;
    if (startNanos != null && now - startNanos >= LONGEST_WAIT.toNanos()) {
      return false;
    }
    return now - waitingNanos < WAIT_FOR_ANY.toNanos()
        || (startNanos != null && awaited.stream().anyMatch(other -> other.link().hasAnswered()));
  }

  private boolean isStarting() {
    return lastUsed == NONE && members.stream().anyMatch(MemberChoice::isConnecting);
  }

  private static boolean isConnecting(RedundantLink.Member member) {
    return member.link().health().state() == LinkHealth.State.CONNECTING;
  }

  private boolean hasAllReadings(int member) {
    return watches.stream().allMatch(watch -> watch.hasReadingFrom(member));
  }

  private int rank(int member) {
    return rules.rank(address(member), members.get(member).link().health());
  }

  private String address(int member) {
    return members.get(member).address();
  }

  /** What a tag reads while no member is in use. */
  synchronized TagReading unusable() {
    if (isStarting()) {
      return MemberWatch.UNHEARD;
    }
    boolean answers =
        members.stream().anyMatch(member -> member.link().health().state() == LinkHealth.State.UP);
    return TagReading.bad(
        answers
            ? Message.of("redundancy.tagOutOfService", server)
            : Message.of("link.noLink", server));
  }

  synchronized LinkHealth health() {
    int inUse = choose().member;
    if (members.size() == 1) {
      return rules.judge(address(0), members.get(0).link().health(), true);
    }
    List<LinkHealth.OfMember> all = new ArrayList<>();
    List<Message> warnings = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      LinkHealth health = rules.judge(address(i), members.get(i).link().health(), i == inUse);
      all.add(new LinkHealth.OfMember(address(i), i == inUse, health));
      for (Message warning : health.warnings()) {
        warnings.add(Message.of("redundancy.ofMember", address(i), warning));
      }
      if (inUse != NONE && health.state() == LinkHealth.State.DOWN) {
        warnings.add(Message.of("redundancy.standbyDown", address(i), health.detailMessage()));
      }
    }
    if (inUse == NONE) {
      return new LinkHealth(
          isStarting() ? LinkHealth.State.CONNECTING : LinkHealth.State.DOWN,
          causesOf(all),
          null,
          warnings,
          null,
          false,
          all);
    }
    LinkHealth used = all.get(inUse).health();
    Message detail =
        used.state() == LinkHealth.State.UP
            ? Message.of("redundancy.through", used.detailMessage(), address(inUse))
            : used.detailMessage();
    return new LinkHealth(
        used.state(),
        detail,
        used.clockSkew(),
        warnings,
        used.serviceLevel(),
        used.declaresRedundancy(),
        all);
  }

  /** One cause if the members share it, or else each with its member's address. */
  private static Message causesOf(List<LinkHealth.OfMember> all) {
    Message first = all.get(0).health().detailMessage();
    return all.stream().allMatch(member -> member.health().detailMessage().equals(first))
        ? first
        : Message.sentences(
            all.stream()
                .map(
                    member ->
                        Message.of(
                                "redundancy.ofMember",
                                member.address(),
                                member.health().detailMessage())
                            .asSentence())
                .toList());
  }

  /** Each connection logs its own troubles, so this adds only what ServiceLevel means. */
  private void logLevels() {
    boolean news = false;
    for (int i = 0; i < members.size(); i++) {
      LinkHealth now = members.get(i).link().health();
      LinkHealth before = judged.set(i, now);
      news |=
          before == null
              || before.state() != now.state()
              || !Objects.equals(before.serviceLevel(), now.serviceLevel());
    }
    if (!news) {
      return;
    }
    List<Message> lines = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      LinkHealth raw = members.get(i).link().health();
      LinkHealth health = rules.judge(address(i), raw, i == chosen.member);
      lines.addAll(health.warnings().subList(raw.warnings().size(), health.warnings().size()));
      if (health.state() != raw.state()) {
        lines.add(health.detailMessage());
      }
    }
    lines.stream()
        .filter(line -> !logged.contains(line))
        .forEach(line -> LOG.warn("Server {}: {}", server, line));
    logged = lines;
  }
}
