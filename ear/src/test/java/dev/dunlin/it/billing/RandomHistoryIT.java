package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dunlin.it.Sandbox;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** {@code -Dbilling.seeds=100} plays more histories. */
@Order(1)
@Tag("generated")
class RandomHistoryIT extends BillingFixture {
  private static final Instant START = Instant.parse("2027-01-31T09:30:00Z");

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("billing.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whatIsBilledIsTheTimeHeldHoweverTheClockMoves(long seed) {
    TestSubscription inLongJumps = playAndCancel(seed, 1);
    TestSubscription inShortJumps = playAndCancel(seed, 3);
    assertThat(invoices(inShortJumps)).isEqualTo(invoices(inLongJumps));
  }

  private TestSubscription playAndCancel(long seed, int stepsPerJump) {
    RandomHistory history = new RandomHistory(shop(START.toString()), START, seed, stepsPerJump);
    history.play();
    TestSubscription story = history.story;
    List<JsonNode> lines = linesUpToNow(story);
    history.model.accrued.forEach(
        (price, cost) -> {
          List<JsonNode> own =
              lines.stream().filter(line -> text(line, "price_id").equals(price)).toList();
          assertThat(BigDecimal.valueOf(sum(own, "amount_atom")))
              .as("seed %d: %s", seed, table(own, "amount_atom", "period_start", "period_end"))
              .isCloseTo(cost, within(BigDecimal.valueOf(own.size())));
        });
    long billed = sum(lines, "amount_atom");
    assertThat(BigDecimal.valueOf(billed))
        .isCloseTo(
            history.model.accrued.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add),
            within(BigDecimal.valueOf(lines.size())));
    return story;
  }

  /** Cancels, and returns every line, of which the sum must be the money that was kept. */
  private static List<JsonNode> linesUpToNow(TestSubscription story) {
    Sandbox shop = story.shop();
    List<JsonNode> lines = new ArrayList<>();
    shop.invoices(story.id()).forEach(invoice -> invoice.required("lines").forEach(lines::add));
    List<String> pending = table(shop.api().list("/v1/invoice-items?pending=true"), "id");
    int invoicesBefore = story.invoices().size();
    story
        .post("/cancel", "{'refund_option':'prorated','is_preview':true}")
        .required("lines")
        .forEach(lines::add);
    story.post("/cancel", "{'refund_option':'prorated'}");
    shop.invoices(story.id()).stream()
        .skip(invoicesBefore)
        .flatMap(invoice -> invoice.required("lines").valueStream())
        .filter(line -> pending.contains(text(line, "invoice_item_id")))
        .forEach(lines::add);

    List<JsonNode> charges = shop.charges(story.id());
    long credit = shop.api().get("/v1/customers/" + story.customer()).at("/balances/USD").asLong(0);
    assertThat(sum(charges, "amount_atom") - sum(charges, "refunded_amount_atom") - credit)
        .as("the money kept")
        .isEqualTo(sum(lines, "amount_atom"));
    return lines;
  }

  private static List<String> invoices(TestSubscription story) {
    return story.shop().invoices(story.id()).stream()
        .map(
            invoice ->
                RandomHistory.essence(invoice)
                    + text(
                        invoice, "number", "created_at", "status", "paid_at", "paid_amount_atom"))
        .toList();
  }

  private static long sum(List<JsonNode> objects, String field) {
    return objects.stream().mapToLong(object -> object.required(field).asLong()).sum();
  }
}
