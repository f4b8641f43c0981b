package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A proration's credits and charges are billed together, and deleted together. */
class WholeProrationsIT extends BillingFixture {
  private final Sandbox shop = shop("2027-03-01");
  private final TestSubscription story =
      subscribe(shop, "tok_ok", shop.monthlyPrice(3100), Map.of());
  private final String item = story.item();

  @ParameterizedTest(name = "stored by 0.1.0: {0}")
  @ValueSource(booleans = {false, true})
  void theLimitOfLinesNeverPartsACreditFromItsCharge(boolean isFromTheRelease) {
    story.on("2027-03-11");
    for (int change = 0; change < 126; change++) {
      resize(change % 2 == 0 ? 2 : 1);
    }
    if (isFromTheRelease) {
      forgetProrationIds();
    }
    JsonNode preview = shop.api().get(story.path() + "/preview");
    story.on("2027-05-02");

    assertThat(text(preview, "total_amount_atom")).isEqualTo("3100");
    assertThat(table(shop.invoices(story.id()), "total_amount_atom"))
        .containsExactly("3100", "3100", "3100");
    assertThat(story.lines(1)).hasSize(249);
    assertThat(story.lines(2)).containsExactly(3100L, -2100L, 4200L, -4200L, 2100L);
  }

  @ParameterizedTest(name = "stored by 0.1.0: {0}")
  @ValueSource(booleans = {false, true})
  void deletingEitherHalfDeletesBothOnceNoLaterProrationCreditsThem(boolean isFromTheRelease) {
    story.on("2027-03-11");
    resize(2);
    resize(3);
    if (isFromTheRelease) {
      forgetProrationIds();
    }
    List<JsonNode> items = pending();

    ApiResponse refused = delete(items.get(0));
    assertThat(refused.status()).isEqualTo(409);
    assertThat(text(refused.json(), "error.code", "error.data.invoice_item_id"))
        .isEqualTo("proration_credited " + text(items.get(2), "id"));

    assertThat(text(delete(items.get(3)).json(), "id")).isEqualTo(text(items.get(3), "id"));
    assertThat(table(pending(), "amount_atom")).containsExactly("-2100", "4200");
    assertThat(delete(items.get(0)).status()).isEqualTo(200);
    assertThat(pending()).isEmpty();
    assertThat(shop.events("invoice_item.deleted")).hasSize(4);
  }

  @Test
  void anotherChangeOfTheSameSecondStays() {
    story.on("2027-03-11");
    resize(2);
    story.patch(
        "/items",
        "{'items':[{'price_id':'%s'}],'proration_behavior':'create_prorations'}",
        shop.monthlyPrice(310));

    assertThat(delete(pending().get(1)).status()).isEqualTo(200);

    assertThat(table(pending(), "amount_atom")).containsExactly("210");
  }

  @Test
  void bothHalvesLeaveADraft() {
    story.on("2027-03-11");
    resize(2);
    JsonNode charge = pending().get(1);
    story.on("2027-04-01T00:30");

    assertThat(delete(charge).status()).isEqualTo(200);

    story.on("2027-04-02");
    assertThat(story.lines(1)).containsExactly(6200L);
    assertThat(pending()).isEmpty();
  }

  @Test
  void aHalfWhoseOtherHalfIsInvoicedCannotBeDeleted() {
    story.on("2027-03-11");
    resize(2);
    forgetProrationIds();
    List<JsonNode> items = pending();
    // Version 0.1.0 could leave a credit on one invoice, and its charge pending.
    Database.of(deployed())
        .run(
            "update invoice_item set invoice_id = ? where id = ?",
            text(story.invoice(0), "id"),
            text(items.get(0), "id"));

    ApiResponse refused = delete(items.get(1));

    assertThat(refused.status()).isEqualTo(409);
    assertThat(text(refused.json(), "error.code")).isEqualTo("proration_invoiced");
    assertThat(table(pending(), "amount_atom")).containsExactly("4200");
  }

  private void resize(int quantity) {
    story.patch(
        "/items",
        "{'items':[{'id':'%s','quantity':%d}],'proration_behavior':'create_prorations'}",
        item,
        quantity);
  }

  private List<JsonNode> pending() {
    return shop.oldestFirst("/v1/invoice-items?pending=true");
  }

  private ApiResponse delete(JsonNode invoiceItem) {
    return shop.api().send("DELETE", "/v1/invoice-items/" + text(invoiceItem, "id"), null);
  }

  private void forgetProrationIds() {
    Database.of(deployed())
        .run(
            "update invoice_item set line = (line::jsonb #- '{proration_details,proration_id}')::text where account_id = ?",
            shop.id());
  }
}
