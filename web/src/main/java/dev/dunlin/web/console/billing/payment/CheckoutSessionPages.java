package dev.dunlin.web.console.billing.payment;

import dev.dunlin.checkout.CheckoutSessionService;
import dev.dunlin.checkout.CheckoutSessionView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.stream.Stream;

/** What became of a checkout. Its link acts for the customer, so the page does not show it. */
@ApplicationScoped
public class CheckoutSessionPages implements ConsolePages {
  @Inject CheckoutSessionService sessions;
  @Inject NamedLinks names;
  @Inject Timelines timelines;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("checkout-sessions/{id}", this::show).shows("cs");
  }

  private Screen show(Visit visit) {
    CheckoutSessionView session = sessions.get(visit.id(), false);
    NamedLinks.Named named = names.of(session.customerId(), session.invoiceId());
    Screen screen =
        Screen.titled("Checkout session")
            .badge(session.status())
            .add(
                "Order",
                Facts.of("Total", Ui.money(session.totalAmountAtom(), session.currency()))
                    .andIfAny("Promotion code", session.promotionCode())
                    .andIfAny("Customer", named.link(session.customerId()))
                    .andIfAny("Email", session.customerEmail())
                    .andIfAny("Subscription", session.subscriptionId())
                    .andIfAny("Invoice", named.link(session.invoiceId()))
                    .andIfAny("Payment", session.paymentIntentId()))
            .add(
                "Timeline",
                timelines.of(session.id(), Stream.ofNullable(session.invoiceId()).toList()));
    return BillingBlocks.details(
        screen,
        Facts.of("Mode", Phrases.words(session.mode()))
            .andIfAny("Your reference", session.clientReferenceId())
            .and("Open until", session.expiresAt())
            .andIfAny("Completed", session.completedAt()),
        session.id(),
        session.createdAt(),
        session.metadata());
  }
}
