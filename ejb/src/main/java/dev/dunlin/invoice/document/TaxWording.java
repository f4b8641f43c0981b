package dev.dunlin.invoice.document;

import dev.dunlin.customer.TaxExemption;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.tax.TaxAmount;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the tax of an invoice or a credit note. */
record TaxWording(AmountFormat amounts) {
  /** What the buyer's exemption obliges the document to say, ahead of its own memo. */
  static @Nullable String memo(TaxExemption exemption, @Nullable String own) {
    String notice =
        switch (exemption) {
          case NONE -> null;
          case EXEMPT -> "The customer is exempt from tax.";
          case REVERSE_CHARGE -> "Reverse charge: the customer accounts for the tax.";
        };
    return notice == null || own == null ? (notice == null ? own : notice) : notice + "\n" + own;
  }

  static String rate(TaxAmount tax) {
    return tax.name() + " " + tax.percent().toPlainString() + "%";
  }

  /** The rows from the taxes that are added, through the total, to those that it includes. */
  List<DocumentContent.Total> around(List<TaxAmount> taxes, DocumentContent.Total total) {
    List<DocumentContent.Total> rows = new ArrayList<>();
    taxes.stream().filter(tax -> !tax.inclusive()).forEach(tax -> rows.add(row("", tax)));
    rows.add(total);
    taxes.stream().filter(TaxAmount::inclusive).forEach(tax -> rows.add(row("Includes ", tax)));
    return rows;
  }

  /** A line's discount and rates, such as "Sale: $2.00 off · VAT 20%"; null if it has neither. */
  @Nullable String note(String discountName, long discountAtom, List<TaxAmount> taxes) {
    List<String> parts = new ArrayList<>();
    if (discountAtom != 0) {
      parts.add(discountName + ": " + amounts.brief(discountAtom) + " off");
    }
    taxes.forEach(tax -> parts.add(rate(tax) + (tax.inclusive() ? " included" : "")));
    return parts.isEmpty() ? null : String.join(" · ", parts);
  }

  private DocumentContent.Total row(String lead, TaxAmount tax) {
    return new DocumentContent.Total(
        lead + rate(tax) + " on " + amounts.brief(tax.taxableAmountAtom()),
        amounts.brief(tax.amountAtom()),
        false);
  }
}
