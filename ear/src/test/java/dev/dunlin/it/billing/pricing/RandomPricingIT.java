package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/**
 * Random prices, usage, discounts, taxes and changes. {@code -Dbilling.seeds=100} plays more
 * histories.
 */
@Order(1)
@Tag("generated")
class RandomPricingIT extends PricingFixture {
  private static final long DAY = 86_400;
  private static final List<String> AGGREGATIONS = List.of("sum", "count", "max", "last");
  private static final List<String> DURATIONS =
      List.of(
          "'once'",
          "'forever'",
          "'repeating','duration_in_months':2",
          "'repeating','duration_in_periods':2");

  private Instant now = Instant.parse("2027-04-01T00:00:00Z");

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("billing.seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePartsAddUpAndCreditingEveryLineGivesBackWhatWasPaid(long seed) {
    Random random = new Random(seed * 7919);
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            price(random),
            Map.of("coupon_id", coupon(random), "tax_rate_ids", rates(random)));
    String meter =
        create("meters", "{'name':'Calls','aggregation':'%s'}", AGGREGATIONS.get((int) (seed % 4)));
    story.patch(
        "/items", "{'items':[{'price_id':'%s'}]}", price(random, json(",'meter_id':'%s'", meter)));
    for (int i = 0; i < 14; i++) {
      use(story, meter, random);
      change(story, random);
    }
    pass(story, 2 * 3600);
    story.post("/cancel", "{}");

