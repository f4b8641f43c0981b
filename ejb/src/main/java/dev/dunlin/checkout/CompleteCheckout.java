package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.Handover;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.payment.CardSaved;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a customer does at checkout that takes several transactions, since a quote is rolled back
 * and a setback outlives the order that it undoes. Call it with none open.
 */
@ApplicationScoped
public class CompleteCheckout {
  /** So that a link is of no use for guessing codes. */
  private static final int MOST_WRONG_CODES = 10;

  private static final String CODE = "promotion_code";

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject SessionLocks locks;
  @Inject CheckoutSteps steps;
  @Inject PlaceOrder orders;

  public Optional<Handover> submit(Scope scope, String id, CheckoutForm form) {
    try {
      return transactions.call(scope, () -> steps.submit(id, form));
    } catch (CheckoutSteps.Dearer dearer) {
      showAgain(scope, id, dearer.quote);
    } catch (Refusal refusal) {
      if (!CODE.equals(refusal.param())) {
        throw refusal;
      }
      requote(scope, load(scope, id), null, Setback.CODE_LOST);
    }
    return Optional.empty();
  }

  /** With no code, it takes off the one that the session has. */
  public void applyCode(Scope scope, String id, @Nullable String code) {
    CheckoutSession session = load(scope, id);
    if (!session.view().allowPromotionCodes()) {
      throw PageErrors.conflict("This order takes no promotion code.");
    }
    if (code != null && session.wrongCodes() >= MOST_WRONG_CODES) {
      throw PageErrors.field("code", "Too many codes have been tried on this order.");
    }
    try {
      requote(scope, session, code, null);
    } catch (Refusal refusal) {
      if (!CODE.equals(refusal.param())) {
        throw refusal;
      }
      transactions.run(scope, () -> locks.lock(id).countWrongCode());
      throw PageErrors.field(
          "code", requireNonNull(refusal.getMessage()).replace(CODE, "This code"));
    }
  }

  /** After the commit, so that the card stays saved whatever becomes of the order. */
  void afterSaving(@Observes CardSaved saved) {
    if (saved.page() == LinkKind.CHECKOUT) {
      Scope scope = saved.scope();
      UnitOfWork.current().afterCommit(() -> buy(scope, saved));
    }
  }

  private void buy(Scope scope, CardSaved saved) {
    String id = saved.subjectId();
    try {
      transactions.run(scope, () -> steps.buyWithSavedCard(saved));
    } catch (CheckoutSteps.Dearer dearer) {
      showAgain(scope, id, dearer.quote);
    } catch (Refusal refusal) {
      CheckoutSession session = load(scope, id);
      if (CODE.equals(refusal.param())) {
        requote(scope, session, null, Setback.CODE_LOST);
      } else {
        transactions.run(
            scope,
            () -> steps.requote(id, session.quote(), session.promotionCode(), Setback.REFUSED));
      }
    }
  }

  private void showAgain(Scope scope, String id, CheckoutQuote quote) {
    CheckoutSession session = load(scope, id);
    Setback why =
        quote.trialDays() < session.quote().trialDays()
            ? Setback.TRIAL_USED
            : Setback.AMOUNT_CHANGED;
    transactions.run(scope, () -> steps.requote(id, quote, session.promotionCode(), why));
  }

  private void requote(
      Scope scope, CheckoutSession session, @Nullable String code, @Nullable Setback why) {
    CheckoutQuote quote = orders.quote(scope, session.request(), session.customerId(), code);
    transactions.run(scope, () -> steps.requote(session.id(), quote, code, why));
  }

  private CheckoutSession load(Scope scope, String id) {
    return transactions.call(scope, () -> rows.get(CheckoutSession.class, id));
  }
}
