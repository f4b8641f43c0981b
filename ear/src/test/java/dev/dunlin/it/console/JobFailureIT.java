package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** An execution that has failed says why, and what mends that. */
class JobFailureIT extends DunlinIT {
  private final Sandbox shop = Sandbox.create(deployed(), Map.of("name", "Troubled shop"));
  private final ConsoleClient admin = ConsoleClient.admin(deployed());
  private final ApiClient operator = deployed().operator();
  private final TroubledAccount trouble = new TroubledAccount(shop);

  @ParameterizedTest
  @CsvSource({
    "disk_full, disk_full, disk was full, Free or add space",
    "out_of_memory, database_unavailable, had no connection or memory, Once the database is well",
    "query_canceled, timed_out, was cut off, End any long transaction",
    "check_violation, database_refused, refused a statement, Undo any change by hand"
  })
  void whatTheDatabaseSaidIsKeptWithItsStepAndAccount(
      String condition, String cause, String words, String advice) {
    String id = trouble.failedExecution(condition, "it said <b>no</b>");

    assertThat(text(execution(id), "failure.cause", "failure.account_id", "failure.error"))
        .isEqualTo(cause + " " + shop.id() + " it said <b>no</b>");
    assertThat(admin.get("/executions/" + id).text())
        .contains(words, "Step Audit Account Troubled shop Error it said <b>no</b>", advice)
        .doesNotContain("private", "log has the cause");
    assertThat(admin.get("/jobs").texts("tr:has(a[href$=" + id + "])"))
        .singleElement()
        .asString()
        .contains("Failed", words);
  }

  @Test
  void aRestartKeepsTheCauseWithoutItsAdviceAndHasNoneOfItsOwn() {
    String id = trouble.failedExecution();
    String restart = operator.create("/v1/job-executions/" + id + "/restart", Map.of());

    assertThat(trouble.await(restart, "completed").required("failure").isNull()).isTrue();
    assertThat(admin.get("/executions/" + id).text())
        .contains("The database refused a statement.")
        .doesNotContain("What to do");
  }

  @Test
  void aLeaseThatRanOutIsALostNode() {
    String id = operator.create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    trouble.await(id, "completed");
    Database.of(deployed())
        .run(
            "update job_run set status = 'STARTED', leased_until = now(), takeovers = 4 where id = ?",
            id);

    assertThat(text(trouble.await(id, "failed"), "failure.cause")).isEqualTo("node_lost");
    assertThat(admin.get("/executions/" + id).text())
        .contains("Its node died, froze or lost the database.", "that node's log");
  }

  @Test
  void anErasureTakesANameOutOfTheError() {
    String customer = shop.api().create("/v1/customers", Map.of("name", "Quoted Company"));
    String id = trouble.failedExecution("check_violation", "bad value Quoted Company");

    admin.in(shop).submit("customers/" + customer + "/erase", Map.of()).expect(200);

    Receiver.patiently().until(() -> !text(execution(id), "failure.error").contains("Quoted"));
    assertThat(text(execution(id), "failure.error")).startsWith("bad value");
  }

  private JsonNode execution(String id) {
    return operator.get("/v1/job-executions/" + id);
  }
}
