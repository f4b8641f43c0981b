package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.sum;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.time;
import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The customer has paid for exactly the time that they had, within an atom a line. */
public final class TimeLaw {
  private static final String LAW = "The customer pays for the time that they had";

  private TimeLaw() {}

  /**
   * For a subscription that has ended, and whose invoices are all settled.
   *
   * @param lapsedChanges the invoices of changes that were to apply once paid, and never did
   */
  public static void check(Model model, Records records, Set<String> lapsedChanges) {
    Violation.requireEqual(LAW, "the count of pending items", 0, records.pendingItems().size());
    List<Line> unexplained = new ArrayList<>(records.lines());
    Set<String> neverBegun = checkPeriodsNeverBegun(records, lapsedChanges);
    for (Period period : model.periods()) {
      List<Line> lines = records.linesOf(period);
      Violation.require(!lines.isEmpty(), LAW, "nothing bills the period from %s", period.start);
      unexplained.removeAll(lines);
      List<Line> applied =
          lines.stream().filter(line -> !isOfLapsedChange(line, lines, lapsedChanges)).toList();
      List<Line> standing = lines.stream().filter(line -> !line.isVoid()).toList();
      // To void an invoice forgives its time, and time that was free is never credited.
      List<Line> costing =
          applied.stream().filter(line -> !line.isVoid() && line.total() != 0).toList();
      boolean isExact = period.isExact() && applied.equals(costing);
      standing.forEach(line -> checkAmount(line, period, lines));
      // What dunning gives back stands in for the credits that were pending.
      boolean isSettled =
          records.notesForUnusedTime(period).stream()
                  .anyMatch(note -> is(note, "reason", "dunning_exhausted"))
              || (period.rest() == Period.Rest.KEPT
                  && standing.stream().anyMatch(line -> line.price() == null && line.total() < 0));
      boolean dropsPending = isSettled || period.rest() == Period.Rest.ALL_GIVEN_BACK;
      if (!dropsPending || standing.stream().noneMatch(line -> creditsDropped(line, lines))) {
        checkRates(period, costing, forgiven(lines), isExact && !isSettled);
      }
      if (isExact && isSettled) {
        checkSettlement(period, standing, records);
      }
      if (period.isExact() && period.rest() != Period.Rest.KEPT) {
        checkRest(period, standing, records, model.period().orElseThrow() == period, neverBegun);
      }
    }
    unexplained.removeIf(
        line ->
            line.isVoid()
                || line.total() == 0
                || lapsedChanges.contains(line.periodId())
                || lapsedChanges.contains(text(line.invoice(), "id")));
    Violation.require(unexplained.isEmpty(), LAW, "no period explains %s", unexplained);
  }

  /** Dunning may end a subscription only when what was paid for its period has been used up. */
  public static void checkDunningEnd(Period period, Records records) {
    Map<JsonNode, List<Line>> byInvoice =
        records.linesOf(period).stream()
            .filter(line -> !line.isVoid())
            .collect(Collectors.groupingBy(Line::invoice));
    long paidAhead = 0;
    for (Map.Entry<JsonNode, List<Line>> billed : byInvoice.entrySet()) {
      JsonNode invoice = billed.getKey();
      long total = billed.getValue().stream().mapToLong(Line::total).sum();
      long notPaid = atoms(invoice, "due_amount") + records.givenBackOf(invoice);
      paidAhead += total > 0 ? Math.max(0, total - notPaid) : total;
      for (Line line : billed.getValue()) {
        paidAhead -= line.totalBefore(period.usedUntil()) + 1;
        if (!period.isExact()) {
          // Time that a new billing date took off without proration is not given back later.
          paidAhead -= line.totalBefore(line.end()) - line.totalBefore(period.billedUntil());
        }
      }
    }
    paidAhead += Math.min(0, sum(records.pendingItems(), "amount"));
    Violation.require(
        paidAhead <= 0, "Dunning takes no paid time", "%d was paid for time not used", paidAhead);
  }

