package io.plantagent.config.scenario;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the items of a scenario's {@code faults}. */
final class FaultReader {
  private static final List<Status> STATUSES = List.of(Status.values());
  private static final List<Status> REFUSALS = STATUSES.stream().filter(Status::isBad).toList();

  /** A fault's name in a file, its own keys, and how to read them. */
  private record Kind(String word, List<String> keys, Function<Setting, Fault> reader) {
    @Override
    public String toString() {
      return word;
    }
  }

  private final Set<String> tagNames;
  private final ServerSecurity security;
  private final List<Kind> kinds = new ArrayList<>();

  FaultReader(Set<String> tagNames, ServerSecurity security) {
    this.tagNames = tagNames;
    this.security = security;
    addServerFaults();
    addTagFaults();
    addAgentFaults();
  }

  Optional<TimedFault> read(Setting item) {
    if (!item.isMap()) {
      item.complain("Write a fault in braces, such as {fault: down, at: 30m, for: 10m}.");
      return Optional.empty();
    }
    Duration at = item.get("at").duration(Duration.ZERO);
    Duration lasts = item.get("for").ifPresent(it -> it.durationOfAtLeast(Duration.ofMillis(1)));
    Duration flickers =
        item.get("flickers").ifPresent(it -> it.durationOfAtLeast(Duration.ofMillis(1)));
    return item.get("fault")
        .oneOf(kinds)
        .map(
            kind ->
                new TimedFault(
                    fault(kind, item),
                    at,
                    lasts,
                    flickers == null || flickers.isZero() ? null : flickers));
  }

  private Fault fault(Kind kind, Setting item) {
    item.allowOnly(
        Stream.concat(Stream.of("fault", "at", "for", "flickers"), kind.keys().stream()).toList());
    Fault fault = kind.reader().apply(item);
    if (fault instanceof Fault.Event && item.get("for").isPresent()) {
      item.get("for").complain("This fault is over at once. Remove `for`, or add a `down` fault.");
    }
    if (fault instanceof Fault.Event && item.get("flickers").isPresent()) {
      item.get("flickers")
          .complain("This fault is over at once. Remove `flickers`, or use a `down` fault.");
    }
    try {
      security.check(fault);
    } catch (IllegalArgumentException e) {
      item.get("fault").complain(String.valueOf(e.getMessage()));
    }
    return fault;
  }

  private void addServerFaults() {
    add("down", it -> new Fault.Down());
    add("restart", it -> new Fault.Restart());
    add("namespaceMoves", it -> new Fault.NamespaceMoves());
    add("unreachableHost", it -> new Fault.UnreachableHost());
    add("bareWritesOnly", it -> new Fault.BareWritesOnly());
    add("looseTypes", it -> new Fault.LooseTypes());
    add("renewedCertificate", it -> new Fault.RenewedCertificate());
    add("underscoreHost", it -> new Fault.UnderscoreHost());
    add("slowSession", it -> new Fault.SlowSession(it.get("after").duration()), "after");
    add("memberDown", it -> new Fault.MemberDown((int) it.get("member").whole(1, 2)), "member");
    add(
        "serviceLevel",
        it ->
            new Fault.ServiceLevel(
                (int) it.get("member").whole(1, 2, 1), (int) it.get("level").whole(0, 255)),
        "member",
        "level");
    List<Fault.OldSecurity.Offer> offers = List.of(Fault.OldSecurity.Offer.values());
    add(
        "oldSecurity",
        it -> new Fault.OldSecurity(it.get("offer").oneOf(offers).orElse(offers.get(0))),
        "offer");
    add("clockAhead", it -> new Fault.ClockSkew(it.get("by").duration()), "by");
    add("clockBehind", it -> new Fault.ClockSkew(it.get("by").duration().negated()), "by");
    add("sessionLimit", it -> new Fault.SessionLimit(count(it.get("sessions"), 0)), "sessions");
    add(
        "operationLimit",
        it -> new Fault.OperationLimit(count(it.get("nodes"), 1), it.get("advertised").flag(true)),
        "nodes",
        "advertised");
    add(
        "deadSubscriptions",
        it ->
            new Fault.DeadSubscriptions(
                it.get("keepAlives").flag(false), it.get("newOnesToo").flag(false)),
        "keepAlives",
        "newOnesToo");
    List<Fault.NotRunning.State> states = List.of(Fault.NotRunning.State.values());
    add(
        "notRunning",
        it -> new Fault.NotRunning(it.get("state").oneOf(states, Fault.NotRunning.State.SUSPENDED)),
        "state");
    List<Fault.BadCertificate.Flaw> flaws = List.of(Fault.BadCertificate.Flaw.values());
    add(
        "badCertificate",
        it -> new Fault.BadCertificate(it.get("flaw").oneOf(flaws).orElse(flaws.get(0))),
        "flaw");
  }

