package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.InvoicePageFacts;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.document.DocumentContent;
import dev.dunlin.invoice.document.InvoiceContent;
import dev.dunlin.notification.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The page of an invoice.
 *
 * @param amount what is due, or the total once it is paid or void
 * @param failure why the last attempt failed
 */
public record InvoiceScreen(
    InvoicePageFacts state, DocumentContent content, String amount, @Nullable String failure) {
  public static InvoiceScreen of(InvoicePageFacts state) {
    InvoiceView invoice = state.invoice();
    boolean isClosed =
        invoice.status() == InvoiceStatus.PAID || invoice.status() == InvoiceStatus.VOID;
    return new InvoiceScreen(
        state,
        InvoiceContent.of(state.document()),
        Wording.amount(
            requireNonNull(invoice.currency()),
            isClosed ? invoice.totalAmountAtom() : invoice.dueAmountAtom()),
        state.failureCode() == null ? null : Wording.failure(state.failureCode()));
  }

  public String button() {
    return state.chargedAtom() == 0
        ? "Pay from your balance"
        : "Pay " + inWords(state.chargedAtom());
  }

  public @Nullable String balanceNote() {
    if (state.fromBalanceAtom() == 0) {
      return null;
    }
    if (state.chargedAtom() > 0) {
      return "Your balance pays %s, which leaves %s."
          .formatted(inWords(state.fromBalanceAtom()), inWords(state.chargedAtom()));
    }
    return "Your balance pays all of it.";
  }

  private String inWords(long atoms) {
    return Wording.amount(requireNonNull(state.invoice().currency()), atoms);
  }
}
