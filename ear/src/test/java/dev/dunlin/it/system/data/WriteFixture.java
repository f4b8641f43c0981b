package dev.dunlin.it.system.data;

import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Keeps this build's database as a fixture. It runs only when {@code -Dit.test} names it. */
@Tag("system")
class WriteFixture {
  @Test
  void write(@TempDir Path directory) throws Exception {
    String masterKey = Secrets.masterKey();
    try (Postgres postgres = Postgres.oldestSupported(directory.resolve("database"))) {
      Fixture.Keys keys;
      JsonNode answers;
      try (Node node =
          new Node.Start(
                  directory.resolve("node"),
                  "wildfly",
                  postgres.database(),
                  Node.keys(masterKey, ""))
              .await()) {
        Sandbox sandbox = Sandbox.frozenAt(node.deployed(), "2027-01-01");
        keys =
            new Fixture.Keys(
                masterKey, sandbox.id(), sandbox.key(), new FixtureBusiness(sandbox).play());
        answers = RecordedAnswers.record(sandbox.api());
        sandbox.assertSound();
      }
      Fixture fixture =
          Fixture.ofVersion(
              postgres
                  .database()
                  .run("select max(version::integer) from flyway_schema_history")
                  .get(0));
      fixture.write(keys, answers, postgres);
    }
  }
}
