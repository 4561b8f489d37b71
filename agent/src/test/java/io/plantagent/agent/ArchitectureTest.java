package io.plantagent.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.connectors.PlantLink;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The lines between the modules, and the single way to a setpoint. */
class ArchitectureTest {
  private static final String AGENT = "io.plantagent.agent";
  private static final String TREE =
      """
      loop loop.input loop.safety loop.status loop.schedule
      runtime
      kind kind.feedback kind.cobalt kind.sinter kind.furnace kind.caster kind.formula
      record
      journal
      console console.auth console.monitor console.view
      history
      trial trial.twin trial.virtual trial.referee
      score
      report
      cli cli.admin cli.check cli.demo
      base
      """;

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.plantagent");

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : List.of("solvers", "config", "connectors", "simulator", "agent")) {
      layers = layers.layer(module).definedBy("io.plantagent." + module + "..");
    }
    layers
        .whereLayer("solvers")
        .mayNotAccessAnyLayer()
        .whereLayer("config")
        .mayNotAccessAnyLayer()
        .whereLayer("connectors")
        .mayOnlyAccessLayers("config")
        .whereLayer("simulator")
        .mayOnlyAccessLayers("config", "connectors", "solvers")
        .ensureAllClassesAreContainedInArchitecture()
        .check(PRODUCT);
  }

  /** A simulator that shared the agent's models could not show them to be wrong. */
  @Test
  void theSimulatorSharesOnlyTheFormulaParser() {
    noClasses()
        .that()
        .resideInAPackage("io.plantagent.simulator..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.plantagent\\.solvers\\.(?!formula\\.Formula(Exception)?$).*")
        .check(PRODUCT);
  }

  @Test
  void theAgentHasTwelvePackagesAndTheseParts() {
    assertThat(
            PRODUCT.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(AGENT))
                .map(name -> name.substring(AGENT.length()).replaceFirst("^\\.", ""))
                .distinct())
        .containsExactlyInAnyOrder(TREE.split("\\s+"));
  }

  /** Two classes of one name cannot be told apart in a log, a stack trace or a sentence. */
  @Test
  void noTwoClassesShareAName() {
    Map<String, Long> counts =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(groupingBy(JavaClass::getSimpleName, counting()));
    counts.values().removeIf(count -> count == 1);

    // Both of each pair are in the supported API.
    assertThat(counts)
        .containsOnlyKeys("package-info", "Outcome", "Status")
        .containsEntry("Outcome", 2L)
        .containsEntry("Status", 2L);
  }

  @Test
  void theManualNamesEveryPackageAndOnlyClassesThatExist() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("project.root"), "docs", "architecture.md"));

    assertThat(page)
        .contains(
            PRODUCT.stream()
                .map(
                    type ->
                        "`"
                            + type.getPackageName()
                                .replaceFirst("io\\.plantagent\\.(agent\\.)?", "")
                            + "`")
                .distinct()
                .toList());
    assertThat(
            Pattern.compile("`([A-Z][a-z]\\w*)")
                .matcher(page)
                .results()
                .map(found -> found.group(1))
                .filter(name -> !name.endsWith("Test")))
        .isSubsetOf(PRODUCT.stream().map(JavaClass::getSimpleName).toList());
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.plantagent.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void solversHaveNoFilesClockOrSharedRandomState() {
    noClasses()
        .that()
        .resideInAPackage("io.plantagent.solvers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..", "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|.*Stream|.*Reader|.*Writer)")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class, ThreadLocalRandom.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callConstructor(Random.class)
        .orShould()
        .callConstructor(SplittableRandom.class)
        .check(PRODUCT);
  }

  @Test
  void miloStaysInTheLinkAndTheSimulator() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.plantagent.connectors.opcua", "io.plantagent.simulator..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.milo..")
        .check(PRODUCT);

    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getPackageName().startsWith("io.plantagent.connectors"))
                .filter(type -> Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(
                    type ->
                        Stream.<Executable[]>of(
                            type.reflect().getMethods(), type.reflect().getConstructors()))
                .flatMap(Stream::of)
                .map(Executable::toGenericString))
        .isNotEmpty()
        .noneMatch(signature -> signature.contains("org.eclipse.milo"));
  }

  /** The status package writes only tags that the plant file keeps apart from every setpoint. */
  @Test
  void onlyTheGuardAndTheStatusTagsWrite() {
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetOwner().isAssignableTo(PlantLink.class)
                            && use.getName().equals("write"))
                .map(use -> use.getOriginOwner().getSimpleName()))
        // A link over another link only passes a write on.
        .containsOnly(
            "SetpointWriter",
            "SetpointRefresher",
            "ReportWriter",
            "HeartbeatWriter",
            "StatusTagWriter",
            "SelectingLink",
            "RedundantLink",
            "PlantLink",
            "SharedLinkHandle");
  }

  @Test
  void nothingNamesAKindButItsOwnPackage() {
    for (String kind : ProcessKinds.names()) {
      String own = "io.plantagent.agent.kind." + kind + "..";
      noClasses()
          .that()
          .resideOutsideOfPackage(own)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(PRODUCT);
    }
  }

  @Test
  void loopsKnowTimeOnlyThroughTheirClocks() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..agent.loop",
            "..agent.loop.safety",
            "..agent.loop.input",
            "..agent.loop.status",
            "..agent.record")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Thread.class, "sleep", long.class)
        .check(PRODUCT);
  }
}