  /**
   * A plan change that lapsed gave no time, so a refund of its late payment is for all of it.
   *
   * @return the invoices of such changes
   */
  private static Set<String> checkPeriodsNeverBegun(Records records, Set<String> lapsedChanges) {
    Set<String> ids = new TreeSet<>();
    for (JsonNode invoice : records.standingInvoices()) {
      if (Records.opensPeriod(invoice) && lapsedChanges.contains(text(invoice, "id"))) {
        ids.add(text(invoice, "id"));
        if (atoms(invoice, "refunded_amount") > 0 && !records.hasGoodwill()) {
          Violation.requireEqual(
              LAW,
              "what is kept for a change that never applied",
              0L,
              atoms(invoice, "paid_amount"));
        }
      }
    }
    return ids;
  }

  /** A change's credit is on an invoice of its own if it has another tax status than the charge. */
  private static boolean isOfLapsedChange(Line line, List<Line> lines, Set<String> lapsedChanges) {
    return lines.stream()
        .filter(charge -> lapsedChanges.contains(text(charge.invoice(), "id")))
        .anyMatch(
            charge ->
                is(charge.invoice(), "id", text(line.invoice(), "id"))
                    || (line.rate() < 0
                        && line.start().equals(charge.start())
                        && charge.rate() > 0
                        && is(charge.invoice(), "status", "paid")
                        && atoms(line.invoice(), "total_amount") < 0));
  }

  private static void checkAmount(Line line, Period period, List<Line> lines) {
    long right = Line.share(line.rate(), line.seconds(), period.wholeSeconds);
    String creditedId = line.creditedLineId();
    if (creditedId != null) {
      Optional<Line> credited =
          lines.stream()
              .filter(other -> is(other.json(), "id", creditedId))
              .filter(other -> other.seconds() >= line.seconds())
              .findFirst();
      // A pending line can be cut short or dropped after it is credited, which hides its discount.
      long amount = atoms(line.json(), "amount");
      right =
          credited.isPresent()
              ? -Line.share(credited.get().net(), line.seconds(), credited.get().seconds())
              : Long.signum(right) * Math.min(Math.abs(right), Math.abs(amount));
    }
    if (line.price() != null) {
      Violation.requireClose(LAW, line.toString(), right, atoms(line.json(), "amount"), 1);
    }
  }

  /** Credits that lowered a further upgrade's invoice, and whose own line was voided afterwards. */
  private static List<Line> forgiven(List<Line> lines) {
    return lines.stream()
        .filter(
            line -> !line.isVoid() && line.rate() < 0 && atoms(line.invoice(), "total_amount") > 0)
        .filter(
            line ->
                lines.stream()
                    .anyMatch(
                        other ->
                            other.isVoid()
                                && text(other.json(), "id").equals(line.creditedLineId())
                                && time(other.invoice(), "voided_at")
                                    .isAfter(time(line.invoice(), "created_at"))))
        .toList();
  }

  /** At each moment, the lines bill what the customer held, or at most that if some is forgiven. */
  private static void checkRates(
      Period period, List<Line> lines, List<Line> forgiven, boolean isExact) {
    TreeSet<Instant> turns = new TreeSet<>(period.turns().toList());
    turns.add(period.usedUntil());
    lines.forEach(line -> turns.addAll(List.of(line.start(), line.end())));
    // An early end cuts a pending line short, but not a credit of it. Only the money adds up then.
    Instant end =
        lines.stream().anyMatch(line -> creditsPending(line, lines))
            ? period.usedUntil()
            : turns.last();
    for (Instant moment : turns.headSet(end)) {
      long billed = lines.stream().filter(line -> line.covers(moment)).mapToLong(Line::rate).sum();
      boolean isKnown =
          isExact
              && moment.isBefore(period.usedUntil())
              && period.rest() != Period.Rest.ALL_GIVEN_BACK;
      long lowest =
          forgiven.stream().filter(line -> line.covers(moment)).mapToLong(Line::rate).sum();
      long right =
          isKnown
              ? period.owedRateAt(moment)
              : Math.max(
                  lowest, Math.min(billed, period.highestRate() + period.givenUpRateAt(moment)));
      // A line that rounds to nothing is left out.
      long seconds = Duration.between(moment, requireNonNull(turns.higher(moment))).toSeconds();
      Violation.require(
          Math.abs(Line.share(billed - right, seconds, period.wholeSeconds)) <= 1,
          LAW,
          "the rate billed from %s should be %d, and is %d",
          moment,
          right,
          billed);
    }
  }

