package io.plantagent.connectors;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * A link through one member of a redundant set at a time, chosen by ServiceLevel. A single server
 * is a set of one. It has no thread: it chooses when it is called, when a member has been probed,
 * and when a member is lost.
 */
public final class RedundantLink implements PlantLink {
  private static final Message CHANGED = Message.of("redundancy.memberChanged");

  /** One server of the set, with a link to it alone that has not started. */
  public record Member(String address, PlantLink link) {}

  private final MemberChoice choice;
  private final List<PlantLink> links;

  /** Guarded by the choice's lock. */
  private final List<MemberWatch> watches = new ArrayList<>();

  /**
   * {@code nanos} is asked only at the start of a set, and while one of its members is still
   * connecting.
   */
  public RedundantLink(
      String server, List<Member> members, ServiceLevelMemory memory, LongSupplier nanos) {
    this(
        new MemberChoice(server, members, memory, nanos),
        members.stream().map(Member::link).toList());
    links.forEach(link -> link.afterHealthProbe(choice::choose));
  }

  private RedundantLink(MemberChoice choice, List<PlantLink> links) {
    this.choice = choice;
    this.links = links;
  }

  @Override
  public PlantLink share() {
    return new RedundantLink(choice, links.stream().map(PlantLink::share).toList());
  }

  @Override
  public void watch(TagAddress tag, Report report, Listener listener) {
    MemberWatch watch = new MemberWatch(tag, listener, links.size());
    synchronized (choice) {
      watches.add(watch);
      choice.add(watch);
    }
    for (int i = 0; i < links.size(); i++) {
      int member = i;
      links.get(i).watch(tag, report, (any, reading) -> choice.take(watch, member, reading));
    }
  }

  @Override
  public void start() {
    choice.start();
    links.forEach(PlantLink::start);
  }

  @Override
  public LinkHealth health() {
    return choice.health();
  }

  /** The link to the member that is in use now. */
  public Optional<PlantLink> inUse() {
    int member = choice.choose().member();
    return member == MemberChoice.NONE ? Optional.empty() : Optional.of(links.get(member));
  }

  @Override
  public long memberChanges() {
    return choice.choose().changes();
  }

  @Override
  public List<TagValue> recentValues(TagAddress tag) {
    synchronized (choice) {
      int member = choice.choose().member();
      return watches.stream()
          .filter(watch -> member != MemberChoice.NONE && watch.tag().equals(tag))
          .findFirst()
          .map(watch -> watch.recentValues(member))
          .orElse(List.of());
    }
  }

  /**
   * An answer from a member that was given up meanwhile is not used, and its successor is asked.
   */
  @Override
  public List<TagReading> read(List<TagAddress> tags) {
    MemberChoice.Chosen chosen = choice.choose();
    for (int tries = 0; tries < 2 && chosen.member() != MemberChoice.NONE; tries++) {
      List<TagReading> readings = links.get(chosen.member()).read(tags);
      MemberChoice.Chosen asked = chosen;
      chosen = choice.choose();
      if (chosen.equals(asked)) {
        return readings;
      }
    }
    return Collections.nCopies(
        tags.size(),
        chosen.member() == MemberChoice.NONE ? choice.unusable() : TagReading.bad(CHANGED));
  }

  @Override
  public Optional<TagInfo> describe(TagAddress tag) {
    return inUse().flatMap(link -> link.describe(tag));
  }

  @Override
  public Optional<Range> range(TagAddress tag) {
    return inUse().flatMap(link -> link.range(tag));
  }

  /** The worst of the members that are connected, since any of them may come into use. */
  @Override
  public ElementAccess elementAccess(TagAddress tag) {
    return links.stream()
        .filter(link -> link.health().state() == LinkHealth.State.UP)
        .map(link -> link.elementAccess(tag))
        .max(Comparator.naturalOrder())
        .orElse(ElementAccess.UNKNOWN);
  }

  @Override
  public List<WriteResult> write(List<TagWrite> writes) {
    return write(writes, choice.choose());
  }

  @Override
  public List<WriteResult> write(List<TagWrite> writes, long memberChanges) {
    MemberChoice.Chosen chosen = choice.choose();
    return chosen.changes() == memberChanges ? write(writes, chosen) : notSent(writes, CHANGED);
  }

  private List<WriteResult> write(List<TagWrite> writes, MemberChoice.Chosen chosen) {
    return chosen.member() == MemberChoice.NONE
        ? notSent(writes, choice.unusable().statusMessage())
        : links.get(chosen.member()).write(writes);
  }

  private static List<WriteResult> notSent(List<TagWrite> writes, Message why) {
    return Collections.nCopies(writes.size(), new WriteResult(WriteResult.Delivery.NOT_SENT, why));
  }

  @Override
  public void close() {
    synchronized (choice) {
      watches.forEach(choice::remove);
      watches.clear();
    }
    links.forEach(PlantLink::close);
  }
}
