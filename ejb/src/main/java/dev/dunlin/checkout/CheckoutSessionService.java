package dev.dunlin.checkout;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLinks;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.webhook.delivery.PaymentEndpoints;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a merchant can do with checkout sessions. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CheckoutSessionService {

  /** For so long after a session's expiry, its link still says how it ended. */
  private static final Duration AFTERMATH = Duration.ofDays(30);

  @Inject AccountEntities entities;
  @Inject SessionLocks locks;
  @Inject CurrentAccount account;
  @Inject SignedLinks links;
  @Inject PaymentEndpoints webhooks;
  @Inject OrderPlacer orders;
  @Inject CheckoutCloser closer;
  @Inject DueWork dueWork;
  @Inject EventLog events;

  public CheckoutSessionView create(NewCheckoutSession request) {
    // First, while this transaction may hold no connection, since the quote needs one of its own.
    CheckoutQuote quote =
        orders.quote(
            UnitOfWork.current().context(), request, request.customerId(), request.promotionCode());
    Instant expiresAt = request.expiry(account.now());
    request.check(account.now(), account.livemode());
    Optional.ofNullable(request.webhookUrl()).ifPresent(webhooks::check);
    Optional.ofNullable(request.mandate()).ifPresent(mandate -> mandate.check(quote, expiresAt));
    CheckoutSession session =
        entities.add(
            new CheckoutSession(
                account.stamp(),
                request,
                quote,
                orders.asDefined(request.promotionCode()),
                expiresAt));
    Optional.ofNullable(request.webhookUrl()).ifPresent(url -> webhooks.attach(session.id(), url));
    dueWork.setInLane(CheckoutCloser.EXPIRY, account.id(), session.id(), expiresAt);
    events.created(EventType.CHECKOUT_SESSION_CREATED, session.view());
    return shown(session, true);
  }

  public CheckoutSessionView get(String id, boolean withUrl) {
    return shown(entities.get(CheckoutSession.class, id), withUrl);
  }

  public Page<CheckoutSessionView> list(
      @Nullable String customerId,
      @Nullable CheckoutStatus status,
      PageRequest page,
      boolean withUrls) {
    return entities
        .page(
            CheckoutSession.class,
            new Where().is("customer_id", customerId).is("status", status),
            page)
        .map(session -> shown(session, withUrls));
  }

  public CheckoutSessionView update(String id, Patch<CheckoutDetails> patch) {
    CheckoutSession session = locks.lock(id);
    CheckoutSessionView before = session.view();
    session.describe(patch.applyTo(new CheckoutDetails(before.metadata())));
    events.changedIfDifferent(EventType.CHECKOUT_SESSION_UPDATED, before, session.view());
    return shown(session, true);
  }

  public CheckoutSessionView cancel(String id) {
    return giveUp(id, CheckoutStatus.CANCELLED);
  }

  public CheckoutSessionView expire(String id) {
    return giveUp(id, CheckoutStatus.EXPIRED);
  }

  private CheckoutSessionView giveUp(String id, CheckoutStatus how) {
    CheckoutSession session = locks.lock(id);
    session.checkCanEnd(how);
    closer.giveUp(session, how, Dispatch.INLINE);
    return session.view();
  }

  private CheckoutSessionView shown(CheckoutSession session, boolean withUrl) {
    return session.view(
        withUrl && session.status() == CheckoutStatus.OPEN
            ? links
                .issue(LinkKind.CHECKOUT, session.id(), session.expiresAt().plus(AFTERMATH))
                .url()
            : null);
  }
}