  /** Whether it credits a pending line that no invoice ever billed. */
  private static boolean creditsDropped(Line line, List<Line> lines) {
    String creditedId = line.creditedLineId();
    return creditedId != null
        && lines.stream().noneMatch(other -> is(other.json(), "id", creditedId));
  }

  /** Whether it credits a line that no invoice had billed by then. */
  private static boolean creditsPending(Line line, List<Line> lines) {
    Optional<JsonNode> billedOn =
        lines.stream()
            .filter(other -> text(other.json(), "id").equals(line.creditedLineId()))
            .map(Line::invoice)
            .findFirst();
    // A credit with another tax status than its change is an item, on an invoice of its own.
    if (line.json().hasNonNull("invoice_item_id")) {
      Instant creditedAt = time(line.invoice(), "created_at");
      return billedOn.filter(other -> time(other, "created_at").isAfter(creditedAt)).isPresent();
    }
    String invoiceId = text(line.invoice(), "id");
    return line.creditedLineId() != null
        && billedOn.filter(other -> text(other, "id").compareTo(invoiceId) <= 0).isEmpty();
  }

  /**
   * With no discount, tax, goodwill or late payment, the model alone knows what the used time is
   * worth.
   */
  private static void checkSettlement(Period period, List<Line> lines, Records records) {
    boolean isPaidLate =
        lines.stream()
            .map(Line::invoice)
            .anyMatch(
                invoice ->
                    atoms(invoice, "paid_amount") > 0
                        && time(invoice, "paid_at").isAfter(period.usedUntil()));
    if (!isPaidLate
        && !records.hasGoodwill()
        && lines.stream().allMatch(line -> line.total() == atoms(line.json(), "amount"))) {
      Violation.requireClose(
          LAW,
          "what dunning has kept for the period from " + period.start,
          period.usedAtoms(),
          lines.stream().mapToLong(Line::total).sum()
              - sum(records.notesForUnusedTime(period), "total_amount"),
          lines.size() + period.turns().count());
    }
  }

  /** The money for the time after an early end went back, by a line, a credit note or a refund. */
  private static void checkRest(
      Period period, List<Line> standing, Records records, boolean isLast, Set<String> neverBegun) {
    List<Line> lines =
        standing.stream().filter(line -> !neverBegun.contains(text(line.invoice(), "id"))).toList();
    List<JsonNode> refunded =
        records.refunds().stream()
            .filter(refund -> isLast && is(refund, "reason", "requested_by_customer"))
            .filter(refund -> !records.isOfNote(refund))
            .filter(refund -> !neverBegun.contains(text(refund, "invoice_id")))
            .toList();
    long kept =
        lines.stream().mapToLong(Line::total).sum()
            - sum(records.notesForUnusedTime(period), "total_amount")
            - sum(refunded, "amount");
    long used =
        period.rest() == Period.Rest.ALL_GIVEN_BACK
            ? 0
            : lines.stream().mapToLong(line -> line.totalBefore(period.usedUntil())).sum();
    // A credit note may have set the unused time of an invoice that is now void against an upgrade.
    if (records.openerOf(period).filter(opener -> is(opener, "status", "void")).isPresent()
        && !records.notesForUnusedTime(period).isEmpty()) {
      used = Math.min(used, Math.max(0, kept));
    }
    // What was given back before lowers what can be given back now.
    boolean mayKeepMore = records.hasGoodwill() || period.hasRemovedWithoutCredit();
    Violation.requireClose(
        LAW,
        "what is kept for the period from " + period.start,
        used,
        mayKeepMore ? Math.min(kept + records.promisedInVain(), used) : kept,
        lines.size() + 1L);
  }
}
