package dev.dunlin.imports.load;

import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.customer.CustomerAdopter;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.discount.DiscountAdopter;
import dev.dunlin.discount.coupon.CouponService;
import dev.dunlin.imports.key.ImportKeys;
import dev.dunlin.imports.load.ProcessorLookups.RowMethods;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import dev.dunlin.tax.TaxRateService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Map;

/** Imports a batch of rows in the running transaction. */
@ApplicationScoped
public class RowImporter {
  @Inject Sql sql;
  @Inject AccountEntities entities;
  @Inject Binder binder;
  @Inject CustomerLocks locks;
  @Inject ProductService products;
  @Inject PriceService prices;
  @Inject CouponService coupons;
  @Inject TaxRateService taxRates;
  @Inject CustomerAdopter customers;
  @Inject DiscountAdopter discounts;
  @Inject SubscriptionAdopter subscriptions;

  /**
   * What is known of the account. A real import starts one for each batch, and a dry run has one
   * for all.
   */
  public Session session(String importId, ImportOptions options, Instant now, boolean isDryRun) {
    ImportKeys keys = new ImportKeys(sql, importId);
    return new Session(
        importId,
        options,
        now,
        isDryRun,
        keys,
        new KnownCustomers(sql, keys),
        new KnownPrices(this, keys),
        new KnownSubscriptions(sql, keys),
        new KnownTerms(this));
  }

  public record Session(
      String importId,
      ImportOptions options,
      Instant now,
      boolean isDryRun,
      ImportKeys keys,
      KnownCustomers customers,
      KnownPrices prices,
      KnownSubscriptions subscriptions,
      KnownTerms terms) {}

  /** Unless it stores, customers and subscriptions are only counted. */
  public BatchResult run(
      Session session, RowSource.Batch batch, Map<Integer, RowMethods> methods, boolean stores) {
    return new BatchImport(this, session, methods, stores).run(batch);
  }
}
