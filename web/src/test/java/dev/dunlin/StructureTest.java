package dev.dunlin;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import jakarta.ejb.Stateless;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules for the whole EAR. */
class StructureTest {
  private static final int MOST_CLASSES = 20;

  private static final JavaClasses CLASSES = EarClasses.ALL;

  /** State that one feature decides, and that is stored in another's row. Add to it sparingly. */
  private static final Set<String> SHARED_STATE =
      Set.of(
          "discount: Customer.discountWith",
          "dunning: CollectionState.alsoTry",
          "dunning: CollectionState.dun",
          "dunning: CollectionState.endDunning",
          "dunning: CollectionState.prefer",
          "invoice: PaymentIntent.cancel",
          "invoice: PaymentIntent.lowerTo",
          "subscription: CollectionState.limitBy",
          "subscription: CollectionState.prefer");

  @Test
  void noPackageUsesOneThatUsesIt() {
    slices().matching("dev.dunlin.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Subpackages make these methods public, which would let any feature skip the owner's rules. */
  @Test
  void onlyItsOwnFeatureChangesAnEntity() {
    List<JavaMethod> mutators =
        CLASSES.stream()
            .filter(StructureTest::isStored)
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> changesState(method, new HashSet<>()))
            .toList();

    assertThat(mutators).extracting(JavaMethod::getName).contains("moveTo", "cancel");
    assertThat(
            mutators.stream()
                .flatMap(method -> method.getAccessesToSelf().stream())
                .filter(use -> !feature(use.getOriginOwner()).equals(feature(use.getTargetOwner())))
                .map(StructureTest::describe)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(SHARED_STATE);
  }

  @Test
  void aUseCaseIsNamedAService() {
    classes()
        .that()
        .areAnnotatedWith(Stateless.class)
        .and()
        .resideOutsideOfPackage("dev.dunlin.platform.db")
        .should()
        .haveSimpleNameEndingWith("Service")
        .check(CLASSES);
  }

  @Test
  void everyPackageIsSmallAndSaysWhatBelongsInIt() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("health", "driver", "ejb", "batch", "web", "cli", "bench")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    Map<Path, Long> classesByFolder =
        sources.stream()
            .filter(file -> !file.endsWith("package-info.java"))
            .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));

    assertThat(classesByFolder)
        .isNotEmpty()
        .allSatisfy(
            (folder, count) -> {
              assertThat(count).as("classes in %s", folder).isLessThanOrEqualTo(MOST_CLASSES);
              assertThat(folder.resolve("package-info.java")).content().startsWith("/**");
            });
  }

  private static boolean isStored(JavaClass type) {
    return type.isAnnotatedWith(Entity.class) || type.isAnnotatedWith(Embeddable.class);
  }

  /** Sets a stored field, itself or through other methods of entities. */
  private static boolean changesState(JavaMethod method, Set<JavaMethod> seen) {
    if (!isStored(method.getOwner())
        || method.getModifiers().contains(JavaModifier.STATIC)
        || !seen.add(method)) {
      return false;
    }
    return method.getFieldAccesses().stream()
            .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
            .flatMap(access -> access.getTarget().resolveMember().stream())
            .anyMatch(field -> !field.getModifiers().contains(JavaModifier.TRANSIENT))
        || method.getMethodCallsFromSelf().stream()
            .flatMap(call -> call.getTarget().resolveMember().stream())
            .anyMatch(called -> changesState(called, seen));
  }

  private static String describe(JavaAccess<?> use) {
    return "%s: %s.%s"
        .formatted(
            feature(use.getOriginOwner()), use.getTargetOwner().getSimpleName(), use.getName());
  }

  private static String feature(JavaClass type) {
    return type.getPackageName().replaceFirst("^dev\\.dunlin\\.(\\w+).*", "$1");
  }
}
