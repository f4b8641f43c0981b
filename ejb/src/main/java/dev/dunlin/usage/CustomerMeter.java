package dev.dunlin.usage;

/** One customer's usage of one meter, whichever subscription bills it. */
record CustomerMeter(String customerId, String meterId) {
  static CustomerMeter of(MeteredItem item) {
    return new CustomerMeter(item.customerId(), item.meterId());
  }
}
