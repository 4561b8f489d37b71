package io.plantagent.simulator;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.server.ServerLifecycle;
import io.plantagent.simulator.server.ServerRole;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The simulated plants in real time, served over OPC UA on loopback. Every method may be called
 * from any thread, and has taken effect when it returns. An unknown tag, or a value that its type
 * cannot hold, is an {@link IllegalArgumentException}.
 */
public final class Simulator implements AutoCloseable {
  /** The namespace of the plants' tags, whose string ids are their names. */
  public static final String NAMESPACE = TagSpec.NAMESPACE;

  private static final Logger LOG = LoggerFactory.getLogger(Simulator.class);

  private final Scenario scenario;
  private final Works works;
  private final List<ServerLifecycle> servers = new CopyOnWriteArrayList<>();

  /** For the further address spaces of a twin. */
  private final List<ServerLifecycle> otherServers = new CopyOnWriteArrayList<>();

  private final List<Consumer<ReceivedWrite>> listeners = new CopyOnWriteArrayList<>();
  private final PeriodicJobRunner jobs = new PeriodicJobRunner();

  private Simulator(Scenario scenario, @Nullable Twin twin) {
    this.scenario = scenario;
    works = new Works(scenario, twin, InstantSource.system(), jobs::elapsed);
  }

  /**
   * Starts the plants, and returns once the server listens.
   *
   * @param port 0 for any free one
   * @throws SimulatorException if the port is taken or the scenario cannot be played
   */
  public static Simulator start(Scenario scenario, int port) {
    return start(scenario, null, List.of(port));
  }

  /**
   * Like {@link #start(Scenario, int)}, with the same plants behind a redundant pair of servers.
   * They are members 1 and 2.
   */
  public static Simulator startPair(Scenario scenario, int port, int partnerPort) {
    return start(scenario, null, List.of(port, partnerPort));
  }

  /** {@code ports} has one port, or the two of a redundant pair. */
  static Simulator start(Scenario scenario, @Nullable Twin twin, List<Integer> ports) {
    if (ports.size() > 1 && ports.get(0).equals(ports.get(1)) && ports.get(0) != 0) {
      throw new SimulatorException(
          "Both servers have the port " + ports.get(0) + ". Give each its own.", null);
    }
    for (int port : ports) {
      if (port < 0 || port > 65_535) {
        throw new SimulatorException(
            port + " is not a port. Give one from 1 to 65535, or 0 for any that is free.", null);
      }
    }
    Simulator simulator;
    try {
      scenario.faults().forEach(timed -> check(scenario, timed.fault(), ports.size()));
      simulator = new Simulator(scenario, twin);
    } catch (IllegalArgumentException e) {
      throw new SimulatorException(String.valueOf(e.getMessage()), e);
    }
    try {
      simulator.servers.add(
          simulator.newServer(
              ports.get(0), ports.size() == 1 ? ServerRole.SINGLE : ServerRole.FIRST_OF_PAIR, 0));
      if (ports.size() > 1) {
        simulator.servers.add(simulator.newServer(ports.get(1), ServerRole.SECOND_OF_PAIR, 0));
      }
      for (int space = 1; twin != null && space < twin.addressSpaceCount(); space++) {
        simulator.otherServers.add(simulator.newServer(0, ServerRole.SINGLE, space));
      }
      simulator.follow();
    } catch (RuntimeException e) {
      simulator.close();
      throw e;
    }
    // Only now, or an early fault could be over before any client was able to meet it.
    simulator.works.keepHistory();
    simulator.jobs.start(simulator.works::advance, simulator::follow);
    return simulator;
  }

  /** The server's address; of a pair, the first member's. */
  public URI endpoint() {
    return endpoint(1);
  }

  /** The address of member 1 or 2. */
  public URI endpoint(int member) {
    return server(member).endpoint();
  }

  public int port() {
    return endpoint().getPort();
  }

  /** Every tag, the plants' first. */
  public List<TagSpec> tags() {
    return works.tags();
  }

  /** A tag's node id, by namespace URI. */
  public TagAddress address(String name) {
    return tags().stream()
        .filter(spec -> spec.name().equals(name))
        .findAny()
        .orElseThrow(() -> TagTable.unknown(name))
        .node();
  }

  /** The plant's own value, whatever a fault shows to clients. */
  public TagValue get(String name) {
    return works.get(name);
  }

  public double number(String name) {
    return works.number(name);
  }

  public boolean flag(String name) {
    return works.flag(name);
  }

  /**
   * Sets any tag, as the plant itself would: past the faults, and not among {@link #writes}. A tag
   * that the simulation drives stays pinned until {@link #release}.
   */
  public void set(String name, TagValue value) {
    works.set(name, value);
  }

