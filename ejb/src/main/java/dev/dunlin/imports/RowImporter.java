package dev.dunlin.imports;

import dev.dunlin.catalog.Prices;
import dev.dunlin.catalog.Products;
import dev.dunlin.customer.AdoptCustomers;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.discount.AdoptDiscounts;
import dev.dunlin.imports.ProcessorLookups.RowMethods;
import dev.dunlin.imports.row.ImportOptions;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.subscription.AdoptSubscriptions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Map;

/** Imports a batch of rows in the running transaction, with a fixed number of queries. */
@ApplicationScoped
public class RowImporter {
  @Inject Sql sql;
  @Inject Rows rows;
  @Inject Binder binder;
  @Inject CustomerLocks locks;
  @Inject Products products;
  @Inject Prices prices;
  @Inject AdoptCustomers customers;
  @Inject AdoptDiscounts discounts;
  @Inject AdoptSubscriptions subscriptions;

  /**
   * What is known of the account. A real import starts one for each batch, and a dry run has one
   * for all.
   */
  Session session(String importId, ImportOptions options, Instant now, boolean isDryRun) {
    ImportKeys keys = new ImportKeys(sql, importId);
    return new Session(
        options,
        now,
        isDryRun,
        keys,
        new KnownCustomers(sql, keys),
        new KnownPrices(this, keys),
        new KnownSubscriptions(sql, keys),
        new KnownTerms(this));
  }

  record Session(
      ImportOptions options,
      Instant now,
      boolean isDryRun,
      ImportKeys keys,
      KnownCustomers customers,
      KnownPrices prices,
      KnownSubscriptions subscriptions,
      KnownTerms terms) {}

  /** Unless it stores, customers and subscriptions are only counted. */
  BatchResult run(
      Session session, RowSource.Batch batch, Map<Integer, RowMethods> methods, boolean stores) {
    return new BatchImport(this, session, methods, stores).run(batch);
  }
}
