package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StripeImportIT extends DunlinIT {
  private static final Instant START = Instant.parse("2027-02-28T09:30:00Z");
  private static final Instant END = Instant.parse("2027-03-31T09:30:00Z");

  private final FakeStripe stripe = new FakeStripe();
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);
  private final String processor = "&processor_id=" + importer.connect(stripe);
  private final String price = stripe.plans().monthlyPrice("Gold", "usd", 1500);

  @AfterEach
  void stop() {
    stripe.close();
  }

  @Test
  void subscriptionsComeWithTheirCardsAndRenewOnThem() {
    String customer = stripe.plans().customer("Alpha Ltd", "a@example.com");
    String usual = stripe.customers().card(customer, "ok", "1111");
    String other = stripe.customers().card(customer, "ok", "2222");
    stripe.customers().makeDefault(customer, usual);
    stripe.plans().subscribe(customer, price, 2, START, END);
    stripe
        .plans()
        .subscribe(customer, stripe.plans().monthlyPrice("Extra", "isk", 50_000), 1, START, END)
        .put("default_payment_method", other);
    stripe.plans().subscribe(customer, price, 1, START, END).put("status", "incomplete");
    String discounted =
        stripe.plans().discount(stripe.plans().subscribe(customer, price, 1, START, END), "SPRING");
    String options = SUBSCRIPTIONS + "&source=stripe" + processor;

    assertThat(rows(importer.dryRun(options, ""), "rows", "action", "next_invoice_total_atom"))
        .containsExactly("error null", "skip null", "create 500", "create 3000");
    JsonNode done = importer.run(options, "");

    assertThat(counts(done)).isEqualTo("2 1 1");
    assertThat(rows(done, "errors", "column")).containsExactly(discounted + ".coupon_id");
    assertThat(importer.all("customers", "name", "email", "external_id"))
        .containsExactly("Alpha Ltd a@example.com " + customer);
    assertThat(importer.all("payment-methods", "label"))
        .containsExactly("Visa ending in 1111", "Visa ending in 2222");
    assertThat(counts(importer.run(options, ""))).isEqualTo("0 3 1");
    assertThat(stripe.requests())
        .allMatch(
            request ->
                request.method().equals("GET")
                    || request.path().equals("/v1/invoices/create_preview"));

    shop.advanceTo("2027-04-01");

    await()
        .untilAsserted(
            () ->
                assertThat(importer.all("invoices", "period_end", "status"))
                    .containsExactly("2027-04-30T09:30:00Z paid", "2027-04-30T09:30:00Z paid"));
    assertThat(
            stripe.requests().stream()
                .filter(request -> request.params().containsKey("amount"))
                .map(request -> request.params().get("amount")))
        .containsExactlyInAnyOrder("3000", "50000");
    assertThat(stripe.requests().stream().map(request -> request.params().get("payment_method")))
        .contains(usual, other);
    shop.assertSound();
  }

  @Test
  void aToolkitFileTakesItsPricesAndCardsFromStripe() {
    String customer = stripe.customers().create();
    stripe.customers().card(customer, "ok", "4242");

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS + processor,
            "customer,price,start_date,billing_cycle_anchor\n%s,%s,1804809600,1806537600\ncus_unknown,%2$s,1804809600,1806537600"
                .formatted(customer, price));

    assertThat(counts(done) + " " + text(done, "created.payment_methods", "errors.0.row"))
        .isEqualTo("1 0 1 1 3");
    assertThat(importer.all("prices", "unit_amount_atom", "currency", "billing_interval"))
        .containsExactly("1500 USD month");
  }

  @Test
  void aDryRunAsksOnceForEachPriceThatAFileNames() {
    List<String> prices =
        IntStream.range(0, 12)
            .mapToObj(n -> stripe.plans().monthlyPrice("Plan " + n, "usd", 1000 + n))
            .toList();
    String rows =
        IntStream.range(0, 120)
            .mapToObj(n -> "cus_%d,%s,1804809600,1806537600\n".formatted(n, prices.get(n / 10)))
            .collect(Collectors.joining());

    JsonNode planned =
        importer.dryRun(
            SUBSCRIPTIONS + processor, "customer,price,start_date,billing_cycle_anchor\n" + rows);

    assertThat(counts(planned) + " " + text(planned, "created.prices")).isEqualTo("120 0 0 12");
    assertThat(stripe.requests()).hasSize(12);
  }

  @Test
  void anOutageIsWaitedOutAndEveryPageIsRead() {
    IntStream.range(0, 101)
        .forEach(n -> stripe.plans().customer("Company " + n, "same@example.com"));
    stripe.answerAll(503, "{}");

    String id = importer.start("kind=customers&source=stripe" + processor, new byte[0]);
    await().until(() -> text(importer.get(id), "failure").contains("503"));
    stripe.recover();

    JsonNode done = importer.ended(id);
    assertThat(text(done, "status", "row_count", "failure") + " " + counts(done))
        .isEqualTo("completed 101 null 101 0 0");
  }
}
