package dev.dunlin.it.system;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.system.Cluster.onItsOwnThread;
import static dev.dunlin.it.system.Cluster.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.sql.Connection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Stops a node with SIGTERM while a request, a delivery and a charge are open on it. */
final class Drain {
  /** The drain's own message, or Liberty's that it is done with requests. */
  private static final Pattern STOPPING = Pattern.compile("Finishing the work|CWWKE1101I");

  private Drain() {}

  static void assertFinishesItsWork(ClusterNode node) throws Exception {
    Database database = Database.of(node.deployed());
    Sandbox shop = Sandbox.frozenAt(node.deployed(), "2027-01-01");
    String customer = shop.api().create("/v1/customers", Map.of());
    try (HeldReceiver receiver = new HeldReceiver(shop);
        HeldReceiver gateway = new HeldReceiver();
        Connection lock = database.begin()) {
      String payer = shop.api().create("/v1/customers", Map.of());
      shop.api()
          .create(
              "/v1/payment-methods",
              Map.of(
                  "customer_id", payer, "token", "any", "processor_id", gateway.asGatewayOf(shop)));
      shop.subscribe(payer, shop.monthlyPrice(1000), Map.of("trial_end", "2027-01-02T00:00:00Z"));
      shop.api().post("/v1/test-clock/advance", Map.of("to", "2027-01-03T00:00:00Z"));
      HeldReceiver.publish(shop, 1);
      receiver.awaitCalls(1);
      gateway.awaitCalls(1);
      Database.run(lock, "select id from customer where id = ? for update", customer);
      CompletableFuture<JsonNode> request =
          onItsOwnThread(
              () -> shop.api().patch("/v1/customers/" + customer, Map.of("name", "In time")));
      String holder = Database.run(lock, "select pg_backend_pid()").get(0);
      patiently().until(() -> !database.blockedBy(holder).isEmpty());

      Thread stopping = new Thread(node::close);
      stopping.start();
      patiently().until(() -> !node.operator().isReady());
      lock.rollback();
      assertThat(text(request.join(), "name")).isEqualTo("In time");
      // Liberty waits for a processor's call as for a request, before it stops the application.
      gateway.release();
      patiently().until(() -> !stopping.isAlive() || STOPPING.matcher(node.log()).find());
      receiver.release();
      stopping.join();

      assertThat(
              database.run(
                  "select attempt_count || ' ' || response_status from delivery where account_id = ?",
                  shop.id()))
          .containsExactly("1 200");
      assertThat(database.run("select status from charge where account_id = ?", shop.id()))
          .containsExactly("SUCCEEDED");
    }
  }
}
