package dev.dunlin.it.reconcile;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.harness.SuiteDeployment;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The nightly jobs work on every account. */
@RunsAlone
class NightlyRunIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient operator = deployed().operator();
  private final Database database = Database.of(deployed());

  @Test
  void theNightlyRunStartsByItselfAndOnce() {
    String subscription = ReconcileIT.subscribeAndLoseTheAnswer(shop);
    // Dunlin owes no run for a night before it was installed.
    database.run("update job_run set night = null");
    database.run("update installation set created_at = created_at - interval '2 days'");

    String id = patiently().until(() -> nightlyRuns("reconcile"), runs -> !runs.isEmpty()).get(0);

    // On a Dunlin that the tests did not start, it may have many accounts to walk.
    JsonNode run =
        patiently()
            .atMost(Duration.ofMinutes(5))
            .until(
                () -> operator.get("/v1/job-executions/" + id),
                now -> !text(now, "status").startsWith("start"));
    assertThat(text(run, "status", "nightly")).isEqualTo("completed true");
    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid");
    // Longer than the timer's period, so that it has had the chance to start another.
    patiently()
        .pollInterval(Duration.ofMillis(250))
        .during(SuiteDeployment.nightlyCheckInterval().plusSeconds(1))
        .until(() -> nightlyRuns("reconcile").equals(List.of(id)));
    assertThat(nightlyRuns("retention")).hasSize(1);
  }

  private List<String> nightlyRuns(String job) {
    return operator
        .get("/v1/job-executions?limit=4")
        .required("data")
        .valueStream()
        .filter(run -> run.required("nightly").asBoolean())
        .filter(run -> text(run, "job_name").equals(job))
        .map(run -> text(run, "id"))
        .toList();
  }
}
