package dev.dunlin.invoice.item;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.CreationStamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PendingItemsTest {
  private static final Instant NOW = Instant.parse("2027-04-16T00:00:00Z");
  private static final CurrencyCode USD = new CurrencyCode("USD");
  private static final InvoiceSpec RENEWAL =
      new InvoiceSpec(
          "cus",
          "sub",
          BillingReason.SUBSCRIPTION_CYCLE,
          USD,
          PaymentTerms.of(null, null, null),
          new TimeRange(NOW, NOW),
          null,
          PricingTerms.NONE);

  @Test
  void linesWithNoProrationIdAreGroupedByTheirOrder() {
    List<InvoiceItem> items =
        items(
            credit(-1, "a"),
            credit(-2, "b"),
            charge(3, "seats"),
            charge(4, "support"),
            charge(5, "seats"),
            credit(-6, "c"),
            credit(-7, "c"),
            prorated(8, null, null),
            charge(9, "seats"),
            InvoiceLine.oneOff("Fee", 10),
            InvoiceLine.oneOff("Fee", 11));

    assertThat(ItemGroups.of(items))
        .map(PendingItemsTest::amounts)
        .map(List::toString)
        .containsExactly("[-1, -2, 3, 4]", "[5]", "[-6]", "[-7, 8]", "[9]", "[10]", "[11]");
  }

  @Test
  void anotherIdOrAnotherSecondIsAnotherProration() {
    assertThat(
            ItemGroups.of(items(credit(-1, "a").partOf("one"), charge(2, "seats").partOf("two"))))
        .hasSize(2);
    assertThat(
            ItemGroups.of(
                List.of(item(credit(-1, "a"), NOW), item(charge(2, "seats"), NOW.plusSeconds(1)))))
        .hasSize(2);
  }

  @Test
  void aProrationThatDoesNotFitWaitsWithTheLaterOnesOfItsPeriod() {
    PendingItems pending =
        new PendingItems(
            items(
                credit(-1, "a"),
                charge(2, "seats"),
                credit(-3, "b"),
                InvoiceLine.oneOff("Fee", 4)));

    assertThat(amounts(pending.takenBy(RENEWAL, ownLines(249)))).containsExactly(4L);
    assertThat(amounts(pending.takenBy(RENEWAL, ownLines(248)))).containsExactly(-1L, 2L);
    assertThat(amounts(pending.takenBy(RENEWAL, ownLines(246)))).containsExactly(-1L, 2L, -3L, 4L);
  }

  @Test
  void aProrationThatIsLongerThanAnInvoiceIsStillBilled() {
    List<InvoiceItem> items = new ArrayList<>();
    for (int i = 0; i < 260; i++) {
      items.add(item(credit(-1, "line" + i), NOW));
    }

    assertThat(new PendingItems(items).takenBy(RENEWAL, ownLines(1))).hasSize(260);
  }

  private static List<InvoiceLine> ownLines(int count) {
    return Collections.nCopies(count, InvoiceLine.oneOff("Plan", 100));
  }

  private static List<Long> amounts(List<InvoiceItem> items) {
    return items.stream().map(item -> item.line().amountAtom()).toList();
  }

  private static List<InvoiceItem> items(InvoiceLine... lines) {
    return Stream.of(lines).map(line -> item(line, NOW)).toList();
  }

  private static InvoiceItem item(InvoiceLine line, Instant madeAt) {
    return new InvoiceItem(new CreationStamp("acct", false, madeAt), "cus", "sub", USD, line, null);
  }

  private static InvoiceLine credit(long atoms, String creditedLineId) {
    return prorated(atoms, "seats", creditedLineId);
  }

  private static InvoiceLine charge(long atoms, String subscriptionItemId) {
    return prorated(atoms, subscriptionItemId, null);
  }

  private static InvoiceLine prorated(
      long atoms, @Nullable String subscriptionItemId, @Nullable String creditedLineId) {
    return new InvoiceLine(
            InvoiceLine.newId(),
            "Time",
            atoms,
            1,
            null,
            subscriptionItemId == null ? null : "price",
            subscriptionItemId,
            null,
            NOW,
            NOW,
            true,
            new ProrationDetails(atoms, 1, 1, "All of it", "in", creditedLineId))
        .fixed();
  }
}
