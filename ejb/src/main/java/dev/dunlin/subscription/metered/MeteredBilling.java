package dev.dunlin.subscription.metered;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.Price;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.usage.MeteredItem;
import dev.dunlin.usage.UnbilledUsage;
import dev.dunlin.usage.UnbilledUsage.Closing;
import dev.dunlin.usage.UsageCharge;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a subscription's usage into pending invoice items, when a period or a metered item ends.
 * From there it is billed, discounted and taxed like any other. Usage in a trial is free.
 */
@ApplicationScoped
public class MeteredBilling {
  @Inject AccountEntities entities;
  @Inject MeteredItems metered;
  @Inject UnbilledUsage unbilled;
  @Inject InvoiceItemService items;
  @Inject InvoiceDrafts drafts;
  @Inject UsageCredits credits;

  /**
   * Returns whether any of them has usage to bill. Even none gets a line, which late usage joins.
   */
  public boolean closeForRenewal(List<Subscription> subscriptions) {
    List<UsageCharge> charges =
        unbilled.close(
            subscriptions.stream()
                .flatMap(
                    each -> closings(each, each.cycle().period().end(), nextItems(each)).stream())
                .toList());
    defer(charges);
    return !charges.isEmpty();
  }

  /** Before a period begins out of turn. */
  public void closeForRestart(Subscription subscription, Instant at) {
    close(subscription, at, nextItems(subscription));
  }

  /** Before the subscription goes on with other items, or with none. */
  public void close(Subscription subscription, Instant at, List<SubscriptionItem> after) {
    deferUnlessNothing(unbilled.close(closings(subscription, at, after)));
  }

  /** An item that stays keeps its period, so that its tiers do not start again. */
  public void changeItems(Subscription subscription, Instant now, List<SubscriptionItem> after) {
    List<MeteredItem> kept = metered.of(subscription, after);
    List<Closing> closings = new ArrayList<>(closings(subscription, now, after));
    closings.removeIf(closing -> kept.contains(closing.item()));
    List<MeteredItem> before = metered.of(subscription, subscription.items());
    if (isBilled(subscription)) {
      kept.stream()
          .filter(item -> !before.contains(item))
          .forEach(added -> closings.add(new Closing(added, new TimeRange(now, now), false)));
    }
    deferUnlessNothing(unbilled.close(closings));
  }

  /** Whether a change at an earlier time would leave out usage, of a meter that it drops. */
  public boolean leavesUnbilled(
      Subscription subscription, Instant at, Instant now, List<SubscriptionItem> after) {
    return !usedOfDropped(subscription, at, after).equals(usedOfDropped(subscription, now, after));
  }

  private List<Long> usedOfDropped(
      Subscription subscription, Instant at, List<SubscriptionItem> after) {
    Set<String> goingOn = metered.meterIds(after);
    List<Closing> closings = new ArrayList<>(closings(subscription, at, after));
    closings.removeIf(closing -> goingOn.contains(closing.item().meterId()));
    return unbilled.preview(closings).stream().map(UsageCharge::quantity).toList();
  }

  /** Whether the line is for a metered price, on an invoice or in a preview. */
  public boolean isMetered(InvoiceLine line) {
    String priceId = line.priceId();
    return priceId != null && entities.referred(Price.class, priceId).meterId() != null;
  }

  /** Whether its next invoice bills usage that is still being counted. */
  public boolean isCounting(Subscription subscription) {
    return isBilled(subscription) && !metered.meterIds(subscription.items()).isEmpty();
  }

  /** By subscription, the lines that its usage so far would add to its next invoice. */
  public Map<String, List<InvoiceLine>> linesAhead(
      List<Subscription> subscriptions, List<Invoice> draftsAhead) {
    List<Closing> closings = new ArrayList<>();
    Set<String> restarting = new HashSet<>();
    for (Subscription subscription : subscriptions) {
      NextStep.nextInvoiceAt(subscription)
          .ifPresent(at -> closings.addAll(closings(subscription, at, subscription.items())));
      if (NextStep.restartsAfterPause(subscription)) {
        restarting.add(subscription.id());
      }
    }
    return linesAhead(closings, restarting, draftsAhead);
  }

  /** The lines that its usage so far would add to its final invoice. */
  public List<InvoiceLine> finalLines(
      Subscription subscription, Instant endsAt, List<Invoice> draftsAhead) {
    return linesAhead(
            closings(subscription, endsAt, List.of()), Set.of(subscription.id()), draftsAhead)
        .getOrDefault(subscription.id(), List.of());
  }

