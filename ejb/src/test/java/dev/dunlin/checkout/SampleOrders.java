package dev.dunlin.checkout;

import dev.dunlin.hosted.Breakdown;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Bodies;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Requests and quotes that are made without a database. */
final class SampleOrders {
  static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  static final CurrencyCode USD = new CurrencyCode("USD");

  private SampleOrders() {}

  /** Items are parted by commas. The request's {@code cap_amount_atom} stands for a mandate. */
  static NewCheckoutSession request(String items, @Nullable String fields) {
    ObjectNode body = Bodies.json(fields);
    if (body.has("cap_amount_atom")) {
      body.putObject("mandate").set("cap_amount_atom", body.remove("cap_amount_atom"));
    }
    body.putArray("line_items").addAll(Arrays.stream(items.split(",")).map(Bodies::json).toList());
    return Json.read(body.toString(), NewCheckoutSession.class);
  }

  /** With no next amount, it is of a one-time payment. */
  static CheckoutQuote quote(long dueAtom, @Nullable Long nextAtom, long trialDays) {
    return new CheckoutQuote(
        USD,
        new Breakdown(List.of(), List.of()),
        new InvoiceTotals(dueAtom, 0, 0, dueAtom, List.of()),
        dueAtom,
        nextAtom == null
            ? null
            : new CheckoutQuote.Renewal("month", nextAtom, nextAtom, trialDays, List.of()));
  }
}
