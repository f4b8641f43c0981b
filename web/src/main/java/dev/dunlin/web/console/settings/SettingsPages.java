package dev.dunlin.web.console.settings;

import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.AccountView;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The account's own settings. */
@ApplicationScoped
public class SettingsPages implements ConsolePages {
  private static final Map<String, String> DUNNING_ENDS =
      Form.options(
          "cancel_and_uncollectible", "Cancel the subscription, and write the invoice off",
          "cancel_and_open", "Cancel the subscription, and leave the invoice open",
          "past_due_and_uncollectible",
              "Leave the subscription past due, and write the invoice off",
          "past_due_and_open", "Leave the subscription past due, and the invoice open",
          "unpaid_and_open", "Mark the subscription unpaid, and leave the invoice open");
  private static final Map<String, String> ADDRESS =
      Form.options(
          "line1",
          "Address",
          "line2",
          "Address, second line",
          "city",
          "City",
          "postal_code",
          "Postal code",
          "state",
          "State or region",
          "country",
          "Country");

  @Inject AccountService accounts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("settings", this::show);
    routes.action("settings/account", this::editAccount).adminOnly();
    routes.action("settings/billing", this::editBilling).adminOnly();
    routes.action("settings/seller", this::editSeller).adminOnly();
  }

  public static Screen section() {
    return Screen.titled("Settings")
        .tab("Account", "settings")
        .tab("Processors", "processors")
        .tab("Action log", "actions");
  }

  private Screen show(Visit visit) {
    AccountView account = visit.account();
    return section()
        .add(
            "Account",
            Facts.of("Name", Ui.row(account.name(), Ui.mode(account.livemode())))
                .and("ID", Ui.copyable(account.id()))
                .and("Time zone", account.timeZone().getId())
                .and("Notification email", account.notificationEmail()),
            Ui.button("Edit account", "settings/account"))
        .add(
            "Billing",
            Facts.of("Invoice number prefix", Ui.mono(account.invoiceNumberPrefix()))
                .and(
                    "Drafts are finalized",
                    account.invoiceFinalizationDelaySeconds() == 0
                        ? "At once"
                        : "After "
                            + Phrases.duration(
                                Duration.ofSeconds(account.invoiceFinalizationDelaySeconds())))
                .and(
                    "Notice of a renewal",
                    Phrases.count(account.upcomingInvoiceDays(), "day") + " before")
                .and("One trial per card", account.oneTrialPerCard())
                .and(
                    "After the last retry",
                    DUNNING_ENDS.get(Json.name(account.dunningEndBehavior()))),
            Ui.button("Edit billing", "settings/billing"))
        .add(
            "Seller details",
            seller(account.seller()),
            Ui.button("Edit seller", "settings/seller"));
  }

  private static Object seller(@Nullable Party seller) {
    if (seller == null) {
      return Ui.empty(
          "Invoices show only the account's name",
          "Add your legal name, address and tax ID.",
          null);
    }
    Address address = seller.address();
    return Facts.of("Legal name", seller.name())
        .and("Email", seller.email())
        .and("Tax ID", seller.taxId())
        .and(
            "Address",
            address == null
                ? null
                : Ui.stack(
                    address.line1(),
                    address.line2(),
                    Ui.row(address.city(), address.state(), address.postalCode()),
                    address.country()));
  }

  private Form editAccount(Visit visit) {
    return Form.titled("Edit the account")
        .from(visit.account())
        .text("name", "Name")
        .required()
        .timeZone("time_zone", "Time zone")
        .required()
        .hint(
            "The console shows times in it, and new subscriptions bill in it unless their customer has another.")
        .text("notification_email", "Notification email")
        .hint("Told when a webhook endpoint keeps failing.")
        .submit("Save", this::save);
  }

  private Form editBilling(Visit visit) {
    return Form.titled("Edit the billing settings")
        .from(visit.account())
        .text("invoice_number_prefix", "Invoice number prefix")
        .number("invoice_finalization_delay_seconds", "Seconds as a draft")
        .required()
        .half()
        .hint("A renewal can be changed meanwhile.")
        .number("upcoming_invoice_days", "Days of notice")
        .required()
        .half()
        .hint("When invoice.upcoming is sent.")
        .select("dunning_end_behavior", "After the last retry", DUNNING_ENDS)
        .required()
        .checkbox("one_trial_per_card", "One trial per card")
        .submit("Save", this::save);
  }

  private Form editSeller(Visit visit) {
    Form form =
        Form.titled("Edit the seller details")
            .from(visit.account())
            .note("They are printed on invoices that are finalized from now on.")
            .text("seller.name", "Legal name")
            .text("seller.email", "Email")
            .half()
            .text("seller.tax_id", "Tax ID")
            .half();
    ADDRESS.forEach((name, label) -> form.text("seller.address." + name, label).half());
    return form.submit("Save", this::save);
  }

  private ActionResult save(SubmittedForm input) {
    accounts.configure(input.patch(AccountSettings.class));
    return ActionResult.to("settings", "The settings are saved.");
  }
}
