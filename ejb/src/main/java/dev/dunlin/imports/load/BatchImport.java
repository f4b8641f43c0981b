package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.customer.Customer;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.load.PlannedRow.RowAction;
import dev.dunlin.imports.load.ProcessorLookups.RowMethods;
import dev.dunlin.imports.row.ImportField;
import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.SubscriptionPart;
import dev.dunlin.imports.row.InvalidRowException;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowSource;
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
 * checked in full before its customer is stored, so that one in error leaves nobody behind.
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
    adoptions = new RowAdoptions(use, session);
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
    ImportedObjects catalogBefore = session.prices().created();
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
    session.terms().load(rows);
    each(running, checks::check);
    BillablePrices billablePrices =
        use.prices.billable(
            running.stream().flatMap(outcome -> outcome.priceIds.stream()).toList());
    each(running, outcome -> store(outcome, billablePrices));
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
      } catch (InvalidRowException invalid) {
        outcome.fail(invalid);
      }
    }
  }

  private void store(RowOutcome outcome, BillablePrices billablePrices) {
    ImportRow row = outcome.row;
    // An earlier row of the batch may have created its customer by now.
    checks.identify(outcome);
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
    ApprovedCoupon own =
        part == null
            ? null
            : session.terms().grant(row, part.coupon(), outcome.prices.get(0).currency());
    ApprovedCoupon ofCustomer =
        found == null ? session.terms().grant(row, row.customer().coupon(), null) : null;
    Adoption adoption = part == null ? null : adoptions.of(outcome, part, own);
    if (adoption != null) {
      outcome.nextInvoice = adoptions.nextInvoice(outcome, adoption, billablePrices);
    }
    KnownCustomers.Match customer = found == null ? customers.create(outcome, ofCustomer) : found;
    session.customers().remember(customer, row);
    String methodId = customers.attachMethods(customer, row);
    if (part != null) {
      String id =
          stores
              ? use.subscriptions.adopt(
                  requireNonNull(adoption), customer.id, methodId, billablePrices)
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
          && !customers.methodsOf(row).unasked()) {
        row.warn(
            ImportField.PAYMENT_TOKEN,
            "The customer has no payment method, so the renewal will fail unless they add one.");
      }
    }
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
            customers.createdCustomers(),
            customers.createdMethods(),
            catalog.products() - catalogBefore.products(),
            catalog.prices() - catalogBefore.prices(),
            session.options().kind() == ImportKind.SUBSCRIPTIONS ? created.size() : 0);
    ImportCounts tally =
        new ImportCounts(
            created.size(),
            batch.size() - created.size() - errors.size(),
            errors.size(),
            warnings.size(),
            objects);
    return new BatchResult(tally, outcomes, errors, warnings);
  }
}
