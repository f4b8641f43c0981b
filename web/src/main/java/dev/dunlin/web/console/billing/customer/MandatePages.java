package dev.dunlin.web.console.billing.customer;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.SpendingLimits;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateSettings;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.mandate.NewMandate;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A customer's limits on what a subscription may charge them. */
@ApplicationScoped
public class MandatePages implements ConsolePages {
  @Inject MandateService mandates;
  @Inject CustomerPicker picker;
  @Inject FormChoices choices;
  @Inject NamedLinks names;
  @Inject Timelines timelines;
  @Inject SpendingLimits spending;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("mandates/{id}", this::show).shows("mdt");
    routes.action("mandates/new", this::create);
    routes.action("mandates/{id}/lower", this::lower);
  }

  public static Facts limits(MandateView mandate) {
    return Facts.of("Status", mandate.status())
        .and(
            "Each charge",
            mandate.capAmountAtom() == null
                ? "No limit"
                : "At most " + BillingBlocks.amount(mandate.capAmountAtom(), mandate.currency()))
        .and(
            "This period",
            spent(mandate.spentThisPeriodAtom(), mandate.budgetAtom(), mandate.currency()))
        .and("In all", spent(mandate.spentTotalAtom(), mandate.maxAmountAtom(), mandate.currency()))
        .and("Expires", requireNonNullElse(mandate.expiresAt(), "Never"));
  }

  static Listing<MandateView> table(List<MandateView> all) {
    return Listing.of(all)
        .link(row -> "mandates/" + row.id())
        .column(
            "Charged in all",
            row -> spent(row.spentTotalAtom(), row.maxAmountAtom(), row.currency()))
        .column("Status", MandateView::status)
        .column("Subscription", row -> requireNonNullElse(row.subscriptionId(), "Not used yet"))
        .column("Expires", row -> Ui.date(row.expiresAt()));
  }

  private Screen show(Visit visit) {
    MandateView mandate = mandates.get(visit.id());
    Screen screen =
        Screen.titled("Mandate")
            .under(
                names.of(mandate.customerId()).text(mandate.customerId()),
                "customers/" + mandate.customerId())
            .subtitle(
                "A charge beyond these limits fails. Only the customer can raise them, on the portal.")
            .button("Lower limits", "mandates/" + mandate.id() + "/lower")
            .add(
                spending
                    .warningOf(mandate, visit.zone())
                    .map(warning -> Ui.alert(Tone.WARN, warning))
                    .orElse(null))
            .add("Limits", limits(mandate))
            .add("Timeline", timelines.of(mandate.id()));
    return BillingBlocks.details(
        screen,
        Facts.of("Subscription", requireNonNullElse(mandate.subscriptionId(), "Not used yet"))
            .andIfAny("The period ends", mandate.periodEnd()),
        mandate.id(),
        mandate.createdAt(),
        mandate.metadata());
  }

  private Form create(Visit visit) {
    return fields(choices.addCurrency(picker.form(visit, "Add a mandate")).required())
        .submit(
            "Add mandate",
            input ->
                ActionResult.to(
                    "mandates/"
                        + mandates.create(picker.resolve(visit, input).as(NewMandate.class)).id(),
                    "The mandate is added. Choose it when you create the customer's subscription."));
  }

  private Form lower(Visit visit) {
    MandateView mandate = mandates.get(visit.id());
    CurrencyCode currency = mandate.currency();
    return Form.titled("Lower a mandate's limits")
        .from(mandate)
        .note(
            "Only the customer can raise them again."
                + spending
                    .nextUnder(mandate)
                    .map(
                        next ->
                            " "
                                + next.inWords(visit.zone())
                                + " A limit below that stops its payment.")
                    .orElse(""))
        .money("cap_amount_atom", "Most for each charge", currency)
        .half()
        .money("budget_atom", "Most in a period", currency)
        .half()
        .money("max_amount_atom", "Most in all", currency)
        .half()
        .time("expires_at", "Expires")
        .half()
        .danger()
        .submit(
            "Lower limits",
            input ->
                ActionResult.to(
                    "mandates/"
                        + mandates.lower(mandate.id(), input.patch(MandateSettings.class)).id(),
                    "The limits are saved."));
  }

  private static Form fields(Form form) {
    return form.money("cap_amount_atom", "Most for each charge", "currency")
        .half()
        .money("budget_atom", "Most in a period", "currency")
        .half()
        .money("max_amount_atom", "Most in all", "currency")
        .half()
        .time("expires_at", "Expires")
        .half();
  }

  private static Object spent(long atoms, @Nullable Long limit, CurrencyCode currency) {
    String amount = BillingBlocks.amount(atoms, currency);
    return limit == null
        ? amount + ", with no limit"
        : Ui.bar(
            atoms,
            limit,
            atoms >= limit ? Tone.BAD : Tone.INFO,
            amount + " of " + BillingBlocks.amount(limit, currency));
  }
}