  /** Only a renewal has a line for no usage. The invoices of the others are out of turn. */
  private Map<String, List<InvoiceLine>> linesAhead(
      List<Closing> closings, Set<String> outOfTurn, List<Invoice> draftsAhead) {
    // A draft with usage takes the late usage itself, as it is finalized.
    Set<String> toppedUp =
        draftsAhead.stream()
            .filter(draft -> draft.lines().stream().anyMatch(InvoiceLine::isUsage))
            .map(draft -> requireNonNull(draft.subscriptionId()))
            .collect(Collectors.toSet());
    return unbilled.preview(closings).stream()
        .filter(
            charge -> charge.quantity() != 0 || !outOfTurn.contains(charge.item().subscriptionId()))
        .filter(charge -> !(charge.isLate() && toppedUp.contains(charge.item().subscriptionId())))
        .collect(
            Collectors.groupingBy(
                charge -> charge.item().subscriptionId(),
                Collectors.mapping(this::line, Collectors.toList())));
  }

  /** Returns whether there was any. */
  public boolean deferLate(Collection<String> customerIds) {
    List<UsageCharge> late = unbilled.takeLate(customerIds);
    defer(late);
    return !late.isEmpty();
  }

  /** Usage that has come while an invoice was a draft still goes on it. */
  void topUp(@Observes InvoiceChanges.Finalizing finalizing) {
    List<Invoice> withUsage =
        finalizing.drafts().stream()
            .filter(draft -> draft.lines().stream().anyMatch(InvoiceLine::isUsage))
            .toList();
    List<String> customerIds = withUsage.stream().map(Invoice::customerId).toList();
    if (withUsage.isEmpty() || !deferLate(customerIds)) {
      return;
    }
    entities.all(Subscription.class, withUsage.stream().map(Invoice::subscriptionId).toList());
    PendingItems usage = items.pendingOf(customerIds).usage();
    for (Invoice draft : withUsage) {
      Subscription subscription =
          entities.referred(Subscription.class, requireNonNull(draft.subscriptionId()));
      drafts.append(draft, subscription.invoiceSpec(draft.reason(), draft.period()), usage);
    }
  }

  /** The running period up to a time. What lies beyond its end, as in a pause, is priced apart. */
  List<Closing> closings(Subscription subscription, Instant at, List<SubscriptionItem> after) {
    List<MeteredItem> billed = metered.of(subscription, subscription.items());
    if (billed.isEmpty() || !isBilled(subscription)) {
      return List.of();
    }
    Set<String> goingOn = metered.meterIds(after);
    TimeRange period = subscription.cycle().period();
    List<Closing> closings = new ArrayList<>();
    for (MeteredItem item : billed) {
      boolean isLast = !goingOn.contains(item.meterId());
      // No later period will take what was used in the very second of a cancellation.
      Instant end = isLast && !at.equals(period.end()) ? at.plusSeconds(1) : at;
      boolean runsOver = end.isAfter(period.end());
      closings.add(new Closing(item, period.before(end), isLast && !runsOver));
      if (runsOver) {
        closings.add(new Closing(item, new TimeRange(period.end(), end), isLast));
      }
    }
    return closings;
  }

  static boolean isBilled(Subscription subscription) {
    return subscription.cycle().invoiceId() != null && !subscription.isInTrialPeriod();
  }

  private static List<SubscriptionItem> nextItems(Subscription subscription) {
    return subscription.nextPlan().map(Plan::items).orElseGet(subscription::items);
  }

  private void deferUnlessNothing(List<UsageCharge> charges) {
    defer(charges.stream().filter(charge -> charge.quantity() != 0).toList());
  }

  private void defer(List<UsageCharge> charges) {
    for (UsageCharge charge : charges) {
      MeteredItem item = charge.item();
      items.defer(
          item.customerId(),
          item.subscriptionId(),
          entities.referred(Price.class, item.priceId()).currency(),
          List.of(line(charge)));
    }
  }

  private InvoiceLine line(UsageCharge charge) {
    InvoiceLine listed = lineAt(charge, charge.amountAtom());
    return charge.amountAtom() >= 0
        ? listed
        : credits
            .asBilled(charge)
            .map(credit -> lineAt(charge, credit.amountAtom()).fixedAt(null, 0, credit.rates()))
            .orElse(listed);
  }

  private static InvoiceLine lineAt(UsageCharge charge, long amountAtom) {
    return new InvoiceLine(
        InvoiceLine.newId(),
        (charge.isLate() ? "Usage reported late: " : "Usage of ") + charge.price().productName(),
        amountAtom,
        charge.quantity(),
        charge.price().unitAmountAtom(),
        charge.item().priceId(),
        charge.item().itemId(),
        null,
        charge.range().start(),
        charge.range().end(),
        false,
        null);
  }
}
