package dev.dunlin.notification;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.dunning.DunningEmailDue;
import dev.dunlin.dunning.EmailTemplate;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.mail.Outbox;
import dev.dunlin.mail.SenderIdentity;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLinks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;

/** Writes and queues the emails about failed payments. */
@ApplicationScoped
public class DunningEmails {
  private static final Duration LINK_LIFETIME = Duration.ofDays(30);

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SignedLinks links;
  @Inject InvoiceLinks invoiceLinks;
  @Inject Outbox outbox;
  @Inject PaymentFailures failures;

  void queue(@Observes DunningEmailDue due) {
    Invoice invoice = due.invoice();
    DunningState state = due.state();
    EmailTemplate template = due.template();
    Customer customer = entities.referred(Customer.class, invoice.customerId());
    AccountSettings settings = account.settings();
    DunningEmailText text =
        new DunningEmailText(
            SenderIdentity.of(settings).name(),
            customer.asBuyer().name(),
            requireNonNullElse(customer.timeZone(), settings.timeZone()),
            requireNonNull(invoice.view().number()),
            Wording.amount(invoice.currency(), due.unpaidAtom()),
            failures.lastOf(invoice),
            state,
            due.stake(),
            invoice.due() == 0,
            links.issue(LinkKind.PAYMENT_METHOD, customer.id(), account.now().plus(LINK_LIFETIME)),
            invoiceLinks.of(invoice.view()).url());
    outbox.queue(
        due.recipient(),
        new Outbox.Topic(Json.name(template), customer.id(), invoice.id()),
        text.content(template));
  }
}
