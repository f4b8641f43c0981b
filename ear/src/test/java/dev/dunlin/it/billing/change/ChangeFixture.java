package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Reads and changes a subscription's items. */
abstract class ChangeFixture extends BillingFixture {
  /** From 1 April, at 2000 a seat. */
  TestSubscription tenSeats() {
    Sandbox shop = shop("2027-04-01");
    String customer = shop.customer("tok_ok");
    String id =
        shop.api()
            .create(
                "/v1/subscriptions",
                json(
                    "{'customer_id':'%s','items':[{'price_id':'%s','quantity':10}]}",
                    customer, shop.monthlyPrice(2000)));
    return new TestSubscription(shop, customer, id);
  }

  TestSubscription yearly(String start, long atoms) {
    Sandbox shop = shop(start);
    return subscribe(shop, "tok_ok", shop.price(atoms, "USD", "year", 1), Map.of());
  }

  static JsonNode refundAll(TestSubscription story, int invoice) {
    return story
        .shop()
        .api()
        .post("/v1/payments/refunds", Map.of("invoice_id", text(story.invoice(invoice), "id")));
  }

  /** More fields begin with a comma. */
  static ApiResponse resize(TestSubscription story, int seats, String more) {
    return story.send(
        "PATCH",
        "/items",
        "{'items':[{'id':'%s','quantity':%s}]" + more + "}",
        story.item(),
        seats);
  }

  static ApiResponse add(TestSubscription story, String price, String more) {
    return story.send("PATCH", "/items", "{'items':[{'price_id':'%s'}]" + more + "}", price);
  }

  /** Changes the plan now, with a credit for the unused time. */
  static ApiResponse change(TestSubscription story, String price, String more) {
    return story.send(
        "POST",
        "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'"
            + more
            + "}",
        price);
  }

  static void book(TestSubscription story, String price, int seats) {
    story.post(
        "/change-plan",
        "{'items':[{'price_id':'%s','quantity':%s}],'effective':'period_end'}",
        price,
        seats);
  }

  static List<String> quantities(TestSubscription story) {
    return table(
        story.shop().subscription(story.id()).required("items").valueStream().toList(), "quantity");
  }

  static List<String> totals(TestSubscription story) {
    return table(story.shop().invoices(story.id()), "total_amount_atom", "status");
  }

  static List<String> pendingAmounts(TestSubscription story) {
    return table(story.shop().oldestFirst("/v1/invoice-items?pending=true"), "amount_atom");
  }

  static long balance(TestSubscription story) {
    return story
        .shop()
        .api()
        .get("/v1/customers/" + story.customer())
        .at("/balances/USD")
        .asLong(0);
  }

  static long collected(TestSubscription story) {
    return story.shop().charges(story.id()).stream()
        .filter(charge -> text(charge, "status").equals("succeeded"))
        .mapToLong(charge -> charge.required("amount_atom").asLong())
        .sum();
  }
}
