package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Ids;
import dev.dunlin.tax.TaxAmount;
import java.util.ArrayList;
import java.util.List;

/** What is credited of one invoice line. Its amounts have that line's signs. */
public record CreditLine(
    String id,
    String invoiceLineId,
    String description,
    long amountAtom,
    long discountAmountAtom,
    List<TaxAmount> taxes,
    long taxAmountAtom,
    long totalAmountAtom) {

  /**
   * The next part of a line, after an amount that is credited already. Its discount and tax are
   * what the running share grows by, so however a line is cut up, the parts add up to it.
   */
  static CreditLine of(InvoiceLine line, long creditedBefore, long amount) {
    long discountBefore = share(line.discountAmountAtom(), creditedBefore, line.amountAtom());
    long discount =
        share(line.discountAmountAtom(), creditedBefore + amount, line.amountAtom())
            - discountBefore;
    long netBefore = creditedBefore - discountBefore;
    long net = amount - discount;
    List<TaxAmount> shares =
        line.taxes().stream()
            .map(
                tax ->
                    tax.on(
                        0,
                        share(tax.amountAtom(), netBefore + net, line.netAtom())
                            - share(tax.amountAtom(), netBefore, line.netAtom())))
            .toList();
    long tax = Atoms.sum(shares, TaxAmount::amountAtom);
    long total = net + Atoms.sum(shares, TaxAmount::added);
    return new CreditLine(
        Ids.next("cnl"),
        line.id(),
        line.description(),
        amount,
        discount,
        shares.stream().map(share -> share.on(total - tax, share.amountAtom())).toList(),
        tax,
        total);
  }

  /** With tax on top, no amount may come to a total exactly. Its taxes then round down. */
  CreditLine roundedDownTo(long total) {
    long excess = totalAmountAtom - total;
    List<TaxAmount> lowered = new ArrayList<>();
    for (TaxAmount tax : taxes) {
      long cut = Math.min(excess, Math.min(1, tax.added()));
      lowered.add(tax.on(tax.taxableAmountAtom(), tax.amountAtom() - cut));
      excess -= cut;
    }
    return new CreditLine(
        id,
        invoiceLineId,
        description,
        amountAtom,
        discountAmountAtom,
        List.copyOf(lowered),
        Atoms.sum(lowered, TaxAmount::amountAtom),
        total + excess);
  }

  private static long share(long atoms, long part, long whole) {
    return whole == 0 ? 0 : Atoms.share(atoms, part, whole);
  }
}