  public void set(String name, double value) {
    set(name, new TagValue.Numeric(value));
  }

  public void set(String name, boolean value) {
    set(name, new TagValue.Flag(value));
  }

  /** Gives a pinned tag back to the simulation. */
  public void release(String name) {
    works.release(name);
  }

  /** Replaces the tag's quality. While it is Bad, clients see the last good value beside it. */
  public void setQuality(String name, Status status) {
    works.replace(
        fault -> fault instanceof Fault.Quality old && old.tag().equals(name),
        new Fault.Quality(name, status));
  }

  /** Begins a fault, which lasts until it is cleared. */
  public void inject(Fault fault) {
    check(scenario, fault, servers.size());
    works.replace(fault::equals, fault);
    follow();
  }

  /** Ends the fault that equals this one. */
  public void clear(Fault fault) {
    works.clear(fault::equals);
    follow();
  }

  /** Ends every fault now in force, qualities included. */
  public void clearFaults() {
    works.clear(fault -> true);
    follow();
  }

  /** Drops every connection and session, and listens again on the same port. The plants run on. */
  public void restart() {
    inject(new Fault.Restart());
  }

  /** The latest 50,000 client writes, refused ones included, oldest first. */
  public List<ReceivedWrite> writes() {
    return works.writes();
  }

  /** Those of {@link #writes} that went to one tag. */
  public List<ReceivedWrite> writes(String name) {
    works.get(name);
    return writes().stream().filter(write -> write.tag().equals(name)).toList();
  }

  /**
   * Hears each client write after it has taken effect, and before the next of its call or the
   * answer. The listener may set tags and faults, except those that stop the server.
   */
  public void onWrite(Consumer<ReceivedWrite> listener) {
    listeners.add(listener);
  }

  public int sessions() {
    return servers.stream().mapToInt(ServerLifecycle::sessions).sum();
  }

  /** The sessions of member 1 or 2 alone. */
  public int sessions(int member) {
    return server(member).sessions();
  }

  /** Open TCP connections. */
  public int connections() {
    return servers.stream().mapToInt(ServerLifecycle::connections).sum();
  }

  public int subscriptions() {
    return servers.stream().mapToInt(ServerLifecycle::subscriptions).sum();
  }

  /** The certificate that the server shows now; empty without security or logins. */
  public Optional<X509Certificate> certificate() {
    return certificate(1);
  }

  /** The certificate of member 1 or 2. Each has its own. */
  public Optional<X509Certificate> certificate(int member) {
    return server(member).certificate();
  }

  @Override
  public void close() {
    everyServer().forEach(ServerLifecycle::close);
    jobs.close();
  }

  private static void check(Scenario scenario, Fault fault, int members) {
    scenario.security().check(fault);
    if ((fault instanceof Fault.MemberDown down && down.member() > members)
        || (fault instanceof Fault.ServiceLevel level && level.member() > members)) {
      throw new IllegalArgumentException(
          "A fault names member 2, and there is only one server. Start a redundant pair, as with"
              + " --partner-port.");
    }
  }

  /** The members that serve one address space of a twin. */
  List<URI> endpointsOf(int addressSpace) {
    return (addressSpace == 0 ? servers : List.of(otherServers.get(addressSpace - 1)))
        .stream().map(ServerLifecycle::endpoint).toList();
  }

  Works works() {
    return works;
  }

  private List<ServerLifecycle> everyServer() {
    return Stream.concat(servers.stream(), otherServers.stream()).toList();
  }

  private ServerLifecycle newServer(int port, ServerRole role, int addressSpace) {
    try {
      return new ServerLifecycle(
          works, scenario.security(), port, role, addressSpace, this::receive);
    } catch (IOException e) {
      throw SimulatorException.of(e, port);
    }
  }

  private ServerLifecycle server(int member) {
    if (member < 1 || member > servers.size()) {
      throw new IllegalArgumentException(
          "The simulator has no server " + member + ". Only a redundant pair has members 1 and 2.");
    }
    return servers.get(member - 1);
  }

  private void follow() {
    for (ServerLifecycle server : everyServer()) {
      try {
        server.follow();
      } catch (IOException e) {
        throw SimulatorException.of(e, server.endpoint().getPort());
      }
    }
  }

  private ReceivedWrite receive(ClientWrite write) {
    ReceivedWrite received = works.write(write);
    for (Consumer<ReceivedWrite> listener : listeners) {
      try {
        listener.accept(received);
      } catch (RuntimeException e) {
        LOG.error("A write listener failed on {}", received, e);
      }
    }
    return received;
  }
}
