package dev.dunlin.it.system;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.system.Cluster.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A delivery, an import and a reconciliation, each held half done on one node. */
final class WorkInProgress implements AutoCloseable {
  private static final int ROWS = 510;

  private final Sandbox shop;
  private final Database database;
  private final HeldReceiver receiver;
  private final Connection locks;
  private final String importId;
  private final String executionId;

  /** No other node may be running meanwhile, or it could take the work first. */
  WorkInProgress(ClusterNode node) throws IOException, SQLException {
    shop = Sandbox.frozenAt(node.deployed(), "2027-03-10");
    database = Database.of(node.deployed());
    receiver = new HeldReceiver(shop);
    locks = database.begin();

    String inSecondBatch = shop.api().create("/v1/customers", Map.of("email", "c505@example.com"));
    Database.run(locks, "select id from customer where id = ? for update", inSecondBatch);
    importId = shop.api().create("/v1/imports?kind=subscriptions", file());
    patiently()
        .until(
            () -> text(shop.api().get("/v1/imports/" + importId), "processed_count").equals("500"));
    String holder = Database.run(locks, "select pg_backend_pid()").get(0);
    patiently().until(() -> !database.blockedBy(holder).isEmpty());

    Database.run(locks, "lock table refund");
    executionId =
        node.operator().create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    patiently()
        .until(
            () ->
                !database
                    .run(
                        "select id from job_run where id = ? and checkpoint like '%settle-refunds%'",
                        executionId)
                    .isEmpty());

    HeldReceiver.publish(shop, 1);
    receiver.awaitCalls(1);
  }

  String executionId() {
    return executionId;
  }

  void letGo() throws SQLException {
    locks.rollback();
    receiver.release();
  }

  void assertFinishedBy(ClusterNode survivor) {
    ApiClient api = survivor.api(shop);
    JsonNode imported =
        patiently()
            .until(
                () -> api.get("/v1/imports/" + importId),
                one -> !text(one, "status").startsWith("start"));
    assertThat(text(imported, "status", "created_count", "skipped_count", "error_count"))
        .isEqualTo("completed %d 0 0", ROWS);
    assertThat(database.run("select count(*) from subscription where account_id = ?", shop.id()))
        .containsExactly(String.valueOf(ROWS));

    JsonNode rest = survivor.completedRestartOf(executionId);
    assertThat(text(rest, "steps.0.name", "parameters.account_id"))
        .isEqualTo("settle-refunds " + shop.id());
    assertThat(
            text(
                survivor.operator().get("/v1/job-executions/" + executionId),
                "status",
                "steps.1.status",
                "steps.2.status"))
        .isEqualTo("failed completed failed");

    receiver.awaitCalls(2);
    patiently()
        .until(() -> api.get("/v1/events?delivery_success=false").required("data").isEmpty());
    assertThat(Set.copyOf(receiver.eventIds())).hasSize(1);
    assertThat(survivor.operator().get("/v1/audit?account_id=" + shop.id()).required("violations"))
        .isEmpty();
  }

  @Override
  public void close() throws SQLException {
    locks.close();
    receiver.close();
  }

  private static String file() {
    return IntStream.range(0, ROWS)
        .mapToObj("c%d@example.com,10,USD,month,2027-03-01,2027-04-01,tok_ok\n"::formatted)
        .collect(
            Collectors.joining(
                "",
                "email,amount,currency,interval,current_period_start,current_period_end,payment_token\n",
                ""));
  }
}
