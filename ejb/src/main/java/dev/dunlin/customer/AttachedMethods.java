package dev.dunlin.customer;

import dev.dunlin.platform.db.AccountEntity;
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

  AttachedMethods(List<PaymentMethod> all) {
    this.byCustomer = all.stream().collect(Collectors.groupingBy(PaymentMethod::customerId));
  }

  /** The method that {@link MethodRules} would have charged. */
  public Optional<PaymentMethod> choose(
      Customer customer, @Nullable String preferredId, Collection<String> excludedIds) {
    return MethodRules.choose(
            AccountEntity.ids(of(customer)),
            PickedMethod.orElse(preferredId),
            customer.defaultPaymentMethodId(),
            excludedIds,
            unprovenIdsOf(customer))
        .flatMap(id -> find(customer, id));
  }

  public List<String> unprovenIdsOf(Customer customer) {
    return of(customer).stream().filter(PaymentMethod::isUnproven).map(PaymentMethod::id).toList();
  }

  /** The newest unproven method that was given on the page of this invoice or session. */
  public Optional<PaymentMethod> lastGivenFor(Customer customer, String subjectId) {
    return of(customer).stream()
        .filter(method -> method.isUnprovenFrom(subjectId))
        .max(Comparator.comparing(PaymentMethod::id));
  }

  private Optional<PaymentMethod> find(Customer customer, String methodId) {
    return of(customer).stream().filter(method -> method.id().equals(methodId)).findFirst();
  }

  private List<PaymentMethod> of(Customer customer) {
    return byCustomer.getOrDefault(customer.id(), List.of());
  }
}
