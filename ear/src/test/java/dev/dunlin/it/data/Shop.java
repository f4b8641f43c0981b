package dev.dunlin.it.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.time.Instant;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** Short ways to make things happen in an account. JSON is written with single quotes. */
public record Shop(Sandbox sandbox) {
  public ApiClient api() {
    return sandbox.api();
  }

  public JsonNode post(String path, String body, Object... values) {
    return api().post("/v1/" + path, json(body, values));
  }

  public String create(String path, String body, Object... values) {
    return text(post(path, body, values), "id");
  }

  /** An open invoice for 1500, with one line, that was emailed to the customer. */
  public JsonNode sentInvoice(String customer, String line, String moreFields) {
    create(
        "invoice-items",
        "{'customer_id':'%s','amount_atom':1500,'currency':'USD','description':'%s'%s}",
        customer,
        line,
        moreFields.replaceFirst(",'description':'[^']*'", ""));
    String invoice =
        create(
            "invoices",
            "{'customer_id':'%s','collection_method':'send_invoice','net_d':14%s}",
            customer,
            moreFields);
    return post("invoices/" + invoice + "/finalize", "{}");
  }

  /** Uploads a sheet of subscriptions, and waits for the import to end. */
  public JsonNode importSheet(String sheet) {
    String id =
        api()
            .withHeader("Content-Type", "text/csv")
            .create("/v1/imports?kind=subscriptions", sheet);
    return patiently()
        .until(
            () -> api().get("/v1/imports/" + id), now -> !text(now, "status").startsWith("start"));
  }

  /** Posts to a source of the standard format, and waits until that has been acted on. */
  public void receive(String sourceId, String secret, String body) throws Exception {
    String id = UUID.randomUUID().toString();
    long now = Instant.now().getEpochSecond();
    sandbox
        .dunlin()
        .anonymous()
        .withHeader("webhook-id", id)
        .withHeader("webhook-timestamp", Long.toString(now))
        .withHeader("webhook-signature", new Webhook(secret).sign(id, now, body))
        .post(text(api().get("/v1/webhook-sources/" + sourceId), "url"), body);
    awaitInbound();
  }

  public void awaitInbound() {
    patiently().until(() -> api().list("/v1/inbound-events?status=pending").isEmpty());
  }

  public void fillIn(String link, String form) {
    ApiResponse answer =
        sandbox
            .dunlin()
            .anonymous()
            .withHeader("Content-Type", "application/x-www-form-urlencoded")
            .send("POST", link, form);
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
  }

  /** Waits until no delivery is queued, and the reports have caught up. */
  public void awaitQuiet() {
    Database database = Database.of(sandbox.dunlin());
    patiently()
        .until(
            () ->
                database
                    .run(
                        "select id from delivery where account_id = ? and status = 'PENDING'",
                        sandbox.id())
                    .isEmpty());
    api().get("/v1/reports/ledger?currency=USD");
    sandbox.assertSound();
  }
}
