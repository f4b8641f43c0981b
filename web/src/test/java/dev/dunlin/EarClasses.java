package dev.dunlin;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;

/**
 * Dunlin's classes, read once for all rules. The rules are in this module since it sees them all.
 */
final class EarClasses {
  static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.dunlin");

  static final JavaClasses EJB =
      ALL.that(DescribedPredicate.describe("are in the ejb module", EarClasses::isInEjb));

  private EarClasses() {}

  private static boolean isInEjb(JavaClass type) {
    return type.getSource()
        .orElseThrow()
        .getUri()
        .toString()
        .matches(".*/(ejb/target/|dunlin-ejb).*");
  }
}
