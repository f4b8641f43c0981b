package dev.dunlin.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.Rates;
import dev.dunlin.customer.AdoptCustomers;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.discount.Grant;
import dev.dunlin.imports.PlannedRow.RowAction;
import dev.dunlin.imports.ProcessorLookups.RowMethods;
import dev.dunlin.imports.row.BadValue;
import dev.dunlin.imports.row.Field;
import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowPeriods;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.AdoptSubscriptions;
import dev.dunlin.subscription.Adoption;
import dev.dunlin.subscription.NewItem;
import dev.dunlin.subscription.SubscriptionStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One batch's way into the account. Each step loads what all its rows need first, and a row is
 * checked in full before its customer is stored, so that one in error leaves nobody behind.
 */
final class BatchImport {
  private final RowImporter use;
  private final RowImporter.Session session;
  private final Map<Integer, RowMethods> methods;
  private final boolean stores;
  private int createdCustomers;
  private int createdMethods;

  BatchImport(
      RowImporter use,
      RowImporter.Session session,
      Map<Integer, RowMethods> methods,
      boolean stores) {
    this.use = use;
    this.session = session;
    this.methods = methods;
    this.stores = stores;
  }

  BatchResult run(RowSource.Batch batch) {
    List<RowOutcome> outcomes = batch.rows().stream().map(RowOutcome::new).toList();
    List<RowOutcome> running = new ArrayList<>();
    for (RowOutcome outcome : outcomes) {
      SubscriptionPart part = outcome.row.subscription();
      if (part == null || part.isRunning()) {
        running.add(outcome);
      } else {
        outcome.skip(
            "It is "
                + Json.name(requireNonNull(part.status()))
                + ", and only running subscriptions are imported.");
      }
    }
    List<ImportRow> rows = running.stream().map(outcome -> outcome.row).toList();
    ImportedObjects catalogBefore = session.prices().created();
    session.customers().load(rows);
    session.prices().load(rows);
    each(running, this::identify);
    if (stores) {
      use.locks.lock(
          running.stream()
              .map(outcome -> outcome.customer)
              .filter(Objects::nonNull)
              .map(customer -> customer.id)
              .distinct()
              .toList());
    }
    session.subscriptions().load(running);
    session.terms().load(rows);
    each(running, this::check);
    Rates rates =
        use.prices.rates(running.stream().flatMap(outcome -> outcome.priceIds.stream()).toList());
    each(running, outcome -> store(outcome, rates));
    if (session.isDryRun() && stores) {
      previewInvoices(outcomes);
    } else if (!session.isDryRun()) {
      session.keys().save();
    }
    return result(batch, outcomes, catalogBefore);
  }

  private static void each(List<RowOutcome> outcomes, Consumer<RowOutcome> step) {
    for (RowOutcome outcome : outcomes) {
      try {
        if (outcome.action == RowAction.CREATE) {
          step.accept(outcome);
        }
      } catch (BadValue bad) {
        outcome.fail(bad);
      }
    }
  }

  private void identify(RowOutcome outcome) {
    outcome.customer = session.customers().find(outcome.row).orElse(null);
    SubscriptionPart part = outcome.row.subscription();
    if (part != null) {
      outcome.prices = part.items().stream().map(session.prices()::choose).toList();
    }
  }

  /** Ends by creating the prices that are missing, so that one query can load all the rates. */
  private void check(RowOutcome outcome) {
    ImportRow row = outcome.row;
    outcome.details = details(row);
    if (row.subscription() == null) {
      return;
    }
    Optional<String> existing = session.subscriptions().find(outcome);
    if (existing.isPresent()) {
      session.subscriptions().remember(outcome, existing.get());
      return;
    }
    // An earlier row of the batch may have created its price by now.
    identify(outcome);
    KnownPrices.Choice first = outcome.prices.get(0);
    Set<Object> seen = new HashSet<>();
    for (KnownPrices.Choice price : outcome.prices) {
      if (!price.currency().equals(first.currency())
          || !price.interval().equals(first.interval())) {
        throw new BadValue(
            price.item().column(),
            "A subscription's prices must have the same currency and interval.");
      }
      if (!seen.add(price.identity())) {
        throw new BadValue(
            price.item().column(),
            "The price is on the subscription twice. Give it once, with a larger quantity.");
      }
    }
    RowPeriods.Position position =
        RowPeriods.of(row, first.interval(), session.options(), session.now());
    outcome.position = position;
    if (position.status() == SubscriptionStatus.CANCELLED) {
      outcome.skip("Its cancellation has taken effect since the file was made.");
      return;
    }
    session.terms().check(row, first.currency());
    outcome.priceIds =
        outcome.prices.stream()
            .map(price -> session.prices().createIfMissing(price, row.number()))
            .toList();
  }

