package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Command;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import dev.dunlin.it.data.Columns;
import dev.dunlin.it.data.Shop;
import dev.dunlin.it.launcher.DunlinProcess;
import dev.dunlin.it.payment.FakeGateway;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Follows docs/operate/data.md with one database: an upgrade, a rotation on two nodes, a restore
 * from pg_dump into another cluster, and one from a copy of the data directory. It is one test,
 * since each part goes on with the nodes of the one before.
 */
@Tag("system")
@Order(1)
class RotateAndRestoreIT {
  private static final String KEYS = "/v1/master-keys";

  private final String newKey = Secrets.masterKey();

  private final HeldBusiness withReferences = new HeldBusiness();

  @TempDir Path directory;

  private Fixture fixture;
  private ConsoleClient console;
  private ConsoleAnswer formFromBefore;
  private Sandbox seller;
  private String chargedAfterTheBackup;
  private String notYetCharged;
  private String cancelledAfterTheBackup;

  @Test
  void theNewestFixtureIsUpgradedRotatedAndRestored() throws Exception {
    fixture = Fixture.all().get(Fixture.all().size() - 1);
    Path dump = directory.resolve("dunlin.dump");
    try (withReferences;
        FakeGateway gateway = new FakeGateway()) {
      try (Postgres own = Postgres.oldestSupported(directory.resolve("own"))) {
        fixture.restoreInto(own);
        try (Node node = upgradeAndRotate(own.database())) {
          sell(node, gateway);
          withReferences.beforeTheBackup(node);
          own.run("pg_dump", "--format=custom", "--file=" + dump);
          withReferences.afterTheBackup();
          seller.advanceTo("2027-02-02");
          assertThat(gateway.taken()).containsExactly(1000L, 700L, 300L, 1000L);
        }
        assertThat(own.database().run("select id from master_key_holder")).isEmpty();
      }
      Path restored = restoreWithChargesHeld(dump, gateway);
      billOnFromACopyOf(restored, gateway);
    }
  }

  /** Returns the node that is left running. */
  private Node upgradeAndRotate(Database database) throws Exception {
    String oldKey = fixture.keys().masterKey();
    Node second = null;
    try {
      try (Node first = start("first", "wildfly", database, Node.keys(oldKey, newKey)).await()) {
        new Reopened(fixture, first).assertWhole();
        openAForm(first);
        second = start("second", "liberty", database, Node.keys(newKey, oldKey)).await();
        assertEachReadsWhatTheOtherWrites(first, second);
        JsonNode waiting = second.deployed().operator().post(KEYS + "/reseal", "{}");
        assertThat(text(waiting, "status")).isEqualTo("waiting_for_nodes");
        assertThat(new Columns(database).sealedWithOtherThan(text(waiting, "sealing_key_id")))
            .hasSizeGreaterThan(10)
            .isSubsetOf(waiting.required("left").propertyNames());
        resealAroundALockedRow(first, second, database);
      }
      return second;
    } catch (Exception | AssertionError failure) {
      Optional.ofNullable(second).ifPresent(Node::close);
      throw failure;
    }
  }

  private void openAForm(Node node) {
    console =
        ConsoleClient.signedIn(node.deployed(), ConsoleLogin.create(node.deployed(), "admin"))
            .in(Sandbox.onWallClock(node.deployed()));
    formFromBefore = console.get("customers/new");
  }

  private void assertEachReadsWhatTheOtherWrites(Node first, Node second) {
    Sandbox account = Sandbox.onWallClock(first.deployed());
    String customer = account.customer("tok_ok");
    for (List<Node> nodes : List.of(List.of(first, second), List.of(second, first))) {
      Shop writer = nodes.get(0).shop(account.id(), account.key());
      JsonNode source = writer.post("webhook-sources", "{'name':'on%d'}", nodes.indexOf(first));
      URI link =
          URI.create(text(writer.post("portal/sessions", "{'customer_id':'%s'}", customer), "url"));
      ApiClient reader = nodes.get(1).shop(account.id(), account.key()).api();
      assertThat(text(reader.get("/v1/webhook-sources/" + text(source, "id")), "name"))
          .isEqualTo(text(source, "name"));
      assertThat(
              nodes
                  .get(1)
                  .deployed()
                  .anonymous()
                  .send("GET", link.getPath() + "?" + link.getQuery(), null)
                  .status())
          .isEqualTo(200);
    }
  }

  private void resealAroundALockedRow(Node first, Node second, Database database) throws Exception {
    ApiClient operator = second.deployed().operator();
    try (Connection busy = database.begin()) {
      Database.run(busy, "select id from email order by id limit 1 for update");
      first.close();
      assertThat(database.run("select id from master_key_holder")).hasSize(1);
      try (DunlinProcess tooEarly =
          start("early", "wildfly", database, Node.keys(newKey, "")).launch()) {
        patiently()
            .until(
                () ->
                    text(operator.post(KEYS + "/reseal", "{}"), "status", "left_count")
                        .equals("resealing 1"));
        new Reopened(fixture, second).assertWhole();
        assertThat(tooEarly.awaitExit()).isEqualTo(1);
        assertThat(tooEarly.output()).contains("still needs the master key");
      }
    }
    // Nobody asks: the node goes on by itself.
    JsonNode done =
        patiently().until(() -> operator.get(KEYS), now -> text(now, "status").equals("complete"));
    assertThat(new Columns(database).sealedWithOtherThan(text(done, "sealing_key_id"))).isEmpty();
  }

