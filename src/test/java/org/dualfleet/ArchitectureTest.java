package org.dualfleet;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.dualfleet");

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "api,    api",
    "core,   api",
    "ev,     api core",
    "spark,  api core",
    "milp,   api core",
    "io,     api core ev milp spark",
    "report, api ev io spark",
    "ocpp,   api ev io spark",
    "verify, api ev io spark"
  })
  void packagesUseOnlyThoseBelowThem(String name, String allowed) {
    String[] packages =
        Stream.concat(Stream.of(name), Arrays.stream(allowed.split(" ")))
            .map(one -> "org.dualfleet." + one + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.dualfleet..").and(not(resideInAnyPackage(packages))))
        .check(PRODUCT);
  }

  @Test
  void theCommandLineUsesOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("org.dualfleet.cli")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.dualfleet..")
                .and(
                    not(
                        resideInAnyPackage(
                            "org.dualfleet", "org.dualfleet.api", "org.dualfleet.cli"))))
        .check(PRODUCT);
  }

  @Test
  void theModelsKnowNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage("org.dualfleet.core..", "org.dualfleet.ev..", "org.dualfleet.milp..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
        .check(PRODUCT);
  }

  @Test
  void schedulingNeedsNoNativeSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.dualfleet.milp..", "org.dualfleet.io.model")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(PRODUCT);
  }

  @Test
  void verifyUsesNoneOfTheSolversCode() {
    noClasses()
        .that()
        .resideInAPackage("org.dualfleet.verify")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.dualfleet.ev..")
                .and(
                    not(
                        belongToAnyOf(
                            Stay.class,
                            Horizon.class,
                            Tariff.class,
                            Grid.class,
                            Node.class,
                            Layout.class,
                            RunRows.class,
                            Site.class,
                            Peak.class,
                            Outlet.class,
                            Itinerary.class))))
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.dualfleet.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("org.dualfleet.core.(*)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("org.dualfleet.ev.(*)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void scalaTestIsNotOnTheClasspath() {
    assertThatThrownBy(() -> Class.forName("org.scalatest.Suite"))
        .isInstanceOf(ClassNotFoundException.class);
  }
}
