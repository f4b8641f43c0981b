package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerAdopter;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.discount.ApprovedCoupon;
import dev.dunlin.imports.load.ProcessorLookups.RowMethods;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.platform.Ids;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Creates a batch's customers and payment methods, or in a dry run pretends to, and counts them.
 */
final class BatchCustomers {
  private final RowImporter use;
  private final RowImporter.Session session;
  private final Map<Integer, RowMethods> methods;
  private final boolean stores;
  private int createdCustomers;
  private int createdMethods;

  BatchCustomers(
      RowImporter use,
      RowImporter.Session session,
      Map<Integer, RowMethods> methods,
      boolean stores) {
    this.use = use;
    this.session = session;
    this.methods = methods;
    this.stores = stores;
  }

  int createdCustomers() {
    return createdCustomers;
  }

  int createdMethods() {
    return createdMethods;
  }

  KnownCustomers.Match create(RowOutcome outcome, @Nullable ApprovedCoupon approved) {
    createdCustomers++;
    if (!stores) {
      return session.customers().add(Ids.next("cus"), outcome.row);
    }
    List<PaymentMethod.Vaulted> cards = methodsOf(outcome.row).all();
    CustomerAdopter.Adopted adopted =
        use.customers.create(
            requireNonNull(outcome.details),
            cards,
            customer -> use.discounts.giveTo(customer, approved));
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
  @Nullable String attachMethods(KnownCustomers.Match customer, ImportRow row) {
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

  RowMethods methodsOf(ImportRow row) {
    return methods.getOrDefault(row.number(), RowMethods.NONE);
  }

  private static String key(PaymentMethod.Vaulted card) {
    return card.processorId() + card.token();
  }
}
