package dev.dunlin.report.journal;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one source's entries and figures come from, as of one moment.
 *
 * @param id of the invoice, or of a one-time payment's charge
 */
public record JournalSource(
    String id,
    String customerId,
    CurrencyCode currency,
    @Nullable Billed invoice,
    List<Attempt> charges) {

  /**
   * A finalized invoice.
   *
   * @param laterBalance the part of {@code balanceAppliedAtom} that came after it was finalized
   * @param paidAtom before any refund
   * @param carriedLineIds its lines that bill what an earlier invoice left over
   * @param releasesItems whether voiding it leaves its items to be billed again
   */
  public record Billed(
      String number,
      List<InvoiceLine> lines,
      Set<String> carriedLineIds,
      long totalAtom,
      long balanceAppliedAtom,
      List<Allocation> laterBalance,
      long carriedAtom,
      long creditedDueAtom,
      long paidAtom,
      boolean paidOutOfBand,
      boolean releasesItems,
      boolean hasFailed,
      @Nullable DunningState dunning,
      Instant finalizedAt,
      Instant dueAt,
      @Nullable Instant paidAt,
      @Nullable Instant voidedAt,
      @Nullable Instant writtenOffAt,
      List<Note> notes) {

    /** What it asked for when it was finalized. */
    public long askedAtom() {
      return totalAtom - balanceAppliedAtom + laterBalanceAtom();
    }

    /** What has been paid of that, or carried forward. */
    public long coveredAtom() {
      return paidAtom + laterBalanceAtom() + carriedAtom;
    }

    public long owedAtom() {
      return askedAtom() - coveredAtom() - creditedDueAtom;
    }

    private long laterBalanceAtom() {
      return Atoms.sum(laterBalance, Allocation::amountAtom);
    }

    public boolean isOpen() {
      return paidAt == null && voidedAt == null && writtenOffAt == null;
    }
  }

  /** A credit note. Its four amounts say where its total went. */
  public record Note(
      String id,
      Instant at,
      List<NoteLine> lines,
      long dueAtom,
      long refundAtom,
      long balanceAtom,
      long outOfBandAtom,
      @Nullable String refundId) {}

  /** What a note credits of one invoice line. */
  public record NoteLine(
      String invoiceLineId, List<TaxAmount> taxes, long taxAmountAtom, long totalAmountAtom) {}

  /** A charge that has succeeded or been declined, with the disputes of it that were lost. */
  public record Attempt(
      String id,
      Instant at,
      long amountAtom,
      boolean succeeded,
      long surplusAtom,
      List<Outflow> refunds,
      List<Outflow> disputes) {}

  /** A refund or a dispute that is final. One that has not {@code left} has failed. */
  public record Outflow(String id, Instant at, long amountAtom, long surplusAtom, boolean left) {
    /** The part that is not from its charge's surplus. */
    long ofPaymentAtom() {
      return amountAtom - surplusAtom;
    }
  }
}
