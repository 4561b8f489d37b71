package io.plantagent.config.scenario;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of the simulator.
 *
 * @param timeScale plant seconds per wall second
 * @param noise whether laboratory results carry their error
 * @param watchdog how long, in wall time, a heartbeat may stand still
 * @param tags served beside the plants' own
 */
public record Scenario(
    double timeScale,
    long seed,
    boolean noise,
    Duration watchdog,
    Plants plants,
    List<TagSpec> tags,
    ServerSecurity security,
    List<TimedFault> faults,
    List<Disturbance> disturbances) {

  public static final double SLOWEST_TIME_SCALE = 0.001;
  public static final double FASTEST_TIME_SCALE = 10_000;

  public Scenario {
    if (!(timeScale >= SLOWEST_TIME_SCALE && timeScale <= FASTEST_TIME_SCALE)) {
      throw new IllegalArgumentException("Give a time scale from 0.001 to 10000.");
    }
    if (watchdog.isNegative() || watchdog.isZero()) {
      throw new IllegalArgumentException("Give the watchdog a time above zero, such as 5s.");
    }
    tags = List.copyOf(tags);
    faults = List.copyOf(faults);
    disturbances = List.copyOf(disturbances);
  }

  /** A wandering feed at a plant minute a second, with no security and no faults. */
  public static Scenario defaults() {
    return new Scenario(
        60,
        1,
        true,
        Duration.ofSeconds(5),
        Plants.defaults(),
        List.of(),
        ServerSecurity.open(),
        List.of(),
        List.of());
  }

  /** The defaults with a constant feed and no noise: nothing moves until someone moves it. */
  public static Scenario still() {
    return defaults().withNoise(false).withPlants(Plants.still());
  }

  public Scenario withTimeScale(double timeScale) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  public Scenario withSeed(long seed) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  public Scenario withNoise(boolean noise) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  public Scenario withWatchdog(Duration watchdog) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  public Scenario withCobalt(CobaltSettings cobalt) {
    return withPlants(new Plants(cobalt, plants.sinter(), plants.furnace(), plants.caster()));
  }

  public Scenario withSinter(SinterSettings sinter) {
    return withPlants(new Plants(plants.cobalt(), sinter, plants.furnace(), plants.caster()));
  }

  public Scenario withFurnace(FurnaceSettings furnace) {
    return withPlants(new Plants(plants.cobalt(), plants.sinter(), furnace, plants.caster()));
  }

  public Scenario withCaster(CasterSettings caster) {
    return withPlants(new Plants(plants.cobalt(), plants.sinter(), plants.furnace(), caster));
  }

  public Scenario withPlants(Plants plants) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  public Scenario withSecurity(ServerSecurity security) {
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, faults, disturbances);
  }

  /** Adds tags. */
  public Scenario withTags(TagSpec... more) {
    List<TagSpec> all = Stream.concat(tags.stream(), Stream.of(more)).toList();
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, all, security, faults, disturbances);
  }

  /** Adds a disturbance. */
  public Scenario withDisturbance(Disturbance disturbance) {
    List<Disturbance> all = Stream.concat(disturbances.stream(), Stream.of(disturbance)).toList();
    return new Scenario(timeScale, seed, noise, watchdog, plants, tags, security, faults, all);
  }

  /** Adds a fault that is there from the start. */
  public Scenario withFault(Fault fault) {
    return withFault(new TimedFault(fault, Duration.ZERO, null));
  }

  /** Adds a fault. */
  public Scenario withFault(TimedFault fault) {
    List<TimedFault> all = Stream.concat(faults.stream(), Stream.of(fault)).toList();
    return new Scenario(
        timeScale, seed, noise, watchdog, plants, tags, security, all, disturbances);
  }
}
