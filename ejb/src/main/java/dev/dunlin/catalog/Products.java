package dev.dunlin.catalog;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;

/** Creates, reads and changes products. */
@Stateless
@TransactionAttribute(MANDATORY)
public class Products {
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public ProductView create(ProductDetails details) {
    return events.created(
        EventType.PRODUCT_CREATED, rows.add(new Product(account.origin(), details)).view());
  }

  public ProductView get(String id) {
    return rows.get(Product.class, id).view();
  }

  public Page<ProductView> list(PageRequest page) {
    return rows.page(Product.class, new Where(), page).map(Product::view);
  }

  public ProductView update(String id, Patch<ProductDetails> patch) {
    Product product = rows.lock(Product.class, id, null);
    ProductView before = product.view();
    product.describe(patch.applyTo(product.details()));
    return events.changedIfDifferent(EventType.PRODUCT_UPDATED, before, product.view());
  }
}