    List<JsonNode> invoices =
        shop.invoices(story.id()).stream()
            .filter(invoice -> text(invoice, "status").equals("paid"))
            .toList();
    invoices.forEach(RandomPricingIT::assertAddsUp);
    for (int i = 0; i < invoices.size(); i++) {
      creditInFull(invoices.get(i), invoices.subList(i, invoices.size()));
    }
    long kept =
        shop.charges(story.id()).stream()
            .mapToLong(
                charge -> atoms(charge, "amount_atom") - atoms(charge, "refunded_amount_atom"))
            .sum();
    assertThat(get("customers/" + story.customer()).at("/balances/USD").asLong(0))
        .as("the balance, which is all that was paid and not refunded")
        .isEqualTo(kept);
    assertThat(invoices.stream().mapToLong(invoice -> atoms(invoice, "total_amount_atom")).sum())
        .as("all that was billed")
        .isNotNegative();
  }

  /** All of it comes back by its note, unless some has gone to the balance by a later invoice. */
  private void creditInFull(JsonNode invoice, List<JsonNode> fromItOn) {
    ApiResponse answer =
        send(
            "POST",
            "credit-notes",
            "{'invoice_id':'%s','settlement':'refund'}",
            text(invoice, "id"));
    assertThat(answer.status()).as(answer.body()).isIn(201, 400);
    if (atoms(invoice, "total_amount_atom") > 0
        && fromItOn.stream().allMatch(each -> atoms(each, "total_amount_atom") >= 0)) {
      assertThat(sums(answer.json())).isEqualTo(sums(invoice));
      assertThat(atoms(answer.json(), "refund_amount_atom"))
          .isEqualTo(atoms(invoice, "paid_amount_atom"));
    }
  }

  /** Up to 20 days late, so that some falls in a period that is billed already. */
  private void use(TestSubscription story, String meter, Random random) {
    JsonNode answer =
        post(
            "usage-events",
            "{'events':[{'id':'%d','meter_id':'%s','customer_id':'%s','quantity':%d,'timestamp':'%s'}]}",
            random.nextLong(),
            meter,
            story.customer(),
            random.nextInt(15),
            now.minusSeconds(random.nextLong(20 * DAY)));
    assertThat(atoms(answer, "accepted_count")).isEqualTo(1);
  }

  private void change(TestSubscription story, Random random) {
    switch (random.nextInt(9)) {
      case 0, 1, 2 ->
          story.patch(
              "/items",
              "{'items':[{'id':'%s','price_id':'%s','quantity':%d}],'proration_behavior':'%s'}",
              story.item(),
              price(random),
              random.nextInt(1, 30),
              random.nextBoolean() ? "always_invoice" : "create_prorations");
      case 3 -> story.patch("", "{'coupon_id':'%s'}", random.nextInt(4) == 0 ? "" : coupon(random));
      case 4 -> shop.api().patch(story.path(), Map.of("tax_rate_ids", rates(random)));
      case 5 ->
          create(
              "invoice-items",
              "{'subscription_id':'%s','customer_id':'%s','amount_atom':%d}",
              story.id(),
              story.customer(),
              random.nextInt(1, 9000));
      case 6 ->
          pass(
              story,
              Instant.parse(Sandbox.utc(story.shows("current_period_end"))).getEpochSecond()
                  - now.getEpochSecond()
                  + random.nextInt(3600));
      default -> pass(story, random.nextLong(1, 25 * DAY));
    }
  }

  private void pass(TestSubscription story, long seconds) {
    JsonNode preview = shop.api().get(story.path() + "/preview");
    int next = story.invoices().size();
    now = now.plusSeconds(seconds);
    story.on(now.toString());
    if (story.invoices().size() > next) {
      assertThat(sums(story.invoice(next))).as("the previewed invoice").isEqualTo(sums(preview));
    }
  }

  /**
   * Only the credit of a proration or of late usage takes a total below zero, and it goes to the
   * balance.
   */
  private static void assertAddsUp(JsonNode invoice) {
    List<JsonNode> lines = invoice.required("lines").valueStream().toList();
    for (String part : List.of("discount_amount_atom", "tax_amount_atom", "total_amount_atom")) {
      assertThat(lines.stream().mapToLong(line -> atoms(line, part)).sum())
          .as(part)
          .isEqualTo(atoms(invoice, part));
    }
    long added =
        invoice
            .required("taxes")
            .valueStream()
            .filter(tax -> !tax.required("inclusive").asBoolean())
            .mapToLong(tax -> atoms(tax, "amount_atom"))
            .sum();
    assertThat(atoms(invoice, "total_amount_atom"))
        .isEqualTo(
            atoms(invoice, "subtotal_amount_atom")
                - atoms(invoice, "discount_amount_atom")
                + added);
    assertThat(lines)
        .filteredOn(line -> atoms(line, "total_amount_atom") < 0)
        .allMatch(
            line ->
                line.at("/proration_details/credited_line_id").isString()
                    || text(line, "description").startsWith("Usage reported late"));
  }

  private String price(Random random) {
    return price(random, "");
  }

  private String price(Random random, String moreFields) {
    String tiers =
        json(
            "'tiers':[{'up_to':10,'unit_amount_atom':%d,'flat_amount_atom':%d},{'unit_amount_atom':%d}]",
            random.nextInt(1, 5000), random.nextInt(500), random.nextInt(1, 5000));
    String amount = json("'unit_amount_atom':%d", random.nextInt(1, 20_000));
    String model =
        List.of(
                "'per_unit'," + amount,
                "'graduated'," + tiers,
                "'volume'," + tiers,
                "'package','package_size':7," + amount)
            .get(random.nextInt(4));
    return create(
        "prices",
        "{'product_id':'%s','currency':'USD','billing_interval':'month','tax_inclusive':%b,'pricing_model':%s}",
        create("products", "{'name':'Plan'}"),
        random.nextInt(3) == 0,
        model + moreFields);
  }

  private String coupon(Random random) {
    String offer =
        random.nextBoolean()
            ? json("'percent_off':%d", random.nextInt(1, 101))
            : json("'amount_off_atom':%d,'currency':'USD'", random.nextInt(1, 20_000));
    return coupon("%s,'duration':%s", offer, DURATIONS.get(random.nextInt(DURATIONS.size())));
  }

  private List<String> rates(Random random) {
    return IntStream.range(0, random.nextInt(3))
        .mapToObj(i -> taxRate("Tax " + i, random.nextInt(28) + "." + random.nextInt(1000)))
        .toList();
  }

  private static long atoms(JsonNode object, String field) {
    return object.required(field).asLong();
  }
}