  private void store(RowOutcome outcome, Rates rates) {
    ImportRow row = outcome.row;
    // An earlier row of the batch may have created its customer by now.
    identify(outcome);
    KnownCustomers.Match found = outcome.customer;
    if (stores && found != null && use.rows.referred(Customer.class, found.id).isDeleted()) {
      throw row.bad(Field.CUSTOMER_ID, "The customer has just been deleted.");
    }
    SubscriptionPart part = row.subscription();
    String existing =
        part == null
            ? (found == null ? null : found.id)
            : session.subscriptions().find(outcome).orElse(null);
    if (existing != null) {
      session.customers().remember(requireNonNull(found), row);
      attachMethods(found, row);
      row.warnings().clear();
      outcome.skip(
          found.isNew
              ? "An earlier row has the same customer."
              : "It exists already, as " + existing + ".");
      return;
    }
    if (outcome.position == null && part != null) {
      throw row.bad(
          Field.EMAIL,
          "Another row of the file has changed which customer this one means. Give the customer_id.");
    }
    Grant own =
        part == null
            ? null
            : session.terms().grant(row, part.coupon(), outcome.prices.get(0).currency());
    Grant ofCustomer =
        found == null ? session.terms().grant(row, row.customer().coupon(), null) : null;
    Adoption adoption = part == null ? null : adoption(outcome, part, own);
    if (adoption != null) {
      outcome.nextInvoice = nextInvoice(outcome, adoption, rates);
    }
    KnownCustomers.Match customer = found == null ? createCustomer(outcome, ofCustomer) : found;
    session.customers().remember(customer, row);
    String methodId = attachMethods(customer, row);
    if (part != null) {
      String id =
          stores
              ? use.subscriptions.adopt(requireNonNull(adoption), customer.id, methodId, rates)
              : Ids.next("sub");
      outcome.subscriptionId = id;
      session
          .keys()
          .put(
              KnownSubscriptions.key(customer.id, part.id(), outcome.priceIds.stream()),
              id,
              row.number());
      if (part.terms().isAutomatic()
          && outcome.nextInvoice != null
          && !customer.canPay()
          && !methodsOf(row).unasked()) {
        row.warn(
            Field.PAYMENT_TOKEN,
            "The customer has no payment method, so the renewal will fail unless they add one.");
      }
    }
  }

  private CustomerDetails details(ImportRow row) {
    try {
      SubscriptionPart part = row.subscription();
      if (part != null) {
        use.binder.patch(
            new Input(Json.object(null).set("metadata", part.metadata()), false),
            CustomerDetails.class);
      }
      return use.binder.bind(new Input(row.customer().details(), false), CustomerDetails.class);
    } catch (Refusal refused) {
      String name =
          requireNonNullElse(refused.param(), "").replaceFirst("^address\\.|(?<=^metadata).*", "");
      Field field =
          Arrays.stream(Field.values())
              .filter(one -> Json.name(one).equals(name))
              .findFirst()
              .orElse(Field.CUSTOMER);
      throw row.bad(field, String.valueOf(refused.getMessage()));
    }
  }

  private Adoption adoption(RowOutcome outcome, SubscriptionPart part, @Nullable Grant grant) {
    RowPeriods.Position position = requireNonNull(outcome.position);
    List<NewItem> items = new ArrayList<>();
    for (int i = 0; i < outcome.priceIds.size(); i++) {
      items.add(new NewItem(outcome.priceIds.get(i), part.items().get(i).quantity()));
    }
    Integer cyclesLeft = part.remainingCycles();
    if (part.totalCycles() != null && cyclesLeft == null) {
      throw outcome.row.bad(
          Field.TOTAL_CYCLES,
          "A fixed term also needs remaining_billing_cycles, which counts the running one.");
    }
    return new Adoption(
        items,
        outcome.prices.get(0).currency(),
        position.status(),
        position.calendar(),
        position.period(),
        position.startedAt(),
        position.trial(),
        part.status() != SubscriptionStatus.PAST_DUE && part.status() != SubscriptionStatus.UNPAID,
        new Adoption.Plans(
            part.cancelAtPeriodEnd(),
            part.times().get(Field.CANCEL_AT),
            part.pauseAtPeriodEnd(),
            part.times().get(Field.PAUSED_AT),
            part.times().get(Field.RESUMES_AT),
            part.totalCycles(),
            cyclesLeft,
            part.autoRenew()),
        part.terms(),
        grant,
        session.terms().taxRateIds(outcome.row),
        part.description(),
        part.metadata());
  }

