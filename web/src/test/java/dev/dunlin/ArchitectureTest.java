package dev.dunlin;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import jakarta.persistence.Column;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each row may use only the rows above it. */
  private static final List<String> ORDER =
      List.of(
          "money calendar",
          "platform",
          "event finding identity",
          "webhook mail",
          "customer catalog",
          "processor",
          "discount tax usage mandate",
          "payment",
          "invoice",
          "dunning",
          "subscription notification",
          "hosted",
          "checkout inbound report imports export",
          "portal search erasure",
          "audit samples telemetry",
          "reconcile",
          "retention");

  private static final Set<String> ON_REAL_TIME =
      Set.of(
          "platform",
          "webhook",
          "mail",
          "inbound",
          "audit",
          "reconcile",
          "retention",
          "finding",
          "identity",
          "erasure");

  /** They schedule further calls to a processor, which no test clock makes answer sooner. */
  private static final Set<String> WAIT_FOR_A_PROCESSOR =
      Set.of(
          "ChargeAttempts",
          "Clearances",
          "OutcomePolling",
          "Refunds",
          "Processor",
          "ProcessorClient",
          "HttpGateway",
          "IdempotencyKeyLifetime");

  private static final Set<String> FLOATING =
      Set.of("double", "float", "Double", "Float", "DoubleStream");
  private static final JavaClasses CLASSES = EarClasses.EJB;

  @Test
  void everyPackageHasItsPlaceAndUsesOnlyThoseAboveIt() {
    assertThat(CLASSES)
        .isNotEmpty()
        .allMatch(type -> row(type) >= 0, "is in a package that ORDER lists");
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> !feature(use.getTargetClass()).equals(feature(use.getOriginClass())))
                .filter(use -> row(use.getTargetClass()) >= row(use.getOriginClass())))
        .isEmpty();
  }

  @Test
  void moneyAndTheCalendarNeedNoContainerAndNoDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.dunlin.money..", "dev.dunlin.calendar..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "java.sql..", "javax.sql..", "org.eclipse..")
        .check(CLASSES);
  }

  @Test
  void onlyPageLayoutUsesFloatingPoint() {
    List<String> uses = new ArrayList<>();
    for (JavaClass type : CLASSES.that(resideOutsideOfPackage("dev.dunlin.invoice.document"))) {
      type.getMembers().stream()
          .filter(member -> hasFloatingPoint(member.getAllInvolvedRawTypes()))
          .forEach(member -> uses.add(member.getFullName()));
      type.getCodeUnitCallsFromSelf().stream()
          .filter(
              call ->
                  hasFloatingPoint(call.getTarget().getRawParameterTypes())
                      || hasFloatingPoint(List.of(call.getTarget().getRawReturnType())))
          .forEach(call -> uses.add(call.getDescription()));
    }

    assertThat(uses).isEmpty();
  }

  @Test
  void billingReadsTimeOnlyFromTheAccountsClock() {
    assertThat(
            calls()
                .filter(call -> call.getTargetOwner().getSimpleName().equals("WallClock"))
                .map(JavaMethodCall::getOriginOwner))
        .isNotEmpty()
        .allMatch(
            type ->
                ON_REAL_TIME.contains(feature(type))
                    || WAIT_FOR_A_PROCESSOR.contains(type.getSimpleName()));
  }

  @Test
  void theHostsClockIsReadInOnePlaceAndItsZoneNowhere() {
    assertThat(
            calls()
                .filter(
                    call ->
                        call.getTarget()
                            .getFullName()
                            .matches(
                                "java\\.(time\\.\\w+\\.(now|system\\w*)|lang\\.System\\.currentTimeMillis|util\\.TimeZone\\.getDefault)\\(.*"))
                .map(call -> call.getOriginOwner().getSimpleName()))
        .containsExactly("WallClock");
  }

  @Test
  void onlyAccountsAreLoadedWithoutAnAccount() {
    assertThat(
            calls()
                .filter(call -> call.getName().equals("findAnywhere"))
                .map(call -> call.getOriginOwner().getSimpleName()))
        .containsOnly("AccountEntities", "AccountService", "CurrentAccount");
  }

  /** A later change to one would be lost without a word. */
  @Test
  void columnsThatAreNeverUpdatedAreSetOnlyByConstructors() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.isAnnotatedWith(Column.class))
                .filter(field -> !field.getAnnotationOfType(Column.class).updatable())
                .flatMap(field -> field.getAccessesToSelf().stream())
                .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET))
        .isNotEmpty()
        .allMatch(access -> access.getOrigin().isConstructor());
  }

  private static Stream<JavaMethodCall> calls() {
    return CLASSES.stream().flatMap(type -> type.getMethodCallsFromSelf().stream());
  }

  private static boolean hasFloatingPoint(Collection<JavaClass> types) {
    return types.stream()
        .anyMatch(type -> FLOATING.contains(type.getBaseComponentType().getSimpleName()));
  }

  private static String feature(JavaClass type) {
    return type.getPackageName().replaceFirst("^dev\\.dunlin\\.(\\w+).*", "$1");
  }

  private static int row(JavaClass type) {
    return IntStream.range(0, ORDER.size())
        .filter(row -> List.of(ORDER.get(row).split(" ")).contains(feature(type)))
        .findFirst()
        .orElse(-1);
  }
}
