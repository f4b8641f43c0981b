package dev.dunlin.web.console.dunning;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.mail.EmailService;
import dev.dunlin.mail.EmailStatus;
import dev.dunlin.mail.EmailView;
import dev.dunlin.mail.StoredEmail;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.search.StatusLists;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** The emails that Dunlin has written. */
@ApplicationScoped
public class EmailPages implements ConsolePages {
  @Inject EmailService emails;
  @Inject AccountEntities entities;
  @Inject StatusLists byStatus;
  @Inject BillingTables tables;
  @Inject CustomerPicker picker;
  @Inject NamedLinks names;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("emails", this::list);
    routes.page("emails/{id}", this::show).shows("em");
    routes.action(
        "emails/{id}/resend",
        visit ->
            BillingBlocks.confirmation(
                "Send an email",
                "It goes to " + emails.get(visit.id()).to() + " as it was written.",
                "Send email",
                () -> emails.resend(visit.id()),
                ActionResult.to("emails/" + visit.id(), "The email is queued.")));
  }

  private Screen list(Visit visit) {
    EmailStatus status = visit.filter("status", EmailStatus.class);
    String invoiceId = visit.filter("invoice_id");
    return picker.narrow(
        visit,
        Screen.titled("Emails")
            .subtitle(
                visit.account().livemode()
                    ? null
                    : "A sandbox keeps its emails here, and sends none."),
        customerId ->
            tables
                .emails(
                    status != null && customerId == null && invoiceId == null
                        ? byStatus.page(
                            StoredEmail.class,
                            status,
                            visit.paging(),
                            id -> entities.referred(StoredEmail.class, id).view())
                        : emails.list(customerId, invoiceId, status, visit.paging()),
                    null)
                .chips("status", EmailStatus.values())
                .empty(
                    "No emails yet",
                    "Customers are emailed when a payment fails, as their dunning profile says.",
                    Ui.button("Go to dunning", "dunning")));
  }

  private Screen show(Visit visit) {
    EmailView email = emails.get(visit.id());
    String resend = "emails/" + email.id() + "/resend";
    NamedLinks.Named named = names.of(email.customerId(), email.invoiceId());
    boolean isUnsent = email.status() == EmailStatus.FAILED || email.status() == EmailStatus.KEPT;
    Screen screen =
        Screen.titled(email.subject())
            .under("Emails", "emails")
            .badge(email.status())
            .subtitle("To " + email.to())
            .when(isUnsent && email.livemode(), page -> page.primary("Send", resend))
            .add(email.lastError() == null ? null : Ui.alert(Tone.BAD, email.lastError()))
            .add(
                visit.may(resend)
                    ? Ui.code(requireNonNullElse(email.text(), ""))
                    : Ui.empty(
                        "The text is hidden",
                        "Its links act for the customer, so only an operator or an admin can read it.",
                        null));
    return BillingBlocks.details(
        screen,
        Facts.of("From", email.fromName())
            .andIfAny("Reply to", email.replyTo())
            .andIfAny("Customer", named.link(email.customerId()))
            .andIfAny("Invoice", named.link(email.invoiceId()))
            .and("Template", Phrases.words(email.template()))
            .andIfAny("Sent", email.sentAt())
            .andIfAny("Next attempt", email.nextAttemptAt()),
        email.id(),
        email.createdAt(),
        Json.object(null));
  }
}
