package dev.dunlin.it.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RetentionIT extends DunlinIT {
  private final Sandbox sandbox = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final Shop shop = new Shop(sandbox);

  @Test
  void aSessionGoesOnceItIsOldAndNothingCanComeOfIt() {
    String price = sandbox.monthlyPrice(1000);
    String order = "{'line_items':[{'price_id':'" + price + "'}]}";
    String portal = "{'customer_id':'" + sandbox.customer("tok_ok") + "'}";
    shop.post("checkout/sessions", order);
    shop.fillIn(
        text(shop.post("checkout/sessions", order), "url"),
        "email=a%40example.com&card=tok_stolen_card");
    JsonNode completed = shop.post("checkout/sessions", order);
    shop.fillIn(text(completed, "url"), "email=b%40example.com&card=tok_ok");
    shop.post("portal/sessions", portal);
    sandbox.advanceTo("2027-05-05");
    String lately = shop.create("checkout/sessions", order);
    sandbox.advanceTo("2027-05-10");
    String open = shop.create("checkout/sessions", order);
    String openPortal = shop.create("portal/sessions", portal);

    sandbox.runJob("retention", Map.of());
    assertThat(ids("checkout_session")).hasSize(5);
    assertThat(ids("portal_session")).hasSize(2);

    pruneAll();
    assertThat(ids("checkout_session")).containsExactly(text(completed, "id"), lately, open);
    assertThat(ids("portal_session")).containsExactly(openPortal);
    sandbox.assertSound();
  }

  @Test
  void anIncomingEventGoesUnlessItsRowIsAllThatStopsAReplay() throws Exception {
    String secret = Secrets.webhookSecret();
    String body = json("{'id':'e1','type':'paid'}");
    shop.receive(
        shop.create("webhook-sources", "{'name':'timed','secret':'%s'}", secret), secret, body);
    String url =
        text(
            shop.post(
                "webhook-sources", "{'name':'timeless','format':'exodus','secret':'%s'}", secret),
            "url");
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
    ApiClient sender =
        deployed()
            .anonymous()
            .withHeader("X-Signature", HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8))));
    sender.post(url, body);
    shop.awaitInbound();

    sandbox.runJob("retention", Map.of());
    assertThat(ids("inbound_event")).hasSize(2);

    pruneAll();
    assertThat(table(shop.api().list("/v1/inbound-events"), "body_bytes")).containsExactly("0");
    assertThat(text(sender.post(url, body), "duplicate")).isEqualTo("true");
  }

  /** The job takes whole seconds, and none in the future. */
  private void pruneAll() {
    Instant end = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
    patiently().until(() -> Instant.now().isAfter(end));
    sandbox.runJob("retention", Map.of("to", end.toString()));
  }

  private List<String> ids(String table) {
    return Database.of(deployed())
        .run("select id from " + table + " where account_id = ? order by id", sandbox.id());
  }
}
