package io.plantagent.agent.trial.virtual;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.loop.LoopEnvironment;
import io.plantagent.agent.loop.input.OtherServer;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.RedundantLink;
import io.plantagent.connectors.ServiceLevelMemory;
import io.plantagent.simulator.works.Works;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * One loop's links to its servers. Each member of each server is a {@link VirtualLink} with its
 * outages, and the production {@link RedundantLink} chooses among them.
 */
public final class VirtualServerLinks {
  private record Member(String address, VirtualLink link, LinkOutageSimulator outages) {}

  private record Server(ServerSettings settings, List<Member> members, PlantLink link) {}

  private final Works works;
  private final ServiceLevelMemory memory;
  private final Server own;
  private final Map<String, Server> others = new LinkedHashMap<>();
  private final List<Member> everyMember = new ArrayList<>();

  /**
   * @param tags for each server, the simulator's tag for each node id
   * @param nanos virtual time, which unlike {@code clocks} costs nothing to look at
   */
  public VirtualServerLinks(
      Works works,
      Clocks clocks,
      LongSupplier nanos,
      Function<String, Map<TagAddress, TagSpec>> tags,
      PlantFile file,
      LoopSettings loop,
      ServiceLevelMemory memory) {
    this.works = works;
    this.memory = memory;
    Function<String, Server> connect =
        name -> {
          ServerSettings settings = requireNonNull(file.servers().get(name));
          boolean isSet = settings.endpoints().size() > 1;
          List<Member> members = new ArrayList<>();
          for (ServerSettings one : settings.members()) {
            int number =
                isSet || name.equals(loop.server()) ? members.size() + 1 : VirtualLink.NO_MEMBER;
            VirtualLink link =
                new VirtualLink(works, clocks, tags.apply(name), number, settings.timeout());
            members.add(
                new Member(
                    one.identity(),
                    link,
                    new LinkOutageSimulator(link, works.faults(), nanos.getAsLong())));
          }
          everyMember.addAll(members);
          List<RedundantLink.Member> choices =
              members.stream().map(one -> new RedundantLink.Member(one.address, one.link)).toList();
          return new Server(settings, members, new RedundantLink(name, choices, memory, nanos));
        };
    own = connect.apply(loop.server());
    for (InputSettings input : loop.inputs().values()) {
      if (input instanceof InputSettings.Live live
          && live.server() != null
          && !live.server().equals(loop.server())) {
        others.computeIfAbsent(live.server(), connect);
      }
    }
  }

  public LoopEnvironment environment(
      Journal journal, Clocks clocks, TimeScale scale, Runnable wake, Runnable beforeRecovery) {
    Map<String, OtherServer> rest = new LinkedHashMap<>();
    others.forEach(
        (name, server) -> rest.put(name, new OtherServer(server.link, server.settings.identity())));
    return new LoopEnvironment(
        own.link,
        own.settings.identity(),
        journal,
        clocks,
        scale,
        decision -> {},
        wake,
        beforeRecovery,
        own.settings.timeout(),
        rest);
  }

  /** The links to the members of the loop's own server, in the plant file's order. */
  public List<VirtualLink> members() {
    return own.members.stream().map(Member::link).toList();
  }

  public boolean hasSameServerAs(VirtualServerLinks other) {
    return own.settings.identity().equals(other.own.settings.identity());
  }

  /** Takes over the outages under way, as a new loop on the same real links would. */
  public void succeed(VirtualServerLinks last) {
    for (Member member : everyMember) {
      last.everyMember.stream()
          .filter(old -> old.address.equals(member.address))
          .findFirst()
          .ifPresent(old -> member.outages.succeed(old.outages));
    }
  }

  public void followFaults(long nanos) {
    for (Member member : everyMember) {
      member.outages.follow(works.faults(), nanos);
    }
  }

  /** Notifies each tag that has changed. */
  public void sample() {
    for (Member member : everyMember) {
      member.link.sample();
    }
    // A real set chooses anew after each probe of a member, and so notices a ServiceLevel that
    // falls.
    own.link.memberChanges();
    others.values().forEach(server -> server.link.memberChanges());
  }

  /** Whether each server has a member that is in service, and whose changes reach the loop. */
  public boolean isHearing() {
    return isHearing(own) && others.values().stream().allMatch(this::isHearing);
  }

  private boolean isHearing(Server server) {
    for (Member member : server.members) {
      if (member.link.isHearing()
          && (member.link.serviceLevel() > 1
              || (server.members.size() == 1 && !memory.contains(member.address)))) {
        return true;
      }
    }
    return false;
  }

  public void close() {
    own.link.close();
    others.values().forEach(server -> server.link.close());
  }
}
