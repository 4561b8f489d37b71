package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.Ctp;
import io.plantagent.solvers.testbed.Indicators;
import io.plantagent.solvers.testbed.SearchProbe;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticleSwarmTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Candidate left = SearchProbe.pair(0, 1, 0);
  private final Candidate right = SearchProbe.pair(1, 0, 0);

  @ParameterizedTest
  @CsvSource({"10, 900, 0", "12, 900, 0", "20, 800, 1", "20, 400, 2", "20, 100, 3"})
  void theNormalisedPlaneIsCutIntoEqualAngles(double first, double second, int region) {
    ObjectivePlane plane =
        new ObjectivePlane(List.of(SearchProbe.pair(10, 900), SearchProbe.pair(30, 100)));

    assertThat(plane.region(SearchProbe.pair(first, second), 4)).isEqualTo(region);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "28, 2", "29, 4", "100, 16", "171, 64", "172, 100", "200, 100"})
  void theRegionsDoubleAsTheArchivesFill(int archived, int regions) {
    assertThat(RegionArchives.count(archived, 100)).isEqualTo(regions);
  }

  @Test
  void theFirstArchiveHoldsTheFeasibleFrontAndTheSecondEachRegionsLeastViolation() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate slightLeft = SearchProbe.pair(0.1, 0.5, 1);
    Candidate slightRight = SearchProbe.pair(0.5, 0.1, 30);

    archives.update(
        List.of(
            left,
            right,
            SearchProbe.pair(2, 2, 0),
            SearchProbe.pair(0.1, 0.4, 2),
            slightLeft,
            slightRight));

    assertThat(archives.front()).containsExactly(left, right);
    assertThat(archives.localBests()).containsExactly(slightLeft, slightRight);
  }

  @Test
  void aBeatenPointSurvivesAsTheBestOfARegionThatTheFrontMisses() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 4, random);
    Candidate beaten = SearchProbe.pair(0.8, 1.1, 0);
    List<Candidate> front =
        List.of(left, SearchProbe.pair(0.01, 0.9, 0), SearchProbe.pair(0.9, 0.01, 0), right);
    archives.update(
        Stream.concat(front.stream(), Stream.of(SearchProbe.pair(0.5, 0.05, 1))).toList());

    archives.update(List.of(left, right, beaten, SearchProbe.pair(0.9, 1.2, 0)));

    assertThat(archives.front()).isEqualTo(front);
    assertThat(archives.localBests()).filteredOn(Candidate::feasible).containsExactly(beaten);
  }

  @Test
  void aPointThatOnlyAnotherRegionBeatsIsALocalBestBesideTheFront() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate beatenFromOutside = SearchProbe.pair(0.6, 0.55, 0);
    Candidate beatenFromInside = SearchProbe.pair(1, 0.1, 0);
    archives.update(
        List.of(left, right, SearchProbe.pair(0.4, 0.5, 0), beatenFromOutside, beatenFromInside));

    assertThat(archives.localBests()).containsExactly(beatenFromOutside);
  }

  @Test
  void aRegionWithNothingFeasibleKeepsItsLeastViolationEvenBehindTheFront() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate behind = SearchProbe.pair(2, 1.1, 1);
    archives.update(List.of(left, SearchProbe.pair(0, 2, 1), SearchProbe.pair(2, 1.2, 3), behind));

    assertThat(archives.localBests()).containsExactly(behind);
  }

  @Test
  void theFrontScalesThePlane() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate slight = SearchProbe.pair(0.1, 0.5, 1);
    Candidate worse = SearchProbe.pair(0.5, 0.1, 2);
    // If the far particle stretched the first objective, both infeasible points would share a
    // region.
    archives.update(List.of(left, right, slight, worse, SearchProbe.pair(100, 0, 0)));

    assertThat(archives.localBests()).contains(slight, worse);
  }

  @Test
  void theSwarmScalesTheViolations() {
    RegionArchives archives =
        new RegionArchives(Collections.nCopies(2, SearchProbe.ONE_LIMIT.get(0)), 100, random);
    archives.update(List.of(SearchProbe.pair(0, 0, 1000, 0)));
    // By the archived 1000, a violation of 9 would seem the least.
    Candidate least = SearchProbe.pair(0, 0, 0, 1);
    archives.update(List.of(SearchProbe.pair(0, 0, 9, 0), least, SearchProbe.pair(0, 0, 10, 10)));

    assertThat(archives.leader()).containsSame(least);
  }

  @Test
  void aFullArchiveLosesPointsFromItsCrowdedRegionAndKeepsItsEnds() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 6, random);
    Candidate lonely = SearchProbe.pair(0.8, 0.2, 0);

    archives.update(Stream.concat(crowd(), Stream.of(left, right, lonely)).toList());

    assertThat(archives.front()).hasSize(6).contains(left, right, lonely);
  }

  @Test
  void leadersComeFromSparseRegions() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    archives.update(Stream.concat(crowd(), Stream.of(left, right)).toList());

    // One point in 22, but alone in the sparser of two regions.
    assertThat(
            Stream.generate(() -> archives.leader().orElseThrow())
                .limit(1000)
                .filter(right::equals)
                .count())
        .isBetween(700L, 800L);
  }

  @Test
  void aRegionThatTheFrontMissesTakesItsLeaderFromANeighbour() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate infeasible = SearchProbe.pair(1, 0, 1);
    archives.update(List.of(left, infeasible));

    assertThat(archives.localBests()).containsExactly(infeasible);
    assertThat(Stream.generate(() -> archives.leader().orElseThrow()).limit(100))
        .containsOnly(left);
  }

  @Test
  void whileNothingIsFeasibleTheLeastViolationLeads() {
    RegionArchives archives = new RegionArchives(SearchProbe.ONE_LIMIT, 100, random);
    Candidate nearest = SearchProbe.pair(9, 9, 1);

    archives.update(List.of(SearchProbe.pair(0, 1, 5), nearest, SearchProbe.pair(1, 0, 3)));

    assertThat(archives.leader()).containsSame(nearest);
  }

  @Test
  void aParticleIsPulledByItsLeaderKeepsItsSpeedAndTurnsAtAWall() {
    Box box = Box.cube(1, 0, 10);
    Search search = SearchProbe.search(Problem.minimize(box, x -> x[0], x -> x[0]), 5);
    Particle particle = new Particle(search.best(), 1);
    Candidate leader = search.evaluate(new double[] {7});

    double speed = particle.fly(leader, new Particle.VelocityWeights(0, 0, 1), box, random)[0] - 5;
    assertThat(speed).isBetween(0.1, 2.0);
    assertThat(particle.fly(leader, new Particle.VelocityWeights(0.5, 0, 0), box, random)[0])
        .isCloseTo(5 + speed / 2, within(1e-12));

    particle.land(search.evaluate(new double[] {10}), random);
    assertThat(particle.fly(leader, new Particle.VelocityWeights(1, 0, 0), box, random)[0])
        .isEqualTo(10);
    assertThat(particle.fly(leader, new Particle.VelocityWeights(1, 0, 0), box, random)[0])
        .isCloseTo(10 - speed / 2, within(1e-12));
    // Its own best is still 5, which dominates 10.
    assertThat(particle.fly(leader, new Particle.VelocityWeights(0, 1, 0), box, random)[0])
        .isBetween(5.0, 9.99);
  }

  @ParameterizedTest
  @CsvSource({
    "CTP1, 0.98",
    "CTP2, 0.99",
    "CTP3, 0.95",
    "CTP4, 0.7",
    "CTP5, 0.95",
    "CTP6, 0.97",
    "CTP7, 0.99"
  })
  void bothSwarmsAndAutoCoverTheTrueFront(Ctp ctp, double share) {
    List<double[]> exact = ctp.exactFront(500);

    for (Algorithm algorithm :
        List.of(ctp.rdCmopso(), Catalogue.named("cmopso"), Catalogue.named("auto"))) {
      Outcome outcome = algorithm.solve(ctp.problem(), SearchOptions.seeded(1));

      List<double[]> front = Indicators.objectives(outcome);
      assertThat(outcome.front()).hasSizeLessThanOrEqualTo(100).allMatch(Candidate::feasible);
      assertThat(Indicators.nondominated(front)).isEqualTo(front);
      assertThat(Indicators.hypervolume(front, exact)).as(algorithm.name()).isBetween(share, 1.002);
    }
  }

  private static Stream<Candidate> crowd() {
    return IntStream.rangeClosed(1, 20)
        .mapToObj(i -> SearchProbe.pair(i / 100.0, 1 - i / 100.0, 0));
  }
}
