package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.Customer;
import dev.dunlin.hosted.SessionChecks;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.hosted.Visitors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.link.SignedLinks;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Creates portal sessions, and says what the holder of one may do. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalSessionService {
  private static final Duration USUAL_LIFETIME = Duration.ofHours(1);
  private static final Duration LONGEST_LIFETIME = Duration.ofDays(30);

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PriceService prices;
  @Inject SignedLinks links;
  @Inject Visitors visitors;

  public PortalSessionView create(NewPortalSession request) {
    entities.get(Customer.class, request.customerId(), "customer_id");
    SessionChecks.returnUrl(request.returnUrl(), "return_url", account.livemode());
    List<String> priceIds = requireNonNullElse(request.priceIds(), List.of());
    for (int i = 0; i < priceIds.size(); i++) {
      String param = "price_ids[" + i + "]";
      Price price = prices.forSale(priceIds.get(i), param);
      if (price.interval() == null || price.meterId() != null) {
        throw Refusal.invalid(param, "must be a recurring price that is not metered");
      }
    }
    Instant expiresAt = requireNonNullElse(request.expiresAt(), account.now().plus(USUAL_LIFETIME));
    SessionChecks.expiry(expiresAt, account.now(), LONGEST_LIFETIME);
    PortalSession session = entities.add(new PortalSession(account.stamp(), request, expiresAt));
    return session.view(links.issue(LinkKind.PORTAL, session.id(), expiresAt).url());
  }

  public PortalSessionView get(String id) {
    return entities.get(PortalSession.class, id).view(null);
  }

  /** Ends it now, as when the customer signs out. */
  public PortalSessionView expire(String id) {
    PortalSession session = entities.lock(PortalSession.class, id, null);
    session.expireBy(account.now());
    return session.view(null);
  }

  /** A dunning email's link names its customer, and has no session. */
  public Visitor admit(SignedLink link) {
    if (link.kind() == LinkKind.PAYMENT_METHOD) {
      return visitors.admit(link, link.subjectId());
    }
    PortalSessionView session = get(link.subjectId());
    return visitors.admit(
        new SignedLink(
            link.kind(), link.accountId(), session.id(), session.expiresAt(), link.token()),
        session.customerId());
  }

  /** A page that the session does not allow does not exist. */
  public void require(Visitor visitor, PortalFeature feature) {
    List<PortalFeature> allowed =
        visitor.link().kind() == LinkKind.PAYMENT_METHOD
            ? List.of(PortalFeature.PAYMENT_METHOD)
            : get(visitor.link().subjectId()).features();
    if (!allowed.contains(feature)) {
      throw Refusal.notFound("page", Json.name(feature), null);
    }
  }
}