  private void addTagFaults() {
    add("missing", it -> new Fault.Missing(tag(it)), "tag");
    add("frozen", it -> new Fault.Frozen(tag(it)), "tag");
    add("zeroed", it -> new Fault.Zeroed(tag(it)), "tag");
    add(
        "roundedWrite",
        it ->
            it.get("after").isPresent()
                ? new Fault.LateRounding(tag(it), grid(it.get("to")), it.get("after").duration())
                : new Fault.RoundedWrite(tag(it), grid(it.get("to"))),
        "tag",
        "to",
        "after");
    add("rampedWrite", it -> new Fault.RampedWrite(tag(it), grid(it.get("rate"))), "tag", "rate");
    add(
        "clampedWrite",
        it ->
            new Fault.ClampedWrite(
                tag(it), it.get("limits").range(), it.get("reported").flag(false)),
        "tag",
        "limits",
        "reported");
    add(
        "remoteSetpoint",
        it ->
            new Fault.RemoteSetpoint(
                tag(it), workingTag(it.get("working")), it.get("tracks").flag(false)),
        "tag",
        "working",
        "tracks");
    add("writeOnly", it -> new Fault.WriteOnly(tag(it)), "tag");
    add("badUntilSubscribed", it -> new Fault.BadUntilSubscribed(tag(it)), "tag");
    add("noValue", it -> new Fault.NoValue(tag(it)), "tag");
    add(
        "quality",
        it -> new Fault.Quality(tag(it), it.get("status").oneOf(STATUSES).orElse(Status.BAD)),
        "tag",
        "status");
    add(
        "refusedWrite",
        it ->
            new Fault.RefusedWrite(
                tag(it), it.get("status").oneOf(REFUSALS, Status.BAD_NOT_WRITABLE)),
        "tag",
        "status");
    addTimed("delayedWrite", "after", Fault.DelayedWrite::new);
    addTimed("pulsedWrite", "after", Fault.PulsedWrite::new);
    addTimed("shedsMode", "after", Fault.ShedsMode::new);
    addTimed("slowRead", "after", Fault.SlowRead::new);
    addTimed("oldTimestamps", "age", Fault.OldTimestamps::new);
    addTimed("revertedWrite", "after", Fault.RevertedWrite::new);
    addTimed("lateAnswer", "after", Fault.LateAnswer::new);
    addTimed("slowWrite", "after", Fault.SlowWrite::new);
    addTimed("asyncWrite", "after", Fault.AsyncWrite::new);
  }

  private void addAgentFaults() {
    add("agentKilled", it -> new Fault.AgentKilled(it.get("midWrite").flag(false)), "midWrite");
    add("journalDown", it -> new Fault.JournalDown());
    add("agentClockAhead", it -> new Fault.AgentClockSkew(it.get("by").duration()), "by");
    add(
        "agentClockBehind",
        it -> new Fault.AgentClockSkew(it.get("by").duration().negated()),
        "by");
  }

  private void add(String word, Function<Setting, Fault> reader, String... keys) {
    kinds.add(new Kind(word, List.of(keys), reader));
  }

  private void addTimed(String word, String key, BiFunction<String, Duration, Fault> make) {
    add(word, it -> make.apply(tag(it), it.get(key).duration()), "tag", key);
  }

  private String tag(Setting item) {
    return tagIn(item.get("tag"));
  }

  private String workingTag(Setting setting) {
    String name = tagIn(setting);
    if (name.endsWith("*")) {
      setting.complain("Name one tag, without a *.");
    }
    return name;
  }

  private String tagIn(Setting setting) {
    return setting
        .parsed(
            name -> {
              if (tagNames.stream().noneMatch(new Fault.Missing(name)::covers)) {
                throw new IllegalArgumentException(
                    "No such tag. " + TextFormat.suggest(name, tagNames));
              }
              return name;
            })
        .orElse("");
  }

  private static double grid(Setting setting) {
    double grid = setting.positive();
    return Double.isFinite(grid) ? grid : 1;
  }

  private static int count(Setting setting, int least) {
    return (int) setting.whole(least, 10_000);
  }
}