  private AdoptSubscriptions.@Nullable NextInvoice nextInvoice(
      RowOutcome outcome, Adoption adoption, Rates rates) {
    try {
      return use.subscriptions
          .check(adoption, outcome.customer == null ? null : outcome.customer.id, rates)
          .orElse(null);
    } catch (Refusal refused) {
      throw new BadValue(
          outcome.prices.get(0).item().column(), String.valueOf(refused.getMessage()));
    } catch (AmountTooLarge overflow) {
      throw outcome.row.bad(
          Field.QUANTITY, "A period would cost more than the limit of " + Atoms.MAX + " atoms.");
    }
  }

  private KnownCustomers.Match createCustomer(RowOutcome outcome, @Nullable Grant grant) {
    createdCustomers++;
    if (!stores) {
      return session.customers().add(Ids.next("cus"), outcome.row);
    }
    List<PaymentMethod.Vaulted> cards = methodsOf(outcome.row).all();
    AdoptCustomers.Adopted adopted =
        use.customers.create(
            requireNonNull(outcome.details),
            cards,
            customer -> use.discounts.giveTo(customer, grant));
    KnownCustomers.Match customer = session.customers().add(adopted.customerId(), outcome.row);
    for (int i = 0; i < cards.size(); i++) {
      customer.methods.put(key(cards.get(i)), adopted.methodIds().get(i));
    }
    createdMethods += cards.size();
    return customer;
  }

  /**
   * Attaches those that the customer has never had. Returns the id of the row's own, if it names
   * one.
   */
  private @Nullable String attachMethods(KnownCustomers.Match customer, ImportRow row) {
    RowMethods own = methodsOf(row);
    for (PaymentMethod.Vaulted card : own.all()) {
      if (!customer.methods.containsKey(key(card))) {
        customer.methods.put(
            key(card), stores ? use.customers.attach(customer.id, card) : Ids.next("pm"));
        createdMethods++;
      }
    }
    String id = own.own() == null ? null : customer.methods.get(key(own.own()));
    return id == null || id.isEmpty() ? null : id;
  }

  private void previewInvoices(List<RowOutcome> outcomes) {
    Map<String, Long> totals =
        use.subscriptions.nextTotals(
            outcomes.stream()
                .map(outcome -> outcome.subscriptionId)
                .filter(Objects::nonNull)
                .toList());
    outcomes.forEach(outcome -> outcome.nextTotalAtom = totals.get(outcome.subscriptionId));
  }

  private BatchResult result(
      RowSource.Batch batch, List<RowOutcome> outcomes, ImportedObjects catalogBefore) {
    List<RowNote> errors =
        Stream.concat(
                batch.errors().stream(),
                outcomes.stream().map(outcome -> outcome.error).filter(Objects::nonNull))
            .sorted(Comparator.comparingInt(RowNote::row))
            .toList();
    List<RowOutcome> created =
        outcomes.stream().filter(outcome -> outcome.action == RowAction.CREATE).toList();
    List<RowNote> warnings =
        created.stream().flatMap(outcome -> outcome.row.warnings().stream()).toList();
    ImportedObjects catalog = session.prices().created();
    ImportedObjects objects =
        new ImportedObjects(
            createdCustomers,
            createdMethods,
            catalog.products() - catalogBefore.products(),
            catalog.prices() - catalogBefore.prices(),
            session.options().kind() == ImportKind.SUBSCRIPTIONS ? created.size() : 0);
    Tally tally =
        new Tally(
            created.size(),
            batch.size() - created.size() - errors.size(),
            errors.size(),
            warnings.size(),
            objects);
    return new BatchResult(tally, outcomes, errors, warnings);
  }

  private RowMethods methodsOf(ImportRow row) {
    return methods.getOrDefault(row.number(), RowMethods.NONE);
  }

  private static String key(PaymentMethod.Vaulted card) {
    return card.processorId() + card.token();
  }
}
