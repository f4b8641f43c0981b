package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.search.StatusLists;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import dev.dunlin.subscription.metered.CurrentUsage;
import dev.dunlin.subscription.plan.ScheduleEnd;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.billing.SubscriptionWords;
import dev.dunlin.web.console.billing.customer.MandatePages;
import dev.dunlin.web.console.billing.invoice.InvoicePages;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The list of subscriptions, and all about one. */
@ApplicationScoped
public class SubscriptionPages implements ConsolePages {
  @Inject SubscriptionQueries subscriptions;
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject StatusLists byStatus;
  @Inject InvoiceQueries invoices;
  @Inject PriceService prices;
  @Inject CurrentUsage usage;
  @Inject MandateService mandates;
  @Inject BillingTables tables;
  @Inject CustomerPicker picker;
  @Inject NamedLinks names;
  @Inject Timelines timelines;
  @Inject UpcomingInvoices upcomingInvoices;
  @Inject SubscriptionOutcomes outcomes;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("subscriptions", this::list);
    routes.page("subscriptions/{id}", this::show).shows("sub");
  }

  private Screen list(Visit visit) {
    SubscriptionStatus status = visit.filter("status", SubscriptionStatus.class);
    return picker.narrow(
        visit,
        Screen.titled("Subscriptions").primary("Create subscription", "subscriptions/new"),
        customerId ->
            tables
                .subscriptions(
                    status != null && customerId == null
                        ? byStatus.page(
                            Subscription.class, status, visit.paging(), subscriptions::get)
                        : subscriptions.list(customerId, status, visit.paging()),
                    null,
                    visit.zone())
                .chips(
                    "status",
                    Form.options(
                        "active",
                        "Active",
                        "trialing",
                        "Trialing",
                        "past_due",
                        "Past due",
                        "unpaid",
                        "Unpaid",
                        "paused",
                        "Paused",
                        "scheduled",
                        "Scheduled",
                        "incomplete",
                        "Incomplete",
                        "incomplete_expired",
                        "Expired",
                        "cancelled",
                        "Cancelled"))
                .empty(
                    "No subscriptions yet",
                    "A subscription bills a customer for some prices every period.",
                    Ui.button("Create subscription", "subscriptions/new")));
  }

  private Screen show(Visit visit) {
    SubscriptionView subscription = subscriptions.get(visit.id());
    String id = subscription.id();
    ZoneId zone = visit.zone();
    BillablePrices billablePrices = outcomes.pricesOf(subscription);
    List<UpcomingInvoice> upcoming = upcomingInvoices.all(id);
    NamedLinks.Named named =
        names.of(subscription.taxRateIds(), subscription.customerId(), subscription.couponId());
    Page<InvoiceView> billed = invoices.list(null, id, null, BillingBlocks.FEW);
    Screen screen =
        Screen.titled(SubscriptionWords.plan(subscription.items(), billablePrices))
            .under("Subscriptions", "subscriptions")
            .badge(subscription.status())
            .subtitle(
                Ui.row(
                    named.link(subscription.customerId()),
                    "·",
                    SubscriptionWords.listPrice(subscription, billablePrices),
                    "·",
                    SubscriptionWords.next(subscription, zone)));
    SubscriptionButtons.addActions(screen, subscription);
    billed.data().stream()
        .filter(invoice -> invoice.status().isOutstanding() && invoice.lastFailureCode() != null)
        .findFirst()
        .ifPresent(
            invoice ->
                screen.add(
                    Ui.alert(
                        Tone.BAD,
                        InvoicePages.trouble(invoice, zone),
                        Ui.button("View invoice", "invoices/" + invoice.id()))));
    SubscriptionButtons.addPlans(screen, subscription, upcoming, billablePrices, zone);
    screen.add("Items", items(subscription, billablePrices));
    addUsageAndMandate(screen, subscription, zone);
    if (subscription.schedule() != null) {
      Listing<Integer> phases =
          phases(subscription.schedule(), subscription.currency(), billablePrices);
      if (subscription.status().hasEnded() || SubscriptionButtons.isCharging(subscription)) {
        screen.add("Schedule", phases);
      } else {
        screen.add(
            "Schedule",
            phases,
            Ui.button("Release schedule", "subscriptions/" + id + "/release-schedule"));
      }
    }
    upcoming.forEach(next -> screen.add(heading(next, zone), LineTable.of(next.invoice(), zone)));
    screen
        .add(
            "Invoices",
            tables
                .invoices(billed, "invoices?subscription_id=" + id)
                .empty("No invoices yet", "The first comes when a billed period begins."))
        .add(
            "Timeline",
            timelines.of(id, billed.data().stream().limit(3).map(InvoiceView::id).toList()));
    return BillingBlocks.details(
        screen,
        SubscriptionFacts.of(subscription, chargedMethod(subscription), named, zone),
        id,
        subscription.createdAt(),
        subscription.metadata());
  }

  private Optional<PaymentMethod> chargedMethod(SubscriptionView subscription) {
    Customer customer = entities.referred(Customer.class, subscription.customerId());
    return methods
        .attachedOf(List.of(customer.id()))
        .choose(customer, subscription.defaultPaymentMethodId(), List.of());
  }

  private void addUsageAndMandate(Screen screen, SubscriptionView subscription, ZoneId zone) {
    List<CurrentUsage.ItemUsage> used = usage.of(subscription.id()).items();
    if (!used.isEmpty()) {
      screen.add("Usage not billed yet", usage(used, subscription.currency(), zone));
    }
    String mandateId = subscription.mandateId();
    if (mandateId != null) {
      screen.add(
          "Mandate",
          MandatePages.limits(mandates.get(mandateId)),
          Ui.button("View mandate", "mandates/" + mandateId));
    }
  }

  private Listing<SubscriptionItem> items(
      SubscriptionView subscription, BillablePrices billablePrices) {
    Map<String, String> costs =
        Form.options(
            subscription.items(),
            SubscriptionItem::id,
            item -> PriceWords.cost(prices.get(item.priceId())));
    return Listing.of(subscription.items())
        .column(
            "Product",
            item ->
                Ui.named(
                    billablePrices.of(item.priceId()).productName(),
                    billablePrices.of(item.priceId()).productId()))
        .column("Price", item -> Ui.named(costs.get(item.id()), item.priceId()))
        .number(
            "Quantity",
            item ->
                billablePrices.of(item.priceId()).isMetered()
                    ? Ui.quiet("Metered")
                    : (Object) item.quantity())
        .number(
            "Amount",
            item ->
                billablePrices.of(item.priceId()).isMetered()
                    ? null
                    : Ui.money(
                        billablePrices.of(item.priceId()).amountFor(item.quantity()),
                        subscription.currency()));
  }

  private Listing<CurrentUsage.ItemUsage> usage(
      List<CurrentUsage.ItemUsage> used, CurrencyCode currency, ZoneId zone) {
    NamedLinks.Named meters = names.in(used, CurrentUsage.ItemUsage::meterId);
    return Listing.of(used)
        .column("Meter", row -> meters.link(row.meterId()))
        .column(
            "Period",
            row ->
                Ui.row(
                    BillingBlocks.days(row.periodStart(), row.periodEnd(), zone),
                    row.late() ? Ui.badge("Reported late", Tone.WARN) : null))
        .number("Used", CurrentUsage.ItemUsage::quantity)
        .number("Amount", row -> Ui.money(row.amountAtom(), currency));
  }

  private static Listing<Integer> phases(
      SubscriptionView.ScheduleView schedule,
      CurrencyCode currency,
      BillablePrices billablePrices) {
    List<SubscriptionView.PhaseView> phases = schedule.phases();
    return Listing.of(IntStream.range(0, phases.size()).boxed().toList())
        .column(
            "Phase",
            i ->
                Ui.row(
                    i + 1, i.equals(schedule.currentPhase()) ? Ui.badge("Now", Tone.INFO) : null))
        .column("Plan", i -> SubscriptionWords.plan(phases.get(i).items(), billablePrices))
        .number(
            "List price",
            i ->
                SubscriptionWords.listPrice(
                    phases.get(i).items(),
                    currency,
                    new BillingInterval(
                        phases.get(i).billingInterval(), phases.get(i).billingIntervalCount()),
                    billablePrices))
        .column("Lasts", i -> lasts(schedule, i));
  }

  private static String lasts(SubscriptionView.ScheduleView schedule, int phase) {
    Integer cycles = schedule.phases().get(phase).billingCycles();
    if (cycles == null) {
      return "From then on";
    }
    String length = Phrases.count(cycles, "period");
    if (phase < schedule.phases().size() - 1) {
      return length;
    }
    return length
        + (schedule.endBehavior() == ScheduleEnd.CANCEL
            ? ", then it is cancelled"
            : ", then it goes on as it is");
  }

  private static String heading(UpcomingInvoice next, ZoneId zone) {
    return switch (next.kind()) {
      case DRAFT -> "Draft invoice, issued on " + Phrases.time(next.at(), zone, Phrases.MINUTE);
      case NEXT_PERIOD -> "Next invoice, on " + BillingBlocks.day(next.at(), zone);
      case FINAL -> "Final invoice, on " + BillingBlocks.day(next.at(), zone);
    };
  }
}
