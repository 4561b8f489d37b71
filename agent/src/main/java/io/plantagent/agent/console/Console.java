package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.access.Passwords;
import io.plantagent.agent.access.Role;
import io.plantagent.agent.access.User;
import io.plantagent.agent.access.UserFile;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.board.Board;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.agent.screen.Screen;
import io.plantagent.config.plant.ConsoleSettings;
import io.plantagent.config.plant.PlantFile;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An agent's console. It is made before the loops start, so that it hears their first decisions.
 */
final class Console implements AutoCloseable {

  private final Clocks clocks;
  private final UserFile users;
  private final Board board;
  private final Metrics metrics = new Metrics();
  private final Map<String, User> invited = new ConcurrentHashMap<>();
  private @Nullable Binder binder;

  Console(PlantFile file, Clocks clocks) {

    this.clocks = clocks;
    this.users = new UserFile(file.data());
    this.board = new Board(file, clocks);
  }

  /**
   * Checks the users and the key, and asks for the address. Call it once the data folder is ours.
   *
   * @throws BadInputException if the users or the key cannot be read
   */
  void claim(ConsoleSettings settings) {
    binder = new Binder(settings, !users.all().isEmpty(), clocks);
  }

  /** Called on a loop's thread. */
  void hear(Decision decision) {
    board.hear(decision);
    metrics.hear(decision);
  }

  /** Adds an engineer with no password, and returns the path of a link that signs them in. */
  String invite(String name) {
    User guest = new User(name, Role.ENGINEER, Passwords.NONE);
    String token = Passwords.token();
    users.put(guest);
    invited.put(token, guest);
    return Screen.url("/login", "token", token);
  }

  /** Keeps watch over the agent, and serves it once the address is there. */
  void serve(Agent agent) {
    board.watch(agent);

    Gate gate = new Gate(users, clocks);
    Renderer renderer = new Renderer(clocks);
    List<Route> routes = routes(new Site(agent, board, clocks), gate, renderer, metrics, invited);
    requireNonNull(binder).serve(listener -> new WebServer(listener, routes, gate, renderer));
  }

  static List<Route> routes(
      Site site, Gate gate, Renderer renderer, Metrics metrics, Map<String, User> invited) {
    Orders orders = new Orders(site);
    return Stream.of(
            new Api(site, orders).routes(),
            List.of(metrics.route(site)),
            Assets.routes(),
            new SignInPages(gate, renderer, invited).routes(),
            new LoopPages(site, renderer, new WhatIf(site.clocks())).routes(),
            new OrderPages(site, orders, renderer).routes(),
            new JournalPages(site, renderer).routes())
        .flatMap(List::stream)
        .toList();
  }

  Optional<URI> address() {
    return Optional.ofNullable(binder).flatMap(Binder::address);
  }

  /** It saves its totals, so close it before the agent. */
  @Override
  public void close() {
    if (binder != null) {
      binder.close();
    }
    board.close();
  }
}
