package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.InvoicePageFacts;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Restarts;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.document.DocumentContent;
import dev.dunlin.invoice.document.InvoiceContent;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.notification.Wording;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The page of an invoice.
 *
 * @param amount what is due, or the total once it is paid or void
 * @param from the page from which it was opened
 * @param limitsUrl null unless a limit stops its payment, and that page can change the limit
 */
public record InvoiceScreen(
    InvoicePageFacts state,
    DocumentContent content,
    String amount,
    List<Restarts.Restart> restarts,
    @Nullable SignedLink from,
    @Nullable String limitsUrl) {
  public static InvoiceScreen of(
      InvoicePageFacts state,
      List<Restarts.Restart> restarts,
      @Nullable SignedLink from,
      @Nullable String limitsUrl) {
    InvoiceView invoice = state.invoice();
    boolean isClosed =
        invoice.status() == InvoiceStatus.PAID || invoice.status() == InvoiceStatus.VOID;
    return new InvoiceScreen(
        state,
        InvoiceContent.of(state.document()),
        Wording.amount(
            requireNonNull(invoice.currency()),
            isClosed ? invoice.totalAmountAtom() : invoice.dueAmountAtom()),
        restarts,
        from,
        limitsUrl);
  }

  /** Of a void invoice there is only the reason to give. */
  public @Nullable String failure() {
    if (state.fallback() != null) {
      return state.fallback().inWords();
    }
    PaymentFailure failure = state.failure();
    if (failure == null) {
      return null;
    }
    return state.stage() == PaymentStage.UNPAID ? failure.reasonAndStep() : failure.reason();
  }

  public @Nullable String restartNote() {
    InvoicePageFacts.Restarted restarted = state.restarted();
    if (restarted == null) {
      return null;
    }
    String outcome = "Your bank asks you to confirm the payment.";
    if (restarted.fallback() != null) {
      outcome = restarted.fallback().inWords();
    } else if (restarted.failure() != null) {
      outcome = restarted.failure().reason();
    }
    return "This payment restarted your subscription with a new invoice"
        + (restarted.stage().takesPayment() ? ", which is not paid yet. " : ". ")
        + outcome;
  }

  public boolean prefersNewCard() {
    return state.failure() == null
        ? state.invoice().attemptCount() > 0
        : state.failure().needsOtherMethod();
  }

  public String backText() {
    return from != null && from.kind() == LinkKind.CHECKOUT
        ? "Back to your order"
        : "Back to billing";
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
