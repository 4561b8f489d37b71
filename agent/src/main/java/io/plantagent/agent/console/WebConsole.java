package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.auth.PasswordHashes;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.console.auth.User;
import io.plantagent.agent.console.auth.UserFile;
import io.plantagent.agent.console.monitor.AgentMonitor;
import io.plantagent.agent.console.view.DemoControls;
import io.plantagent.agent.console.view.PageContext;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.plant.ConsoleSettings;
import io.plantagent.config.plant.PlantFile;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An agent's console. It is made before the loops start, so that it hears their first decisions.
 */
final class WebConsole implements AutoCloseable {

  private final Clocks clocks;
  private final @Nullable DemoControls demo;
  private final UserFile users;
  private final AgentMonitor monitor;
  private final PrometheusMetrics metrics = new PrometheusMetrics();
  private final Map<String, User> invited = new ConcurrentHashMap<>();
  private @Nullable BindRetrier bindRetrier;

  WebConsole(PlantFile file, Clocks clocks, @Nullable DemoControls demo) {
    this.demo = demo;

    this.clocks = clocks;
    this.users = new UserFile(file.data());
    this.monitor = new AgentMonitor(file, clocks);
  }

  /**
   * Checks the users and the key, and asks for the address. Call it once the data folder is ours.
   *
   * @throws BadInputException if the users or the key cannot be read
   */
  void claim(ConsoleSettings settings) {
    bindRetrier = new BindRetrier(settings, !users.all().isEmpty(), clocks);
  }

  /** Called on a loop's thread. */
  void hear(Decision decision) {
    monitor.hear(decision);
    metrics.hear(decision);
  }

  /** Adds an engineer with no password, and returns the path of a link that signs them in. */
  String invite(String name) {
    User guest = new User(name, Role.ENGINEER, PasswordHashes.NONE);
    String token = PasswordHashes.token();
    users.put(guest);
    invited.put(token, guest);
    return PageContext.url("/login", "token", token);
  }

  /** Keeps watch over the agent, and serves it once the address is there. */
  void serve(RunningAgent agent) {
    monitor.watch(agent);

    AccessFilter accessFilter = new AccessFilter(users, clocks);
    TemplateRenderer renderer = new TemplateRenderer(clocks, demo != null);
    ConsoleBackend backend = new ConsoleBackend(agent, monitor, clocks);
    List<HttpRoute> routes =
        new ArrayList<>(routes(backend, accessFilter, renderer, metrics, invited));
    if (demo != null) {
      routes.addAll(new DemoPages(backend, demo, renderer).routes());
    }
    requireNonNull(bindRetrier)
        .serve(socket -> new WebServer(socket, routes, accessFilter, renderer));
  }

  static List<HttpRoute> routes(
      ConsoleBackend backend,
      AccessFilter accessFilter,
      TemplateRenderer renderer,
      PrometheusMetrics metrics,
      Map<String, User> invited) {
    OperatorActions actions = new OperatorActions(backend);
    return Stream.of(
            new JsonApi(backend, actions).routes(),
            new ManualInputApi(backend, actions).routes(),
            new EntryPages(backend, actions, renderer).routes(),
            List.of(metrics.route(backend)),
            StaticAssets.routes(),
            new SignInPages(accessFilter, renderer, invited).routes(),
            new LoopPages(backend, renderer, new WhatIfSolver(backend.clocks())).routes(),
            new ActionForms(backend, actions, renderer).routes(),
            new OutputPages(backend, actions, renderer).routes(),
            new JournalPages(backend, renderer).routes(),
            new ShiftReportPage(backend, renderer).routes())
        .flatMap(List::stream)
        .toList();
  }

  void setTimeScale(double timeScale) {
    monitor.setTimeScale(timeScale);
  }

  Optional<URI> address() {
    return Optional.ofNullable(bindRetrier).flatMap(BindRetrier::address);
  }

  /** It saves its totals, so close it before the agent. */
  @Override
  public void close() {
    if (bindRetrier != null) {
      bindRetrier.close();
    }
    monitor.close();
  }
}
