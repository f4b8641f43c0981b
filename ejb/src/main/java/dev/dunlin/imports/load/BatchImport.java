package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.load.ProcessorLookups.RowMethods;
import dev.dunlin.imports.result.ImportCounts;
import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.result.PlannedRow.RowAction;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.adoption.Adoption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One batch's way into the account. Each step loads what all its rows need first, and a row is
 * checked in full before anything of it is stored, so that one in error leaves nothing behind.
 */
final class BatchImport {
  private final RowImporter use;
  private final RowImporter.Session session;
  private final boolean stores;
  private final RowChecks checks;
  private final RowAdoptions adoptions;
  private final BatchCustomers customers;

  BatchImport(
      RowImporter use,
      RowImporter.Session session,
      Map<Integer, RowMethods> methods,
      boolean stores) {
    this.use = use;
    this.session = session;
    this.stores = stores;
    checks = new RowChecks(use, session);
    adoptions = new RowAdoptions(use, session.terms());
    customers = new BatchCustomers(use, session, methods, stores);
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
    ImportedObjects catalogBefore = catalog();
    session.customers().load(rows);
    session.prices().load(rows);
    each(running, checks::identify);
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
    session.terms().load(running);
    each(running, checks::match);
    Neighbours neighbours = new Neighbours(use.sql, session.importId(), outcomes);
    SimilarRowChecks similar = new SimilarRowChecks(use, session, neighbours);
    SkippedRowWarnings skipped = new SkippedRowWarnings(use, session, neighbours);
    outcomes.stream()
        .filter(outcome -> outcome.action == RowAction.SKIP)
        .forEach(skipped::ifStillBilled);
    each(
        running,
        outcome -> {
          checks.check(outcome, similar);
          if (outcome.action == RowAction.CREATE) {
            store(outcome, skipped);
          }
        });
    if (stores) {
      previewInvoices(outcomes, batch.stripeTotals());
    }
    if (!session.isDryRun()) {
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
      } catch (InvalidRowException invalid) {
        outcome.fail(invalid);
      }
    }
  }

  private void store(RowOutcome outcome, SkippedRowWarnings skipped) {
    ImportRow row = outcome.row;
    // An earlier row of the batch may have created its customer by now.
    outcome.customer = session.customers().find(row).orElse(null);
    KnownCustomers.Match found = outcome.customer;
    if (stores && found != null && use.entities.referred(Customer.class, found.id).isDeleted()) {
      throw row.invalid(ImportField.CUSTOMER_ID, "The customer has just been deleted.");
    }
    SubscriptionPart part = row.subscription();
    String existing =
        part == null
            ? (found == null ? null : found.id)
            : session.subscriptions().find(outcome).orElse(null);
    if (existing != null) {
      session.customers().remember(requireNonNull(found), row);
      customers.attachMethods(found, row);
      row.warnings().clear();
      if (part != null) {
        skipped.ofDifferences(outcome, existing);
      }
      warnOfCustomersTerms(outcome);
      outcome.skip(
          found.isNew
              ? "An earlier row has the same customer."
              : "It exists already, as " + existing + ".");
      return;
    }
    if (outcome.position == null && part != null) {
      throw row.invalid(
          ImportField.EMAIL,
          "Another row of the file has changed which customer this one means. Give the customer_id.");
    }
    warnOfCustomersTerms(outcome);
    create(outcome);
  }

  private void warnOfCustomersTerms(RowOutcome outcome) {
    if (outcome.customer != null) {
      checks.warnOfCustomersTerms(outcome.row, outcome.customer.terms);
    }
  }

  private void create(RowOutcome outcome) {
    ImportRow row = outcome.row;
    SubscriptionPart part = row.subscription();
    KnownCustomers.Match found = outcome.customer;
    ApprovedCoupon ofCustomer =
        found == null ? session.terms().grant(row, row.customer().coupon(), null) : null;
    CustomerTerms terms = found == null ? CustomerTerms.of(row, ofCustomer) : found.terms;
    Adoption adoption = null;
    if (part != null) {
      adoptions.check(outcome, terms);
      outcome.terms = session.terms().createIfMissing(outcome);
      outcome.prices =
          outcome.prices.stream()
              .map(price -> session.prices().createIfMissing(price, row.number()))
              .toList();
      adoption = adoptions.of(outcome);
      outcome.nextInvoice = adoptions.nextInvoice(outcome, adoption);
    }
    KnownCustomers.Match customer = found == null ? customers.create(outcome, ofCustomer) : found;
    customer.terms = terms;
    session.customers().remember(customer, row);
    String methodId = customers.attachMethods(customer, row);
    if (part != null) {
      String id =
          stores
              ? adoptions.adopt(outcome, requireNonNull(adoption), customer.id, methodId)
              : Ids.next("sub");
      outcome.subscriptionId = id;
      session.subscriptions().add(outcome, customer.id, id);
      if (part.terms().isAutomatic()
          && outcome.nextInvoice != null
          && !customer.canPay()
          && !customers.methodsOf(row).unasked()) {
        row.warn(
            ImportField.PAYMENT_TOKEN,
            "The customer has no payment method, so the renewal will fail unless they add one.");
      }
    }
  }

  /** A real import needs only those that it can compare with Stripe's. */
  private void previewInvoices(List<RowOutcome> outcomes, Map<Integer, Long> stripeTotals) {
    outcomes.forEach(outcome -> outcome.stripeTotalAtom = stripeTotals.get(outcome.row.number()));
    List<RowOutcome> wanted =
        outcomes.stream()
            .filter(
                outcome ->
                    outcome.subscriptionId != null
                        && (session.isDryRun() || outcome.stripeTotalAtom != null))
            .toList();
    if (wanted.isEmpty()) {
      return;
    }
    Map<String, Long> totals =
        use.subscriptions.nextTotals(
            wanted.stream().map(outcome -> requireNonNull(outcome.subscriptionId)).toList());
    for (RowOutcome outcome : wanted) {
      Long own = totals.get(outcome.subscriptionId);
      outcome.nextTotalAtom = own;
      if (own != null && outcome.stripeTotalAtom != null && !own.equals(outcome.stripeTotalAtom)) {
        CurrencyCode currency = outcome.prices.get(0).currency();
        outcome.row.warn(
            ImportField.TOTAL,
            "The next invoice is %s, where Stripe would bill %s."
                .formatted(currency.format(own), currency.format(outcome.stripeTotalAtom)));
      }
    }
  }

  private ImportedObjects catalog() {
    return session.prices().created().plus(session.terms().created());
  }

  private BatchResult result(
      RowSource.Batch batch, List<RowOutcome> outcomes, ImportedObjects catalogBefore) {
    List<RowNote> errors =
        Stream.concat(
                batch.errors().stream(),
                outcomes.stream().flatMap(outcome -> outcome.errors.stream()))
            .sorted(Comparator.comparingInt(RowNote::row))
            .toList();
    List<RowOutcome> created =
        outcomes.stream().filter(outcome -> outcome.action == RowAction.CREATE).toList();
    List<RowNote> warnings = new ArrayList<>(batch.warnings());
    outcomes.stream()
        .filter(outcome -> outcome.action != RowAction.ERROR)
        .forEach(outcome -> warnings.addAll(outcome.row.warnings()));
    int subscriptions = session.options().kind() == ImportKind.SUBSCRIPTIONS ? created.size() : 0;
    ImportedObjects objects =
        new ImportedObjects(
                customers.createdCustomers(), customers.createdMethods(), 0, 0, subscriptions, 0, 0)
            .plus(catalog().minus(catalogBefore));
    int createdRows = created.stream().mapToInt(outcome -> outcome.row.numbers().size()).sum();
    ImportCounts tally =
        new ImportCounts(
            createdRows,
            batch.size() - createdRows - errors.size(),
            errors.size(),
            warnings.size(),
            objects);
    return new BatchResult(tally, outcomes, errors, warnings);
  }
}
