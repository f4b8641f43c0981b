package dev.dunlin.notification;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mail.EmailContent;
import dev.dunlin.mail.Outbox;
import dev.dunlin.mail.SenderIdentity;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;

/** Emails the link to an invoice that the customer must pay, or whose payment they must confirm. */
@ApplicationScoped
public class InvoiceEmails {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject InvoiceLinks links;
  @Inject Outbox outbox;

  /** The events of a whole batch pass here, and only those of sent invoices cost anything. */
  void afterFinalizing(@Observes EventsLogged logged) {
    for (EventsLogged.EventRef event : logged.events()) {
      if (event.view() instanceof InvoiceView invoice
          && invoice.collectionMethod() == CollectionMethod.SEND_INVOICE
          && invoice.dueAmountAtom() > 0
          && event.type().equals(EventType.INVOICE_FINALIZED.wireName())) {
        queue(
            invoice,
            "invoice",
            "Invoice " + invoice.number() + " from " + seller(),
            "Here is your invoice. You can read it, download it and pay it online.",
            "View and pay");
      }
    }
  }

  /** A customer who has made the charge on a page is asked there. */
  void afterCharging(@Observes ChargesChanged changed) {
    CallContext.ActorType actor = UnitOfWork.current().context().actorType();
    if (actor == CallContext.ActorType.CUSTOMER) {
      return;
    }
    changed.charges().stream()
        .filter(charge -> charge.status() == ChargeStatus.REQUIRES_ACTION)
        .filter(charge -> actor != CallContext.ActorType.SYSTEM || !wasIgnoredBefore(charge))
        .forEach(
            charge ->
                queue(
                    entities.referred(Invoice.class, requireNonNull(charge.invoiceId())).view(),
                    "payment_action_required",
                    "Confirm your payment to " + seller(),
                    "Your bank asks you to confirm this payment. Unless you do within 23 hours, it will fail.",
                    "Confirm payment"));
  }

  /** Each retry asks for a confirmation again, and dunning's own emails tell of those. */
  private boolean wasIgnoredBefore(ChargeView charge) {
    Where sameRequest =
        new Where()
            .is("customer_id", charge.customerId())
            .is("intent_id", charge.paymentIntentId())
            .is("payment_method_id", charge.paymentMethodId())
            .is("failure_code", Charge.ACTION_EXPIRED);
    return !entities.list(Charge.class, sameRequest).isEmpty();
  }

  private void queue(
      InvoiceView invoice, String template, String subject, String opening, String action) {
    Customer customer = entities.referred(Customer.class, invoice.customerId());
    Party buyer = customer.asBuyer();
    if (customer.isDeleted() || buyer.email() == null || buyer.email().isBlank()) {
      return;
    }
    ZoneId zone = requireNonNullElse(customer.timeZone(), account.settings().timeZone());
    SignedLink link = links.of(invoice);
    outbox.queue(
        buyer.email(),
        new Outbox.Topic(template, customer.id(), invoice.id()),
        new EmailContent(
            subject,
            List.of(EmailContent.greeting(buyer.name()), opening),
            List.of(
                new EmailContent.Fact("Invoice", requireNonNull(invoice.number())),
                new EmailContent.Fact(
                    "Amount due",
                    Wording.amount(requireNonNull(invoice.currency()), invoice.dueAmountAtom())),
                new EmailContent.Fact(
                    "Date due", Wording.date(requireNonNull(invoice.dueDate()), zone))),
            new EmailContent.Action(action, link.url()),
            "The link is for you alone, and works until "
                + Wording.date(link.expiresAt(), zone)
                + "."));
  }

  private String seller() {
    return SenderIdentity.of(account.settings()).name();
  }
}