  private void sell(Node node, FakeGateway gateway) {
    seller = Sandbox.frozenAt(node.deployed(), "2027-01-01");
    gateway.connect(seller, Map.of());
    chargedAfterTheBackup =
        seller.subscribe(gateway.customer(seller, "ok"), seller.monthlyPrice(1000));
    seller.advanceTo("2027-01-10");
    notYetCharged = seller.subscribe(gateway.customer(seller, "ok"), seller.monthlyPrice(700));
    cancelledAfterTheBackup =
        seller.subscribe(gateway.customer(seller, "ok"), seller.monthlyPrice(300));
  }

  /** The old key is gone from here on. */
  private Path restoreWithChargesHeld(Path dump, FakeGateway gateway) throws Exception {
    Path data = directory.resolve("restored");
    try (Postgres empty = Postgres.embeddedIn(data)) {
      empty.run("pg_restore", "--no-owner", "--single-transaction", dump.toString());
      empty.run("psql", "--command=update event set xact = 0");
    }
    Files.writeString(data.resolve("master.key"), newKey);
    try (Node node =
        new Node.Start(
                data,
                "wildfly",
                null,
                Map.of("DUNLIN_HOLD_CHARGES", "true", "DUNLIN_OPERATOR_KEY", ""))
            .await()) {
      Reopened business = new Reopened(fixture, node);
      business.assertWhole();
      assertThat(business.linkStatuses()).hasSize(3);
      Map<String, Object> fields = new HashMap<>(formFromBefore.formValues());
      fields.put("name", "Typed before");
      console.on(node.deployed().baseUrl()).send("customers/new", fields);
      assertThat(
              Database.of(node.deployed())
                  .run("select id from customer where name = 'Typed before'"))
          .hasSize(1);

      assertThat(console.on(node.deployed().baseUrl()).get("customers").text())
          .contains("This node is on hold.");
      withReferences.onHold(node);

      // Without the recover job, what a gateway cannot tell is matched by hand.
      Shop shop = node.shop(seller.id(), seller.key());
      shop.sandbox().advanceTo("2027-02-11");
      assertThat(shop.api().list("/v1/charges?status=pending")).hasSize(3);
      String invoice =
          text(shop.sandbox().subscription(chargedAfterTheBackup), "latest_invoice_id");
      shop.post("invoices/" + invoice + "/pay", "{'paid_out_of_band':true}");
      String unwanted =
          text(shop.sandbox().subscription(cancelledAfterTheBackup), "latest_invoice_id");
      shop.post("subscriptions/" + cancelledAfterTheBackup + "/cancel", "{}");
      shop.post("invoices/" + unwanted + "/void", "{}");
      assertThat(gateway.taken()).containsExactly(1000L, 700L, 300L, 1000L);
    }
    return data;
  }

  private void billOnFromACopyOf(Path data, FakeGateway gateway) throws Exception {
    Path copy = Files.createDirectory(directory.resolve("copy"));
    String archive = directory.resolve("dunlin.tar").toString();
    Command.run(
            data,
            List.of(
                "tar",
                "-cf",
                archive,
                "postgres",
                "postgres.password",
                "master.key",
                "operator.key",
                "credentials.json",
                "console-user.id"))
        .orFail("tar failed:");
    Command.run(copy, List.of("tar", "-xpf", archive)).orFail("tar failed:");
    try (Node node =
        new Node.Start(copy, "wildfly", null, Map.of("DUNLIN_OPERATOR_KEY", "")).await()) {
      assertThat(node.deployed().operatorKey())
          .isEqualTo(Files.readString(data.resolve("operator.key")).strip());
      withReferences.afterTheHold(node);
      Shop shop = node.shop(seller.id(), seller.key());
      shop.sandbox().runJob("reconcile", Map.of());
      shop.sandbox().advanceTo("2027-03-02");
      assertThat(gateway.taken()).containsExactly(1000L, 700L, 300L, 1000L, 700L, 1000L);
      assertThat(table(shop.sandbox().invoices(chargedAfterTheBackup), "status"))
          .containsExactly("paid", "paid", "paid");
      assertThat(table(shop.sandbox().invoices(notYetCharged), "status"))
          .containsExactly("paid", "paid");
      shop.sandbox().assertSound();

      Reopened business = new Reopened(fixture, node);
      ApiClient operator = node.deployed().operator();
      assertThat(business.linkStatuses()).containsOnly(200);
      operator.delete(KEYS + "/" + text(operator.get(KEYS), "keys.1.id"));
      assertThat(business.linkStatuses()).containsOnly(404);
      business.assertBillsOn("2027-05-02");
    }
  }

  private Node.Start start(
      String name, String server, Database database, Map<String, String> keys) {
    return new Node.Start(directory.resolve(name), server, database, keys);
  }
}
