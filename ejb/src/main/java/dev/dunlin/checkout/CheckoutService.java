package dev.dunlin.checkout;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.AgreedTerms;
import dev.dunlin.hosted.CardSetupRedirect;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.payment.method.CardSaved;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a customer does at checkout that takes several transactions, since a quote is rolled back
 * and an {@link OrderFailure} outlives the order that it undoes. Call it with none open.
 */
@ApplicationScoped
public class CheckoutService {

  private static final String CODE = "promotion_code";

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject SessionLocks locks;
  @Inject CheckoutSteps steps;
  @Inject OrderPlacer orders;
  @Inject AgreedTerms agreedTerms;

  /** Refuses the form as out of date if the order no longer comes to what the page showed. */
  public Optional<CardSetupRedirect> submit(
      CallContext context, SignedLink link, CheckoutForm form) {
    String id = link.subjectId();
    try {
      return transactions.call(context, () -> steps.submit(link, form));
    } catch (CheckoutSteps.TermsChanged changed) {
      showAgain(context, id, changed.quote);
    } catch (Refusal refusal) {
      if (!CODE.equals(refusal.param())) {
        throw refusal;
      }
      requote(context, load(context, id), null, OrderFailure.CODE_LOST);
    }
    throw PageErrors.outOfDate();
  }

  public boolean hasCode(CallContext context, String id, String code) {
    return code.equalsIgnoreCase(load(context, id).promotionCode());
  }

  /** With no code, it takes off the one that the session has. */
  public void applyCode(CallContext context, String id, @Nullable String code) {
    CheckoutSession session = transactions.call(context, () -> steps.takingCodes(id));
    session.checkCanTry(code);
    try {
      requote(context, session, code, null);
    } catch (Refusal refusal) {
      if (!CODE.equals(refusal.param())) {
        throw refusal;
      }
      transactions.run(context, () -> locks.lock(id).countWrongCode());
      throw PageErrors.field(
          "code", requireNonNull(refusal.getMessage()).replace(CODE, "This code"));
    }
  }

  /** After the commit, so that the card stays saved whatever becomes of the order. */
  void afterSaving(@Observes CardSaved saved) {
    if (saved.page() == LinkKind.CHECKOUT) {
      CallContext context = saved.scope();
      CheckoutQuote.Terms agreed = agreedTerms.take(saved, CheckoutQuote.Terms.class);
      UnitOfWork.current().afterCommit(() -> buy(context, saved, agreed));
    }
  }

  private void buy(CallContext context, CardSaved saved, CheckoutQuote.@Nullable Terms agreed) {
    String id = saved.subjectId();
    try {
      transactions.run(context, () -> steps.buyWithSavedCard(saved, agreed));
    } catch (CheckoutSteps.TermsChanged changed) {
      showAgain(context, id, changed.quote);
    } catch (Refusal refusal) {
      if (CODE.equals(refusal.param())) {
        requote(context, load(context, id), null, OrderFailure.CODE_LOST);
      } else {
        transactions.run(context, () -> steps.markRefused(id));
      }
    }
  }

  private void showAgain(CallContext context, String id, CheckoutQuote quote) {
    CheckoutSession session = load(context, id);
    OrderFailure why = quote.whyDearerThan(session.quote());
    transactions.run(context, () -> steps.requote(id, quote, session.promotionCode(), why));
  }

  private void requote(
      CallContext context,
      CheckoutSession session,
      @Nullable String code,
      @Nullable OrderFailure why) {
    CheckoutQuote quote = orders.quote(context, session.request(), session.customerId(), code);
    transactions.run(context, () -> steps.requote(session.id(), quote, code, why));
  }

  private CheckoutSession load(CallContext context, String id) {
    return transactions.call(context, () -> entities.get(CheckoutSession.class, id));
  }
}
