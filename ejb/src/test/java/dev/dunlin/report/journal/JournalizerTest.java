package dev.dunlin.report.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JournalizerTest {
  private static final ZoneId UTC = ZoneOffset.UTC;

  /**
   * An invoice of one line for a year from 1 January 2027, to which a test adds what became of it.
   */
  private static final class Story {
    final List<JournalSource.Note> notes = new ArrayList<>();
    final List<JournalSource.Outflow> refunds = new ArrayList<>();
    final long tax;
    final long net;
    Instant end = on("2028-01-01");
    @Nullable Instant paidAt;
    @Nullable Instant voidedAt;
    @Nullable Instant writtenOffAt;

    Story(long net, long tax) {
      this.net = net;
      this.tax = tax;
    }

    List<JournalEntry> entries() {
      Instant start = on("2027-01-01");
      InvoiceLine line =
          new InvoiceLine("il", "Plan", net, 1, net, null, null, null, start, end, false, null)
              .fixedAt(null, 0, taxes(net, tax));
      long credited = notes.stream().mapToLong(JournalSource.Note::dueAtom).sum();
      long paid = paidAt == null ? 0 : net + tax - credited;
      JournalSource.Billed invoice =
          new JournalSource.Billed(
              "1",
              List.of(line),
              Set.of(),
              net + tax,
              0,
              List.of(),
              0,
              credited,
              paid,
              false,
              false,
              false,
              null,
              start,
              start,
              paidAt,
              voidedAt,
              writtenOffAt,
              notes);
      List<JournalSource.Attempt> charges =
          paidAt == null
              ? List.of()
              : List.of(new JournalSource.Attempt("ch", paidAt, paid, true, 0, refunds, List.of()));
      return Journalizer.derive(
              new JournalSource("in", "cus", new CurrencyCode("USD"), invoice, charges),
              UTC,
              List.of())
          .entries();
    }

    List<String> told() {
      return entries().stream().map(JournalizerTest::text).toList();
    }
  }

  @Test
  void aYearIsRecognisedByItsDaysInEachMonth() {
    assertThat(new Story(36_500, 7300).told())
        .hasSize(13)
        .startsWith(
            "2027-01-01 INVOICE {RECEIVABLES=43800, TAX_PAYABLE=-7300, DEFERRED_REVENUE=-36500}",
            "2027-01-31 RECOGNITION {DEFERRED_REVENUE=3100, REVENUE=-3100}",
            "2027-02-28 RECOGNITION {DEFERRED_REVENUE=2800, REVENUE=-2800}");
  }

  @Test
  void aRefundOfTheUnusedTimeLeavesWhatWasServed() {
    Story story = new Story(36_500, 7300);
    story.paidAt = on("2027-01-01");
    story.refunds.add(new JournalSource.Outflow("re", on("2027-02-11"), 38_880, 0, true));

    assertThat(story.told())
        .endsWith(
            "2027-02-11 REFUND {CASH=-38880, TAX_PAYABLE=6480, DEFERRED_REVENUE=32400}",
            "2027-01-31 RECOGNITION {DEFERRED_REVENUE=3100, REVENUE=-3100}",
            "2027-02-28 RECOGNITION {DEFERRED_REVENUE=1000, REVENUE=-1000}");
  }

  @Test
  void aVoidTakesBackWhatWasEarnedAndEndsTheRest() {
    Story story = new Story(36_500, 7300);
    story.voidedAt = on("2027-02-11");

    assertThat(story.told())
        .endsWith(
            "2027-02-11 VOID {RECEIVABLES=-43800, TAX_PAYABLE=7300, DEFERRED_REVENUE=33400, VOIDS=3100}",
            "2027-01-31 RECOGNITION {DEFERRED_REVENUE=3100, REVENUE=-3100}");
  }

  @Test
  void aRecoveryDefersAgainWhatIsStillToBeServed() {
    Story story = new Story(36_500, 0);
    story.writtenOffAt = on("2027-02-11");
    story.paidAt = on("2027-03-05");

    assertThat(story.told())
        .containsSequence(
            "2027-02-11 WRITE_OFF {RECEIVABLES=-36500, DEFERRED_REVENUE=33400, BAD_DEBT=3100}",
            "2027-03-05 RECOVERY {RECEIVABLES=36500, DEFERRED_REVENUE=-30600, RECOVERIES=-5900}",
            "2027-03-05 PAYMENT {CASH=36500, RECEIVABLES=-36500}",
            "2027-01-31 RECOGNITION {DEFERRED_REVENUE=3100, REVENUE=-3100}",
            "2027-03-31 RECOGNITION {DEFERRED_REVENUE=3100, REVENUE=-3100}");
  }

  @Test
  void aRefundInPlaceOfANotesFailedOneIsNotTakenOffRevenueAgain() {
    Story story = new Story(36_500, 0);
    story.paidAt = on("2027-01-01");
    story.notes.add(
        new JournalSource.Note(
            "cn",
            on("2027-01-05"),
            List.of(new JournalSource.NoteLine("il", List.of(), 0, 500)),
            0,
            500,
            0,
            0,
            "re_1"));
    story.refunds.add(new JournalSource.Outflow("re_1", on("2027-01-06"), 500, 0, false));
    story.refunds.add(new JournalSource.Outflow("re_2", on("2027-01-07"), 600, 0, true));

    assertThat(story.told())
        .contains(
            "2027-01-05 CREDIT_NOTE {REFUNDS_PAYABLE=-500, DEFERRED_REVENUE=500}",
            "2027-01-07 REFUND {CASH=-600, REFUNDS_PAYABLE=500, DEFERRED_REVENUE=100}");
  }

  @Test
  void aRefundThatFailsLaterIsCorrectedAndNoPastEntryChanges() {
    Story story = new Story(5900, 0);
    story.end = on("2027-03-01");
    story.paidAt = on("2027-01-01");
    story.refunds.add(new JournalSource.Outflow("re", on("2027-01-11"), 4900, 0, true));
    List<JournalAdjustment.Posted> posted =
        story.entries().stream().map(entry -> new JournalAdjustment.Posted(entry, 0)).toList();
    story.refunds.clear();

    JournalAdjustment amendment =
        JournalAdjustment.between(
            posted, story.entries(), new TimeRange(on("2027-02-10"), on("2027-02-10")));

    assertThat(amendment.withdrawn()).isEmpty();
    assertThat(amendment.added().stream().map(added -> text(added.entry())))
        .containsExactly(
            "2027-02-10 CORRECTION {DEFERRED_REVENUE=2100, REVENUE=-2100}",
            "2027-02-28 RECOGNITION {DEFERRED_REVENUE=2800, REVENUE=-2800}",
            "2027-02-10 CORRECTION {CASH=4900, DEFERRED_REVENUE=-4900}");
  }

  @Test
  void monthsEndInTheAccountsZone() {
    Deferral deferral = new Deferral(ZoneId.of("Asia/Tokyo"));
    deferral.spread(
        "il", 2400, new TimeRange(on("2027-01-31"), on("2027-02-01")), on("2027-01-31"));

    assertThat(
            deferral.entries("in").stream()
                .map(entry -> entry.at() + " " + entry.amounts().get(LedgerAccount.REVENUE)))
        .containsExactly("2027-01-31T14:59:59Z -1500", "2027-02-01T14:59:59Z -900");
  }

  @Property(seed = "8", tries = 300)
  void everyStoryBalancesAndLeavesNothingOwedOrDeferred(
      @ForAll @LongRange(min = 10, max = 1_000_000_007) long net,
      @ForAll @IntRange(min = 1, max = 70_000_000) int seconds,
      @ForAll @IntRange(max = 400) int creditedOn,
      @ForAll @IntRange(max = 400) int writtenOffOn,
      @ForAll @IntRange(max = 2) int ending) {
    Story story = new Story(net, net / 5);
    Instant start = on("2027-01-01");
    story.end = start.plusSeconds(seconds);
    long credited = net / 3 + net / 15;
    story.notes.add(
        new JournalSource.Note(
            "cn",
            start.plus(Duration.ofDays(creditedOn)),
            List.of(new JournalSource.NoteLine("il", taxes(net / 3, net / 15), net / 15, credited)),
            credited,
            0,
            0,
            0,
            null));
    Instant last = start.plus(Duration.ofDays(Math.max(creditedOn, writtenOffOn) + 1L));
    story.writtenOffAt = ending == 0 ? null : start.plus(Duration.ofDays(writtenOffOn));
    story.voidedAt = ending == 0 ? last : null;
    if (ending == 1) {
      story.paidAt = last;
      story.refunds.add(new JournalSource.Outflow("re", last, net / 2, 0, true));
    }

    Postings all = new Postings();
    for (JournalEntry entry : story.entries()) {
      assertThat(entry.amounts().values().stream().mapToLong(Long::longValue).sum())
          .as(text(entry))
          .isZero();
      entry.amounts().forEach(all::debit);
    }
    assertThat(all.amounts())
        .doesNotContainKeys(LedgerAccount.RECEIVABLES, LedgerAccount.DEFERRED_REVENUE);
  }

  private static List<TaxAmount> taxes(long taxable, long atoms) {
    return atoms == 0
        ? List.of()
        : List.of(new TaxAmount("txr", "VAT", BigDecimal.valueOf(20), false, taxable, atoms));
  }

  private static Instant on(String day) {
    return Instant.parse(day + "T00:00:00Z");
  }

  private static String text(JournalEntry entry) {
    return LocalDate.ofInstant(entry.at(), UTC) + " " + entry.kind() + " " + entry.amounts();
  }
}
