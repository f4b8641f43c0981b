package dev.dunlin.customer;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The attached payment methods of some customers. */
public final class AttachedMethods {
  private final Map<String, List<PaymentMethod>> byCustomer;

  AttachedMethods(List<PaymentMethod> oldestFirst) {
    byCustomer = oldestFirst.stream().collect(Collectors.groupingBy(PaymentMethod::customerId));
  }

  /**
   * The preferred method, else the customer's default, else their newest; never an excluded one.
   */
  public Optional<PaymentMethod> choose(
      Customer customer, @Nullable String preferredId, Collection<String> excludedIds) {
    return byCustomer.getOrDefault(customer.id(), List.of()).stream()
        .filter(method -> !excludedIds.contains(method.id()))
        .max(
            Comparator.comparing((PaymentMethod method) -> method.id().equals(preferredId))
                .thenComparing(method -> method.id().equals(customer.defaultPaymentMethodId()))
                .thenComparing(PaymentMethod::id));
  }
}
