package dev.dunlin.catalog;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes and archives products. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ProductService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public ProductView create(ProductDetails details) {
    return events.created(
        EventType.PRODUCT_CREATED, entities.add(new Product(account.stamp(), details)).view());
  }

  public ProductView get(String id) {
    return entities.get(Product.class, id).view();
  }

  public Page<ProductView> list(PageRequest page) {
    return list(null, page);
  }

  public Page<ProductView> list(@Nullable Boolean active, PageRequest page) {
    return entities.page(Product.class, new Where().is("active", active), page).map(Product::view);
  }

  public ProductView update(String id, Patch<ProductDetails> patch) {
    Product product = entities.lock(Product.class, id, null);
    return change(product, patch.applyTo(product.details()));
  }

  /** Its prices are no longer for sale. Subscriptions that have them go on. */
  public ProductView archive(String id) {
    Product product = entities.lock(Product.class, id, null);
    ProductDetails kept = product.details();
    return change(
        product, new ProductDetails(kept.name(), kept.description(), false, kept.metadata()));
  }

  private ProductView change(Product product, ProductDetails details) {
    ProductView before = product.view();
    product.describe(details);
    ProductView after =
        events.changedIfDifferent(EventType.PRODUCT_UPDATED, before, product.view());
    return before.active() && !after.active()
        ? events.changed(EventType.PRODUCT_DELETED, before, after)
        : after;
  }
}
