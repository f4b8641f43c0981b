package dev.dunlin.platform.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.junit.jupiter.api.Test;

class MigrationsTest {
  @Test
  void listsEveryMigration() {
    assertThat(new File("src/main/resources", Migrations.FOLDER).list())
        .containsExactlyInAnyOrderElementsOf(Migrations.FILES);
  }
}
