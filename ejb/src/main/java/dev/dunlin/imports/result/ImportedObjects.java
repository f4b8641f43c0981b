package dev.dunlin.imports.result;

/** How many objects of each kind. */
public record ImportedObjects(
    int customers,
    int paymentMethods,
    int products,
    int prices,
    int subscriptions,
    int coupons,
    int taxRates) {
  static final ImportedObjects NONE = new ImportedObjects(0, 0, 0, 0, 0, 0, 0);

  public ImportedObjects plus(ImportedObjects other) {
    return new ImportedObjects(
        customers + other.customers,
        paymentMethods + other.paymentMethods,
        products + other.products,
        prices + other.prices,
        subscriptions + other.subscriptions,
        coupons + other.coupons,
        taxRates + other.taxRates);
  }

  public ImportedObjects minus(ImportedObjects other) {
    return new ImportedObjects(
        customers - other.customers,
        paymentMethods - other.paymentMethods,
        products - other.products,
        prices - other.prices,
        subscriptions - other.subscriptions,
        coupons - other.coupons,
        taxRates - other.taxRates);
  }
}
